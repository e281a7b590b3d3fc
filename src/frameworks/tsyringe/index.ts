import type { RegistryFramework } from '../common/registry/framework';
import { readWorlds } from '../common/registry/read-worlds';
import type { TypeScriptFramework } from '../framework';
import { fixesFor, fixesForCycle } from './fixes';
import { TsyringeWorld } from './world';

const TAKES_CONTAINER = /\b(container|autoInjectable)\b[^;{}]*\}\s*from\s*['"][^'"]*tsyringe|\bas\s+\w+\s+from\s*['"][^'"]*tsyringe/;

const rules: RegistryFramework = {
  name: 'tsyringe',
  words: { verb: 'register', done: 'registered', noun: 'registration' },
  createWorld: (program, start) => new TsyringeWorld(program, start),
  holders: (program) => program.filesMentioning(TAKES_CONTAINER, /export\s*\*\s*from\s*['"]tsyringe/),
  declarations: [/tsyringe/],
  fixesFor,
  fixesForCycle,
};

export const tsyringe: TypeScriptFramework = {
  name: rules.name,
  language: 'typescript',
  trigger: /tsyringe/,
  read: (program) => readWorlds(program, rules),
};
