import type { TypeScriptProgram } from '../../languages/ecmascript/program';
import { inCode, withWord } from '../../languages/ecmascript/search';
import type { RegistryFramework } from '../shared/registry/framework';
import { readWorlds } from '../shared/registry/read-worlds';
import type { Step } from '../framework';
import { fixesFor, fixesForCycle } from './fixes';
import { inversify } from './index';
import { theiaPrograms } from './theia';
import { DECLARES_MODULE, InversifyWorld } from './world';

const BINDS = withWord('bind', /\b(re)?bind(<[^(\n]*>)?\([^)]*\)\s*\.to/);
const MAKES_CONTAINER = inCode(withWord('Container', /\b(new|extends)\s+(\w+\.)?(Typed)?Container\b/));
const RENAMES_CONTAINER = withWord('Container', /\bContainer\s+as\s[^;]*inversify/);

const rules: RegistryFramework = {
  name: inversify.name,
  words: { verb: 'bind', done: 'bound', noun: 'binding' },
  createWorld: (program, start) => new InversifyWorld(program, start),
  holders: (program) => program.filesMentioning(MAKES_CONTAINER, RENAMES_CONTAINER),
  declarations: [DECLARES_MODULE, BINDS],
  generatedPrograms: theiaPrograms,
  fixesFor,
  fixesForCycle,
};

export function read(program: TypeScriptProgram): Iterable<Step> {
  return readWorlds(program, rules);
}
