import type { JavaFramework } from '../framework';
import { Version } from './read/classes/version';
import { OUTLINES } from './read/outlines';

export const spring: JavaFramework = {
  name: 'Spring',
  language: 'java',
  trigger: /\bspringframework\b|org\.apache\.camel\.(test\.)?spring/,
  outlines: OUTLINES,
  summaryFor: (sourceSet) => new Version(sourceSet).summary,
  load: async () => (await import('./discover')).checker,
};
