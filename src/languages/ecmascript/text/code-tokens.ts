import { Lexer } from '../syntax/lexer';
import { Token, tokenStartedBy } from '../syntax/tokens';

/** The operators of several characters. Those that start with `>` are left in pieces, since they may close type arguments. */
const LONG_OPERATOR = /\.\.\.|\?\.(?!\d)|[=!]==?|\+\+|--|(?:\*\*|<<|&&|\|\||\?\?)=?|[-+*/%&|^<]=/y;
const NUMBER = /0[box]\w+|(?:\d[\d_]*\.?|\.\d)[\d_]*(?:e[-+]?\d+)?n?/iy;
const IN_TYPES = new Set(['.', ',', '|', '&', '?', ':', '=>', '...', '-', '=']);

/** The tokens of some code without its comments, for looking ahead and back. Numbers and operators are whole. */
export class CodeTokens {
  readonly texts: string[] = [];
  readonly kinds: Token[] = [];
  readonly starts: number[] = [];
  /** For a bracket, the index of its partner. */
  readonly partners = new Map<number, number>();

  constructor(text: string, hasJsx: boolean) {
    const lexer = new Lexer(text, hasJsx);
    const open: number[] = [];
    for (let token = lexer.nextCode(); token !== Token.End; token = lexer.nextCode()) {
      const index = this.texts.length;
      if (token >= Token.CloseBrace) this.pair(open.pop(), index);
      else if (token >= Token.OpenBrace) open.push(index);
      else if (
        (token === Token.Dot || (token === Token.Word && text.charAt(lexer.start) <= '9')) &&
        extend(lexer, NUMBER)
      )
        token = Token.Word;
      else if (token >= Token.Dot && mayGoOn(lexer) && extend(lexer, LONG_OPERATOR)) token = Token.Operator;
      this.texts.push(lexer.tokenText);
      this.kinds.push(token);
      this.starts.push(lexer.start);
    }
  }

  /** Empty outside the code. */
  at(index: number): string {
    return index < 0 ? '' : (this.texts[index] ?? '');
  }

  isWord(index: number): boolean {
    return index >= 0 && this.kinds[index] === Token.Word;
  }

  /** The index of the `>` that closes a `<`, if all between them can be types. */
  endOfTypeArguments(start: number): number | undefined {
    let depth = 0;
    for (let index = start; index < this.texts.length; index++) {
      const [text, kind = Token.End] = [this.at(index), this.kinds[index]];
      if (text === '<') depth++;
      else if (text === '>' && --depth === 0) return index;
      else if (kind >= Token.CloseBrace || depth === 0) return undefined;
      else if (kind >= Token.OpenBrace) index = this.partners.get(index) ?? Infinity;
      else if (kind > Token.Markup && text !== '>' && !IN_TYPES.has(text)) return undefined;
    }
    return undefined;
  }

  private pair(opener: number | undefined, closer: number): void {
    if (opener !== undefined) this.partners.set(opener, closer).set(closer, opener);
  }
}

/** Most operators are followed by a space, a name or a bracket. */
function mayGoOn({ text, end }: Lexer): boolean {
  const next = tokenStartedBy(text.charCodeAt(end) || 0);
  return text[end] !== ' ' && next !== Token.Word && next < Token.OpenBrace;
}

function extend(lexer: Lexer, sticky: RegExp): boolean {
  sticky.lastIndex = lexer.start;
  if (!sticky.test(lexer.text)) return false;
  lexer.end = Math.max(lexer.end, sticky.lastIndex);
  return true;
}
