import type { JavaFramework } from '../framework';
import { FRAMEWORK, OUTLINES } from './names';

export const e4: JavaFramework = {
  name: FRAMEWORK,
  language: 'java',
  trigger: /org\.eclipse\.e4/,
  outlines: OUTLINES,
  load: () => import('./read'),
};
