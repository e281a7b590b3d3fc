import { cached, lastAtMost } from '../model/collections';
import type { Layout, Span, TextRange } from '../model/span';
import type { Sources } from './types';

/** For a file whose spans are offsets in its text, `layoutOf` gives nothing. */
export function analyzedSources(
  readText: (file: string) => string | undefined,
  layoutOf: (file: string, text: string) => Layout | undefined = () => undefined,
): Sources {
  const layouts = new Map<string, Layout | undefined>();
  const layout = (file: string): Layout | undefined =>
    cached(layouts, file, () => layoutOf(file, sources.text(file) ?? ''));
  const sources = createSources(readText, (span) => {
    // The spans of a class file are empty, and its jar is not worth decoding.
    const known = span.inText || span.end === 0 ? undefined : layout(span.file);
    return known?.rangeOf(span) ?? { file: span.file, start: span.start, end: span.end, inText: true };
  });
  return sources;
}

export function createSources(
  readText: (file: string) => string | undefined,
  rangeOf: (span: Span) => TextRange,
): Sources {
  const texts = new Map<string, string | undefined>();
  const lines = new Map<string, readonly number[]>();
  const text = (file: string): string | undefined => cached(texts, file, readText);
  const linesOf = (file: string): readonly number[] => cached(lines, file, () => lineStarts(text(file) ?? ''));

  return {
    text,
    rangeOf,
    placeOf(span) {
      const { file, start, end } = rangeOf(span);
      if (end === 0) return { file, line: 1, column: 1, endLine: 1, endColumn: 1 };
      const [line, column] = positionAt(linesOf(file), start);
      const [endLine, endColumn] = positionAt(linesOf(file), Math.max(start, end));
      return { file, line, column, endLine, endColumn };
    },
    rangeAt(file, line, column) {
      const offset = (linesOf(file)[line - 1] ?? text(file)?.length ?? 0) + column - 1;
      return { file, start: offset, end: offset, inText: true };
    },
  };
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
