import type { JavaFramework } from '../framework';
import { asOneJob } from '../shared/one-job';
import { OUTLINES } from './read/outlines';

export const dagger: JavaFramework = {
  name: 'Dagger',
  language: 'java',
  trigger: /\bdagger\.[A-Za-z*]/,
  outlines: OUTLINES,
  load: async () => asOneJob((await import('./discover')).read),
};
