import { lastAtMost } from '../../../model/collections';
import { Lexer } from './lexer';
import { Token } from './tokens';

/** What follows the parentheses after one of these is no function's body. */
const STATEMENT_HEADS = new Set(['if', 'for', 'while', 'switch', 'catch', 'await', 'with']);
/** After one of these, a brace opens a type and no body. */
const BEFORE_TYPE = new Set(['is', 'keyof', 'readonly', 'extends']);

/** Parentheses that may hold a function's parameters. */
interface Parameters {
  readonly start: number;
  end: number;
  /** The word before them, and the one before that. */
  readonly name: string;
  readonly modifier: string;
  hasDecorator: boolean;
  hasReturnType: boolean;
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

interface SkeletonOptions {
  /** All before this offset is left out. */
  readonly from?: number;
  /** Shorter bodies stay. */
  readonly shortestBody?: number;
  readonly hasJsx?: boolean;
}

/** Undefined if a bracket, literal or comment is not closed. */
export function skeletonOf(
  text: string,
  { from = 0, shortestBody = '{ }'.length, hasJsx = false }: SkeletonOptions = {},
): Skeleton | undefined {
  return new SkeletonCutter(new Lexer(text, hasJsx, from), shortestBody).cut(from);
}

class SkeletonCutter {
  private readonly skeleton: Skeleton;
  /** Undefined for parentheses that surely hold no parameters. */
  private readonly open: (Parameters | undefined)[] = [];
  /** The last closed ones, while only a return type or an arrow has followed. */
  private parameters?: Parameters;
  private previous = Token.End;
  private previousEnd = 0;
  /** The previous token if it is a word, and the word just before that. A dotted name counts as one word that no keyword equals. */
  private word = '';
  private wordBefore = '';
  private isInInterfaceHead = false;

  constructor(
    private readonly lexer: Lexer,
    private readonly shortestBody: number,
  ) {
    this.skeleton = new Skeleton(lexer.text);
  }

  cut(from: number): Skeleton | undefined {
    const { lexer, skeleton } = this;
    skeleton.cut(0, from);
    for (let token = lexer.next(); token !== Token.End && !lexer.hasFault; token = lexer.next()) {
      if (token === Token.Comment) {
        // A line break may end a statement.
        skeleton.cut(lexer.start, lexer.end, lexer.tokenText.includes('\n') ? '\n' : ' ');
        continue;
      }
      this.take(token);
      if (token !== Token.Word && token !== Token.Dot) this.word = this.wordBefore = '';
      this.previous = token;
      this.previousEnd = lexer.end;
    }
    skeleton.cut(lexer.text.length, lexer.text.length);
    return lexer.hasFault ? undefined : skeleton;
  }

  private take(token: Token): void {
    const { parameters } = this;
    if (parameters && token !== Token.OpenBrace && !this.continuesHead(token, parameters)) this.parameters = undefined;
    switch (token) {
      case Token.Word:
        return this.takeWord();
      case Token.OpenParen:
        return this.openParentheses();
      case Token.CloseParen:
        this.parameters = this.open.pop();
        if (this.parameters) this.parameters.end = this.lexer.end;
        return;
      case Token.At:
        for (const around of this.open) if (around) around.hasDecorator = true;
        return;
      case Token.OpenBrace:
        return this.takeBlock();
      case Token.Equals:
      case Token.Semicolon:
      case Token.CloseBrace:
        this.isInInterfaceHead = false;
        return;
      default:
    }
  }

  /** Whether a token may stand between parameters and their body. */
  private continuesHead(token: Token, parameters: Parameters): boolean {
    if (this.previous === Token.CloseParen) {
      parameters.hasReturnType = token === Token.Colon;
      return token === Token.Colon || token === Token.Arrow;
    }
    const endsHead = token === Token.Equals || token === Token.Semicolon || token === Token.CloseBrace;
    return !endsHead && this.previous !== Token.Arrow;
  }

  private takeWord(): void {
    if (this.previous === Token.Dot) {
      this.word = '.';
      return;
    }
    if (this.word === 'interface') this.isInInterfaceHead = true;
    this.wordBefore = this.word;
    this.word = this.lexer.tokenText;
  }

  private openParentheses(): void {
    const { word: name, wordBefore: modifier } = this;
    const { start, end } = this.lexer;
    const isStatement = STATEMENT_HEADS.has(name) || modifier === 'extends';
    this.open.push(isStatement ? undefined : { start, end, name, modifier, hasDecorator: false, hasReturnType: false });
    this.isInInterfaceHead = false;
  }

  private takeBlock(): void {
    const { lexer, skeleton, isInInterfaceHead } = this;
    const { start } = lexer;
    const isArrow = this.previous === Token.Arrow;
    const own = !isArrow && this.endsType() ? this.parameters : undefined;
    this.parameters = undefined;
    this.isInInterfaceHead = false;
    if (!own && !isArrow && !isInInterfaceHead) return;
    if (!lexer.skipGroup() || lexer.end - start < this.shortestBody) return;
    const parenthesis = own && own.start >= skeleton.done && arePlain(own) ? this.emptyHead(own, start) : undefined;
    const brace = skeleton.empty(start, lexer.end);
    if (own || isArrow) skeleton.functions.push({ body: start, firstCut: parenthesis ?? brace });
  }

  /** Whether the previous token can be the last of a function's head. */
  private endsType(): boolean {
    const { previous, lexer } = this;
    if (previous === Token.Word) return !BEFORE_TYPE.has(this.word);
    if (previous === Token.Operator) return lexer.text[this.previousEnd - 1] === '>';
    return previous === Token.CloseParen || previous === Token.CloseBracket || previous === Token.String;
  }

  /** Only a getter's return type tells what is injected. */
  private emptyHead({ start, end, modifier, hasReturnType }: Parameters, brace: number): number {
    const parenthesis = this.skeleton.empty(start, end);
    if (hasReturnType && modifier !== 'get') this.skeleton.cut(end, brace);
    return parenthesis;
  }
}

/** The undecorated parameters of a named function or a method are wanted only when it is called. Those of constructors and setters tell what is injected. */
function arePlain({ name, modifier, hasDecorator }: Parameters): boolean {
  return name !== '' && name !== 'constructor' && name !== 'import' && modifier !== 'set' && !hasDecorator;
}
