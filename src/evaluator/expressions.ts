import type { Span } from '../model/span';
import { narrow, overwrite } from './choices';
import type { Expression, Invocation } from './code';
import type { Evaluator } from './evaluator';
import type { Frame } from './frame';
import { addItems, itemAt } from './lists';
import { applyBinary, applyUnary } from './operators';
import { copyFields } from './patterns';
import {
  type Item,
  type Value,
  NULL,
  UNDEFINED,
  callOf,
  constant,
  isNullish,
  item,
  numberOf,
  unknown,
  unknownFrom,
} from './values';

type Of<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

/** Their right side may not be evaluated, or is their result. */
const SEQUENCED: ReadonlySet<string> = new Set([',', '&&', '||', '??']);

/** Here and below, rare cases that need a closure are functions of their own: a closure costs an allocation even where it is not reached. */
export function evaluate(evaluator: Evaluator, expression: Expression, frame: Frame): Value {
  const { span } = expression;
  switch (expression.kind) {
    case 'constant':
      return constant(expression.value);
    case 'name':
      return narrow(
        frame.environment.find(expression.name)?.value ?? frame.scope.lookup(expression.name, span, frame),
        evaluator.path,
      );
    case 'this':
      return frame.self ?? unknown('the object is known only at run time', span);
    case 'member':
      return member(evaluator, expression, frame);
    case 'index':
      return readIndex(
        evaluator,
        evaluate(evaluator, expression.target, frame),
        evaluate(evaluator, expression.index, frame),
        span,
      );
    case 'call':
    case 'new': {
      const callee = evaluate(evaluator, expression.callee, frame);
      const call = callOf(evaluateItems(evaluator, expression.args, frame), span, expression.callee.span);
      return expression.kind === 'new' ? evaluator.construct(callee, call) : evaluator.apply(callee, call);
    }
    case 'invoke':
      return invoke(evaluator, expression, frame);
    case 'function':
      return { kind: 'function', routine: expression.routine, frame };
    case 'list':
      return evaluator.list(evaluateItems(evaluator, expression.items, frame), span);
    case 'spread':
      return evaluate(evaluator, expression.operand, frame);
    case 'object':
      return objectLiteral(evaluator, expression, frame);
    case 'unary':
      return applyUnary(
        evaluator,
        expression.operator,
        evaluate(evaluator, expression.operand, frame),
        expression.operand.span,
      );
    case 'binary':
      return SEQUENCED.has(expression.operator)
        ? sequenced(evaluator, expression, frame)
        : applyBinary(
            evaluator,
            expression.operator,
            evaluate(evaluator, expression.left, frame),
            evaluate(evaluator, expression.right, frame),
            span,
          );
    case 'conditional':
      return conditional(evaluator, expression, frame);
    case 'assign': {
      const old = expression.yieldsOld ? evaluate(evaluator, expression.target, frame) : undefined;
      const value = evaluate(evaluator, expression.value, frame);
      assign(evaluator, expression.target, value, expression.value.span, frame);
      return old ?? value;
    }
    case 'intrinsic':
      return frame.scope.intrinsic(expression, frame);
    case 'opaque':
      return evaluator.unreadable(
        callOf(evaluateItems(evaluator, expression.operands ?? [], frame), span),
        expression.reason,
      );
  }
}

/** Arguments or list items, with spreads flattened. */
export function evaluateItems(evaluator: Evaluator, expressions: readonly Expression[], frame: Frame): Item[] {
  // A list that is pushed to keeps room for sixteen more items, and these are kept with every binding.
  if (!expressions.some(isSpread))
    return expressions.map((expression) => item(evaluate(evaluator, expression, frame), expression.span));
  const items: Item[] = [];
  for (const expression of expressions) {
    const value = evaluate(evaluator, expression, frame);
    if (!isSpread(expression)) items.push(item(value, expression.span));
    else for (const found of evaluator.itemsOf(value, expression.span)) items.push(found);
  }
  return items;
}

function isSpread({ kind }: Expression): boolean {
  return kind === 'spread';
}

export function assign(evaluator: Evaluator, target: Expression, value: Value, span: Span, frame: Frame): void {
  const { path, summaries } = evaluator;
  const widened = summaries.widen(target, value);
  // The old value is no likelier than any other, so the conditions within the summary do not keep it.
  if (widened) evaluator.path = summaries.widening?.path ?? path;
  store(evaluator, target, widened ?? value, span, frame);
  if (widened) evaluator.path = path;
}

function store(evaluator: Evaluator, target: Expression, value: Value, span: Span, frame: Frame): void {
  if (target.kind === 'name') {
    const variable = frame.environment.find(target.name);
    if (variable) variable.value = overwrite(variable.value, value, evaluator.since(variable.born));
    else frame.scope.assign(target.name, value, span, frame);
  } else if (target.kind === 'member') {
    evaluator.writeMember(evaluate(evaluator, target.target, frame), target.name, value, span);
  } else if (target.kind === 'index') {
    writeIndex(
      evaluator,
      evaluate(evaluator, target.target, frame),
      evaluate(evaluator, target.index, frame),
      value,
      span,
    );
  } else {
    evaluator.escape(value, { reason: 'the target of the assignment is not understood', span });
  }
}

