import type { Finding } from '../../../model/finding';
import { unreadable } from '../../../model/omissions';
import { nameOf } from '../../../workspace/paths';
import { allowsJsx, Lexer } from './lexer';
import { diagnosticsOf, parse } from './lowering';
import { isSpace } from './tokens';

const CONFLICT_MARKERS = ['<<<<<<< ', '\n=======', '>>>>>>> '];
/** The compiler's code for "Merge conflict marker encountered". */
const CONFLICT_DIAGNOSTIC = 1185;
const STATEMENT_ENDS = ';}';
/** No statement ends in one of these. */
const UNFINISHED = '=,.:?&|<@';

/** Finds conflict markers, brackets and literals that are not closed, and a text that breaks off. Only the parser can be sure. */
export function looksBroken(file: string, text: string): boolean {
  return (
    mayBreakOff(text) ||
    CONFLICT_MARKERS.some((marker) => text.includes(marker)) ||
    !new Lexer(text, allowsJsx(file)).isBalanced()
  );
}

function mayBreakOff(text: string): boolean {
  let end = text.length;
  while (end > 0 && isSpace(text.charCodeAt(end - 1))) end--;
  const last = text[end - 1];
  return last !== undefined && !STATEMENT_ENDS.includes(last) && (!text.endsWith('\n') || UNFINISHED.includes(last));
}

/** Parses the whole text. Undefined if it is valid; throws a `RangeError` if it is nested too deeply. */
export function syntaxErrorNotice(file: string, text: string): Finding | undefined {
  const diagnostics = diagnosticsOf(parse(file, text));
  const marker = diagnostics.find(({ code }) => code === CONFLICT_DIAGNOSTIC);
  const first = marker ?? diagnostics[0];
  if (!first) return undefined;
  const { start, length, messageText } = first;
  const cause = marker
    ? 'it has conflict markers.'
    : `it has a syntax error. ${typeof messageText === 'string' ? messageText : messageText.messageText}`;
  return unreadable(
    { file, start, end: start + length, inText: true },
    `${nameOf(file)} cannot be read in full: ${cause}`,
  );
}

/** Whether at most one token follows an offset. */
export function isAtEnd(text: string, offset: number): boolean {
  const lexer = new Lexer(text, false, offset);
  lexer.nextCode();
  lexer.nextCode();
  return lexer.start >= text.length;
}
