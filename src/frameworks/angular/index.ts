import type { TypeScriptFramework } from '../framework';
import { Containers } from './containers';

export const angular: TypeScriptFramework = {
  name: 'Angular',
  language: 'typescript',
  trigger: /@angular\//,
  read: (program) => new Containers(program).read(),
};
