import type { TypeScriptProgram } from '../../languages/ecmascript/program';
import { checkerOf } from '../shared/registry/discover';
import { fixesFor, fixesForCycle } from './explain/fixes';
import { explainUnloadedProvider } from './explain/providers';
import { inversify } from '.';
import { INVERSIFY } from './libraries';
import { InversifyRun } from './read/program-run';
import { startTheiaProgram, theiaPrograms } from './read/theia';
import { DECLARES_BINDINGS, MAKES_CONTAINER, RENAMES_CONTAINER } from './read/uses';

export const checker = checkerOf({
  name: inversify.name,
  words: { verb: 'bind', done: 'bound', noun: 'binding' },
  createRun: (program, start) => new InversifyRun(program, start),
  containerFiles,
  declaringFiles: ({ index }) => index.filesWith(DECLARES_BINDINGS),
  generated: { find: theiaPrograms, start: startTheiaProgram },
  causeOfAbsence: explainUnloadedProvider,
  fixesFor,
  fixesForCycle,
});

function containerFiles({ index }: TypeScriptProgram): string[] {
  const renaming = index
    .filesWith(RENAMES_CONTAINER)
    .filter((file) => index.specifiersOf(file).some((specifier) => specifier.includes(INVERSIFY)));
  return [...new Set([...index.filesWith(MAKES_CONTAINER), ...renaming])].sort();
}
