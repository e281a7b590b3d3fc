import type { TypeScriptFramework } from '../framework';
import { asOneJob } from '../shared/one-job';

export const inversify: TypeScriptFramework = {
  name: 'InversifyJS',
  language: 'typescript',
  trigger: /inversify/,
  load: async () => asOneJob((await import('./discover')).discover),
};
