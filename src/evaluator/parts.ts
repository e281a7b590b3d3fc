import { reachable } from '../model/collections';
import type { Expression, Statement } from './code';

/** The expressions in lowered code, outermost first. Those in a function's body count only if `entersFunctions`. */
export function expressionsIn(body: readonly Statement[], entersFunctions = false): Expression[] {
  const partsOf = (part: object): readonly object[] => {
    if (isExpression(part) && part.kind === 'function') return entersFunctions ? part.routine.body() : [];
    return Object.entries(part).flatMap(([name, inner]: [string, unknown]) =>
      inner && typeof inner === 'object' && name !== 'span' && name !== 'form' ? [inner] : [],
    );
  };
  return [...reachable<object>(body, partsOf)].filter(isExpression);
}

function isExpression(part: object): part is Expression {
  return 'kind' in part && 'span' in part;
}

/** The first thing that the code does is to return `null`. */
export function returnsNullAtOnce([first]: readonly Statement[]): boolean {
  return first?.kind === 'return' && first.value?.kind === 'constant' && first.value.value === null;
}
