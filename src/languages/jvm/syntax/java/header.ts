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
