import type { TypeScriptFramework } from '../framework';
import { asOneJob } from '../shared/one-job';

export const angular: TypeScriptFramework = {
  name: 'Angular',
  language: 'typescript',
  trigger: /@angular\//,
  load: async () => asOneJob((await import('./discover')).discover),
};
