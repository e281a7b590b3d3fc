import type { JavaFramework } from '../framework';
import { dottedName } from '../shared/jvm/triggers';
import { OUTLINES } from './read/outlines';

export const dagger: JavaFramework = {
  name: 'Dagger',
  language: 'java',
  trigger: dottedName('dagger', '[A-Za-z*]'),
  outlines: OUTLINES,
  load: () => import('./discover'),
};
