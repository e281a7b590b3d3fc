import type { JavaFramework } from '../framework';
import { asOneJob } from '../shared/one-job';
import { OUTLINES } from './read/outlines';

export const spring: JavaFramework = {
  name: 'Spring',
  language: 'java',
  trigger: /org\.springframework|org\.apache\.camel\.(test\.)?spring/,
  outlines: OUTLINES,
  load: async () => asOneJob((await import('./discover')).read),
};
