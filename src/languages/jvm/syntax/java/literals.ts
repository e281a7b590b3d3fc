import type { Primitive } from '../../../../evaluator/code';
import type { Token } from './lexer';

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f', s: ' ', '\n': '' };

/** Undefined if the node's type is no literal's. The parser is shown every character as a string, and every number as an integer. */
export function literalOf(type: string, text: () => string): { value: Primitive } | undefined {
  switch (type) {
    case 'string_literal':
      return { value: unquote(text()) };
    case 'true':
    case 'false':
      return { value: type === 'true' };
    case 'null_literal':
      return { value: null };
    case 'decimal_integer_literal':
      return { value: numberOf(text().replaceAll('_', '').toLowerCase()) };
    default:
      return undefined;
  }
}

/** See `SourceFile.typeOfLiterals`. Arithmetic has the widest type among its operands. */
export function typeOfLiterals(tokens: readonly Token[]): string | undefined {
  const operands = tokens.filter(({ text }) => !'+-*/%()'.includes(text));
  if (operands.length === 1 && operands[0]?.kind === 'character') return 'Character';
  if (operands.some(({ kind }) => kind !== 'number')) return undefined;
  const types = operands.map(({ text }) => typeOfNumber(text.toLowerCase()));
  return ['Double', 'Float', 'Long', 'Integer'].find((type) => types.includes(type));
}

function typeOfNumber(literal: string): string {
  if (literal.endsWith('l')) return 'Long';
  if (!(literal.startsWith('0x') ? /p/ : /[.def]/).test(literal)) return 'Integer';
  return literal.endsWith('f') ? 'Float' : 'Double';
}

function numberOf(literal: string): number {
  const [, whole, fraction = '', exponent] = /^0x([\da-f]*)\.?([\da-f]*)p([-+]?\d+)/.exec(literal) ?? [];
  if (exponent) return parseInt(whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length);
  if (/^0[0-7]+l?$/.test(literal)) return parseInt(literal, 8);
  return Number(literal.replace(literal.startsWith('0x') ? /l$/ : /[lfd]$/, ''));
}

function unquote(literal: string): string {
  const content = literal.startsWith('"""') ? textBlock(literal.slice(3, -3)) : literal.slice(1, -1);
  return content.replace(/\\(?:([0-3][0-7]{2}|[0-7]{1,2})|(.))/gs, (_, octal?: string, other: string = '') =>
    octal ? String.fromCharCode(parseInt(octal, 8)) : (ESCAPES[other] ?? other),
  );
}

function textBlock(content: string): string {
  const lines = content.split(/\r\n?|\n/).slice(1);
  const indents = lines
    .filter((line, index) => line.trim() !== '' || index === lines.length - 1)
    .map((line) => line.length - line.trimStart().length);
  const indent = indents.reduce((least, width) => Math.min(least, width), Infinity);
  return lines.map((line) => line.slice(indent).trimEnd()).join('\n');
}
