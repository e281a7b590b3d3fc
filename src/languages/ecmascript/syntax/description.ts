import { Lexer } from './lexer';
import { Token } from './tokens';

const HIDDEN = '…';
/** Methods of settings objects, which take a default after the name. */
const SETTING_READERS = new Set(['get', 'getOrThrow']);
/** Calls whose last argument is a bound value. */
const VALUE_BINDERS = new Set(['toConstantValue', 'useValue']);

/**
 * Code as messages and exports may show it: without comments, and without the literals that stand where a value is bound or a
 * setting gets its default. Names of keys and settings, and what they are compared with, stay.
 */
export function withoutValues(code: string): string {
  const lexer = new Lexer(code);
  const callees: string[] = [];
  let [result, done, previous] = ['', 0, ''];
  for (let token = lexer.next(); token !== Token.End; token = lexer.next()) {
    const text = lexer.tokenText;
    const callee = callees[lexer.depth] ?? '';
    const isLiteral = token === Token.String || token === Token.Template || /^\d/.test(text);
    const isValue =
      ['?', '|', ':'].includes(previous) ||
      VALUE_BINDERS.has(callee) ||
      (previous === ',' && (SETTING_READERS.has(callee) || callee === 'registerInstance'));
    if (token === Token.Comment || (isLiteral && isValue)) {
      result += code.slice(done, lexer.start) + (token === Token.Comment ? '' : HIDDEN);
      done = lexer.end;
    }
    if (token === Token.Comment) continue;
    if (token >= Token.OpenBrace && token <= Token.OpenParen) callees[lexer.depth] = previous;
    previous = text;
  }
  return result + code.slice(done);
}
