import type { TypeScriptProgram } from '../../languages/ecmascript/program';
import { inCode, withWord } from '../../languages/ecmascript/search';
import type { RegistryFramework } from '../shared/registry';
import { discoverContainers } from '../shared/registry/discover';
import type { Step } from '../framework';
import { fixesFor, fixesForCycle } from './explain/fixes';
import { inversify } from '.';
import { theiaPrograms } from './read/theia';
import { DECLARES_MODULE, InversifyRun } from './read/program-run';

const BINDS = withWord('bind', /\b(re)?bind(<[^(\n]*>)?\([^)]*\)\s*\.to/);
const MAKES_CONTAINER = inCode(withWord('Container', /\b(new|extends)\s+(\w+\.)?(Typed)?Container\b/));
const RENAMES_CONTAINER = withWord('Container', /\bContainer\s+as\s[^;]*inversify/);

const rules: RegistryFramework = {
  name: inversify.name,
  words: { verb: 'bind', done: 'bound', noun: 'binding' },
  createRun: (program, start) => new InversifyRun(program, start),
  containerFiles: (program) => program.filesMentioning(MAKES_CONTAINER, RENAMES_CONTAINER),
  declarations: [DECLARES_MODULE, BINDS],
  generatedPrograms: theiaPrograms,
  fixesFor,
  fixesForCycle,
};

export function discover(program: TypeScriptProgram): Iterable<Step> {
  return discoverContainers(program, rules);
}
