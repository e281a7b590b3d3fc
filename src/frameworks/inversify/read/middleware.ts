import type { Evaluator } from '../../../evaluator/evaluator';
import { callWith, type Item, nativeFunction, unknown } from '../../../evaluator/values';
import { LOGGING_MIDDLEWARE } from '../libraries';

/** Whether a middleware hands each lookup on as it is, and gives back its result or its failure. */
export function onlyObserves(evaluator: Evaluator, { value, span }: Item): boolean {
  if (value.kind === 'library') return value.library === LOGGING_MIDDLEWARE;
  const lookup = { ...unknown('a middleware is given any lookup', span), symbol: 'the lookup of a middleware' };
  const result = evaluator.object(span);
  const wasCaught = evaluator.isCaught;
  const next = nativeFunction(({ args }) =>
    args[0] === lookup && evaluator.isCaught === wasCaught ? result : undefined,
  );
  return evaluator.apply(evaluator.apply(value, callWith([next], span)), callWith([lookup], span)) === result;
}
