import type { JavaFramework } from '../framework';
import { asOneJob } from '../shared/one-job';
import { FRAMEWORK, OUTLINES } from './names';

export const e4: JavaFramework = {
  name: FRAMEWORK,
  language: 'java',
  trigger: /org\.eclipse\.e4/,
  outlines: OUTLINES,
  load: async () => asOneJob((await import('./discover')).read),
};