function member(evaluator: Evaluator, { target, name, optional, span }: Of<'member'>, frame: Frame): Value {
  const owner = evaluate(evaluator, target, frame);
  return optional ? readIfPresent(evaluator, owner, name, span) : evaluator.readMember(owner, name, span);
}

function readIfPresent(evaluator: Evaluator, owner: Value, name: string, span: Span): Value {
  return evaluator.map(owner, (option) => (isNullish(option) ? UNDEFINED : evaluator.readMember(option, name, span)));
}

function conditional(evaluator: Evaluator, { test, then, otherwise }: Of<'conditional'>, frame: Frame): Value {
  return evaluator.branch(
    evaluate(evaluator, test, frame),
    test.span,
    () => evaluate(evaluator, then, frame),
    () => evaluate(evaluator, otherwise, frame),
  );
}

function invoke(evaluator: Evaluator, invocation: Invocation, frame: Frame): Value {
  const target = invocation.target && !invocation.viaSuper ? evaluate(evaluator, invocation.target, frame) : undefined;
  return target && invocation.optional
    ? invokeIfPresent(evaluator, target, invocation, frame)
    : invokeOn(evaluator, target, invocation, frame);
}

function invokeIfPresent(evaluator: Evaluator, target: Value, invocation: Invocation, frame: Frame): Value {
  return evaluator.map(target, (option) =>
    isNullish(option) ? UNDEFINED : invokeOn(evaluator, option, invocation, frame),
  );
}

function invokeOn(evaluator: Evaluator, receiver: Value | undefined, invocation: Invocation, frame: Frame): Value {
  const call = callOf(evaluateItems(evaluator, invocation.args, frame), invocation.span, invocation.nameSpan);
  return receiver ? evaluator.invoke(receiver, invocation.name, call) : frame.scope.invoke(invocation, call, frame);
}

function sequenced(evaluator: Evaluator, { operator, left, right, span }: Of<'binary'>, frame: Frame): Value {
  const first = evaluate(evaluator, left, frame);
  const second = (): Value => evaluate(evaluator, right, frame);
  switch (operator) {
    case '&&':
      // A falsy unknown is told as `false`, so that `[test && Module]` has no unknown item.
      return evaluator.branch(first, left.span, second, () => (first.kind === 'constant' ? first : constant(false)));
    case '||':
      return evaluator.branch(first, left.span, () => narrow(first, evaluator.path), second);
    case '??':
      return evaluator.map(first, (option) =>
        evaluator.branch(evaluator.branches.compare(option, NULL, span, true), span, second, () => option),
      );
    default:
      return second();
  }
}

function objectLiteral(evaluator: Evaluator, { entries, span }: Of<'object'>, frame: Frame): Value {
  const object = evaluator.object(span);
  for (const entry of entries) {
    const key = entry.key && evaluate(evaluator, entry.key, frame);
    const value = evaluate(evaluator, entry.value, frame);
    if (key?.kind === 'constant') evaluator.setField(object, String(key.value), value, entry.value.span);
    else if (key) writeIndex(evaluator, object, key, value, entry.value.span);
    else copyFields(evaluator, value, object, entry.value.span);
  }
  return object;
}

export function readIndex(evaluator: Evaluator, container: Value, index: Value, span: Span): Value {
  return evaluator.map(container, (target) =>
    evaluator.map(index, (key) => {
      const position = numberOf(key);
      if (target.kind === 'list' && position !== undefined)
        return itemAt(evaluator.itemsOf(target, span), position, span);
      const name = fieldNameOf(key);
      if (name === undefined && target.kind === 'handle') target.readUnnamed?.(span);
      return name === undefined
        ? unknownFrom(target.kind === 'unknown' ? target : key, span)
        : evaluator.readMember(target, name, span);
    }),
  );
}

function writeIndex(evaluator: Evaluator, container: Value, index: Value, value: Value, span: Span): void {
  evaluator.each(container, (target) =>
    evaluator.each(index, (key) => {
      const name = fieldNameOf(key);
      if (target.kind === 'list') {
        const position = numberOf(key) ?? -1;
        const old = target.items[position];
        if (old && !old.many)
          target.items[position] = { ...old, span, value: overwrite(old.value, value, evaluator.since(target.born)) };
        else addItems(evaluator, target, [{ ...item(value, span), many: position < 0 }]);
        // A summary's one write stands for writes to any of the positions.
        if (position < 0 && evaluator.summaries.widening && evaluator.charge(target.items.length))
          target.items = target.items.map((found) => ({ ...found, many: true }));
      } else if (name !== undefined) {
        evaluator.writeMember(target, name, value, span);
      } else if (target.kind === 'object') {
        target.rest = unknownFrom(key, span);
      }
    }),
  );
}

/** A symbol names a field by its id. */
export function fieldNameOf(key: Value): string | undefined {
  if (key.kind === 'constant') return String(key.value);
  return key.kind === 'token' ? key.id : undefined;
}
