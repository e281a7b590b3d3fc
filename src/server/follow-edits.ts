import { createSources } from '../analysis/sources';
import type { Analysis } from '../analysis/types';
import type { TextRange } from '../model/span';

/** One stretch of a file that was replaced: the text from `start` to `oldEnd` became `after.slice(start, newEnd)`. */
export interface TextChange {
  readonly after: string;
  readonly start: number;
  readonly oldEnd: number;
  readonly newEnd: number;
}

export function changeBetween(before: string, after: string): TextChange {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  let kept = 0;
  while (
    kept < shorter - start &&
    before.charCodeAt(before.length - 1 - kept) === after.charCodeAt(after.length - 1 - kept)
  )
    kept++;
  return { after, start, oldEnd: before.length - kept, newEnd: after.length - kept };
}

/** An older analysis, with its places moved to where the edits since then, oldest first, have put them. */
export function followEdits(analysis: Analysis, edits: ReadonlyMap<string, readonly TextChange[]>): Analysis {
  if (edits.size === 0) return analysis;
  const analyzed = analysis.sources;
  const sources = createSources(
    (file) => edits.get(file)?.at(-1)?.after ?? analyzed.text(file),
    (span) => (edits.get(span.file) ?? []).reduce(moved, analyzed.rangeOf(span)),
  );
  return { ...analysis, sources };
}

function moved(range: TextRange, change: TextChange): TextRange {
  const growth = change.newEnd - change.oldEnd;
  const start = range.start >= change.oldEnd ? range.start + growth : Math.min(range.start, change.start);
  const end = range.end > change.start ? Math.max(range.end + growth, change.newEnd) : range.end;
  return range.end === 0 ? range : { ...range, start, end: Math.max(start, end) };
}
