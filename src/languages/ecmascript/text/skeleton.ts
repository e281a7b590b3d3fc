import { findBlocks } from '../syntax/blocks';
import { Lexer } from '../syntax/lexer';
import { Compactor, type Stretches } from './compact';

/** A file's compact text, with a hole for the inside of each outermost function and interface. */
export interface Skeleton {
  readonly text: string;
  /** Their offsets, ascending. Each is one space between braces. */
  readonly holes: readonly number[];
}

/** A text, taken apart. */
export interface Parts {
  readonly written: string;
  readonly skeleton: Skeleton;
  /** For each hole, where what it stands for starts and ends in the written text. */
  readonly bodyStarts: readonly number[];
  readonly bodyEnds: readonly number[];
  /** If a bracket, literal or comment is not closed, the skeleton is the text as it is written. */
  readonly isBalanced: boolean;
}

export function partsOf(written: string, hasJsx: boolean, stretches?: Stretches): Parts {
  const lexer = new Lexer(written, hasJsx);
  const compactor = new Compactor(lexer, stretches);
  const holes: number[] = [];
  const bodyStarts: number[] = [];
  const bodyEnds: number[] = [];
  const isBalanced = findBlocks(lexer, {
    token: (token) => compactor.add(token),
    block(start, end) {
      holes.push(compactor.length);
      bodyStarts.push(start + 1);
      bodyEnds.push(end - 1);
      compactor.skipTo(end - 1);
    },
  });
  return isBalanced
    ? { written, skeleton: { text: compactor.finish(), holes }, bodyStarts, bodyEnds, isBalanced }
    : { written, skeleton: { text: written, holes: [] }, bodyStarts: [], bodyEnds: [], isBalanced };
}

/** The inside of the body with this number. */
export function writtenBody({ written, bodyStarts, bodyEnds }: Parts, index: number): string {
  return written.slice(bodyStarts[index] ?? 0, bodyEnds[index] ?? 0);
}
