import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Analysis, Sources } from '../analysis/types';
import { lazy } from '../model/collections';

/** A file's text when it was analyzed, and now. */
export interface Revision {
  readonly before: string;
  readonly after: string;
}

/** An older analysis, with its places moved to where the edits since then have put them. */
export function followEdits(analysis: Analysis, revisions: ReadonlyMap<string, Revision>): Analysis {
  if (revisions.size === 0) return analysis;
  const edited = new Map([...revisions].map(([file, revision]) => [file, lazy(() => sourcesAcross(analysis.sources, revision))]));
  const of = (file: string): Sources => edited.get(file)?.() ?? analysis.sources;
  const sources: Sources = {
    placeOf: (span) => of(span.file).placeOf(span),
    spanAt: (file, line, column) => of(file).spanAt(file, line, column),
    text: (file) => of(file).text(file),
  };
  return { ...analysis, sources };
}

/** Takes the edits as one replacement, between the texts' common start and common end. */
function sourcesAcross(analyzed: Sources, { before, after }: Revision): Sources {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;

  const growth = after.length - before.length;
  const [old, current] = [linesOf(before), linesOf(after)];
  const forward = (offset: number): number => (offset >= before.length - tail ? offset + growth : Math.min(offset, after.length - tail));
  return {
    text: () => after,
    placeOf(span) {
      const place = analyzed.placeOf(span);
      const start = forward(old.offsetAt(place.line, place.column));
      const oldEnd = old.offsetAt(place.endLine, place.endColumn);
      const [endLine, endColumn] = current.placeAt(Math.max(start, oldEnd <= head ? oldEnd : forward(oldEnd)));
      const [line, column] = current.placeAt(start);
      return { file: span.file, line, column, endLine, endColumn };
    },
    spanAt(file, line, column) {
      const offset = current.offsetAt(line, column);
      if (offset >= after.length - tail) return analyzed.spanAt(file, ...old.placeAt(offset - growth));
      // The analysis knows nothing of new text, and no span holds -1.
      return offset <= head ? analyzed.spanAt(file, line, column) : { file, start: -1, end: -1 };
    },
  };
}

/** Lines and columns start at 1. */
function linesOf(text: string): { offsetAt(line: number, column: number): number; placeAt(offset: number): [number, number] } {
  const document = TextDocument.create('', '', 0, text);
  return {
    offsetAt: (line, column) => document.offsetAt({ line: line - 1, character: column - 1 }),
    placeAt(offset) {
      const { line, character } = document.positionAt(offset);
      return [line + 1, character + 1];
    },
  };
}
