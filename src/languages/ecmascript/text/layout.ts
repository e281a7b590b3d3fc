import { cached, lastAtMost } from '../../../model/collections';
import type { Layout, Span, TextRange } from '../../../model/span';
import { allowsJsx } from '../syntax/lexer';
import { compact, type Stretches } from './compact';
import { countBefore, endAfter, holeOf, lastBefore, offsetInBody, positionIn } from './positions';
import { type Parts, partsOf, writtenBody } from './skeleton';

/** Turns the positions of one text into its offsets, and back. */
export class SourceLayout implements Layout {
  private readonly parts: Parts;
  private readonly ofSkeleton: Stretches = { starts: [], origins: [] };
  private readonly ofBodies = new Map<number, Stretches>();

  constructor(
    readonly file: string,
    readonly text: string,
  ) {
    this.parts = partsOf(text, allowsJsx(file), this.ofSkeleton);
  }

  rangeOf({ file, start, end, inText }: Span): TextRange {
    if (inText || end === 0) return { file, start, end, inText: true };
    const first = this.offsetAt(start);
    return { file, start: first, end: end > start ? this.offsetAt(lastBefore(end)) + 1 : first, inText: true };
  }

  spanAt(start: number, end: number): Span {
    const first = this.positionAt(start);
    return { file: this.file, start: first, end: end > start ? endAfter(this.positionAt(end - 1)) : first };
  }

  private offsetAt(position: number): number {
    const { isBalanced, skeleton, bodyStarts } = this.parts;
    if (!isBalanced) return position;
    const hole = holeOf(position);
    if (hole === undefined) return translate(position, this.ofSkeleton.starts, this.ofSkeleton.origins);
    const index = countBefore(skeleton.holes, hole);
    const { starts, origins } = this.ofBody(index);
    return (bodyStarts[index] ?? 0) + translate(offsetInBody(position), starts, origins);
  }

  private positionAt(offset: number): number {
    const { isBalanced, skeleton, bodyStarts, bodyEnds } = this.parts;
    if (!isBalanced) return offset;
    const index = lastAtMost(bodyStarts, offset);
    const start = bodyStarts[index] ?? Infinity;
    if (offset < start || offset >= (bodyEnds[index] ?? 0))
      return translate(offset, this.ofSkeleton.origins, this.ofSkeleton.starts);
    const { starts, origins } = this.ofBody(index);
    return positionIn(skeleton.holes[index] ?? 0, translate(offset - start, origins, starts));
  }

  private ofBody(index: number): Stretches {
    return cached(this.ofBodies, index, () => {
      const stretches: Stretches = { starts: [], origins: [] };
      compact(writtenBody(this.parts, index), allowsJsx(this.file), stretches);
      return stretches;
    });
  }
}

/** An offset in a comment or in blank space goes no further than the next token. */
function translate(offset: number, from: readonly number[], to: readonly number[]): number {
  const index = lastAtMost(from, offset);
  return Math.min((to[index] ?? 0) + Math.max(0, offset - (from[index] ?? offset)), to[index + 1] ?? Infinity);
}
