import { trimmed } from '../../../../model/collections';
import { Cell, Kind, type LexicalFault, Tokens } from './tokens';

const [LINE_FEED, RETURN, SPACE, QUOTE, DOLLAR, APOSTROPHE, STAR] = [10, 13, 32, 34, 36, 39, 42];
const [DOT, SLASH, ZERO, NINE, BACKSLASH, BACKTICK, LAST_ASCII] = [46, 47, 48, 57, 92, 96, 127];
const BYTE_ORDER_MARK = 0xfeff;

const IN_WORD = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w$]/.test(String.fromCharCode(code))));
const NUMBER = /(?:0[xX][\da-fA-F_]+|0[bB][01_]+|[\d_]*(?:\.\d[\d_]*)?(?:[eE][+-]?\d+)?)(?:[uU]?L|[uUfF])?/y;
const CHARACTER = /'(?:\\u[\da-fA-F]{4}|\\.|[^'\\\r\n])'/y;
/** `>`, `?` and `!` stay single, since only the parser knows what `>=`, `?.` and `!!` are. */
const SIGN = /[=!]==?|\.\.<?|->|::|&&|\|\||\+\+|--|[-+*/%<]=|[-+*/%<>=!?:;,.@&]/y;
const CONFLICT_MARKER = /(?:<{7}|={7}|>{7}|\|{7})(?: .*)?$/my;
const OPENERS: Readonly<Record<string, string>> = { ')': '(', ']': '[', '}': '{' };

/** How a string is quoted. `dollars` is how many start a template: more than one after a prefix, as in `$$"…"`. */
interface Quoting {
  readonly start: number;
  readonly isRaw: boolean;
  readonly dollars: number;
}

/** Takes any text. A string with templates becomes pieces of text, with the tokens of each template between two. */
export function lex(text: string): Tokens {
  return new Lexer(text).read();
}

class Lexer {
  private readonly texts: string[] = [];
  /** Has room for more tokens than there are so far. */
  private cells: Int32Array;
  private readonly words = new Map<string, string>();
  private readonly contents = new Map<number, string>();
  /** The indexes of the brackets that are open, and for each `${` its string. */
  private readonly open: (number | Quoting)[] = [];
  private at = 0;
  private followsLineBreak = true;
  private fault?: LexicalFault;
  private conflict?: number;

  constructor(private readonly text: string) {
    this.cells = new Int32Array(Cell.Count * ((text.length >> 3) + 16));
  }

  read(): Tokens {
    const { text, texts, open } = this;
    if (text.startsWith('#!')) this.at = this.lineEnd(0);
    while (this.at < text.length) this.step(text.charCodeAt(this.at));
    const isCutOff = open.length > 0;
    for (let last = open.pop(); last !== undefined; last = open.pop()) {
      this.noteUnclosed(last);
      if (typeof last === 'number' && texts[last] === '{') this.cells[Cell.Count * last + Cell.Partner] = texts.length;
    }
    return new Tokens({
      texts: trimmed(texts),
      cells: this.cells.slice(0, Cell.Count * texts.length),
      words: [...this.words.keys()],
      contents: this.contents,
      fault: this.fault,
      conflict: this.conflict,
      isCutOff,
    });
  }

  private step(char: number): void {
    const { text, at } = this;
    if (char <= SPACE || char === BYTE_ORDER_MARK) {
      this.followsLineBreak ||= char === LINE_FEED || char === RETURN;
      this.at++;
    } else if (isDigit(char) || (char === DOT && isDigit(text.charCodeAt(at + 1)))) this.match(NUMBER, Kind.Number);
    else if (char === QUOTE || char === DOLLAR) this.stringOrWord();
    else if (isInWord(char)) this.word(true);
    else if (char === SLASH && text.charCodeAt(at + 1) === SLASH) this.at = this.lineEnd(at);
    else if (char === SLASH && text.charCodeAt(at + 1) === STAR) this.comment();
    else if (char === BACKTICK) this.quotedWord();
    else if (char !== APOSTROPHE) this.sign(text.charAt(at));
    else if (!this.match(CHARACTER, Kind.Character)) this.stray('this quote is never closed');
  }

  private sign(sign: string): void {
    if (sign === '(' || sign === '{' || sign === '[') this.open.push(this.add(Kind.Sign, this.at + 1));
    else if (sign === ')' || sign === '}' || sign === ']') this.close(sign);
    else if (sign === ',' || (sign === '.' && this.text[this.at + 1] !== '.')) this.add(Kind.Sign, this.at + 1);
    else if (!this.takeConflictMarker() && !this.match(SIGN, Kind.Sign))
      this.stray('this character cannot stand in code');
  }

  private takeConflictMarker(): boolean {
    const start = (CONFLICT_MARKER.lastIndex = this.at);
    if (!this.followsLineBreak || !CONFLICT_MARKER.test(this.text)) return false;
    this.at = CONFLICT_MARKER.lastIndex;
    if (this.conflict === undefined) this.fault = { cause: 'it has conflict markers', start, end: this.at };
    this.conflict ??= this.texts.length;
    return true;
  }

  /** A brace also closes the parentheses that were left open inside it, so that one bad line spoils only its own block. */
  private close(sign: string): void {
    const { open, texts } = this;
    for (let last = open.at(-1); last !== undefined; last = open.at(-1)) {
      const opener = typeof last === 'number' ? texts[last] : '{';
      if (opener !== OPENERS[sign] && sign !== '}') break;
      open.pop();
      if (typeof last !== 'number') return this.stringPiece(last, this.at + 1, false);
      if (opener === OPENERS[sign]) {
        const closer = this.add(Kind.Sign, this.at + 1);
        this.cells[Cell.Count * last + Cell.Partner] = closer;
        this.cells[Cell.Count * closer + Cell.Partner] = last;
        return;
      }
      this.noteUnclosed(last);
    }
    this.stray(`this ${sign} closes nothing`);
  }

