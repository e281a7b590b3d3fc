import type { TypeScriptFramework } from '../framework';

export const nest: TypeScriptFramework = {
  name: 'NestJS',
  language: 'typescript',
  trigger: /@nestjs\//,
  load: async () => (await import('./discover')).checker,
  loadCleaner: async () => (await import('./unused')).cleaner,
};
