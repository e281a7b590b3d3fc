import type { JavaFramework } from '../framework';
import { OUTLINES } from './outlines';

export const guice: JavaFramework = {
  name: 'Guice',
  language: 'java',
  trigger: /com\.google\.inject/,
  outlines: OUTLINES,
  load: () => import('./read'),
};
