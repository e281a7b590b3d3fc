import type { Lexer, TokenKind } from './lexer';

/** What is wrong with a file, as far as its tokens tell without a grammar. */
export interface LexicalFault {
  readonly kind: 'conflict' | 'cut-off' | 'syntax';
  /** A clause: "this ( is never closed". */
  readonly problem: string;
  readonly start: number;
  readonly end: number;
}

/** Watches the tokens of a file go by, and keeps the first fault. A conflict marker goes before any other. */
export class FaultFinder {
  fault?: LexicalFault;
  private readonly open: TokenKind[] = [];
  private readonly places: number[] = [];

  constructor(private readonly lexer: Lexer) {}

  see(kind: TokenKind): void {
    const { lexer } = this;
    switch (kind) {
      case '{':
      case '(':
      case '[':
        this.open.push(kind);
        this.places.push(lexer.start);
        break;
      case '}':
        return this.close('{');
      case ')':
        return this.close('(');
      case ']':
        return this.close('[');
      case 'conflict-marker':
        if (this.fault?.kind !== 'conflict')
          this.fault = { kind: 'conflict', problem: 'a merge is unfinished', start: lexer.start, end: lexer.end };
        break;
      case 'unclosed':
        if (lexer.text.length === 1) return this.note('syntax', 'this quote is never closed', lexer.start);
        return this.note(
          'cut-off',
          `this ${lexer.text[0] === '/' ? 'comment' : 'text block'} is never closed`,
          lexer.start,
        );
      case 'stray':
        return this.note('syntax', 'this character cannot stand in code', lexer.start);
      case 'end':
        if (this.open.length > 0) this.noteUnclosed('cut-off');
        break;
      default:
    }
  }

  private close(opener: TokenKind): void {
    const innermost = this.open.at(-1);
    if (innermost !== opener && !this.fault) {
      if (innermost && innermost !== '{') this.noteUnclosed('syntax');
      else this.note('syntax', `this ${this.lexer.text} closes nothing`, this.lexer.start);
    }
    this.open.pop();
    this.places.pop();
  }

  private noteUnclosed(kind: LexicalFault['kind']): void {
    this.note(kind, `this ${this.open.at(-1)} is never closed`, this.places.at(-1) ?? 0);
  }

  private note(kind: LexicalFault['kind'], problem: string, start: number): void {
    this.fault ??= { kind, problem, start, end: start + 1 };
  }
}
