import { compareConstants } from '../../../../evaluator/sorting';
import {
  type Call,
  type Handle,
  type ListValue,
  type MapValue,
  type Order,
  type Value,
  UNDEFINED,
  callWith,
  constant,
  isNullish,
  isOpaque,
  numberOf,
} from '../../../../evaluator/values';
import type { Span } from '../../../../model/span';
import type { JavaRuntime } from '../runtime';
import { classOfValue, isJavaObject } from '../values';

/** `Comparator` and `Comparable`, for sorting. */

interface Comparator extends Handle {
  readonly order: Order;
}

function isComparator(value: Value): value is Comparator {
  return value.kind === 'handle' && 'order' in value;
}

/** Among the arguments from which a collection is made, this one gives its order and not its content. */
export function givesOrder(value: Value): boolean {
  return (
    value.kind === 'function' ||
    isComparator(value) ||
    classOfValue(value)?.isSubclassOf('java.util.Comparator') === true
  );
}

/** The arguments of a sorted collection's factory, after the comparator that may lead them. */
export function withoutOrder(call: Call): Call {
  const [first = UNDEFINED] = call.args;
  return givesOrder(first) ? { ...call, items: call.items.slice(1), args: call.args.slice(1) } : call;
}

/** A `TreeSet`, a `TreeMap` or their like, in the order of the comparator that leads the arguments, or else the natural one. */
export function keptSorted<Collection extends ListValue | MapValue>(
  runtime: JavaRuntime,
  collection: Collection,
  { args: [first], span }: Call,
): Collection {
  return { ...collection, order: orderOf(runtime, first && givesOrder(first) ? first : undefined, span) };
}

/** A `HashSet`, a `HashMap` or their like. */
export function hashed<Collection extends ListValue | MapValue>(collection: Collection): Collection {
  return { ...collection, isHashed: true };
}

export function reversed(order: Order): Order {
  return (a, b) => order(b, a);
}

/** The order that a comparator gives; with none, the natural one. */
export function orderOf(runtime: JavaRuntime, comparator: Value | undefined, span: Span): Order {
  const { evaluator } = runtime;
  if (!comparator || isNullish(comparator)) return (a, b) => compareNaturally(runtime, a, b, span);
  if (isComparator(comparator)) return comparator.order;
  if (isOpaque(comparator)) return () => undefined;
  return (a, b) => numberOf(evaluator.invoke(comparator, 'compare', callWith([a, b], span)));
}

/** The order of the keys that the call's first argument gives, by the comparator that may follow it. */
export function orderByKey(runtime: JavaRuntime, { args: [key = UNDEFINED, comparator], span }: Call): Order {
  const order = orderOf(runtime, comparator, span);
  const keyOf = (value: Value): Value => runtime.evaluator.apply(key, callWith([value], span));
  return (a, b) => order(keyOf(a), keyOf(b));
}

/** The static methods that make a comparator, or compare two numbers. */
export function invokeComparing(runtime: JavaRuntime, member: string, call: Call): Value | undefined {
  const [first, second = UNDEFINED] = call.args;
  if (/^(Integer|Long|Double|Boolean)\.compare$/.test(member))
    return asResult(first && compareConstants(first, second));
  if (/^Comparator\.comparing(Int|Long|Double)?$/.test(member)) return comparatorOf(runtime, orderByKey(runtime, call));
  if (!/^(Comparator|Collections)\.(natural|reverse)Order$/.test(member)) return undefined;
  const order = orderOf(runtime, first, call.span);
  return comparatorOf(runtime, member.endsWith('reverseOrder') ? reversed(order) : order);
}

export function comparatorOf(runtime: JavaRuntime, order: Order): Comparator {
  const then = (next: Order): Comparator =>
    comparatorOf(runtime, (a, b) => {
      const result = order(a, b);
      return result === 0 ? next(a, b) : result;
    });
  return {
    kind: 'handle',
    order,
    invoke(name, call) {
      const [first = UNDEFINED, second = UNDEFINED] = call.args;
      if (name === 'compare') return asResult(order(first, second));
      if (name === 'reversed') return comparatorOf(runtime, reversed(order));
      if (name === 'thenByDescending') return then(reversed(orderByKey(runtime, call)));
      if (!/^then(Comparing|By)/.test(name)) return undefined;
      const takesTwo = first.kind !== 'function' || first.routine.parameters.length === 2;
      return then(takesTwo ? orderOf(runtime, first, call.span) : orderByKey(runtime, call));
    },
  };
}

export function asResult(comparison: number | undefined): Value | undefined {
  return comparison === undefined ? undefined : constant(comparison);
}

function compareNaturally({ evaluator }: JavaRuntime, a: Value, b: Value, span: Span): number | undefined {
  if (!isJavaObject(a) || !isJavaObject(b)) return compareConstants(a, b);
  if (a.enumConstant && b.enumConstant) {
    const { fields } = a.enumConstant.owner;
    return fields.indexOf(a.enumConstant) - fields.indexOf(b.enumConstant);
  }
  return classOfValue(a)?.isInWorkspace ? numberOf(evaluator.invoke(a, 'compareTo', callWith([b], span))) : undefined;
}
