import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import type { Checker } from '../../framework';
import type { RegistryFramework, RegistryRef } from '.';
import { productionRefs, runOf } from './programs';
import { Catalogue } from './rules/catalogue';
import { wiringsOf } from './rules/wiring';

/** One job for each program that has a container, one for the code that none of them uses, and one for each test file. */
export function checkerOf(framework: RegistryFramework): Checker<TypeScriptProgram, RegistryRef> {
  return {
    *discover(program) {
      const tests = framework
        .containerFiles(program)
        .filter((file) => program.workspace.sourceSetOf(file).test)
        .map((file): RegistryRef => ({ kind: 'test', name: file, file }));
      return [...(yield* productionRefs(program.db, framework)), ...tests];
    },
    *check(program, ref) {
      const run = yield* runOf(program, framework, ref);
      yield* wiringsOf(run, framework, new Catalogue(program, framework, ref, run));
      if (run.program !== program) yield* run.program.noticesMet?.() ?? [];
    },
  };
}
