import type { JavaFramework } from '../framework';
import { dottedName } from '../shared/jvm/triggers';
import { FRAMEWORK, OUTLINES } from './names';

export const camel: JavaFramework = {
  name: FRAMEWORK,
  language: 'java',
  trigger: dottedName('org', 'apache', 'camel'),
  outlines: OUTLINES,
  buildsOn: 'Spring',
  load: () => import('./discover'),
};
