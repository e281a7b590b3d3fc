import type { TypeScriptProgram } from '../../languages/ecmascript/program';
import type { RegistryFramework } from '../shared/registry';
import { discoverContainers } from '../shared/registry/discover';
import type { Step } from '../framework';
import { fixesFor, fixesForCycle } from './explain/fixes';
import { tsyringe } from '.';
import { TsyringeRun } from './read/program-run';

const TAKES_CONTAINER =
  /\b(container|autoInjectable)\b[^;{}]*\}\s*from\s*['"][^'"]*tsyringe|\bas\s+\w+\s+from\s*['"][^'"]*tsyringe/;

const rules: RegistryFramework = {
  name: tsyringe.name,
  words: { verb: 'register', done: 'registered', noun: 'registration' },
  createRun: (program, start) => new TsyringeRun(program, start),
  containerFiles: (program) => program.filesMentioning(TAKES_CONTAINER, /export\s*\*\s*from\s*['"]tsyringe/),
  declarations: [/tsyringe/],
  fixesFor,
  fixesForCycle,
};

export function discover(program: TypeScriptProgram): Iterable<Step> {
  return discoverContainers(program, rules);
}
