import { cached } from '../../model/collections';
import type { JavaProgram } from './program';
import type { SourceFiles } from './source-files';

// A program and its classes outlive edits to other files. So a fact may be remembered by a class only if it follows from that class and
// from what it names, and by the program only if it follows from no Java at all. Any other fact is remembered as below.

/** Works a fact about the whole workspace out once for each analysis. */
export function untilEdit<Fact>(find: (program: JavaProgram) => Fact): (program: JavaProgram) => Fact {
  const facts = new WeakMap<SourceFiles, Fact>();
  return (program) => cached(facts, program.sources, () => find(program));
}
