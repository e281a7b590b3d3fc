import { type Token, isQuoted, madeUpTokens } from './lexer';
import { TokenCursor } from './token-cursor';

/** A token, and what the grammar is shown in its place: always as long as its text. */
export interface ShownToken extends Token {
  readonly shown?: string;
}

/** `case A _, B _` is parsed as a record pattern of this name, with the alternatives as its components. */
export const ALTERNATIVES = '%any';
/** A record inside an annotation type is parsed inside a class of this name. */
export const RECORD_HOLDER = '%holder';

const NOT_ASCII = /[^ -~]/;

/** Turns the valid Java that tree-sitter's grammar rejects or misreads into forms that it knows. */
export function normalize(tokens: readonly Token[]): ShownToken[] {
  return new Normalizer(tokens).run();
}

class Normalizer {
  private readonly out: ShownToken[] = [];
  private at = 0;
  /** For each open brace, whether it holds the members of an annotation type. */
  private readonly blocks: boolean[] = [];

  constructor(private readonly tokens: readonly Token[]) {}

  run(): ShownToken[] {
    for (let token = this.tokens[0]; token; token = this.tokens[this.at]) {
      this.at++;
      this.take(token);
    }
    return this.out;
  }

  private take(token: Token): void {
    const { kind, text } = token;
    if (kind === 'word') return this.takeWord(token);
    if (kind === '@' && this.skipsAnnotation()) return;
    if (kind === '{') this.blocks.push(this.textAt(-3) === 'interface' && this.textAt(-4) === '@');
    else if (kind === '}') this.blocks.pop();

    if (isQuoted(kind) && text.length > 2) this.out.push({ shown: `"${'x'.repeat(text.length - 2)}"`, ...token });
    else if (kind === 'number') this.out.push(disguised(token, '1'));
    else if (kind === 'unclosed' || kind === 'conflict-marker') this.out.push({ ...token, text: '#' });
    else this.out.push(token);
  }

  private takeWord(token: Token): void {
    const next = this.tokens[this.at];
    const precedesWord = next?.kind === 'word' && next.text !== 'instanceof';
    let isName: boolean;
    switch (token.text) {
      case 'case':
      case 'instanceof':
        this.out.push(token);
        return this.takePatterns(token.text === 'case');
      case 'interface':
        this.out.push(this.textAt(-2) === '@' ? { ...token, gap: '' } : token);
        return;
      case 'super':
      case 'this':
        // Statements may come before such a call, so it is parsed as a method's.
        isName = next?.kind === '(';
        if (isName) this.dropTypeArguments();
        break;
      case 'record':
        isName = !precedesWord;
        if (precedesWord && this.blocks.at(-1) && this.takesHeldRecord()) return;
        break;
      case 'sealed':
        isName = !precedesWord && next?.kind !== '@';
        break;
      case 'open':
      case 'module':
      case 'with':
        isName = !precedesWord;
        break;
      case 'yield':
        isName = this.textAt(-2) === '.';
        break;
      default:
        isName = NOT_ASCII.test(token.text);
    }
    this.out.push(isName ? disguised(token) : token);
  }

  /** The grammar has no place for one before `...`, or in a later alternative of a `catch`. */
  private skipsAnnotation(): boolean {
    const cursor = new TokenCursor(this.tokens, this.at - 1);
    let end = cursor.at;
    while (cursor.takeAnnotation()) end = cursor.at;
    if (end < this.at || (this.tokens[end]?.kind !== '...' && this.textAt(-2) !== '|')) return false;
    this.at = end;
    return true;
  }

  private dropTypeArguments(): void {
    const { out } = this;
    if (out.at(-1)?.kind !== '>') return;
    for (let at = out.length - 1, depth = 0; at >= 0; at--) {
      if (out[at]?.kind === '>') depth++;
      else if (out[at]?.kind === '<' && --depth === 0) return void (out.length = at);
    }
  }

  private takesHeldRecord(): boolean {
    const { tokens, out } = this;
    const start = this.at - 1;
    const cursor = new TokenCursor(tokens, start);
    while (cursor.token && cursor.token.kind !== '{') if (!cursor.takeBracketed('(', ')')) cursor.at++;
    for (let depth = 0; cursor.token;) {
      if (cursor.token.kind === '{') depth++;
      else if (cursor.token.kind === '}') depth--;
      cursor.at++;
      if (depth === 0) break;
    }
    const [first, last] = [tokens[start], tokens[cursor.at - 1]];
    if (!first || !last) return false;
    out.push(...madeUpTokens('class', first.start), madeUpName(RECORD_HOLDER, first.start));
    out.push(...madeUpTokens('{', first.start), ...normalize(tokens.slice(start, cursor.at)));
    out.push(...madeUpTokens('}', last.end));
    this.at = cursor.at;
    return true;
  }

  /** Takes nothing unless patterns follow. */
  private takePatterns(mayBeSeveral: boolean): void {
    const cursor = new TokenCursor(this.tokens, this.at);
    const patterns: ShownToken[] = [];
    let count = 0;
    do {
      if (!this.readPattern(cursor, patterns)) return;
      count++;
    } while (mayBeSeveral && this.copies(cursor, ',', patterns));
    const [start, end] = [patterns[0]?.start ?? 0, patterns.at(-1)?.end ?? 0];
    if (count === 1) this.out.push(...patterns);
    else
      this.out.push(
        madeUpName(ALTERNATIVES, start),
        ...madeUpTokens('(', start),
        ...patterns,
        ...madeUpTokens(')', end),
      );
    this.at = cursor.at;
  }

  /** Leaves out modifiers and annotations, and shows a record's qualified name as one word. */
  private readPattern(cursor: TokenCursor, into: ShownToken[]): boolean {
    if (this.copies(cursor, '_', into)) return true;
    while (cursor.take('final') || cursor.takeAnnotation());
    const start = cursor.at;
    if (!cursor.takeType()) return false;
    const [first, ...rest] = this.tokens.slice(start, cursor.at) as [Token, ...Token[]];
    const { token: after } = cursor;
    if (after?.kind === 'word') {
      cursor.at++;
      into.push(...normalize([{ ...first, gap: ' ' }, ...rest]), after.text === '_' ? after : disguised(after));
      return true;
    }
    const typeArguments = rest.findIndex(({ kind }) => kind === '<');
    const name = [first, ...(typeArguments < 0 ? rest : rest.slice(0, typeArguments))];
    const text = name.map((part) => part.text).join('');
    into.push(disguised({ ...first, text, end: name.at(-1)?.end ?? first.end, gap: ' ' }));
    if (!this.copies(cursor, '(', into)) return false;
    if (this.copies(cursor, ')', into)) return true;
    do if (!this.readPattern(cursor, into)) return false;
    while (this.copies(cursor, ',', into));
    return this.copies(cursor, ')', into);
  }

  private copies(cursor: TokenCursor, text: string, into: ShownToken[]): boolean {
    const { token } = cursor;
    if (!token || !cursor.take(text)) return false;
    into.push(token);
    return true;
  }

  /** -1 is the token that is being taken. */
  private textAt(distance: number): string | undefined {
    return this.tokens[this.at + distance]?.text;
  }
}

function disguised(token: Token, filler = 'x'): ShownToken {
  return { shown: filler.repeat(token.text.length), ...token };
}

/** A word that no file has, and that need not be an identifier. */
export function madeUpName(text: string, place: number): ShownToken {
  return disguised({ kind: 'word', text, start: place, end: place, gap: ' ' });
}
