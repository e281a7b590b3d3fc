import type { Span } from '../../../../model/span';
import type { Header } from '../source-file';
import type { Token } from './lexer';
import { TokenCursor } from './token-cursor';

const MODIFIERS = ['public', 'abstract', 'final', 'sealed', 'strictfp'];

/** True if one of a skeleton's `headers` is surely well formed. If false, only the parser can tell. */
export function isPlainHeader(header: readonly Token[]): boolean {
  const cursor = new TokenCursor(header);
  while (cursor.token?.kind === '@' && header[cursor.at + 1]?.text !== 'interface')
    if (!cursor.takeAnnotation()) return false;
  if (cursor.take('package')) return cursor.takeName() && cursor.take(';');
  if (header.length === 1 && cursor.take(';')) return true;
  while (MODIFIERS.some((modifier) => cursor.take(modifier)));
  if (cursor.take('non') && !(cursor.take('-') && cursor.take('sealed'))) return false;
  const isRecord = cursor.take('record');
  const isAnnotation = cursor.take('@');
  const isClass = cursor.take('interface') || (!isAnnotation && (cursor.take('class') || cursor.take('enum')));
  if (isRecord === isClass || !cursor.takeWord()) return false;
  if (cursor.token?.kind === '<' && !cursor.takeBracketed('<', '>')) return false;
  if (isRecord && !cursor.takeBracketed('(', ')')) return false;
  for (const keyword of ['extends', 'implements', 'permits']) {
    if (!cursor.take(keyword)) continue;
    do if (!cursor.takeType()) return false;
    while (cursor.take(','));
  }
  return cursor.take('{') && !cursor.token;
}

/** An error in the clauses before a class may spoil its header too. */
export function headerAround(headers: readonly (readonly Token[])[], error: Span): Token[] | undefined {
  const first = headers.findIndex((header) => error.start <= (header.at(-1)?.end ?? 0));
  if (first < 0 || error.end < (headers[first]?.[0]?.start ?? 0)) return undefined;
  const last = headers.findIndex((header, at) => at >= first && header.at(-1)?.kind === '{');
  return headers.slice(first, last < 0 ? undefined : last + 1).flat();
}

export function headerOf(tokens: readonly Token[]): Header {
  const last = tokens.at(tokens.at(-1)?.kind === '{' ? -2 : -1);
  const keyword = tokens.findLast(({ text }) => text === 'extends' || text === 'implements');
  const wantsInterface = keyword?.text === 'implements' || tokens.some(({ text }) => text === 'interface');
  return {
    words: tokens.filter(({ kind }) => kind === 'word').map(({ text }) => text),
    annotations: tokens.filter((_, at) => ['@', '.'].includes(tokens[at - 1]?.kind ?? '')).map(({ text }) => text),
    strings: tokens.filter(({ kind }) => kind === 'string').map(({ text }) => text.slice(1, -1)),
    awaited: keyword && (last === keyword || last?.kind === ',') ? [wantsInterface ? 'interface' : 'class'] : [],
  };
}
