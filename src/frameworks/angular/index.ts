import type { TypeScriptFramework } from '../framework';

export const angular: TypeScriptFramework = {
  name: 'Angular',
  language: 'typescript',
  trigger: /@angular\//,
  load: async () => (await import('./discover')).checker,
  loadCleaner: async () => (await import('./unused')).cleaner,
};
