import { Lexer } from '../syntax/lexer';
import { Char, isWordPart, Token } from '../syntax/tokens';

/** No statement or member ends in one of these, or starts with one of those, so a line break there means nothing. */
const NEVER_LAST = charSet('{([,;:=&|.');
const NEVER_FIRST = charSet(')]},;.:=?|&');
const OPERATORS = charSet('+-*/%<>=!&|^?.');
/** Besides doubled characters and those that end in `=`, the pairs that would be read as one token. */
const JOINING_PAIRS = new Set(['=>', '?.', '/*', '</']);

/** Where each stretch that was copied starts in the compact text, and in the written one. */
export interface Stretches {
  readonly starts: number[];
  readonly origins: number[];
}

/**
 * Copies a lexer's tokens without comments and blank space. A space stays between tokens that would join, and a line break where
 * it may stand for a semicolon.
 */
export class Compactor {
  private text = '';
  /** The written text from here to `end` is still to be copied. */
  private from = 0;
  private end = 0;
  private previous = Token.End;
  private previousStart = 0;

  constructor(
    private readonly lexer: Lexer,
    private readonly stretches?: Stretches,
  ) {}

  /** So far. */
  get length(): number {
    return this.text.length + this.end - this.from;
  }

  /** Takes the token that the lexer is at. */
  add(token: Token): void {
    const { start, end } = this.lexer;
    if (this.previous === Token.End) this.jump(start, '');
    else if (start > this.end) this.jump(start, this.separatorBefore(start));
    this.end = end;
    this.previous = token;
    this.previousStart = start;
  }

  /** Leaves one space between the last token, an opening brace, and the closing one at an offset. */
  skipTo(closer: number): void {
    this.jump(closer, ' ');
    this.end = closer + 1;
  }

  finish(): string {
    return this.text + this.lexer.text.slice(this.from, this.end);
  }

  private jump(to: number, separator: string): void {
    this.text = this.finish() + separator;
    this.from = this.end = to;
    this.stretches?.starts.push(this.text.length);
    this.stretches?.origins.push(to);
  }

  private separatorBefore(start: number): string {
    const { text } = this.lexer;
    const last = text.charCodeAt(this.end - 1);
    const next = text.charCodeAt(start);
    // A number may end in a dot, and a regular expression in flags.
    const isNumber = isDigit(text.charCodeAt(this.previous === Token.Dot ? this.end - 2 : this.previousStart));
    const mayEnd = isNumber || (NEVER_LAST[last] !== 1 && this.previous !== Token.Arrow);
    if (mayEnd && NEVER_FIRST[next] !== 1 && hasLineBreak(text, this.end, start)) return '\n';
    if (isWordPart(next)) return isWordPart(last) || isNumber || this.previous === Token.RegularExpression ? ' ' : '';
    if (OPERATORS[last] !== 1 || OPERATORS[next] !== 1) return isNumber && text[start] === '.' ? ' ' : '';
    return last === next || text[start] === '=' || JOINING_PAIRS.has(String.fromCharCode(last, next)) ? ' ' : '';
  }
}

export function compact(text: string, hasJsx: boolean, stretches?: Stretches): string {
  const lexer = new Lexer(text, hasJsx);
  const compactor = new Compactor(lexer, stretches);
  for (let token = lexer.nextCode(); token !== Token.End; token = lexer.nextCode()) compactor.add(token);
  return compactor.finish();
}

function hasLineBreak(text: string, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    const char: Char = text.charCodeAt(at);
    if (char === Char.LineFeed || char === Char.CarriageReturn) return true;
    if (char === Char.LineSeparator || char === Char.ParagraphSeparator) return true;
  }
  return false;
}

function isDigit(char: number): boolean {
  return char >= 0x30 && char <= 0x39;
}

function charSet(chars: string): Uint8Array {
  const set = new Uint8Array(Char.Delete + 1);
  for (const char of chars) set[char.charCodeAt(0)] = 1;
  return set;
}
