import { cached, lastAtMost } from '../../../../model/collections';
import type { Layout, Span, TextRange } from '../../../../model/span';
import { FRACTION, withWholeBodies } from '../positions';
import { Lexer, Token } from './lexer';
import { skeletonOf } from './skeleton';

/** Turns the offsets of a Java file into positions, and back. See `positions.ts`. */
export class JavaLayout implements Layout {
  /** By position. The first is the start of the file, and the last is its end. */
  private readonly offsets: number[] = [0];
  /** The same for what lies after a position, such as a body. */
  private readonly gaps = new Map<number, readonly number[]>();

  constructor(
    private readonly text: string,
    skeleton: readonly Token[] = skeletonOf(text).tokens,
  ) {
    for (const { start, end } of skeleton) this.offsets.push(start, end);
    this.offsets.push(text.length);
  }

  /** The position of the end of the file. */
  get end(): number {
    return this.offsets.length - 1;
  }

  rangeOf({ file, start, end, inText }: Span): TextRange {
    return inText
      ? { file, start, end, inText }
      : { file, start: this.offsetOf(start), end: this.offsetOf(end), inText: true };
  }

  /** The span of the token at an offset. */
  tokenAt(file: string, offset: number): Span {
    const whole = lastAtMost(this.offsets, offset);
    if (whole % 2 === 1) return { file, start: whole, end: Math.min(whole + 1, this.end) };
    const start = whole + ((lastAtMost(this.gapAfter(whole), offset) - 1) | 1) * FRACTION;
    return { file, start: Math.max(whole, start), end: start + FRACTION };
  }

  /** With positions in place of offsets. */
  tokensIn(span: Span): Token[] {
    const { offsets } = this;
    const wide = withWholeBodies(span);
    const from = this.offsetOf(wide.start);
    const tokens: Token[] = [];
    let [next, inGap] = [wide.start | 1, 0];
    for (const lexer = new Lexer(this.text.slice(from, this.offsetOf(wide.end)), from); lexer.next() !== 'end';) {
      const isOutside = lexer.start === offsets[next];
      const start = isOutside ? next : next - 1 + (inGap + 1) * FRACTION;
      const end = start + (isOutside ? 1 : FRACTION);
      if (isOutside) next += 2;
      inGap = isOutside ? 0 : inGap + 2;
      if (start >= span.start && end <= span.end) tokens.push(lexer.token(start, end));
    }
    return tokens;
  }

  private offsetOf(position: number): number {
    const whole = Math.floor(position);
    const { length } = this.text;
    if (whole === position) return this.offsets[whole] ?? length;
    return this.gapAfter(whole)[(position - whole) / FRACTION] ?? this.offsets[whole + 1] ?? length;
  }

  private gapAfter(position: number): readonly number[] {
    return cached(this.gaps, position, () => {
      const from = this.offsetOf(position);
      const offsets = [from];
      for (const lexer = new Lexer(this.text.slice(from, this.offsetOf(position + 1)), from); lexer.next() !== 'end';)
        offsets.push(lexer.start, lexer.end);
      return offsets;
    });
  }
}

/** The tokens of a skeleton, with positions in place of offsets. */
export function atPositions(skeleton: readonly Token[]): Token[] {
  return skeleton.map(({ kind, text, gap }, at) => new Token(kind, text, 2 * at + 1, 2 * at + 2, gap));
}
