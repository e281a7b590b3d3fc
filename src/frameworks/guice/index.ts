import type { JavaFramework } from '../framework';
import { asOneJob } from '../shared/one-job';
import { OUTLINES } from './read/outlines';

export const guice: JavaFramework = {
  name: 'Guice',
  language: 'java',
  trigger: /com\.google\.inject/,
  outlines: OUTLINES,
  load: async () => asOneJob((await import('./discover')).read),
};
