import type { Token } from './lexer';

const OPERATORS = new Set('++ && || <= >= << >> >>> += -= *= /= %= &= |= ^= <<= >>= >>>='.split(' '));
/** An expression may start after these, and a parenthesis after them is no call's. */
const KEYWORDS = new Set(
  'if for while switch catch try synchronized return throw else case assert yield do instanceof'.split(' '),
);
const IN_TYPE_ARGUMENTS = new Set(['.', ',', '?', '[', ']', '&', '@']);
const TIGHT_BEFORE = new Set([')', ']', '[', ';', ',', '.', '...', '::']);
const TIGHT_AFTER = new Set(['(', '[', '.', '::', '@']);
const PREFIXES = new Set(['!', '~', '+', '-', '++', '--']);

/** Code on one line, spaced as Java is usually written. It follows from the tokens alone. */
export function canonicalText(tokens: readonly Token[]): string {
  let text = '';
  let previous = '';
  /** Whether the token before ends a value or a type, and whether it holds on to the next. */
  let [endsValue, isTight] = [false, true];
  let typeArgumentsEnd = -1;
  for (let at = 0; at < tokens.length; at++) {
    const { kind, text: first } = tokens[at] as Token;
    if (kind === '<' && at > typeArgumentsEnd) typeArgumentsEnd = endOfTypeArguments(tokens, at);
    const isAngle = at <= typeArgumentsEnd && (kind === '<' || kind === '>');
    let word = first;
    while (!isAngle && tokens[at + 1]?.gap === '' && OPERATORS.has(word + tokens[at + 1]?.text))
      word += tokens[++at]?.text;
    const isPostfix: boolean = endsValue && (word === '++' || word === '--');
    const joins =
      isTight ||
      isAngle ||
      isPostfix ||
      TIGHT_BEFORE.has(word) ||
      (word === '(' && endsValue && previous !== ')') ||
      (word === '}' && previous === '{');
    text += joins ? word : ` ${word}`;
    isTight =
      TIGHT_AFTER.has(word) ||
      (PREFIXES.has(word) && (!endsValue || word === '!')) ||
      (isAngle && (kind === '<' || (at === typeArgumentsEnd && isOfMethod(tokens, at))));
    endsValue = isPostfix || (isAngle && kind === '>') || isValueEnd(kind, word);
    previous = word;
  }
  return text;
}

function isValueEnd(kind: Token['kind'], text: string): boolean {
  if (kind === 'word') return !KEYWORDS.has(text);
  return [')', ']', 'number', 'string', 'character', 'text-block'].includes(kind);
}

/** The index of the `>` that closes a `<`; -1 if that is a comparison. */
export function endOfTypeArguments(tokens: readonly Token[], open: number): number {
  for (let at = open, depth = 0; at < tokens.length; at++) {
    const { kind, text } = tokens[at] as Token;
    if (kind === '<') depth++;
    else if (kind === '>' && --depth === 0) return at;
    else if (text === '&' && tokens[at + 1]?.text === '&') break;
    else if (kind !== '>' && kind !== 'word' && !IN_TYPE_ARGUMENTS.has(text)) break;
  }
  return -1;
}

/** The index of the `<` that a `>` closes; -1 if that is a comparison. */
export function startOfTypeArguments(tokens: readonly Token[], close: number): number {
  for (let at = close, depth = 0; at >= 0; at--) {
    const { kind, text } = tokens[at] as Token;
    if (kind === '>') depth++;
    else if (kind === '<' && --depth === 0) return at;
    else if (kind !== '<' && kind !== 'word' && !IN_TYPE_ARGUMENTS.has(text)) break;
  }
  return -1;
}

/** `Set.<A>of()` */
function isOfMethod(tokens: readonly Token[], close: number): boolean {
  return tokens[startOfTypeArguments(tokens, close) - 1]?.kind === '.';
}
