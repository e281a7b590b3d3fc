import { addItems, filterItems, flatItems, getEntry, isEmpty, itemAt, negation } from '../../../../evaluator/lists';
import { sortInPlace, sortItems } from '../../../../evaluator/sorting';
import {
  type Call,
  type Item,
  type Order,
  type Value,
  NULL,
  UNDEFINED,
  constant,
  isExact,
  item,
} from '../../../../evaluator/values';
import { invokeBuiltIn } from '../library';
import { orderByKey, reversed, hashed, keptSorted, withoutOrder } from '../library/comparators';
import { listOf } from '../library/factories';
import { putAll } from '../library/maps';
import type { JavaRuntime } from '../runtime';
import { shapeOf } from '../values';
import { withoutNull } from './standard-library';
import { type TopLevel, type Extension, each, lastOf, runLambda } from './library-tables';

/** Kotlin's collections. A pair is a list of two, as a map's entry is. */

/** `+=` copies a collection that is marked so. */
export function readOnly(collection: Value): Value {
  return Object.assign(collection, { isReadOnly: true });
}

export function isMutable(value: Value): boolean {
  return (value.kind === 'list' || value.kind === 'map') && !('isReadOnly' in value) && shapeOf(value) !== 'array';
}

function notNull(runtime: JavaRuntime, items: readonly Item[], { span }: Call): Item[] {
  return filterItems(
    runtime.evaluator,
    items,
    ({ value }) => (value.kind === 'unknown' ? constant(true) : runtime.compare(value, NULL, span, false)),
    span,
  );
}

export const COLLECTION_BUILDERS = new Map<string, TopLevel>([
  ...each<TopLevel>('listOf mutableListOf arrayListOf emptyList sequenceOf emptySequence', (runtime, call) =>
    listOf(runtime, call.items, call),
  ),
  ...each<TopLevel>('setOf mutableSetOf linkedSetOf emptySet', (runtime, call) =>
    listOf(runtime, call.items, call, undefined, true),
  ),
  ['hashSetOf', (runtime, call) => hashed(listOf(runtime, call.items, call, undefined, true))],
  [
    'sortedSetOf',
    (runtime, call) => keptSorted(runtime, listOf(runtime, withoutOrder(call).items, call, undefined, true), call),
  ],
  ...each<TopLevel>('arrayOf emptyArray intArrayOf', (runtime, call) => listOf(runtime, call.items, call, 'array')),
  ...each<TopLevel>('listOfNotNull setOfNotNull', (runtime, call) =>
    listOf(runtime, notNull(runtime, call.items, call), call),
  ),
]);

const itemsOf = ({ evaluator }: JavaRuntime, target: Value, { span }: Call): Item[] => evaluator.itemsOf(target, span);

function mapped(runtime: JavaRuntime, target: Value, call: Call): Item[] {
  return itemsOf(runtime, target, call).map((found) => ({
    ...found,
    value: runtime.evaluator.forItem(found, () => runLambda(runtime, call, found.value)),
  }));
}

/** An argument of `+` or `+=` is one more item, or a collection of them. */
function added(runtime: JavaRuntime, call: Call): Item[] {
  return runtime
    .spread(call.items)
    .map((found) => (found.value.kind === 'unknown' && !found.value.type ? { ...found, many: true } : found));
}

function plus(runtime: JavaRuntime, target: Value, call: Call): Value {
  const { evaluator } = runtime;
  if (target.kind === 'map')
    return addEntries(runtime, putAll(runtime, evaluator.newMap(call.span), [item(target, call.span)]), call);
  return listOf(
    runtime,
    [...itemsOf(runtime, target, call), ...added(runtime, call)],
    call,
    shapeOf(target),
    target.kind === 'list' && target.distinct,
  );
}

function addEntries(runtime: JavaRuntime, map: Value & { kind: 'map' }, { items, args: [first], span }: Call): Value {
  const isPair = first?.kind === 'list' && first.items[0]?.value.kind !== 'list' && first.items.length === 2;
  return putAll(runtime, map, isPair ? [item(runtime.evaluator.list(items, span), span)] : items);
}

