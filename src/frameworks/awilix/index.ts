import type { TypeScriptFramework } from '../framework';

export const awilix: TypeScriptFramework = {
  name: 'Awilix',
  language: 'typescript',
  trigger: /awilix/,
  load: async () => (await import('./discover')).checker,
};
