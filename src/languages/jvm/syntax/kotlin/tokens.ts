export const Kind = {
  End: 0,
  /** An identifier or a keyword. One in backticks keeps them in its text, and so is never taken for a keyword. */
  Word: 1,
  Sign: 2,
  Number: 3,
  Character: 4,
  /** A string without templates. */
  String: 5,
  /** The pieces of a string before, between and after its templates. */
  StringHead: 6,
  StringMiddle: 7,
  StringTail: 8,
  /** What no valid file has. */
  Stray: 9,
} as const;

/** The numbers that are kept for each token. Its kind is negative if it starts a line. */
export const Cell = { Kind: 0, Start: 1, End: 2, Partner: 3, Count: 4 } as const;

export interface LexicalFault {
  /** A clause: "it has conflict markers". */
  readonly cause: string;
  readonly start: number;
  readonly end: number;
}

/** The tokens from one index up to, but without, another. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

interface Columns {
  readonly texts: readonly string[];
  readonly cells: Int32Array;
  /** Each once. */
  readonly words: readonly string[];
  readonly contents: ReadonlyMap<number, string>;
  readonly fault?: LexicalFault;
  /** The token after the first conflict marker. No marker is among the tokens, so both sides are read. */
  readonly conflict?: number;
  /** The file ends inside brackets. */
  readonly isCutOff: boolean;
}

const RESERVED = new Set(
  `as break class continue do else false for fun if in interface is null object package return super this throw true try
  typealias val var when while`.split(/\s+/),
);

/** A file's tokens, by index. They are no objects, since every Kotlin file of the workspace holds its own. */
export class Tokens {
  readonly length: number;

  constructor(readonly columns: Columns) {
    this.length = columns.texts.length;
  }

  /** Empty outside the file. */
  text(at: number): string {
    return at >= 0 && at < this.length ? (this.columns.texts[at] as string) : '';
  }

  kind(at: number): number {
    return at >= 0 && at < this.length ? Math.abs(this.cell(at, Cell.Kind)) : Kind.End;
  }

  /** A word that is not reserved. */
  isName(at: number): boolean {
    return this.kind(at) === Kind.Word && !RESERVED.has(this.text(at));
  }

  /** Without backticks. */
  name(at: number): string {
    return withoutBackticks(this.text(at));
  }

  /** Of a string or a piece of one, without quotes and escapes. */
  content(at: number): string {
    return this.columns.contents.get(at) ?? '';
  }

  /** The other bracket of a pair, or -1. For a brace that is never closed, the end of the file. */
  partner(at: number): number {
    return at >= 0 && at < this.length ? this.cell(at, Cell.Partner) : -1;
  }

  startsLine(at: number): boolean {
    return this.cell(at, Cell.Kind) <= 0;
  }

  /** Nothing stands between it and the token before. */
  isJoined(at: number): boolean {
    return at < this.length && this.start(at) === this.end(at - 1);
  }

  /** As an offset in the text. */
  start(at: number): number {
    return this.cell(at, Cell.Start);
  }

  end(at: number): number {
    return this.cell(at, Cell.End);
  }

  has({ from, to }: Stretch, text: string): boolean {
    for (let at = from; at < to; at++) if (this.text(at) === text) return true;
    return false;
  }

  /** The token after the type arguments that start at a `<`, or -1 if it is a comparison. */
  pastTypeArguments(open: number): number {
    for (let at = open, depth = 0; at < this.length; at++) {
      const text = this.text(at);
      if (text === '<') depth++;
      else if (text === '>' && --depth === 0) return at + 1;
      else if (text === '(' && this.partner(at) > at) at = this.partner(at);
      else if (!(this.isName(at) || IN_TYPES.has(text) || (text === '->' && this.text(at - 1) === ')'))) break;
    }
    return -1;
  }

  private cell(at: number, cell: number): number {
    return at >= 0 && at < this.length ? (this.columns.cells[Cell.Count * at + cell] as number) : 0;
  }
}

const IN_TYPES = new Set(['>', ',', '.', '?', '*', '@', '&', 'in']);

export function withoutBackticks(word: string): string {
  return word[0] === '`' ? word.slice(1, -1) : word;
}
