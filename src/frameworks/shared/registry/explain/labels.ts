import type { Branches } from '../../../../evaluator/branches';
import type { Span } from '../../../../model/span';

/** For what has no name but its code, such as a token that cannot be read. */
export function labelAt(branches: Branches, code: Span): string {
  return branches.textAt(code);
}
