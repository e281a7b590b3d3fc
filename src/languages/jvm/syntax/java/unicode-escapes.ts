import { lastAtMost } from '../../../../model/collections';

export interface Translation {
  readonly text: string;
  /** From an offset in the translated text to one in the written text. */
  offsetOf(index: number): number;
}

/** A pair of backslashes is matched too, since its second one starts no escape. */
const ESCAPE = /\\(?:\\|u+([\da-fA-F]{4}))/g;

/** Java reads `\u0041` as `A` anywhere, before it looks for tokens (JLS 3.3). Undefined if the text has no such escape. */
export function translateEscapes(written: string): Translation | undefined {
  if (!written.includes('\\u')) return undefined;
  const [starts, shifts] = [[0], [0]];
  let shift = 0;
  const text = written.replace(ESCAPE, (escape, digits: string | undefined, index: number) => {
    if (digits === undefined) return escape;
    starts.push(index - shift + 1);
    shifts.push((shift += escape.length - 1));
    return String.fromCharCode(parseInt(digits, 16));
  });
  return { text, offsetOf: (index) => index + (shifts[lastAtMost(starts, index)] ?? 0) };
}
