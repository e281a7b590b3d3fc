// A position is an offset in a file's skeleton. One in a body is the offset of that body's hole, plus a binary fraction that
// gives the offset in the body's compact text. So an edit to one body moves nothing outside it.

import { lastAtMost } from '../../../model/collections';

/** Small enough for the largest file, and large enough for sums to be exact. */
const STEP = 2 ** -26;

export function positionIn(hole: number, offset: number): number {
  return hole + (offset + 1) * STEP;
}

/** Undefined for a position in the skeleton. */
export function holeOf(position: number): number | undefined {
  return Number.isInteger(position) ? undefined : Math.floor(position);
}

export function offsetInBody(position: number): number {
  return (position % 1) / STEP - 1;
}

/** Where a span ends whose last character is at a position. */
export function endAfter(last: number): number {
  return last + (Number.isInteger(last) ? 1 : STEP);
}

export function lastBefore(end: number): number {
  return end - (Number.isInteger(end) ? 1 : STEP);
}

/** How many of some ascending positions lie before another. */
export function countBefore(positions: readonly number[], limit: number): number {
  const index = lastAtMost(positions, limit);
  return (positions[index] ?? limit) < limit ? index + 1 : index;
}