/** The rows of `sortedBy` and `sortBy`, with a suffix to their names. */
function sortingBy(suffix: string, turn: (order: Order) => Order): [string, Extension][] {
  return [
    [
      `sortedBy${suffix}`,
      (runtime, target, call) =>
        listOf(
          runtime,
          sortItems(runtime.evaluator, itemsOf(runtime, target, call), turn(orderByKey(runtime, call))),
          call,
        ),
    ],
    [
      `sortBy${suffix}`,
      (runtime, target, call) => {
        if (target.kind === 'list') sortInPlace(runtime.evaluator, target, turn(orderByKey(runtime, call)));
        return UNDEFINED;
      },
    ],
  ];
}

/** For lists, and for maps as lists of their entries. */
export const ON_COLLECTIONS = new Map<string, Extension>([
  ['plus', (runtime, target, call) => readOnly(plus(runtime, target, call))],
  [
    'plusAssign',
    (runtime, target, call) => {
      if (target.kind === 'map') return addEntries(runtime, target, call);
      if (target.kind === 'list') addItems(runtime.evaluator, target, added(runtime, call));
      return target;
    },
  ],
  [
    'forEach',
    (runtime, target, call) =>
      target.kind === 'map' && (lastOf(call) as Partial<Value & { kind: 'function' }>).routine?.parameters.length === 2
        ? undefined
        : mapped(runtime, target, call) && UNDEFINED,
  ],
  ...sortingBy('', (order) => order),
  ...sortingBy('Descending', reversed),
  ['onEach', (runtime, target, call) => mapped(runtime, target, call) && target],
  [
    'map',
    (runtime, target, call) =>
      shapeOf(target) === 'optional' || shapeOf(target) === 'stream'
        ? undefined
        : listOf(runtime, mapped(runtime, target, call), call),
  ],
  [
    'mapNotNull',
    (runtime, target, call) => listOf(runtime, notNull(runtime, mapped(runtime, target, call), call), call),
  ],
  [
    'filterNotNull',
    (runtime, target, call) => listOf(runtime, notNull(runtime, itemsOf(runtime, target, call), call), call),
  ],
  [
    'filterNot',
    (runtime, target, call) => {
      const test = ({ value }: Item): Value => negation(runtime.evaluator, runLambda(runtime, call, value), call.span);
      return target.kind === 'list'
        ? listOf(runtime, filterItems(runtime.evaluator, itemsOf(runtime, target, call), test, call.span), call)
        : undefined;
    },
  ],
  [
    'flatten',
    (runtime, target, call) => listOf(runtime, flatItems(runtime.evaluator, itemsOf(runtime, target, call)), call),
  ],
  ['minusAssign', (runtime, target, call) => invokeBuiltIn(runtime, target, 'removeAll', call)],
  ...each<Extension>('toMap toMutableMap', (runtime, target, { span }) =>
    putAll(runtime, runtime.evaluator.newMap(span), [item(target, span)]),
  ),
  [
    'isNotEmpty',
    (runtime, target, call) =>
      negation(runtime.evaluator, isEmpty(runtime.evaluator, itemsOf(runtime, target, call), call.span), call.span),
  ],
  ...each<Extension>('first single component1', (runtime, target, call) =>
    call.args.length === 0 ? itemAt(itemsOf(runtime, target, call), 0, call.span) : undefined,
  ),
  ...[2, 3, 4, 5].map((nth): [string, Extension] => [
    `component${nth}`,
    (runtime, target, call) => itemAt(itemsOf(runtime, target, call), nth - 1, call.span),
  ]),
  [
    'last',
    (runtime, target, call) =>
      call.args.length === 0 && isExact(itemsOf(runtime, target, call))
        ? itemsOf(runtime, target, call).at(-1)?.value
        : undefined,
  ],
  [
    'getValue',
    ({ evaluator }, target, { args: [key], span }) =>
      target.kind === 'map' && key ? withoutNull(getEntry(evaluator, target, key, span, NULL)) : undefined,
  ],
  ['set', (runtime, target, call) => (target.kind === 'map' ? invokeBuiltIn(runtime, target, 'put', call) : undefined)],
  [
    'contains',
    (runtime, target, call) =>
      target.kind === 'map' ? invokeBuiltIn(runtime, target, 'containsKey', call) : undefined,
  ],
]);
