import { Token } from '../syntax/tokens';
import { CodeTokens } from './code-tokens';

const PLAIN = /^[\w$.]*$/;
/** An operand follows these, with a space even before a bracket. */
const KEYWORDS = new Set(
  `as async await case catch const delete else extends for function if in instanceof keyof let new of readonly return satisfies
  switch throw typeof var void while yield`.split(/\s+/),
);
const PREFIXES = new Set(['!', '~', '+', '-', '++', '--']);
const SUFFIXES = new Set(['!', '++', '--']);
const NO_SPACE_AFTER = new Set(['(', '[', '.', '?.', '...', '@']);
const NO_SPACE_BEFORE = new Set([')', ']', '.', '?.', ',', ';']);
const AFTER_OPTIONAL = new Set([':', ',', ')', ';', '']);

/** Code on one line, spaced as is usual. The result depends on its tokens alone. */
export function withUsualSpacing(code: string, hasJsx: boolean): string {
  if (PLAIN.test(code)) return code;
  const tokens = new CodeTokens(code, hasJsx);
  const typeClosers = new Set<number>();
  /** For each open bracket, how many `?` in it wait for their `:`. */
  const questions = [0];
  let result = '';
  let followsOperand = false;
  let wantsSpace = false;
  for (const [index, text] of tokens.texts.entries()) {
    const [kind = Token.End, previous, next] = [tokens.kinds[index], tokens.at(index - 1), tokens.at(index + 1)];
    if (text === ',' && (tokens.kinds[index + 1] ?? Token.End) >= Token.CloseBrace) continue;
    const isText = kind === Token.Template || kind === Token.Markup;
    const opensCode = isText && text.endsWith('{');
    const isKeyword = KEYWORDS.has(text) && previous !== '.' && previous !== '?.';
    const typeEnd = text === '<' ? tokens.endOfTypeArguments(index) : undefined;
    let isAttached = NO_SPACE_BEFORE.has(text) || (isText && (followsOperand || text.startsWith('}')));
    let attaches = NO_SPACE_AFTER.has(text) || opensCode;
    let isOperand: boolean = (kind <= Token.Markup && !isKeyword && !opensCode) || kind >= Token.CloseBrace;

    if (typeEnd !== undefined) {
      typeClosers.add(typeEnd);
      [isAttached, attaches] = [followsOperand, true];
    } else if (typeClosers.has(index) || (followsOperand && SUFFIXES.has(text))) {
      isAttached = isOperand = true;
    } else if (PREFIXES.has(text)) {
      attaches = !followsOperand && !next.startsWith(text === '!' ? '=' : text);
    } else if (text === '?') {
      isAttached = AFTER_OPTIONAL.has(next);
      if (!isAttached) questions.push((questions.pop() ?? 0) + 1);
    } else if (text === ':') {
      const waiting = questions.pop() ?? 0;
      questions.push(Math.max(0, waiting - 1));
      isAttached = waiting === 0;
    } else if (kind >= Token.CloseBrace) {
      questions.pop();
      isAttached ||= previous === '{';
    } else if (kind >= Token.OpenBrace) {
      questions.push(0);
      isAttached = followsOperand && text !== '{';
    } else if (previous === '>' || tokens.kinds[index - 1] === Token.RegularExpression) {
      // The rest of `>=` or `>>`, or the flags of a regular expression.
      const touches = tokens.starts[index] === (tokens.starts[index - 1] ?? 0) + previous.length;
      const goesOn =
        previous === '>' ? !typeClosers.has(index - 1) && (text === '=' || text === '>') : kind === Token.Word;
      isAttached ||= touches && goesOn;
    }
    result += wantsSpace && !isAttached ? ` ${text}` : text;
    wantsSpace = !attaches;
    followsOperand = isOperand;
  }
  return result;
}
