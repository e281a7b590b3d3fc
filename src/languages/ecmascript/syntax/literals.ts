// Where the tokens that hold text end. Each function takes the offset after the token's opening.

import { Char } from './tokens';

export const NOT_CLOSED = -1;

export function endOfLine(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

export function endOfBlockComment(text: string, from: number): number {
  const end = text.indexOf('*/', from);
  return end < 0 ? NOT_CLOSED : end + 2;
}

export function endOfString(text: string, from: number, quote: number): number {
  for (let at = from; at < text.length; at++) {
    const char: Char = text.charCodeAt(at);
    if (char === (quote as Char)) return at + 1;
    if (char === Char.LineFeed) break;
    if (char === Char.Backslash) at += text.startsWith('\r\n', at + 1) ? 2 : 1;
  }
  return NOT_CLOSED;
}

/** Past the closing backtick or the next `${`. */
export function endOfTemplateText(text: string, from: number): number {
  for (let at = from; at < text.length; at++) {
    const char: Char = text.charCodeAt(at);
    if (char === Char.Backtick) return at + 1;
    if (char === Char.Dollar && text[at + 1] === '{') return at + 2;
    if (char === Char.Backslash) at++;
  }
  return NOT_CLOSED;
}

/** Its flags follow as a word. */
export function endOfRegularExpression(text: string, from: number): number {
  let isInClass = false;
  for (let at = from; at < text.length; at++) {
    const char: Char = text.charCodeAt(at);
    if (char === Char.LineFeed) break;
    if (char === Char.Slash && !isInClass) return at + 1;
    if (char === Char.Backslash) at++;
    else if (char === Char.OpenBracket) isInClass = true;
    else if (char === Char.CloseBracket) isInClass = false;
  }
  return NOT_CLOSED;
}

/** How far a JSX element has been read. */
export class Markup {
  private openElements = 0;
  /** Above 1 within a tag's type arguments, and 0 between tags. */
  private openAngles = 0;
  private isClosingTag = false;

  /** Past the end of the outermost element, or past the next `{`. */
  endOfPart(text: string, from: number): number {
    for (let at = from; at !== NOT_CLOSED && at < text.length;) {
      const char: Char = text.charCodeAt(at++);
      if (char === Char.OpenBrace) return at;
      if (char === Char.LessThan) {
        if (this.openAngles++ === 0) this.isClosingTag = text[at] === '/';
      } else if (this.openAngles === 0) {
        continue;
      } else if (char === Char.DoubleQuote || char === Char.SingleQuote) {
        at = text.indexOf(String.fromCharCode(char), at) + 1 || NOT_CLOSED;
      } else if (char === Char.Slash) {
        if (text[at] === '/') at = endOfLine(text, at);
        else if (text[at] === '*') at = endOfBlockComment(text, at + 1);
      } else if (char === Char.GreaterThan && text[at - 2] !== '=' && --this.openAngles === 0) {
        if (this.isClosingTag) this.openElements--;
        else if (text[at - 2] !== '/') this.openElements++;
        if (this.openElements <= 0) return at;
      }
    }
    return NOT_CLOSED;
  }
}
