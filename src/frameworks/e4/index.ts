import type { JavaFramework } from '../framework';
import { dottedName } from '../shared/jvm/triggers';
import { FRAMEWORK, OUTLINES } from './names';

export const e4: JavaFramework = {
  name: FRAMEWORK,
  language: 'java',
  trigger: dottedName('org', 'eclipse', 'e4'),
  outlines: OUTLINES,
  load: () => import('./discover'),
};
