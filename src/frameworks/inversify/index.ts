import type { TypeScriptFramework } from '../framework';

export const inversify: TypeScriptFramework = {
  name: 'InversifyJS',
  language: 'typescript',
  trigger: /inversify/,
  load: () => import('./read'),
};
