import {
  endOfBlockComment,
  endOfLine,
  endOfRegularExpression,
  endOfString,
  endOfTemplateText,
  Markup,
  NOT_CLOSED,
} from './literals';
import { Char, isSpace, isWordPart, Token, tokenStartedBy } from './tokens';

/** An operand follows these, so a `/` or `<` after one is no operator. */
const BEFORE_OPERAND = new Set(
  'await case default delete do else in instanceof new of return throw typeof void yield'.split(' '),
);
const BEFORE_CONDITION = new Set(['if', 'while', 'for', 'with']);

/** 1 for the characters that may open or close something. */
const STRUCTURAL = new Uint8Array(Char.Delete + 1);
for (const char of '(){}[]\'"`/<') STRUCTURAL[char.charCodeAt(0)] = 1;

export function allowsJsx(file: string): boolean {
  return file.endsWith('x') || file.endsWith('.js');
}

/**
 * Splits TypeScript into tokens without parsing it, and pairs its brackets. The compiler's scanner cannot do that alone: it needs
 * the parser to tell it where a template goes on and where a regular expression or JSX starts.
 */
export class Lexer {
  /** Of the present token. */
  start = 0;
  end: number;
  /** So far, a literal or comment was not closed, or a bracket had no partner. */
  hasFault = false;
  /** What is open, innermost last: the token that will close it, or the JSX that goes on after a `}`. */
  private readonly open: (Token | Markup)[] = [];
  /** For each of `open`, where the token before it ends. */
  private readonly endsBeforeOpen: number[] = [];
  private endBeforeLastGroup = 0;
  /** Of the last token that is no comment; 0 if there is none. */
  private codeEnd = 0;

  constructor(
    readonly text: string,
    private readonly hasJsx = false,
    from = 0,
  ) {
    this.end = from;
    if (from === 0 && text.startsWith('#!')) this.end = endOfLine(text, 0);
  }

  /** How many brackets, templates and JSX elements are open after the present token. */
  get depth(): number {
    return this.open.length;
  }

  get tokenText(): string {
    return this.text.slice(this.start, this.end);
  }

  is(word: string): boolean {
    return this.end - this.start === word.length && this.text.startsWith(word, this.start);
  }

  next(): Token {
    const { text } = this;
    let at = this.end;
    while (at < text.length && isSpace(text.charCodeAt(at))) at++;
    this.start = this.end = at;
    if (at >= text.length) {
      if (this.open.length > 0) this.hasFault = true;
      return Token.End;
    }
    this.end++;
    const token = this.read(text.charCodeAt(at));
    if (token !== Token.Comment) this.codeEnd = this.end;
    return token;
  }

  /** The next token that is no comment. */
  nextCode(): Token {
    let token = this.next();
    while (token === Token.Comment) token = this.next();
    return token;
  }

  /** Passes over words and most operators, which is several times quicker than reading them. */
  nextStructural(): Token {
    const { text, end } = this;
    let at = end;
    for (; at < text.length; at++) {
      const char = text.charCodeAt(at);
      if (char <= 0x7f && STRUCTURAL[char] === 1) break;
    }
    this.end = at;
    while (at > end && isSpace(text.charCodeAt(at - 1))) at--;
    if (at > end) this.codeEnd = at;
    return this.next();
  }

  /** From an opening bracket to its partner. False if the text ends first. */
  skipGroup(): boolean {
    const { depth } = this;
    while (this.nextStructural() !== Token.End) if (this.open.length < depth) return true;
    return false;
  }

  /** Reads the rest, and tells whether all the text was without a fault. */
  isBalanced(): boolean {
    while (!this.hasFault && this.nextStructural() !== Token.End);
    return !this.hasFault;
  }

  private read(char: number): Token {
    const { text } = this;
    const token = tokenStartedBy(char);
    switch (token) {
      case Token.Word:
        this.end = this.endOfWord(this.end);
        return token;
      case Token.OpenBrace:
        return this.enter(token, Token.CloseBrace);
      case Token.OpenBracket:
        return this.enter(token, Token.CloseBracket);
      case Token.OpenParen:
        return this.enter(token, Token.CloseParen);
      case Token.CloseBrace:
      case Token.CloseBracket:
      case Token.CloseParen:
        return this.leave(token);
      case Token.String:
        this.endAt(endOfString(text, this.end, char), true);
        return token;
      case Token.Template:
        return this.readTemplate();
      case Token.RegularExpression:
        return this.readSlash();
      case Token.Markup:
        return this.hasJsx && this.startsMarkup() ? this.readMarkup(new Markup(), this.start) : Token.Operator;
      case Token.Equals:
        if (text[this.end] !== '>') return token;
        this.end++;
        return Token.Arrow;
      default:
        return token;
    }
  }

  private enter(token: Token, closer: Token | Markup): Token {
    this.open.push(closer);
    this.endsBeforeOpen.push(this.codeEnd);
    return token;
  }

