import type { Span } from '../../../model/span';

// The tokens outside bodies are counted: the first reaches from 1 to 2, the second from 3 to 4. What lies between two of them, as
// a body lies between its braces, is counted in the same way, in binary fractions. So no edit to a body moves anything outside it.

/** Leaves 29 bits of a number's 53 for the whole part. */
export const FRACTION = 2 ** -24;

/** A span, widened so that it has the whole of each body that it has a part of. */
export function withWholeBodies(span: Span): Span {
  const { file, start, end } = span;
  if (Number.isInteger(start) && Number.isInteger(end)) return span;
  return {
    file,
    start: Number.isInteger(start) ? start : Math.max(0, Math.floor(start) - 1),
    end: Number.isInteger(end) ? end : Math.ceil(end) + 1,
  };
}
