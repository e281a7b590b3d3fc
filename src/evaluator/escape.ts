import type { Gap } from '../model/wiring';
import { MAKING } from './costs';
import type { Evaluator } from './evaluator';
import { type FunctionValue, type Value, callWith, unknown } from './values';

/** Values looked at in one escape, beyond those that are handed over directly: a real binder is never buried deeper. */
const REACH = 200;

/** See `Evaluator.escape`. Callbacks are run only where they are handed over directly or in a literal, not out of an object's fields. */
export function escapeValue(evaluator: Evaluator, escaping: Value, gap: Gap): void {
  if (escaping.kind === 'library' || escaping.kind === 'class' || escaping.kind === 'token') return;
  const isOffered = new Map<Value, boolean>([[escaping, true]]);
  for (const [value, offered] of isOffered) {
    if (value.kind === 'handle') value.escape?.(gap);
    if (value.kind === 'function' && offered) runCallback(evaluator, value, gap);
    if (value.kind === 'list') evaluator.charge(value.items.length);
    for (const part of partsOf(value)) {
      if (value !== escaping && isOffered.size > REACH) break;
      if (part.kind !== 'constant' && !isOffered.has(part))
        isOffered.set(part, offered && !(value.kind === 'object' && value.type));
    }
  }
  evaluator.charge(isOffered.size, MAKING);
}

/** The values that a value holds directly. */
export function partsOf(value: Value): Iterable<Value> {
  switch (value.kind) {
    case 'list':
      return value.items.map((item) => item.value);
    case 'map':
      return value.entries.map((entry) => entry.value);
    case 'choice':
      return value.options.map((option) => option.value);
    case 'object':
      return value.fields.values();
    default:
      return [];
  }
}

function runCallback(evaluator: Evaluator, callback: FunctionValue, gap: Gap): void {
  const running = evaluator.runningCallbacks;
  if (running.has(callback) || evaluator.skipsCallbacks?.(callback)) return;
  running.add(callback);
  const { parameters, span } = callback.routine;
  const call = callWith(
    parameters.map(() => unknown(gap.reason, gap.span)),
    span,
  );
  try {
    evaluator.maybe('the callback is called', () => evaluator.escape(evaluator.apply(callback, call), gap));
  } finally {
    running.delete(callback);
  }
}
