import type { Lexer } from './lexer';
import { Token } from './tokens';

/** What follows the parentheses after one of these is no function's body. */
const STATEMENT_HEADS = new Set(['if', 'for', 'while', 'switch', 'catch', 'await', 'with']);
/** After one of these, a brace opens a type and no body. */
const BEFORE_TYPE = new Set(['is', 'keyof', 'readonly', 'extends']);

/** Parentheses that may hold a function's parameters. */
export interface Parameters {
  readonly start: number;
  end: number;
  /** The word before them, and the one before that. */
  readonly name: string;
  readonly modifier: string;
  hasDecorator: boolean;
  hasReturnType: boolean;
}

export interface BlockListener {
  /** Told of each token outside the blocks, and of their opening braces, while the lexer is at it. */
  token?(token: Token): void;
  /** With its braces. An arrow function comes without `parameters`. */
  block(start: number, end: number, isFunction: boolean, parameters: Parameters | undefined): void;
}

/**
 * Guesses from tokens where the bodies of the outermost functions and interfaces are; only a parse can confirm it.
 * False if a bracket, literal or comment is not closed.
 */
export function findBlocks(lexer: Lexer, listener: BlockListener): boolean {
  return new BlockFinder(lexer, listener).read();
}

class BlockFinder {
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
    private readonly listener: BlockListener,
  ) {}

  read(): boolean {
    const { lexer, listener } = this;
    for (let token = lexer.nextCode(); token !== Token.End && !lexer.hasFault; token = lexer.nextCode()) {
      listener.token?.(token);
      this.take(token);
      if (token !== Token.Word && token !== Token.Dot) this.word = this.wordBefore = '';
      this.previous = token;
      this.previousEnd = lexer.end;
    }
    return !lexer.hasFault;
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
    const { lexer, isInInterfaceHead } = this;
    const { start } = lexer;
    const isArrow = this.previous === Token.Arrow;
    const own = !isArrow && this.endsType() ? this.parameters : undefined;
    this.parameters = undefined;
    this.isInInterfaceHead = false;
    if (!own && !isArrow && !isInInterfaceHead) return;
    if (lexer.skipGroup()) this.listener.block(start, lexer.end, own !== undefined || isArrow, own);
  }

  /** Whether the previous token can be the last of a function's head. */
  private endsType(): boolean {
    const { previous, lexer } = this;
    if (previous === Token.Word) return !BEFORE_TYPE.has(this.word);
    if (previous === Token.Operator) return lexer.text[this.previousEnd - 1] === '>';
    return previous === Token.CloseParen || previous === Token.CloseBracket || previous === Token.String;
  }
}
