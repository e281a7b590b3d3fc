import type { Finding } from '../../model/finding';
import { unreadable } from '../../model/omissions';
import { nameOf } from '../../workspace/paths';
import type { SyntaxProblem } from '../../workspace/xml-tree';

export type { SyntaxProblem };

/** The first line of a merge conflict that is left in a file. */
export function conflictIn(file: string, source: string): SyntaxProblem | undefined {
  const start = source.search(/^<{7}(?: |$)/m);
  return start >= 0 && /^>{7}(?: |$)/m.test(source.slice(start))
    ? { reason: 'it has the markers of a merge conflict', span: { file, start, end: start + 7 } }
    : undefined;
}

export function malformed({ reason, span }: SyntaxProblem): Finding {
  return unreadable(span, `${nameOf(span.file)} is read only in part: ${reason}.`);
}
