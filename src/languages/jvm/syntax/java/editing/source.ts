import type { TextEdit } from '../../../../../model/finding';
import type { Span } from '../../../../../model/span';
import { StyledText } from '../../../../styled-text';
import { JavaLayout } from '../layout';
import { type TokenKind, tokensOf } from '../lexer';

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly previous?: Token;
  next?: Token;
  /** The opening bracket around it. */
  readonly parent?: Token;
  /** Of an opening bracket. */
  close?: Token;
}

/** Neighbouring tokens that belong together: a declaration, a statement, an argument. */
export interface Run {
  readonly first: Token;
  readonly last: Token;
}

const CONTINUES_STATEMENT = new Set(['else', 'catch', 'finally', ';', ',', '.']);

export function isWord(token: Token | undefined): token is Token {
  return token?.kind === 'word';
}

/** The run's own tokens: of a pair of brackets, only the opening one. */
export function topLevel({ first, last }: Run): Token[] {
  const tokens: Token[] = [];
  for (let token: Token | undefined = first; token && token.start <= last.start; token = (token.close ?? token).next)
    tokens.push(token);
  return tokens;
}

/** A Java file as tokens and brackets, which is all the structure that edits need, and holds while the file is half typed. */
export class Source extends StyledText {
  readonly tokens: Token[] = [];
  readonly layout: JavaLayout;

  constructor(file: string, text: string) {
    super(file, text);
    this.layout = new JavaLayout(text);
    const open: Token[] = [];
    for (const { kind, text: written, start, end } of tokensOf(text)) {
      const opener = kind === ')' || kind === ']' || kind === '}' ? open.pop() : undefined;
      const previous = this.tokens.at(-1);
      const token: Token = { kind, text: written, start, end, previous, parent: open.at(-1) };
      if (previous) previous.next = token;
      if (opener) opener.close = token;
      if (kind === '(' || kind === '[' || kind === '{') open.push(token);
      this.tokens.push(token);
    }
  }

  runOf(span: Span): Run | undefined {
    const { start, end } = this.layout.rangeOf(span);
    const first = this.tokens.find((token) => token.end > start);
    return (
      first && {
        first,
        last: this.tokens.findLast((token) => token.start < end && token.start >= first.start) ?? first,
      }
    );
  }

  between(first: Token, last: Token): Token[] {
    return this.tokens.filter(({ start }) => first.start <= start && start <= last.start);
  }

  textOf({ first, last }: Run): string {
    return this.text.slice(first.start, last.end);
  }

  /** The comma-separated items between brackets. */
  itemsOf(open: Token): Run[] {
    let angles = 0;
    return this.split(
      open,
      (token) => {
        if (token.text === '<') angles++;
        if (token.text === '>' && angles > 0) angles--;
        return angles === 0 && token.next?.text === ',';
      },
      ',',
    );
  }

  /** The members of a class body, the statements of a block, or the top level of the file. */
  statementsOf(open: Token | undefined): Run[] {
    return this.split(
      open,
      ({ text, next }) => (text === ';' || text === '}') && !CONTINUES_STATEMENT.has(next?.text ?? ''),
    );
  }

  /** The parameter, member, statement or type that has the token at its own level. */
  declarationOf(token: Token): Run | undefined {
    const runs = token.parent?.text === '(' ? this.itemsOf(token.parent) : this.statementsOf(token.parent);
    return runs.find(({ first, last }) => first.start <= token.start && token.start <= last.start);
  }

  /** Appends to the comma-separated list that the bracket opens. */
  append(open: Token, item: string): TextEdit[] {
    const tail = this.itemsOf(open).at(-1);
    if (!tail) return [this.insert(open.end, item)];
    const { first, last } = tail;
    if (!this.isFirstOnLine(first.start)) return [this.insert(last.end, `, ${item}`)];
    const line = `\n${this.indentAt(first.start)}${item}`;
    if (last.next?.text === ',') return [this.insert(this.pastComment(last.next.end), `${line},`)];
    const end = this.pastComment(last.end);
    return [this.replace(last.end, end, `,${this.text.slice(last.end, end)}${line}`)];
  }

  /** Indents every line of the code, and turns its leading tabs into the file's own steps. */
  indented(code: string, indent: string): string {
    const step = this.indentStep;
    return code.replace(/^\t*(?=.)/gm, (tabs) => indent + step.repeat(tabs.length));
  }

  private split(open: Token | undefined, endsAt: (token: Token) => boolean, separator?: string): Run[] {
    const runs: Run[] = [];
    let first: Token | undefined;
    for (
      let token = open ? open.next : this.tokens[0];
      token && token !== open?.close;
      token = (token.close ?? token).next
    ) {
      if (!first && token.text === separator) continue;
      first ??= token;
      const last = token.close ?? token;
      if (!endsAt(last) && last.next !== open?.close) continue;
      runs.push({ first, last });
      first = undefined;
    }
    return runs;
  }
}
