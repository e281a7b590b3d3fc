/** Enough of Groovy's and Kotlin's shared shape to read a build script: words, strings, brackets and statements. */

const MAX_DEPTH = 100;

export type Token =
  | { readonly kind: 'word' | 'symbol'; readonly text: string }
  | { readonly kind: 'string'; readonly text: string; readonly interpolated: boolean }
  | { readonly kind: '(' | '['; readonly tokens: readonly Token[]; readonly text?: undefined }
  | { readonly kind: '{'; readonly statements: readonly Statement[]; readonly text?: undefined };

export type Statement = readonly Token[];

export interface Script {
  readonly statements: readonly Statement[];
  readonly problem?: { readonly offset: number; readonly reason: string };
}

const CLOSING = { '(': ')', '[': ']', '{': '}' } as const;
const SKIPPED = /[^\S\n]+|\\\r?\n|\/\/.*|#!.*/y;
const COMMENT_END = /\*\//g;
const COMMENT_MARK = /\/\*|\*\//g;
const QUOTE = /"""|'''|["']/y;
const DOLLAR_SLASHY = /\$\/([^]*?)\/\$/y;
const SLASHY = /\/((?:\\[^]|[^/\\])+)\//y;
const WORD = /\d[\w.]*|[\p{L}_$][\p{L}\d_$]*|`[^`\n]+`/uy;
const SYMBOL = /->|[=!<>+-]=|\?[.:]|<<|[^]/y;

export function parseScript(source: string, isKotlin = false): Script {
  let at = 0;
  let problem: Script['problem'];
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    if (match) at = pattern.lastIndex;
    return match;
  };

  function tokensUntil(closing: string | undefined, depth: number): Token[] {
    const opening = at - 1;
    const tokens: Token[] = [];
    while (at < source.length) {
      if (take(SKIPPED) || skipComment()) continue;
      const token = stringOrWord(tokens.at(-1), depth);
      const text = token ? '' : (take(SYMBOL)?.[0] ?? '');
      if (token) tokens.push(token);
      else if (text === closing) return tokens;
      else if (text === '(' || text === '[' || text === '{') tokens.push(bracketed(text, depth + 1));
      else if (')]}'.includes(text)) problem ??= { offset: at - 1, reason: `this ${text} closes nothing` };
      else if (text !== '\n' || closing === undefined || closing === '}')
        tokens.push({ kind: 'symbol', text: text === '?.' ? '.' : text });
    }
    if (closing) problem ??= { offset: opening, reason: `this ${source.charAt(opening)} is never closed` };
    return tokens;
  }

  function bracketed(kind: keyof typeof CLOSING, depth: number): Token {
    if (depth > MAX_DEPTH) {
      problem ??= { offset: at, reason: `brackets are nested more than ${MAX_DEPTH} deep` };
      at = source.length;
    }
    const tokens = tokensUntil(CLOSING[kind], depth);
    return kind === '{' ? { kind, statements: statementsOf(tokens) } : { kind, tokens };
  }

  /** Kotlin's comments nest. */
  function skipComment(): boolean {
    if (!source.startsWith('/*', at)) return false;
    const start = at;
    at += 2;
    for (let open = 1; open > 0;) {
      const mark = take(isKotlin ? COMMENT_MARK : COMMENT_END)?.[0];
      if (!mark) {
        problem ??= { offset: start, reason: 'this comment is never closed' };
        at = source.length;
        break;
      }
      open += mark === '/*' ? 1 : -1;
    }
    return true;
  }

  function quoted(quote: string, depth: number): Token {
    const start = at;
    const interpolated = quote.startsWith('"');
    const isRaw = isKotlin && quote.length > 1;
    // A raw string may end in quotes of its own.
    const isEnd = (): boolean => source.startsWith(quote, at) && !(isRaw && source[at + quote.length] === '"');
    while (at < source.length && !isEnd() && (quote.length > 1 || source[at] !== '\n')) {
      if (interpolated && source.startsWith('${', at)) {
        at += 2;
        bracketed('{', depth + 1);
      } else if (source[at] === '\\' && !isRaw) at += source.startsWith('\r\n', at + 1) ? 3 : 2;
      else at++;
    }
    const text = source.slice(start, at);
    if (isEnd()) at += quote.length;
    else problem ??= { offset: start - quote.length, reason: 'this string is never closed' };
    return { kind: 'string', text, interpolated };
  }

  function stringOrWord(previous: Token | undefined, depth: number): Token | undefined {
    const quote = take(QUOTE)?.[0];
    if (quote) return quoted(quote, depth);
    const expectsValue =
      !previous || previous.kind === 'symbol' || ['return', 'case', 'in'].includes(previous.text ?? '');
    const slashy = isKotlin ? null : (take(DOLLAR_SLASHY) ?? (expectsValue ? take(SLASHY) : null));
    if (slashy) return { kind: 'string', text: slashy[1] ?? '', interpolated: false };
    const word = take(WORD)?.[0];
    return word === undefined ? undefined : { kind: 'word', text: word.replaceAll('`', '') };
  }

  return { statements: statementsOf(tokensUntil(undefined, 0)), problem };
}

function statementsOf(tokens: readonly Token[]): Statement[] {
  const statements: Token[][] = [[]];
  tokens.forEach((token, index) => {
    const current = statements.at(-1) ?? [];
    if (!isSymbol(token, '\n', ';', '->')) current.push(token);
    else if (token.text !== '\n' || !continues(current.at(-1), tokens[index + 1])) statements.push([]);
  });
  return statements.filter((statement) => statement.length > 0);
}

function continues(before: Token | undefined, after: Token | undefined): boolean {
  return isSymbol(before, ',', '=', '+=', '+', '.', ':') || isSymbol(after, '.') || after?.kind === '{';
}

export function isSymbol(token: Token | undefined, ...texts: string[]): boolean {
  return token?.kind === 'symbol' && texts.includes(token.text);
}

export function splitAt(tokens: readonly Token[], symbol: string): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (isSymbol(token, symbol)) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts.filter((part) => part.length > 0);
}

/** One link of `a.b(c)['d']`. An index by a plain string counts as a name. */
export interface Link {
  readonly name: string;
  readonly call?: readonly Token[];
}

/** The chain of names that the tokens begin with, and what follows it. */
export function chainOf(tokens: readonly Token[]): { links: Link[]; rest: readonly Token[] } {
  const links: Link[] = [];
  let at = 0;
  for (let token = tokens[at]; token; token = tokens[++at]) {
    const last = links.at(-1);
    const key = token.kind === '[' && token.tokens.length === 1 ? token.tokens[0] : undefined;
    if ((token.kind === 'word' || token.kind === 'string') && (at === 0 || isSymbol(tokens[at - 1], '.')))
      links.push({ name: token.text });
    else if (last && key?.kind === 'string') links.push({ name: key.text });
    else if (last && !last.call && token.kind === '(')
      links[links.length - 1] = { name: last.name, call: token.tokens };
    else if (!last || !isSymbol(token, '.')) break;
  }
  return { links, rest: tokens.slice(at) };
}

/** Every token, with those in brackets after their bracket. */
export function flatten(tokens: readonly Token[]): Token[] {
  const all: Token[] = [];
  const add = (token: Token): void => {
    all.push(token);
    if (token.kind === '{') for (const statement of token.statements) statement.forEach(add);
    else if (token.kind === '(' || token.kind === '[') token.tokens.forEach(add);
  };
  tokens.forEach(add);
  return all;
}
