/** A stretch of a file, in UTF-16 offsets of its decoded text. */
export interface Span {
  /** Relative to the workspace root, with forward slashes. A library outside the root has an absolute path. */
  readonly file: string;
  readonly start: number;
  readonly end: number;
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
