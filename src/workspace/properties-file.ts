import type { Span } from '../model/span';

export interface PropertyEntry {
  readonly key: string;
  readonly value: string;
  readonly keySpan: Span;
  readonly valueSpan: Span;
}

const ESCAPES: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

/** By the rules of `java.util.Properties`. In the file's order, with repeated keys kept: the last one counts. */
export function parseProperties(file: string, source: string): PropertyEntry[] {
  const entries: PropertyEntry[] = [];
  let at = 0;
  const skip = (pattern: RegExp): void => {
    pattern.lastIndex = at;
    if (pattern.test(source)) at = pattern.lastIndex;
  };
  const takeUntil = (stops: string): Span => {
    const start = at;
    while (at < source.length && !stops.includes(source.charAt(at))) {
      if (source[at] === '\\') skip(/\\(?:(?:\r\n?|\n)[ \t\f]*|.|$)/sy);
      else at++;
    }
    return { file, start, end: at };
  };
  const textOf = ({ start, end }: Span): string => unescaped(source.slice(start, end));

  for (skip(/\s*/y); at < source.length; skip(/\s*/y)) {
    if (source[at] === '#' || source[at] === '!') {
      skip(/[^\r\n]*/y);
      continue;
    }
    const keySpan = takeUntil('=: \t\f\r\n');
    skip(/[ \t\f]*[=:]?[ \t\f]*(?:\\(?:\r\n?|\n)[ \t\f]*)?/y);
    const valueSpan = takeUntil('\r\n');
    entries.push({ key: textOf(keySpan), value: textOf(valueSpan), keySpan, valueSpan });
  }
  return entries;
}

function unescaped(written: string): string {
  return written.replace(
    /\\(?:(?:\r\n?|\n)[ \t\f]*|u([\da-fA-F]{4})|(.)|$)/gs,
    (_, code?: string, character?: string) =>
      code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[character ?? ''] ?? character ?? ''),
  );
}
