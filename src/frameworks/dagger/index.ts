import type { JavaFramework } from '../framework';
import { OUTLINES } from './outlines';

export const dagger: JavaFramework = {
  name: 'Dagger',
  language: 'java',
  trigger: /\bdagger\.[A-Za-z*]/,
  outlines: OUTLINES,
  load: () => import('./read'),
};
