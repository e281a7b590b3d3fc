import type { Layout, Span, TextRange } from '../../../../model/span';
import { FRACTION } from '../positions';
import type { Stretch, Tokens } from './tokens';

/** Turns the tokens of a Kotlin file into positions, and back. See `positions.ts`. A body may lack braces, so each counts as one token. */
export class KotlinLayout implements Layout {
  /** For each token, where it starts and where it ends. */
  private readonly positions: Float64Array;

  constructor(
    readonly file: string,
    readonly tokens: Tokens,
    bodies: readonly Stretch[],
  ) {
    const positions = (this.positions = new Float64Array(2 * tokens.length));
    for (let [at, whole, next] = [0, 1, 0]; at < tokens.length; whole += 2) {
      const { from, to } = bodies[next]?.from === at ? (bodies[next++] as Stretch) : { from: at, to: at + 1 };
      for (let edge = 2 * from; edge < 2 * to; edge++) positions[edge] = whole + (edge - 2 * from) * FRACTION;
      positions[2 * to - 1] = whole + 1;
      at = to;
    }
  }

  spanOf({ from, to }: Stretch): Span {
    const end = this.positions[2 * Math.min(to, this.tokens.length) - 1] ?? 0;
    return { file: this.file, start: from < to ? (this.positions[2 * from] ?? end) : end, end };
  }

  spanAt(at: number): Span {
    return this.spanOf({ from: at, to: at + 1 });
  }

  /** The tokens that lie wholly in a span. */
  stretchOf({ start, end, inText }: Span): Stretch {
    const edgeAt = (edge: number): number => (inText ? this.offsetOfEdge(edge) : (this.positions[edge] as number));
    const from = this.firstWhere((at) => edgeAt(2 * at) >= start);
    return {
      from,
      to: Math.max(
        from,
        this.firstWhere((at) => edgeAt(2 * at + 1) > end),
      ),
    };
  }

  rangeOf(span: Span): TextRange {
    const { file } = span;
    if (span.inText) return { file, start: span.start, end: span.end, inText: true };
    const { from, to } = this.stretchOf(span);
    const end = this.offsetOfEdge(2 * to - 1);
    return { file, start: from < to ? this.offsetOfEdge(2 * from) : end, end, inText: true };
  }

  private offsetOfEdge(edge: number): number {
    return edge % 2 === 0 ? this.tokens.start(edge >> 1) : this.tokens.end(edge >> 1);
  }

  private firstWhere(holds: (at: number) => boolean): number {
    let [low, high] = [0, this.tokens.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (holds(middle)) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
