import type { TextChange } from '../languages/front-end';
import { cached, lastAtMost } from '../model/collections';
import type { Place, Span } from '../model/span';
import type { Sources } from './types';

/** The edits that a file has had since it was analyzed, oldest first. */
export type Edits = ReadonlyMap<string, readonly TextChange[]>;

export function changeBetween(file: string, before: string, after: string): TextChange {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  let kept = 0;
  while (
    kept < shorter - start &&
    before.charCodeAt(before.length - 1 - kept) === after.charCodeAt(after.length - 1 - kept)
  )
    kept++;
  return { file, before, after, start, oldEnd: before.length - kept, newEnd: after.length - kept };
}

export function createSources(analyzedText: (file: string) => string | undefined, edits: Edits): Sources {
  const texts = new Map<string, string | undefined>();
  const lines = new Map<string, readonly number[]>();
  const text = (file: string): string | undefined =>
    cached(texts, file, () => edits.get(file)?.at(-1)?.after ?? analyzedText(file));
  const linesOf = (file: string): readonly number[] => cached(lines, file, () => lineStarts(text(file) ?? ''));

  function placeOf({ file, start, end }: Span): Place {
    // The spans of a class file are empty, and its jar is not worth decoding.
    if (end === 0) return { file, line: 1, column: 1, endLine: 1, endColumn: 1 };
    let [from, to] = [start, end];
    for (const change of edits.get(file) ?? []) {
      if (from >= change.oldEnd) from += change.newEnd - change.oldEnd;
      else if (from > change.start) from = change.start;
      if (to > change.start) to = Math.max(to + change.newEnd - change.oldEnd, change.newEnd);
    }
    const [line, column] = positionAt(linesOf(file), from);
    const [endLine, endColumn] = positionAt(linesOf(file), Math.max(from, to));
    return { file, line, column, endLine, endColumn };
  }

  function spanAt(file: string, line: number, column: number): Span {
    let offset = (linesOf(file)[line - 1] ?? text(file)?.length ?? 0) + column - 1;
    for (const { start, oldEnd, newEnd } of edits.get(file)?.toReversed() ?? []) {
      offset = offset >= newEnd ? offset + oldEnd - newEnd : Math.min(offset, start);
    }
    return { file, start: offset, end: offset };
  }

  return { placeOf, spanAt, text };
}

function lineStarts(text: string): number[] {
  const starts = [0];
  const lineEnd = /\r\n?|\n/g;
  while (lineEnd.test(text)) starts.push(lineEnd.lastIndex);
  return starts;
}

function positionAt(starts: readonly number[], offset: number): [line: number, column: number] {
  const index = lastAtMost(starts, offset);
  return [index + 1, offset - (starts[index] ?? 0) + 1];
}
