import type { TypeScriptFramework } from '../framework';

export const nest: TypeScriptFramework = {
  name: 'NestJS',
  language: 'typescript',
  trigger: /@nestjs\//,
  load: () => import('./containers'),
};
