import type { TypeScriptProgram } from '../../languages/ecmascript/program';
import { checkerOf } from '../shared/registry/discover';
import { fixesFor, fixesForCycle } from './explain/fixes';
import { tsyringe } from '.';
import { TSYRINGE_NAMES } from './libraries';
import { TsyringeRun } from './read/program-run';

export const checker = checkerOf({
  name: tsyringe.name,
  words: { verb: 'register', done: 'registered', noun: 'registration' },
  createRun: (program, start) => new TsyringeRun(program, start),
  containerFiles: (program) => union(importers(program, ['container', 'autoInjectable'])),
  // A function that is handed a container may import nothing but its type.
  declaringFiles: (program) => union([...importers(program), program.index.filesWith({ name: 'DependencyContainer' })]),
  fixesFor,
  fixesForCycle,
});

function importers({ index }: TypeScriptProgram, names?: readonly string[]): (readonly string[])[] {
  return TSYRINGE_NAMES.map((library) => index.filesImporting(library, names));
}

function union(lists: readonly (readonly string[])[]): string[] {
  return [...new Set(lists.flat())].sort();
}
