import { Kind, type Stretch, type Tokens } from './tokens';

export class SyntaxFault extends Error {}

/** The parser's place among the tokens. */
export class Cursor {
  /** Those that were passed over. */
  readonly bodies: Stretch[] = [];
  /** The first line that could not be parsed. */
  error?: Stretch;
  /** Only the end of an expression is sought, so brackets are passed over. */
  skips = false;
  /** Inside parentheses, a line break ends nothing. */
  ignoresLines = false;
  /** In a list of supertypes, a brace starts the class's body and no lambda. */
  refusesLambdas = false;

  constructor(
    readonly tokens: Tokens,
    public at = 0,
    private readonly end = tokens.length,
  ) {}

  get text(): string {
    return this.peek(0);
  }

  get kind(): number {
    return this.at < this.end ? this.tokens.kind(this.at) : Kind.End;
  }

  get isAtName(): boolean {
    return this.at < this.end && this.tokens.isName(this.at);
  }

  /** A line break stands before the token, and counts. */
  get isOnNewLine(): boolean {
    return !this.ignoresLines && this.tokens.startsLine(this.at);
  }

  get isAtEndOfStatement(): boolean {
    return this.isOnNewLine || this.kind === Kind.End || this.text === ';' || this.text === '}';
  }

  peek(ahead: number): string {
    return this.at + ahead < this.end ? this.tokens.text(this.at + ahead) : '';
  }

  /** The token so far ahead has the text, and touches the one before it. */
  touches(ahead: number, text: string): boolean {
    return this.peek(ahead) === text && this.tokens.isJoined(this.at + ahead);
  }

  take(text: string): boolean {
    if (this.text !== text) return false;
    this.at++;
    return true;
  }

  expect(text: string): void {
    if (!this.take(text)) this.fail();
  }

  name(): string {
    return this.isAtName ? this.tokens.name(this.at++) : this.fail();
  }

  dottedName(): string {
    let name = this.name();
    while (this.text === '.' && this.tokens.isName(this.at + 1) && this.take('.')) name += `.${this.name()}`;
    return name;
  }

  fail(): never {
    throw new SyntaxFault();
  }

  skipBrackets(): void {
    const partner = this.tokens.partner(this.at);
    if (partner < this.at) this.fail();
    this.at = Math.min(partner + 1, this.end);
  }

  /** Reads what stands between a pair of brackets. */
  inside<T>(open: string, close: string, read: () => T): T {
    const { ignoresLines, refusesLambdas } = this;
    this.expect(open);
    [this.ignoresLines, this.refusesLambdas] = [open !== '{', false];
    try {
      const result = read();
      // The lexer has reported a brace that is never closed, and what it holds is worth keeping.
      if (open !== '{' || this.at < this.tokens.length) this.expect(close);
      return result;
    } finally {
      [this.ignoresLines, this.refusesLambdas] = [ignoresLines, refusesLambdas];
    }
  }

  /** Items between brackets, with commas between them and perhaps after the last. */
  list<T>(open: string, close: string, read: () => T): T[] {
    return this.inside(open, close, () => {
      const items: T[] = [];
      while (this.text !== close) {
        items.push(read());
        if (!this.take(',')) break;
      }
      return items;
    });
  }

  /** Passes over a declaration's code with `skip`, and notes where it lies. */
  body(skip: () => void): Stretch {
    const { at: from, skips } = this;
    this.skips = true;
    try {
      skip();
    } finally {
      this.skips = skips;
    }
    const body = { from, to: this.at };
    if (!skips && body.to > from) this.bodies.push(body);
    return body;
  }

  /** Declarations or statements, up to a closing brace. One that is being typed costs only its own line. */
  lines<T>(read: () => T): T[] {
    const items: T[] = [];
    while (this.kind !== Kind.End && this.text !== '}') {
      if (this.take(';')) continue;
      const [from, bodies] = [this.at, this.bodies.length];
      try {
        items.push(read());
      } catch (error) {
        if (!(error instanceof SyntaxFault)) throw error;
        this.bodies.length = bodies;
        this.recover(from);
      }
    }
    return items;
  }

  /** The parser may notice a fault only on the next line, which is then read again. */
  private recover(from: number): void {
    const { tokens } = this;
    const noticed = Math.max(from + 1, Math.min(this.at, this.end));
    let line = noticed - 1;
    while (line > from && !tokens.startsLine(line)) line--;
    let to = noticed;
    while (to < this.end && !tokens.startsLine(to)) to++;
    this.error ??= { from: line, to };
    for (this.at = from; this.at < this.end; this.at = Math.max(this.at, tokens.partner(this.at)) + 1)
      if (this.at >= noticed && (tokens.startsLine(this.at) || this.text === '}')) return;
    this.at = this.end;
  }
}
