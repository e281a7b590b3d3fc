import type { JavaFramework } from '../framework';
import { OUTLINES } from './read/outlines';

export const spring: JavaFramework = {
  name: 'Spring',
  language: 'java',
  trigger: /\bspringframework\b|org\.apache\.camel\.(test\.)?spring/,
  outlines: OUTLINES,
  load: async () => (await import('./discover')).checker,
};
