import type { JavaFramework } from '../framework';
import { asOneJob } from '../shared/one-job';
import { OUTLINES } from './outlines';

export const guice: JavaFramework = {
  name: 'Guice',
  language: 'java',
  trigger: /com\.google\.inject/,
  outlines: OUTLINES,
  load: async () => asOneJob((await import('./read')).read),
};
