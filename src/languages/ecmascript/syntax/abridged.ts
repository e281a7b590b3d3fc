import { lastAtMost } from '../../../model/collections';
import { findBlocks, type Parameters } from './blocks';
import { Lexer } from './lexer';

/** Code without its function bodies and most parameters and return types, which is quicker to parse. */
class Abridged {
  text = '';
  /** Guesses, which the parse must confirm: where an emptied body opens in the whole text, and the first emptied bracket of its function here. */
  readonly functions: { readonly body: number; readonly firstCut: number }[] = [];
  /** Where each kept stretch starts, here and in the whole text. */
  private readonly starts = [0];
  private readonly origins = [0];
  private stretch = 0;

  constructor(private readonly whole: string) {}

  /** Where the last cut ends in the whole text. */
  get done(): number {
    return this.origins.at(-1) as number;
  }

  /** The whole text's offset of the character at an offset here. */
  offsetInWhole(offset: number): number {
    const { starts } = this;
    // Most are close to the one before.
    if (offset < (starts[this.stretch] as number) || offset >= (starts[this.stretch + 1] ?? Infinity))
      this.stretch = lastAtMost(starts, offset);
    return offset - (starts[this.stretch] as number) + (this.origins[this.stretch] as number);
  }

  /** Cuts what is between two brackets, and gives the offset of the first one here. */
  empty(start: number, end: number): number {
    this.cut(start + 1, end - 1);
    return this.text.length - 1;
  }

  /** Cuts come in the order of the text. */
  cut(start: number, end: number): void {
    this.text += this.whole.slice(this.done, start);
    this.starts.push(this.text.length);
    this.origins.push(end);
  }
}

interface Options {
  /** All before this offset is left out. */
  readonly from?: number;
  /** Shorter bodies stay. */
  readonly shortestBody?: number;
  readonly hasJsx?: boolean;
}

/** Undefined if a bracket, literal or comment is not closed. */
export function abridge(
  text: string,
  { from = 0, shortestBody = '{ }'.length, hasJsx = false }: Options = {},
): Abridged | undefined {
  const abridged = new Abridged(text);
  abridged.cut(0, from);
  const isBalanced = findBlocks(new Lexer(text, hasJsx, from), {
    block(start, end, isFunction, own) {
      if (end - start < shortestBody) return;
      const parenthesis =
        own && own.start >= abridged.done && arePlain(own) ? emptyHead(abridged, own, start) : undefined;
      const brace = abridged.empty(start, end);
      if (isFunction) abridged.functions.push({ body: start, firstCut: parenthesis ?? brace });
    },
  });
  abridged.cut(text.length, text.length);
  return isBalanced ? abridged : undefined;
}

/** Only a getter's return type tells what is injected. */
function emptyHead(abridged: Abridged, { start, end, modifier, hasReturnType }: Parameters, brace: number): number {
  const parenthesis = abridged.empty(start, end);
  if (hasReturnType && modifier !== 'get') abridged.cut(end, brace);
  return parenthesis;
}

/** The undecorated parameters of a named function or a method are wanted only when it is called. Those of constructors and setters tell what is injected. */
function arePlain({ name, modifier, hasDecorator }: Parameters): boolean {
  return name !== '' && name !== 'constructor' && name !== 'import' && modifier !== 'set' && !hasDecorator;
}
