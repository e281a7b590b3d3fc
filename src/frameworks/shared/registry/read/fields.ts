import type { Value } from '../../../../evaluator/values';

/** A field of an options object; undefined if it has none, or is no object. */
export function field(object: Value | undefined, name: string): Value | undefined {
  return object?.kind === 'object' ? object.fields.get(name) : undefined;
}
