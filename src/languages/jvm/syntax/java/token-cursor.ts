import type { Token, TokenKind } from './lexer';

/** Steps over the small constructs of Java in a list of tokens. A method that gives false may have moved. */
export class TokenCursor {
  constructor(
    private readonly tokens: readonly Token[],
    public at = 0,
  ) {}

  get token(): Token | undefined {
    return this.tokens[this.at];
  }

  take(text: string): boolean {
    if (this.token?.text !== text) return false;
    this.at++;
    return true;
  }

  takeWord(): boolean {
    if (this.token?.kind !== 'word') return false;
    this.at++;
    return true;
  }

  /** `a.b.C` */
  takeName(): boolean {
    do if (!this.takeWord()) return false;
    while (this.take('.'));
    return true;
  }

  takeAnnotation(): boolean {
    if (this.tokens[this.at + 1]?.text === 'interface' || !this.take('@') || !this.takeName()) return false;
    return this.token?.kind !== '(' || this.takeBracketed('(', ')');
  }

  takeType(): boolean {
    do {
      while (this.takeAnnotation());
      if (!this.takeWord() || (this.token?.kind === '<' && !this.takeBracketed('<', '>'))) return false;
    } while (this.take('.'));
    while (this.takeAnnotation() || (this.take('[') && this.take(']')));
    return true;
  }

  /** From an opening bracket to just past its partner. */
  takeBracketed(open: TokenKind, close: TokenKind): boolean {
    if (this.token?.kind !== open) return false;
    for (let depth = 0, { token } = this as TokenCursor; token && token.kind !== ';'; token = this.token) {
      this.at++;
      if (token.kind === open) depth++;
      else if (token.kind === close && --depth === 0) return true;
    }
    return false;
  }
}
