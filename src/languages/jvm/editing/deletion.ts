import type { TextEdit } from '../../../model/finding';
import type { Run, Source } from './source';

const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\//g;
const LINE_END = /^[ \t]*\r?\n/;
const LAST_LINE_BLANK = /(?<=\n)[ \t]*\r?\n$/;

/** Deletes code from `start` on: with its lines if it has those to itself, and with a blank line that would be left over. */
export function deletion(source: Source, { first, last }: Run, start = first.start): TextEdit {
  const { text } = source;
  const end = source.pastComment(last.end);
  const lineEnd = LINE_END.exec(text.slice(end))?.[0];
  if (!source.isFirstOnLine(start)) return source.replace(text.slice(0, start).trimEnd().length, last.end, '');
  if (lineEnd === undefined) return source.replace(start, last.next?.start ?? last.end, '');
  const [from, to] = [source.lineStart(start), end + lineEnd.length];
  const [before, after] = [text.slice(0, from), text.slice(to)];
  const blankBefore = LAST_LINE_BLANK.exec(before)?.[0].length ?? 0;
  if (/^[ \t]*(\}|$)/.test(after)) return source.replace(from - blankBefore, to, '');
  const startsGroup = blankBefore > 0 || /(^|\{\s*)$/.test(before);
  return source.replace(from, to + (startsGroup ? (LINE_END.exec(after)?.[0].length ?? 0) : 0), '');
}

/** Where the comments right above the code start. Those that may head the next line too are not its own. */
export function startOfComments(source: Source, { first, last }: Run): number {
  const { text } = source;
  const isAlone = last.next?.text === '}' || /\n\s*\n/.test(text.slice(last.end, last.next?.start));
  const from = first.previous?.end ?? first.start;
  let start = first.start;
  for (const { index, 0: comment } of [...text.slice(from, start).matchAll(COMMENT)].reverse()) {
    const at = from + index;
    const isAttached = source.isFirstOnLine(at) && !/\n\s*\n/.test(text.slice(at + comment.length, start));
    // Kotlin's comments nest.
    if (!isAttached || comment.includes('/*', 2) || text.slice(at + comment.length, start).trim() !== '') break;
    if (!isAlone && !comment.startsWith('/**')) break;
    start = at;
  }
  return start;
}
