import { haveSameItems } from '../../../db/equality';
import { partsOf } from '../../../evaluator/escape';
import type { Value } from '../../../evaluator/values';
import { flatMap, reachable } from '../../../model/collections';
import { isJavaObject } from './values';

/** All that a value holds at one moment, at any depth. */
export class Snapshot {
  private readonly holders: readonly Value[];
  private readonly contents: readonly unknown[];

  constructor(value: Value) {
    this.holders = [...reachable([value], (holder) => [...partsOf(holder), ...capturedBy(holder)].filter(canChange))];
    this.contents = flatMap(this.holders, contentsOf);
  }

  /** A handle that minds who has it, such as a `Properties`, may have changed unseen. */
  isCurrent(): boolean {
    return (
      !this.holders.some(({ kind }) => kind === 'handle') &&
      haveSameItems(this.contents, flatMap(this.holders, contentsOf))
    );
  }
}

export function canChange(value: Value): boolean {
  if (value.kind === 'function') return capturedBy(value).length > 0;
  return (
    value.kind === 'object' ||
    value.kind === 'list' ||
    value.kind === 'map' ||
    value.kind === 'choice' ||
    (value.kind === 'handle' && value.escape !== undefined)
  );
}

/** What a lambda, or an inner class's object, can reach where it was made. Java lets no code assign those variables again. */
function capturedBy(value: Value): Value[] {
  const frame = value.kind === 'function' ? value.frame : isJavaObject(value) ? value.outer : undefined;
  return frame ? [...frame.environment.values(), ...(frame.self ? [frame.self] : [])] : [];
}

function contentsOf(holder: Value): readonly unknown[] {
  return [
    holder,
    ...(holder.kind === 'list' ? holder.items : holder.kind === 'map' ? holder.entries : partsOf(holder)),
  ];
}
