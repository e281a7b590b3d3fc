import type { JavaFramework } from '../framework';
import { FRAMEWORK, OUTLINES } from './names';

export const camel: JavaFramework = {
  name: FRAMEWORK,
  language: 'java',
  trigger: /org\.apache\.camel/,
  outlines: OUTLINES,
  buildsOn: 'Spring',
  load: () => import('./read'),
};
