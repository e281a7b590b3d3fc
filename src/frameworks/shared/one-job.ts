import type { CheckedGraph } from '../../model/graph';
import type { Checker, Step } from '../framework';

/** For a framework that checks all its containers together. */
export function asOneJob<Program>(
  read: (program: Program, base: readonly CheckedGraph[]) => Iterable<Step>,
): Checker<Program> {
  return {
    *discover() {
      yield;
      return [{ name: 'the workspace' }];
    },
    *check(program, _, results) {
      const base: CheckedGraph[] = [];
      for (const ref of yield* results.baseRefs()) base.push(...(yield* results.baseGraphs(ref)));
      yield* read(program, base);
    },
  };
}
