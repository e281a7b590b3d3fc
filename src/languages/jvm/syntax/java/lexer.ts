import { type Translation, translateEscapes } from './unicode-escapes';

export type TokenKind =
  /** An identifier or a keyword. */
  | 'word'
  | 'number'
  | 'string'
  | 'text-block'
  | 'character'
  | '{'
  | '}'
  | '('
  | ')'
  | '['
  | ']'
  | '<'
  | '>'
  | ';'
  | ','
  | '.'
  | '...'
  | '@'
  | '='
  | ':'
  | '::'
  | '->'
  /** `==`, `!=`, `--`, or one character of any other operator. */
  | 'operator'
  /** A whole line such as `<<<<<<< HEAD`. */
  | 'conflict-marker'
  /** A quote that its line does not close; or a comment or text block that the file does not close, with the rest. */
  | 'unclosed'
  /** A character that Java has no use for. */
  | 'stray'
  | 'end';

/** A class, since V8 converts each object literal on its first use once others have had fractions where it has integers. */
export class Token {
  constructor(
    readonly kind: TokenKind,
    /** With Unicode escapes translated. */
    readonly text: string,
    readonly start: number,
    readonly end: number,
    /** What stands between it and the token before. A comment counts as a space. */
    readonly gap: '' | ' ' | '\n',
  ) {}
}

const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const BANG = 33;
const QUOTE = 34;
const APOSTROPHE = 39;
const STAR = 42;
const PLUS = 43;
const MINUS = 45;
const DOT = 46;
const SLASH = 47;
const ZERO = 48;
const NINE = 57;
const COLON = 58;
const LESS = 60;
const EQUALS = 61;
const GREATER = 62;
const BACKSLASH = 92;
const BAR = 124;
const LAST_ASCII = 127;
const BYTE_ORDER_MARK = 0xfeff;

const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
const tableOf = (characters: RegExp): Uint8Array => Uint8Array.from(ASCII, (one) => Number(characters.test(one)));

