import type { JavaFramework } from '../framework';
import { OUTLINES } from './read/outlines';

export const guice: JavaFramework = {
  name: 'Guice',
  language: 'java',
  trigger: /com\.google\.inject/,
  outlines: OUTLINES,
  load: () => import('./discover'),
};
