import { Kind, type Stretch, type Tokens } from './tokens';

const TIGHT_AFTER = new Set(['(', '[', '.', '::', '@', '!', '..', '..<']);
const TIGHT_BEFORE = new Set([')', ']', '.', ',', ';', ':', '::', '..', '..<', '++', '--']);

/** See `SourceFile.textOf`. A declaration's value is given without its `=`. */
export function canonicalText(tokens: Tokens, stretch: Stretch): string {
  const from = stretch.from + Number(tokens.text(stretch.from) === '=');
  let text = '';
  /** Where the type arguments end that the token is among. */
  let typeEnd = -1;
  for (let at = from; at < stretch.to; at++) {
    if (at >= typeEnd && tokens.text(at) === '<') typeEnd = tokens.pastTypeArguments(at);
    text +=
      (at > from && isSpaced(tokens, at, at < typeEnd) ? ' ' : '') + tokens.text(at).replace(/\s*[\r\n]\s*/g, ' ');
  }
  return text;
}

function isSpaced(tokens: Tokens, at: number, isInType: boolean): boolean {
  const [before, text, after] = [tokens.text(at - 1), tokens.text(at), tokens.text(at + 1)];
  const [previous, kind] = [tokens.kind(at - 1), tokens.kind(at)];
  if (previous === Kind.StringHead || previous === Kind.StringMiddle) return false;
  if (kind === Kind.StringMiddle || kind === Kind.StringTail) return false;
  if (before === '!' && tokens.text(at - 2) === '!') return !TIGHT_BEFORE.has(text);
  if (TIGHT_AFTER.has(before) || TIGHT_BEFORE.has(text) || (before === '>' && text === '=')) return false;
  if (text === '?') return after === ':';
  if (text === '!') return after !== '!';
  if (text === '(' || text === '[') return !tokens.isName(at - 1) && !['>', ')', ']', 'this', 'super'].includes(before);
  return !isInType || !(text === '<' || text === '>' || before === '<');
}

/** Equal for two stretches that differ only in comments and in blank space that means nothing. */
export function withoutLayout(tokens: Tokens, { from, to }: Stretch): string {
  let text = '';
  for (let at = from; at < to; at++) {
    const isJoined = tokens.isJoined(at) && (JOINS.has(tokens.text(at)) || JOINS.has(tokens.text(at - 1)));
    text += (at > from && tokens.startsLine(at) ? '\n' : isJoined ? '' : ' ') + tokens.text(at);
  }
  return text;
}

/** The parser minds whether these touch their neighbours. */
const JOINS = new Set(['@', '?', '!', '>']);

/** See `SourceFile.typeOfLiterals`. */
export function typeOfLiterals(tokens: Tokens, { from, to }: Stretch): string | undefined {
  const types = new Set<string>();
  for (let at = from; at < to; at++) {
    const [kind, text] = [tokens.kind(at), tokens.text(at).toLowerCase()];
    if (kind === Kind.Character && to - from === 1) return 'Character';
    if (kind === Kind.Number) types.add(typeOfNumber(text));
    else if (!'=+-*/%()'.includes(text)) return undefined;
  }
  return ['Double', 'Float', 'Long', 'Integer'].find((type) => types.has(type));
}

function typeOfNumber(literal: string): string {
  if (literal.endsWith('l')) return 'Long';
  if (literal.startsWith('0x') || !/[.ef]/.test(literal))
    return Number(literal.replaceAll('_', '')) < 2 ** 31 ? 'Integer' : 'Long';
  return literal.endsWith('f') ? 'Float' : 'Double';
}
