import type { TypeScriptFramework } from '../framework';

export const typedi: TypeScriptFramework = {
  name: 'TypeDI',
  language: 'typescript',
  trigger: /['"]typedi['"/]/,
  load: async () => (await import('./discover')).checker,
};
