import type { JavaFramework } from '../framework';
import { dottedName } from '../shared/jvm/triggers';
import { OUTLINES } from './read/outlines';

export const guice: JavaFramework = {
  name: 'Guice',
  language: 'java',
  trigger: dottedName('google', 'inject'),
  outlines: OUTLINES,
  load: () => import('./discover'),
  loadCleaner: async () => (await import('./unused')).cleaner,
};
