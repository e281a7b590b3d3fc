import type { JavaProgram } from '../../../languages/jvm/program';
import type { Span } from '../../../model/span';

/** Shows a value that has no name of its own as it is written. */
export function labelOfCode(program: JavaProgram, span: Span): string {
  return program.textOf(span);
}
