import type { JavaFramework } from '../framework';
import { dottedName } from '../shared/jvm/triggers';
import { OUTLINES } from './outlines';

/** Quarkus is its dialect. An application of either may import nothing but `@Inject`. */
export const cdi: JavaFramework = {
  name: 'CDI',
  language: 'java',
  trigger: dottedName('(?:javax|jakarta|io)', '(?:enterprise|inject|ejb|quarkus)\\b'),
  outlines: OUTLINES,
  load: () => import('./discover'),
};
