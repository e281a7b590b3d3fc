import type { TypeScriptFramework } from '../framework';

export const angular: TypeScriptFramework = {
  name: 'Angular',
  language: 'typescript',
  trigger: /@angular\//,
  load: () => import('./containers'),
};
