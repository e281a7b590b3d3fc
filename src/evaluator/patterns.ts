import type { Span } from '../model/span';
import type { Parameter, Pattern } from './code';
import { MAKING } from './costs';
import type { Evaluator } from './evaluator';
import { readIndex } from './expressions';
import type { Frame } from './frame';
import { itemAt } from './lists';
import { type Call, type Item, type Value, isExact, isOpaque, unknownFrom } from './values';

/** Declares the names of a pattern in the frame's innermost block. */
export function bindPattern(evaluator: Evaluator, pattern: Pattern, given: Value, span: Span, frame: Frame): void {
  if (pattern.kind === 'name' && !pattern.fallback) frame.environment.declare(pattern.name, given, evaluator.path);
  else takeApart(evaluator, pattern, given, span, frame);
}

function takeApart(evaluator: Evaluator, pattern: Pattern, given: Value, span: Span, frame: Frame): void {
  const { fallback } = pattern;
  const value = fallback
    ? evaluator.map(given, (option) =>
        option.kind === 'constant' && option.value === undefined ? evaluator.evaluate(fallback, frame) : option,
      )
    : given;
  if (pattern.kind === 'name') return frame.environment.declare(pattern.name, value, evaluator.path);
  if (pattern.kind === 'list') {
    const items = evaluator.itemsOf(value, span);
    const at = (index: number): Value =>
      evaluator.map(value, (option) => itemAt(option === value ? items : evaluator.itemsOf(option, span), index, span));
    pattern.items.forEach((part, index) => part && bindPattern(evaluator, part, at(index), span, frame));
    if (pattern.rest)
      bindPattern(evaluator, pattern.rest, restOf(evaluator, items, pattern.items.length, span), span, frame);
    return;
  }
  for (const { name, key, span: written = span, pattern: part } of pattern.fields) {
    // A handle may report the read, which belongs where the name is written.
    const place = value.kind === 'handle' ? written : span;
    const field = key
      ? readIndex(evaluator, value, evaluator.evaluate(key, frame), place)
      : evaluator.readMember(value, name, place);
    bindPattern(evaluator, part, field, span, frame);
  }
  if (pattern.rest === undefined) return;
  const rest = evaluator.object(span);
  copyFields(evaluator, value, rest, span);
  for (const { name } of pattern.fields) rest.fields.delete(name);
  frame.environment.declare(pattern.rest, rest, evaluator.path);
}

export function bindParameters(
  evaluator: Evaluator,
  parameters: readonly Parameter[],
  { items, span }: Call,
  frame: Frame,
): void {
  parameters.forEach(({ pattern, rest }, index) => {
    bindPattern(
      evaluator,
      pattern,
      rest ? restOf(evaluator, items, index, span) : itemAt(items, index, span),
      span,
      frame,
    );
  });
}

/** `{ ...source }` and `Object.assign`. */
export function copyFields(
  evaluator: Evaluator,
  source: Value,
  target: Extract<Value, { kind: 'object' }>,
  span: Span,
): void {
  evaluator.each(source, (option) => {
    if (option.kind === 'handle') option.readUnnamed?.(span);
    if (isOpaque(option) || option.kind === 'handle') target.rest = unknownFrom(option, span);
    if (option.kind !== 'object') return;
    target.rest = option.rest ?? target.rest;
    evaluator.charge(option.fields.size, MAKING);
    for (const [name, value] of option.fields) evaluator.setField(target, name, value, option.spans.get(name) ?? span);
  });
}

function restOf(evaluator: Evaluator, items: readonly Item[], start: number, span: Span): Value {
  const skipped = items.slice(0, start);
  if (isExact(skipped)) return evaluator.list(items.slice(start), span);
  // Any item from the first uncertain one on may be among the rest.
  const uncertain = items.slice(skipped.findIndex((found) => !isExact([found])));
  return evaluator.list(
    uncertain.map((found) => ({ ...found, many: true })),
    span,
  );
}
