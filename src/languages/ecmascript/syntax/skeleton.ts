import { lastAtMost } from '../../../model/collections';
import { after, endOfBlock, endOfLiteral, matchesAt } from './literals';

const MARK = /[(){};'"`/]/g;
const STATEMENT_HEAD = /(?<=(?<![\w$.])(?:if|for|while|switch|catch|await|extends\s+[\w$.]{1,60})\s{0,60})/y;
const ARROW = /(?<==>\s{0,60})/y;
/** The parameters of constructors and setters tell what is injected. */
const PLAIN_NAME = /(?<=[\w$])(?<!\b(?:constructor|import|set\s{1,60}\S{1,200}))/y;
const INTERFACE_HEAD = /(?<=^[ \t]{0,60}(?:export )?interface [\w$., <>]{1,200})/my;
/** Elsewhere, what looks like a comment may be text in JSX. */
const COMMENT_AT_LINE_START = /(?<=^[ \t]{0,60})\/[/*]/my;
/** What stands between a function's parameters and its body. */
const BEFORE_BODY = /^\s*(?::[^=]*[\w$\]>]\s*)?(?:=>\s*)?$/;
const GETTER = /(?<=\bget\s{1,60}\S{1,200})/y;
/** After one of these, a brace opens a type and no body. */
const TYPE_GOES_ON = /(?<=(?<![\w$])(?:is|keyof|readonly|extends)\s{0,60})/y;
const LONGEST_RETURN_TYPE = 200;
/** Cutting less gains nothing. */
const SHORTEST_BODY = 12;

interface Parentheses {
  readonly start: number;
  readonly end: number;
}

/** A file's text without most comments, function bodies, parameters and return types, and the insides of interfaces, which is quicker to parse. */
export class Skeleton {
  text = '';
  /** Guesses, which the parse must confirm: where an emptied body opens in the file, and the first emptied bracket of its function here. */
  readonly functions: { readonly body: number; readonly firstCut: number }[] = [];
  /** Where each kept stretch starts, here and in the file. */
  private readonly starts = [0];
  private readonly origins = [0];
  private stretch = 0;

  constructor(private readonly whole: string) {}

  /** Where the last cut ends in the file. */
  get done(): number {
    return this.origins.at(-1) as number;
  }

  /** The file's offset of the character at an offset here. */
  offsetInFile(offset: number): number {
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
  cut(start: number, end: number, filler = ''): void {
    this.text += this.whole.slice(this.done, start) + filler;
    this.starts.push(this.text.length);
    this.origins.push(end);
  }
}

/** Leaves out all that comes before `from`. Undefined if a block is not closed. */
export function skeletonOf(text: string, { from = 0, shortestBody = SHORTEST_BODY } = {}): Skeleton | undefined {
  const skeleton = new Skeleton(text);
  skeleton.cut(0, from);
  const openings: number[] = [];
  let parameters: Parentheses | undefined;
  for (let at = from; (at = after(MARK, text, at)) !== Infinity;) {
    const start = at - 1;
    const found = text[start];
    if (found === '(') {
      openings.push(start);
    } else if (found === ')') {
      parameters = { start: openings.pop() ?? 0, end: at };
    } else if (found === '{') {
      const own = parameters && opensBody(text, parameters, start) ? parameters : undefined;
      const isBody = own !== undefined || matchesAt(ARROW, text, start);
      parameters = undefined;
      if (!isBody && !matchesAt(INTERFACE_HEAD, text, start)) continue;
      at = endOfBlock(text, start);
      if (at === Infinity) return undefined;
      if (at - start < shortestBody) continue;
      const parenthesis =
        own && own.start >= skeleton.done && arePlain(text, own, start)
          ? skeleton.empty(own.start, own.end)
          : undefined;
      if (own && parenthesis !== undefined && hasIdleReturnType(text, own, start)) skeleton.cut(own.end, start);
      const brace = skeleton.empty(start, at);
      if (isBody) skeleton.functions.push({ body: start, firstCut: parenthesis ?? brace });
    } else if (found === '}' || found === ';') {
      parameters = undefined;
    } else {
      at = endOfLiteral(text, start);
      // One that runs to the end of the file may not be closed, which the parser must see.
      if (found === '/' && at < text.length && matchesAt(COMMENT_AT_LINE_START, text, start))
        skeleton.cut(start, at, ' ');
    }
  }
  skeleton.cut(text.length, text.length);
  return skeleton;
}

function opensBody(text: string, { start, end }: Parentheses, brace: number): boolean {
  return (
    brace - end <= LONGEST_RETURN_TYPE &&
    BEFORE_BODY.test(text.slice(end, brace)) &&
    !matchesAt(STATEMENT_HEAD, text, start)
  );
}

/** The undecorated parameters of a named function or a method are wanted only when it is called. */
function arePlain(text: string, { start, end }: Parentheses, brace: number): boolean {
  return matchesAt(PLAIN_NAME, text, start) && !matchesAt(ARROW, text, brace) && !text.slice(start, end).includes('@');
}

/** Only a getter's type tells what is injected. */
function hasIdleReturnType(text: string, { start, end }: Parentheses, brace: number): boolean {
  return text[end] === ':' && !matchesAt(GETTER, text, start) && !matchesAt(TYPE_GOES_ON, text, brace);
}
