import { cached } from '../model/collections';

/** Asks a question about the workspace, and records the answer under a key that names the question. */
export type Observe = <A>(key: string, ask: () => A) => A;

/**
 * A value that stays the same object until something that it observed has another answer. It may go on observing after it is
 * made, so it can be lazy. Answers are checked again only when `revision` has moved.
 */
export function derived<V>(revision: () => number, make: (observe: Observe) => V): () => V {
  let state: { value: V; observed: Map<string, { ask: () => unknown; answer: unknown }> } | undefined;
  let checkedAt: number | undefined;
  return () => {
    if (state && checkedAt !== revision() && [...state.observed.values()].some(({ ask, answer }) => ask() !== answer))
      state = undefined;
    checkedAt = revision();
    if (!state) {
      const observed = new Map<string, { ask: () => unknown; answer: unknown }>();
      const observe: Observe = <A>(key: string, ask: () => A) =>
        cached(observed, key, () => ({ ask, answer: ask() })).answer as A;
      state = { value: make(observe), observed };
    }
    return state.value;
  };
}