  private word(takesDollars: boolean): void {
    const { text } = this;
    let end = this.at;
    while (end < text.length && isInWord(text.charCodeAt(end)) && (takesDollars || text.charCodeAt(end) !== DOLLAR))
      end++;
    this.add(Kind.Word, end);
  }

  private quotedWord(): void {
    const close = this.text.indexOf('`', this.at + 1);
    if (close < 0 || close > this.lineEnd(this.at)) this.stray('this quote is never closed');
    else this.add(Kind.Word, close + 1);
  }

  private stringOrWord(): void {
    const { text, at: start } = this;
    let quote = start;
    while (text.charCodeAt(quote) === DOLLAR) quote++;
    if (text.charCodeAt(quote) !== QUOTE) return this.word(true);
    const isRaw = text.startsWith('"""', quote);
    this.stringPiece({ start, isRaw, dollars: Math.max(1, quote - start) }, quote + (isRaw ? 3 : 1), true);
  }

  /** Reads up to the string's end or its next `${`. */
  private stringPiece(quoting: Quoting, contentStart: number, startsString: boolean): void {
    const { text } = this;
    const { isRaw, dollars } = quoting;
    let [from, isFirst] = [contentStart, startsString];
    const piece = (kind: number, to: number, end: number): void => {
      const content = text.slice(from, to);
      this.contents.set(this.add(kind, end), isRaw ? content.replace(/\r\n?/g, '\n') : unescaped(content));
    };
    for (let at = from; at < text.length; at++) {
      const char = text.charCodeAt(at);
      if (char === QUOTE && (!isRaw || text.startsWith('"""', at))) {
        while (isRaw && text.charCodeAt(at + 3) === QUOTE) at++;
        return piece(isFirst ? Kind.String : Kind.StringTail, at, at + (isRaw ? 3 : 1));
      }
      if (!isRaw && (char === LINE_FEED || char === RETURN)) break;
      if (!isRaw && char === BACKSLASH) at++;
      if (char !== DOLLAR) continue;
      let end = at;
      while (text.charCodeAt(end) === DOLLAR) end++;
      const [isBlock, next] = [text[end] === '{', text.charCodeAt(end)];
      if (end - at >= dollars && (isBlock || (isInWord(next) && !isDigit(next)))) {
        piece(isFirst ? Kind.StringHead : Kind.StringMiddle, end - dollars, end + Number(isBlock));
        if (isBlock) return void this.open.push(quoting);
        this.word(false);
        [from, end, isFirst] = [this.at, this.at, false];
      }
      at = end - 1;
    }
    this.note('this quote is never closed', quoting.start);
    this.add(Kind.Stray, isRaw ? text.length : this.lineEnd(this.at));
  }

  /** Kotlin's comments nest. */
  private comment(): void {
    const { text, at: start } = this;
    let at = start + 2;
    for (let depth = 1; depth > 0; at++) {
      if (at >= text.length) return this.stray('this comment is never closed', text.length);
      const char = text.charCodeAt(at);
      if (char === STAR && text.charCodeAt(at + 1) === SLASH) [depth, at] = [depth - 1, at + 1];
      else if (char === SLASH && text.charCodeAt(at + 1) === STAR) [depth, at] = [depth + 1, at + 1];
    }
    this.at = at;
  }

  private match(pattern: RegExp, kind: number): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.add(kind, pattern.lastIndex);
    return true;
  }

  private add(kind: number, end: number): number {
    const written = this.text.slice(this.at, end);
    const known = kind === Kind.Word ? this.words.get(written) : written;
    if (known === undefined) this.words.set(written, written);
    const row = Cell.Count * this.texts.length;
    if (row === this.cells.length) {
      const full = this.cells;
      (this.cells = new Int32Array(2 * row)).set(full);
    }
    const { cells } = this;
    cells[row + Cell.Kind] = this.followsLineBreak ? -kind : kind;
    cells[row + Cell.Start] = this.at;
    cells[row + Cell.End] = end;
    cells[row + Cell.Partner] = -1;
    this.at = end;
    this.followsLineBreak = false;
    return this.texts.push(known ?? written) - 1;
  }

  private stray(problem: string, end = this.at + 1): void {
    this.note(problem, this.at);
    this.add(Kind.Stray, end);
  }

  private noteUnclosed(opener: number | Quoting): void {
    if (typeof opener === 'number')
      this.note(`this ${this.texts[opener]} is never closed`, this.cells[Cell.Count * opener + Cell.Start] ?? 0);
    else this.note('this quote is never closed', opener.start);
  }

  private note(problem: string, start: number): void {
    this.fault ??= { cause: `it has a syntax error (${problem})`, start, end: start + 1 };
  }

  private lineEnd(from: number): number {
    const { text } = this;
    let at = from;
    while (at < text.length && text.charCodeAt(at) !== LINE_FEED && text.charCodeAt(at) !== RETURN) at++;
    return at;
  }
}

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', b: '\b' };

export function unescaped(content: string): string {
  if (!content.includes('\\')) return content;
  return content.replace(/\\(?:u([\da-fA-F]{4})|(.))/g, (_, code?: string, other: string = '') =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[other] ?? other),
  );
}

function isInWord(char: number): boolean {
  return char > LAST_ASCII ? /[\p{L}\p{Nd}\p{Cs}]/u.test(String.fromCharCode(char)) : IN_WORD[char] === 1;
}

function isDigit(char: number): boolean {
  return char >= ZERO && char <= NINE;
}
