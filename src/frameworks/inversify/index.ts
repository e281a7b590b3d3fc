import type { RegistryFramework } from '../common/registry/framework';
import { readWorlds } from '../common/registry/read-worlds';
import type { TypeScriptFramework } from '../framework';
import { fixesFor, fixesForCycle } from './fixes';
import { theiaPrograms } from './theia';
import { InversifyWorld } from './world';

const MAKES_CONTAINER = /\b(new|extends)\s+(\w+\.)?(Typed)?Container\b/;
const RENAMES_CONTAINER = /\bContainer\s+as\s[^;]*inversify/;

const rules: RegistryFramework = {
  name: 'InversifyJS',
  words: { verb: 'bind', done: 'bound', noun: 'binding' },
  createWorld: (program, start) => new InversifyWorld(program, start),
  holders: (program) => program.filesMentioning(MAKES_CONTAINER, RENAMES_CONTAINER),
  declarations: /ContainerModule\b|\b(re)?bind(<[^(\n]*>)?\([^)]*\)\s*\.to/,
  generatedPrograms: theiaPrograms,
  fixesFor,
  fixesForCycle,
};

export const inversify: TypeScriptFramework = {
  name: rules.name,
  language: 'typescript',
  trigger: /inversify/,
  read: (program) => readWorlds(program, rules),
};
