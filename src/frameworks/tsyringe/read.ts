import type { TypeScriptProgram } from '../../languages/ecmascript/program';
import type { RegistryFramework } from '../shared/registry/framework';
import { readWorlds } from '../shared/registry/read-worlds';
import type { Step } from '../framework';
import { fixesFor, fixesForCycle } from './fixes';
import { tsyringe } from './index';
import { TsyringeWorld } from './world';

const TAKES_CONTAINER =
  /\b(container|autoInjectable)\b[^;{}]*\}\s*from\s*['"][^'"]*tsyringe|\bas\s+\w+\s+from\s*['"][^'"]*tsyringe/;

const rules: RegistryFramework = {
  name: tsyringe.name,
  words: { verb: 'register', done: 'registered', noun: 'registration' },
  createWorld: (program, start) => new TsyringeWorld(program, start),
  holders: (program) => program.filesMentioning(TAKES_CONTAINER, /export\s*\*\s*from\s*['"]tsyringe/),
  declarations: [/tsyringe/],
  fixesFor,
  fixesForCycle,
};

export function read(program: TypeScriptProgram): Iterable<Step> {
  return readWorlds(program, rules);
}
