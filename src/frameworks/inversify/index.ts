import type { TypeScriptFramework } from '../framework';

export const inversify: TypeScriptFramework = {
  name: 'InversifyJS',
  language: 'typescript',
  trigger: /inversify/,
  load: async () => (await import('./discover')).checker,
};
