import type { TextEdit } from '../../../model/finding';
import type { TextRange } from '../../../model/span';
import { StyledText } from '../../styled-text';

export interface Token {
  /** `word` for an identifier or keyword. */
  readonly kind: string;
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

/** The last token of the annotation that starts at a token, which may have a use-site target. */
export function endOfAnnotation(start: Token): Token {
  let last = start.text === '@' ? (start.next ?? start) : start;
  if (last.next?.text === ':' && last.next.start === last.end) last = last.next.next ?? last;
  while (last.next?.text === '.' && last.next.next) last = last.next.next;
  return (last.next?.text === '(' && last.next.close) || last.close || last;
}

/** A file as tokens and brackets, which is all the structure that edits need, and holds while the file is half typed. */
export abstract class Source extends StyledText {
  readonly tokens: Token[] = [];

  constructor(file: string, text: string, lexed: Iterable<Pick<Token, 'kind' | 'text' | 'start' | 'end'>>) {
    super(file, text);
    const open: Token[] = [];
    for (const { kind, text: written, start, end } of lexed) {
      const opener = /^[)\]}]$/.test(written) ? open.pop() : undefined;
      const previous = this.tokens.at(-1);
      const token: Token = { kind, text: written, start, end, previous, parent: open.at(-1) };
      if (previous) previous.next = token;
      if (opener) opener.close = token;
      if (/^[([{]$/.test(written)) open.push(token);
      this.tokens.push(token);
    }
  }

  /** Whether a statement or member that starts at `first` ends with `last`. */
  protected abstract endsStatement(last: Token, first: Token): boolean;

  runOf({ start, end }: TextRange): Run | undefined {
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
    return this.split(open, (last, first) => this.endsStatement(last, first));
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

  private split(open: Token | undefined, endsAt: (last: Token, first: Token) => boolean, separator?: string): Run[] {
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
      if (!endsAt(last, first) && last.next !== open?.close) continue;
      runs.push({ first, last });
      first = undefined;
    }
    return runs;
  }
}
