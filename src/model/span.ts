/**
 * A stretch of a file. In source code its ends are positions that stay the same when comments, blank space or other members'
 * bodies are edited, so that results can be compared across such edits. Positions keep the order of the text, but not its
 * distances: only the file's `Layout` turns them into offsets. In other files they are offsets.
 */
export interface Span {
  /** Relative to the workspace root, with forward slashes. A library outside the root has an absolute path. */
  readonly file: string;
  readonly start: number;
  readonly end: number;
  /** See `TextRange`. */
  readonly inText?: true;
}

/** A span in UTF-16 offsets of the decoded text, as a cursor, an edit or a place in a comment has. */
export interface TextRange extends Span {
  readonly inText: true;
}

/** Where the positions of one version of a source file lie in its text. */
export interface Layout {
  rangeOf(span: Span): TextRange;
}

/** A span as people count it: lines and columns start at 1, and the end is exclusive. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export function spanId({ file, start, end }: Span): string {
  return `${file}:${start}-${end}`;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.file === inner.file && outer.start <= inner.start && inner.end <= outer.end;
}

export function compareSpans(a: Span, b: Span): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.start - b.start || a.end - b.end;
}
