import type { TypeScriptFramework } from '../framework';
import { asOneJob } from '../shared/one-job';

export const nest: TypeScriptFramework = {
  name: 'NestJS',
  language: 'typescript',
  trigger: /@nestjs\//,
  load: async () => asOneJob((await import('./discover')).discover),
};