  private leave(token: Token): Token {
    const expected = this.open.pop();
    this.endBeforeLastGroup = this.endsBeforeOpen.pop() ?? 0;
    if (expected === token) return token;
    if (token === Token.CloseBrace && expected === Token.Template) return this.readTemplate();
    if (token === Token.CloseBrace && expected instanceof Markup) return this.readMarkup(expected, this.end);
    this.hasFault = true;
    return token;
  }

  /** A token that is not closed ends where the compiler would end it. */
  private endAt(end: number, staysOnLine = false): boolean {
    if (end !== NOT_CLOSED) {
      this.end = end;
      return true;
    }
    this.hasFault = true;
    this.end = staysOnLine ? endOfLine(this.text, this.end) : this.text.length;
    return false;
  }

  private readTemplate(): Token {
    const goesOn = this.endAt(endOfTemplateText(this.text, this.end)) && this.text[this.end - 1] === '{';
    return goesOn ? this.enter(Token.Template, Token.Template) : Token.Template;
  }

  private readMarkup(markup: Markup, from: number): Token {
    const goesOn = this.endAt(markup.endOfPart(this.text, from)) && this.text[this.end - 1] === '{';
    return goesOn ? this.enter(Token.Markup, markup) : Token.Markup;
  }

  private readSlash(): Token {
    const { text, end } = this;
    if (text[end] === '/' || text[end] === '*') {
      this.endAt(text[end] === '/' ? endOfLine(text, end) : endOfBlockComment(text, end + 1));
      return Token.Comment;
    }
    const closed = this.expectsOperand(this.codeEnd) ? endOfRegularExpression(text, end) : NOT_CLOSED;
    if (closed === NOT_CLOSED) return Token.Operator;
    this.end = closed;
    return Token.RegularExpression;
  }

  /** Type parameters stand in the same places: `<T,>`, `<T extends U>`, and `<T>(…)` in a type. */
  private startsMarkup(): boolean {
    const { text, end } = this;
    if (text[this.start - 1] === '<' || !this.expectsOperand(this.codeEnd)) return false;
    const ahead = new Lexer(text, false, end);
    if (ahead.nextCode() !== Token.Word) return ahead.is('>');
    const name = ahead.tokenText;
    const second = ahead.nextCode();
    if (name === 'const' || second === Token.Comma || second === Token.Equals) return false;
    if (ahead.is('extends')) return ahead.nextCode() === Token.Equals;
    return !ahead.is('>') || text[ahead.end] !== '(' || text.includes(`</${name}`, end);
  }

  /** By the token that ends at an offset. */
  private expectsOperand(end: number): boolean {
    const { text } = this;
    if (end === 0) return true;
    const char: Char = text.charCodeAt(end - 1);
    switch (char) {
      case Char.CloseParen:
        return BEFORE_CONDITION.has(this.keywordBefore(this.endBeforeLastGroup));
      case Char.CloseBracket:
      case Char.SingleQuote:
      case Char.DoubleQuote:
      case Char.Backtick:
      case Char.Dot:
        return text.endsWith('...', end);
      case Char.Plus:
      case Char.Minus:
        return text[end - 2] !== text[end - 1];
      case Char.Exclamation:
        // It asserts that the operand just before it is not null, or else negates the next.
        return text[end - 2] === '!' || isSpace(text.charCodeAt(end - 2)) || this.expectsOperand(end - 1);
      default:
        return !isWordPart(char) || BEFORE_OPERAND.has(this.keywordBefore(end));
    }
  }

  /** Empty for a member's name. */
  private keywordBefore(end: number): string {
    const { text } = this;
    let start = end;
    while (start > 0 && isWordPart(text.charCodeAt(start - 1))) start--;
    return text[start - 1] === '.' ? '' : text.slice(start, end);
  }

  private endOfWord(from: number): number {
    const { text } = this;
    let at = from;
    while (at < text.length && isWordPart(text.charCodeAt(at))) at++;
    return at;
  }
}

/** A text with each token for which `replace` has an answer replaced by it. Only structural tokens are offered. */
function rewritten(text: string, hasJsx: boolean, replace: (token: Token) => string | undefined): string {
  const lexer = new Lexer(text, hasJsx);
  let [result, done] = ['', 0];
  for (let token = lexer.nextStructural(); token !== Token.End; token = lexer.nextStructural()) {
    const filler = replace(token);
    if (filler === undefined) continue;
    result += text.slice(done, lexer.start) + filler;
    done = lexer.end;
  }
  return result + text.slice(done);
}

/** The code alone, with a space for each comment and for the text of each literal. */
export function withoutLiterals(text: string): string {
  return rewritten(text, false, (token) => (token <= Token.Markup ? ' ' : undefined));
}

export function withoutComments(text: string, hasJsx = false): string {
  return rewritten(text, hasJsx, (token) => (token === Token.Comment ? ' ' : undefined));
}
