import { areEqual, type Item, type Value } from '../../../evaluator/values';
import { spanId } from '../../../model/span';
import type { Bootstrap } from '../model';

/** Objects may hold themselves. */
const DEPTH_LIMIT = 12;

/** Whether two runs of one call start the same application, as where each side of a branch calls the function that holds it. */
export function isSameStart(a: Bootstrap, b: Bootstrap): boolean {
  const partsOf = ({ module, config, platformProviders, components }: Bootstrap): (Value | undefined)[] => [
    module,
    config,
    platformProviders,
    components[0]?.value,
  ];
  return spanId(a.span) === spanId(b.span) && areAllAlike(partsOf(a), partsOf(b), 0);
}

function areAllAlike(a: readonly (Value | undefined)[], b: readonly (Value | undefined)[], depth: number): boolean {
  return a.length === b.length && a.every((value, index) => areAlike(value, b[index], depth + 1));
}

/** A literal gives another object each time that it is evaluated. */
function areAlike(a: Value | undefined, b: Value | undefined, depth: number): boolean {
  if (!a || !b || a === b) return a === b;
  if (depth > DEPTH_LIMIT) return false;
  const valuesOf = (items: readonly Pick<Item, 'value'>[] = []): Value[] => items.map(({ value }) => value);
  if (a.kind === 'list' && b.kind === 'list') return areAllAlike(valuesOf(a.items), valuesOf(b.items), depth);
  if (a.kind === 'choice' && b.kind === 'choice') return areAllAlike(valuesOf(a.options), valuesOf(b.options), depth);
  if (a.kind === 'object' && b.kind === 'object')
    return spanId(a.span) === spanId(b.span) && areAllAlike([...a.fields.values()], [...b.fields.values()], depth);
  if (a.kind === 'library' && b.kind === 'library')
    return a.library === b.library && a.name === b.name && areAllAlike(a.call?.args ?? [], b.call?.args ?? [], depth);
  if (a.kind === 'function' && b.kind === 'function') return a.routine === b.routine;
  return areEqual(a, b) === true || (a.kind === 'unknown' && b.kind === 'unknown');
}
