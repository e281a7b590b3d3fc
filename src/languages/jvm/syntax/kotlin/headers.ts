import type { Header } from '../source-file';
import { Kind, type Tokens } from './tokens';

/** The top level in pieces, as indexes of tokens: each ends with a brace, and leaves out imports and what lies in braces. */
function piecesOf(tokens: Tokens): number[][] {
  const pieces: number[][] = [[]];
  let isImport = false;
  for (let at = 0; at < tokens.length; at++) {
    if (tokens.startsLine(at)) isImport = tokens.text(at) === 'import';
    if (isImport) continue;
    pieces.at(-1)?.push(at);
    if (tokens.text(at) !== '{') continue;
    at = tokens.partner(at);
    pieces.push([]);
  }
  return pieces;
}

/** See `SourceFile.headers`. */
export function headersOf(tokens: Tokens, error?: number): Header | undefined {
  const pieces = piecesOf(tokens);
  const piece = error === undefined ? pieces.flat() : pieces.find((one) => one.includes(error));
  if (!piece) return undefined;
  const words = piece.filter((at) => tokens.kind(at) === Kind.Word);
  const lacksSupertype = (at: number): boolean =>
    [':', ','].includes(tokens.text(at)) && !tokens.isName(at + 1) && ![':', ')'].includes(tokens.text(at + 1));
  return {
    words: words.map((at) => tokens.name(at)),
    annotations: words.filter((at) => ['@', '.'].includes(tokens.text(at - 1))).map((at) => tokens.name(at)),
    strings: piece.filter((at) => tokens.kind(at) === Kind.String).map((at) => tokens.content(at)),
    awaited: piece.some(lacksSupertype) ? ['class', 'interface'] : [],
  };
}
