import { cached, lastAtMost } from '../model/collections';
import type { Layout, Span, TextRange } from '../model/span';
import type { Sources } from './types';

/** For a file whose spans are offsets in its text, `layoutOf` gives nothing. */
export function analyzedSources(
  readText: (file: string) => string | undefined,
  layoutOf: (file: string, text: string) => Layout | undefined = () => undefined,
): Sources {
  const texts = new Map<string, string | undefined>();
  const text = (file: string): string | undefined => cached(texts, file, readText);
  // A result may be kept for long, and the layouts of all its files are large.
  const layouts = new Map<string, WeakRef<Layout>>();
  const layout = (file: string): Layout | undefined => {
    const known = layouts.get(file)?.deref();
    if (known) return known;
    const made = layoutOf(file, text(file) ?? '');
    if (made) layouts.set(file, new WeakRef(made));
    return made;
  };
  return createSources(text, (span) => {
    // The spans of a class file are empty, and its jar is not worth decoding.
    const known = span.inText || span.end === 0 ? undefined : layout(span.file);
    return known?.rangeOf(span) ?? { file: span.file, start: span.start, end: span.end, inText: true };
  });
}

/** `text` is asked often, so it must be quick. */
export function createSources(text: Sources['text'], rangeOf: (span: Span) => TextRange): Sources {
  const lines = new Map<string, { readonly text: string; readonly starts: readonly number[] }>();
  const linesOf = (file: string): readonly number[] => {
    const current = text(file) ?? '';
    let known = lines.get(file);
    if (known?.text !== current) lines.set(file, (known = { text: current, starts: lineStarts(current) }));
    return known.starts;
  };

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
