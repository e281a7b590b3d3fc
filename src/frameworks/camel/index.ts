import type { JavaFramework } from '../framework';
import { asOneJob } from '../shared/one-job';
import { FRAMEWORK, OUTLINES } from './names';

export const camel: JavaFramework = {
  name: FRAMEWORK,
  language: 'java',
  trigger: /org\.apache\.camel/,
  outlines: OUTLINES,
  buildsOn: 'Spring',
  load: async () => asOneJob((await import('./discover')).read),
};
