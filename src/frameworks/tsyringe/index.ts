import type { TypeScriptFramework } from '../framework';
import { asOneJob } from '../shared/one-job';

export const tsyringe: TypeScriptFramework = {
  name: 'tsyringe',
  language: 'typescript',
  trigger: /tsyringe/,
  load: async () => asOneJob((await import('./discover')).discover),
};
