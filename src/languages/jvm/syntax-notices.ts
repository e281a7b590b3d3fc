import type { Finding } from '../../model/finding';
import { unreadable } from '../../model/omissions';
import type { Span } from '../../model/span';
import type { SourceFile } from './source-files';

/** One for each file. What its tokens show goes before the `error` that the parser met, since it names the cause. */
export function syntaxNotice(source: SourceFile, error: Span | undefined): Finding | undefined {
  const { fault } = source.survey();
  if (!fault) return error && unreadable(error, 'Part of this file was not analyzed: it has a syntax error here.');
  const cause = fault.kind === 'conflict' ? 'it has conflict markers' : `it has a syntax error (${fault.problem})`;
  return unreadable(
    { file: source.path, start: fault.start, end: fault.end },
    `Part of this file was not analyzed: ${cause}.`,
  );
}
