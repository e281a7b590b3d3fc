import type { Runtime } from '../../../languages/ecmascript/runtime/runtime';
import type { Span } from '../../../model/span';

/** A key that has no name of its own is called what the code calls it. */
export function labelAt({ evaluator }: Runtime, span: Span): string {
  return evaluator.branches.textAt(span);
}

/** The name under which a function is listed, unless it is written in place. */
export function listedNameAt({ sources }: Runtime, span: Span): string | undefined {
  const written = sources.textOf(span);
  return /^[\w$]+$/.test(written) ? written : undefined;
}
