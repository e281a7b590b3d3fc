import type { JavaFramework } from '../framework';
import { dottedName } from '../shared/jvm/triggers';
import { FRAMEWORK, OUTLINES } from './names';

export const koin: JavaFramework = {
  name: FRAMEWORK,
  language: 'java',
  trigger: dottedName('org', 'koin'),
  outlines: OUTLINES,
  load: () => import('./discover'),
};
