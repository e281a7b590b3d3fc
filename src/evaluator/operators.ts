import { extended } from '../model/collections';
import type { Span } from '../model/span';
import type { Evaluator } from './evaluator';
import { negation } from './lists';
import { HOLE, type Value, UNDEFINED, constant, isOpaque, numberOf, stringOf, unknownFrom } from './values';

/** No key is this long, and a loop that appends to a string would copy it at every turn. */
const STRING_LIMIT = 4000;

const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => number | boolean | undefined>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  // The languages disagree on a quotient that is not whole.
  '/': (a, b) => (a % b === 0 ? a / b : undefined),
  '%': (a, b) => a % b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '<<': (a, b) => a << b,
};

export function applyUnary(evaluator: Evaluator, operator: string, operand: Value, span: Span): Value {
  if (operator === '!') return negation(evaluator, operand, span);
  if (operator === 'void') return UNDEFINED;
  return evaluator.map(operand, (option) => {
    const number = numberOf(option);
    if (number === undefined || (operator !== '-' && operator !== '+')) return unknownFrom(option, span);
    return constant(operator === '-' ? -number : number);
  });
}

export function applyBinary(evaluator: Evaluator, operator: string, left: Value, right: Value, span: Span): Value {
  if (operator === '!=') return negation(evaluator, applyBinary(evaluator, '==', left, right, span), span);
  if (left.kind !== 'choice' && right.kind !== 'choice') return combine(evaluator, operator, left, right, span);
  return evaluator.map(left, (a) => evaluator.map(right, (b) => combine(evaluator, operator, a, b, span)));
}

function combine(evaluator: Evaluator, operator: string, a: Value, b: Value, span: Span): Value {
  if (operator === '==' || operator === '~=') return evaluator.branches.compare(a, b, span, operator === '~=');
  if (operator === '+' && (isText(a) || isText(b))) return concatenate(evaluator, [a, b], span);
  const [x, y] = [numberOf(a), numberOf(b)];
  const result = x === undefined || y === undefined ? undefined : ARITHMETIC[operator]?.(x, y);
  return result === undefined ? unknownFrom(isOpaque(a) ? a : b, span) : constant(result);
}

/** A string, or an unknown one that keeps its known parts. */
export function concatenate(evaluator: Evaluator, parts: readonly Value[], span: Span): Value {
  const texts = parts.map((part) => {
    if (part.kind === 'constant') return String(part.value);
    return (part.kind === 'unknown' ? part.template : evaluator.semantics.textOf?.(part)) ?? HOLE;
  });
  // `join` would copy the whole text at each turn of a loop that appends to it.
  const text = texts.reduce((whole, part) => whole + part, '');
  const hidden = parts.find((part, index) => part.kind !== 'constant' && texts[index]?.includes(HOLE));
  if (text.length > STRING_LIMIT) return unknownFrom(UNDEFINED, span);
  return hidden ? extended(unknownFrom(hidden, span), { template: text }) : constant(text);
}

function isText(value: Value): boolean {
  return stringOf(value) !== undefined || (value.kind === 'unknown' && value.template !== undefined);
}
