import type { JavaFramework } from '../framework';
import { dottedName } from '../shared/jvm/triggers';
import { FRAMEWORK } from './names';
import { OUTLINES } from './outlines';

export const micronaut: JavaFramework = {
  name: FRAMEWORK,
  language: 'java',
  trigger: dottedName('io', 'micronaut'),
  outlines: OUTLINES,
  load: async () => (await import('./discover')).checker,
};
