import type { TypeScriptFramework } from '../framework';

export const tsyringe: TypeScriptFramework = {
  name: 'tsyringe',
  language: 'typescript',
  trigger: /tsyringe/,
  load: async () => (await import('./discover')).checker,
};