const IN_WORD = tableOf(/[\w$]/);
/** All that `nextBracket` must look at. */
const STRUCTURAL = tableOf(/[{}()[\]"'/\n\r#`\\]/);
const KIND_OF_SIGN = ASCII.map((sign): TokenKind => {
  if ('{}()[]<>;,.@=:'.includes(sign)) return sign as TokenKind;
  return '+-*/%&|^~!?'.includes(sign) ? 'operator' : 'stray';
});
const MARKER_LENGTH = 7;

/** Reads Java token by token, past comments and blank space. It takes any text, and allocates nothing unless asked. */
export class Lexer {
  kind: TokenKind = 'end';
  private readonly code: string;
  private readonly translation?: Translation;
  private from = 0;
  private to = 0;
  private gap: Token['gap'] = '';
  private isInConflict = false;

  /** `offset` is where the text stands in its file. */
  constructor(
    text: string,
    private readonly offset = 0,
  ) {
    this.translation = translateEscapes(text);
    this.code = this.translation?.text ?? text;
  }

  get start(): number {
    return this.offset + (this.translation?.offsetOf(this.from) ?? this.from);
  }

  get end(): number {
    return this.offset + (this.translation?.offsetOf(this.to) ?? this.to);
  }

  get text(): string {
    return this.code.slice(this.from, this.to);
  }

  token(start = this.start, end = this.end): Token {
    return new Token(this.kind, this.text, start, end, this.gap);
  }

  next(): TokenKind {
    const { code } = this;
    let at = this.to;
    this.gap = '';
    while (at < code.length) {
      const char = code.charCodeAt(at);
      if (char === LINE_FEED || char === RETURN) {
        this.gap = '\n';
        at++;
        continue;
      }
      const after = char <= SPACE || char === BYTE_ORDER_MARK ? at + 1 : this.pastComment(at, char);
      if (after === at) return (this.kind = this.scan(at, char));
      this.gap ||= ' ';
      at = after;
    }
    this.from = this.to = code.length;
    return (this.kind = 'end');
  }

  /** Reads on with `read`. If that gives undefined, `next` goes on from the present token. */
  attempt<Result>(read: () => Result | undefined): Result | undefined {
    const { to } = this;
    const result = read();
    if (result === undefined) this.to = to;
    return result;
  }

  /** Goes on to the next bracket, or token that no valid file has. Several times as fast as `next`. */
  nextBracket(): TokenKind {
    const { code } = this;
    for (let at = this.to; at < code.length;) {
      const char = code.charCodeAt(at);
      if (char > LAST_ASCII || STRUCTURAL[char] === 0) at++;
      else if (char === LINE_FEED || char === RETURN) {
        if (++at < code.length && this.isConflictMarker(at, code.charCodeAt(at)))
          return (this.kind = this.take('conflict-marker', at, this.lineEnd(at)));
      } else {
        const after = this.pastComment(at, char);
        const kind = after === at ? this.scan(at, char) : undefined;
        if (kind && kind !== 'operator' && !isQuoted(kind)) return (this.kind = kind);
        at = kind ? this.to : after;
      }
    }
    this.from = this.to = code.length;
    return (this.kind = 'end');
  }

  private scan(at: number, char: number): TokenKind {
    const { code } = this;
    if (isDigit(char)) return this.number(at);
    if (isInWord(char)) {
      let end = at + 1;
      while (end < code.length && isInWord(code.charCodeAt(end))) end++;
      return this.take('word', at, end);
    }
    if (this.isConflictMarker(at, char)) return this.take('conflict-marker', at, this.lineEnd(at));
    const second = at + 1 < code.length ? code.charCodeAt(at + 1) : 0;
    switch (char) {
      case QUOTE:
        return code.startsWith('"""', at) ? this.textBlock(at) : this.quoted('string', at, char);
      case APOSTROPHE:
        return this.quoted('character', at, char);
      case SLASH:
        if (second === STAR) return this.take('unclosed', at, code.length);
        break;
      case DOT:
        if (isDigit(second)) return this.number(at);
        if (second === DOT && code.startsWith('...', at)) return this.take('...', at, at + 3);
        break;
      case COLON:
        if (second === COLON) return this.take('::', at, at + 2);
        break;
      case MINUS:
        // `i-->0` is a decrement and a comparison.
        if (second === MINUS) return this.take('operator', at, at + 2);
        if (second === GREATER) return this.take('->', at, at + 2);
        break;
      case EQUALS:
      case BANG:
        if (second === EQUALS) return this.take('operator', at, at + 2);
        break;
    }
    return this.take(KIND_OF_SIGN[char] ?? 'stray', at, at + 1);
  }

  private take(kind: TokenKind, from: number, to: number): TokenKind {
    this.from = from;
    this.to = to;
    if (kind === 'conflict-marker') this.isInConflict = true;
    return kind;
  }

  /** `at` itself, unless a whole comment starts there. */
  private pastComment(at: number, char: number): number {
    if (char !== SLASH) return at;
    const second = this.code.charCodeAt(at + 1);
    if (second === SLASH) return this.lineEnd(at);
    const close = second === STAR ? this.code.indexOf('*/', at + 2) : -1;
    return close < 0 ? at : close + 2;
  }

  private lineEnd(from: number): number {
    const { code } = this;
    let at = from;
    while (at < code.length && !isLineBreak(code.charCodeAt(at))) at++;
    return at;
  }

  private isConflictMarker(at: number, char: number): boolean {
    if ((char < LESS || char > GREATER) && char !== BAR) return false;
    const { code } = this;
    if (at > 0 && !isLineBreak(code.charCodeAt(at - 1))) return false;
    if (!code.startsWith(code.charAt(at).repeat(MARKER_LENGTH), at)) return false;
    if (char !== GREATER || this.isInConflict) return true;
    // Seven `>` may also close type arguments, but not after a whole statement.
    return ';{}'.includes(code.slice(0, at).trimEnd().slice(-1));
  }

  private number(from: number): TokenKind {
    const { code } = this;
    const exponent = code[from + 1] === 'x' || code[from + 1] === 'X' ? 'pP' : 'eE';
    let at = from + 1;
    for (; at < code.length; at++) {
      const char = code.charCodeAt(at);
      const isSigned = (char === PLUS || char === MINUS) && exponent.includes(code.charAt(at - 1));
      if (!isSigned && char !== DOT && !isInWord(char)) break;
    }
    return this.take('number', from, at);
  }

  private quoted(kind: TokenKind, from: number, quote: number): TokenKind {
    const { code } = this;
    for (let at = from + 1, isEscaped = false; at < code.length; at++) {
      const char = code.charCodeAt(at);
      if (isLineBreak(char)) break;
      if (char === quote && !isEscaped) return this.take(kind, from, at + 1);
      isEscaped = char === BACKSLASH && !isEscaped;
    }
    return this.take('unclosed', from, from + 1);
  }

  private textBlock(from: number): TokenKind {
    const { code } = this;
    for (let at = from + 3; at < code.length; at++) {
      const char = code.charCodeAt(at);
      if (char === BACKSLASH) at++;
      else if (char === QUOTE && code.startsWith('"""', at)) return this.take('text-block', from, at + 3);
    }
    return this.take('unclosed', from, code.length);
  }
}

/** `offset` is where the text stands in its file. */
export function tokensOf(text: string, offset = 0): Token[] {
  const tokens: Token[] = [];
  for (const lexer = new Lexer(text, offset); lexer.next() !== 'end';) tokens.push(lexer.token());
  return tokens;
}

/** The tokens of code that no file has, all at one place. */
export function madeUpTokens(code: string, place: number): Token[] {
  return tokensOf(` ${code}`).map(({ kind, text, gap }) => new Token(kind, text, place, place, gap));
}

/** Equal for two texts that differ only in comments and blank space. */
export function withoutLayout(tokens: readonly Token[]): string {
  let text = '';
  let previous: Token | undefined;
  for (const token of tokens) {
    // `a + +b` is not `a++b`.
    text += token.gap === '' && isSign(previous) && isSign(token) ? token.text : ` ${token.text}`;
    previous = token;
  }
  return text;
}

export function isQuoted(kind: TokenKind): boolean {
  return kind === 'string' || kind === 'character' || kind === 'text-block';
}

function isSign(token: Token | undefined): boolean {
  return token?.kind === 'operator' || token?.kind === '=' || token?.kind === '<' || token?.kind === '>';
}

function isInWord(char: number): boolean {
  return char > LAST_ASCII || IN_WORD[char] === 1;
}

function isDigit(char: number): boolean {
  return char >= ZERO && char <= NINE;
}

function isLineBreak(char: number): boolean {
  return char === LINE_FEED || char === RETURN;
}
