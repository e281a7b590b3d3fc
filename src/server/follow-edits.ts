import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Analysis, Sources } from '../analysis/types';

/** A file's text when it was analyzed, and now. */
export interface Revision {
  readonly before: string;
  readonly after: string;
}

/** An older analysis, with its places moved to where the edits since then have put them. */
export function followEdits(analysis: Analysis, revisions: ReadonlyMap<string, Revision>): Analysis {
  if (revisions.size === 0) return analysis;
  const edited = new Map([...revisions].map(([file, revision]) => [file, sourcesAcross(revision)]));
  const of = (file: string): Sources => edited.get(file) ?? analysis.sources;
  const sources: Sources = {
    placeOf: (span) => of(span.file).placeOf(span),
    spanAt: (file, line, column) => of(file).spanAt(file, line, column),
    text: (file) => of(file).text(file),
  };
  return { ...analysis, sources };
}

/** Takes the edits as one replacement, between the texts' common start and common end. */
function sourcesAcross({ before, after }: Revision): Sources {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;

  const growth = after.length - before.length;
  const document = TextDocument.create('', '', 0, after);
  const forward = (offset: number): number => (offset >= before.length - tail ? offset + growth : Math.min(offset, after.length - tail));
  return {
    text: () => before,
    placeOf({ file, start, end }) {
      const from = forward(start);
      const [first, last] = [document.positionAt(from), document.positionAt(Math.max(from, end <= head ? end : forward(end)))];
      return { file, line: first.line + 1, column: first.character + 1, endLine: last.line + 1, endColumn: last.character + 1 };
    },
    spanAt(file, line, column) {
      const offset = document.offsetAt({ line: line - 1, character: column - 1 });
      // The analysis knows nothing of new text, and no span holds -1.
      const old = offset >= after.length - tail ? offset - growth : offset <= head ? offset : -1;
      return { file, start: old, end: old };
    },
  };
}
