import { choose, overwrite } from '../../../evaluator/choices';
import { MAKING } from '../../../evaluator/costs';
import type { Evaluator } from '../../../evaluator/evaluator';
import {
  addItems,
  anyOf,
  filterItems,
  getEntry,
  includes,
  itemAt,
  mapItems,
  negation,
  putEntry,
} from '../../../evaluator/lists';
import { concatenate } from '../../../evaluator/operators';
import { compareConstants, sortInPlace, sortItems } from '../../../evaluator/sorting';
import {
  areEqual,
  type Call,
  callWith,
  constant,
  isExact,
  isNullish,
  isOpaque,
  item,
  type Item,
  type ListValue,
  type MapValue,
  numberOf,
  UNDEFINED,
  unknown,
  type Order,
  type Value,
} from '../../../evaluator/values';
import { both, negate } from '../../../model/condition';
import type { Span } from '../../../model/span';
import { listOfPairs } from './objects';

/** The methods of arrays and sets. Undefined for any other. */
export function invokeOnList(evaluator: Evaluator, list: ListValue, name: string, call: Call): Value | undefined {
  return changeList(evaluator, list, name, call) ?? readList(evaluator, evaluator.itemsOf(list, call.span), name, call);
}

export function invokeOnMap(
  evaluator: Evaluator,
  map: MapValue,
  name: string,
  { args, items, span }: Call,
): Value | undefined {
  const [key = UNDEFINED, value = UNDEFINED] = args;
  const keys = (): Item[] => map.entries.map((entry) => ({ ...entry, value: entry.key }));
  switch (name) {
    case 'set':
      putEntry(evaluator, map, key, value, items[1]?.span ?? span);
      return map;
    case 'get':
      return getEntry(evaluator, map, key, span, UNDEFINED);
    case 'has':
      return includes(evaluator, keys(), key, span);
    case 'keys':
      return evaluator.list(keys(), span);
    case 'values':
      return evaluator.list(map.entries, span);
    case 'entries':
      return listOfPairs(evaluator, map.entries, span);
    case 'forEach':
      for (const entry of [...map.entries])
        evaluator.forItem(entry, () => evaluator.apply(key, callWith([entry.value, entry.key], span)));
      return UNDEFINED;
    case 'delete':
    case 'clear':
      map.entries.splice(
        0,
        Infinity,
        ...removing(evaluator, map, map.entries, (entry) => name === 'clear' || areEqual(entry.key, key), span),
      );
      return unknown('the content of the collection is known only at run time', span);
    default:
      return undefined;
  }
}

function changeList(
  evaluator: Evaluator,
  list: ListValue,
  name: string,
  { args, items, span }: Call,
): Value | undefined {
  const before = list.items;
  const remove = (test: (found: Item, index: number) => boolean | undefined): void => {
    list.items = removing(evaluator, list, before, test, span);
  };
  const isSettled = (): boolean => isExact(before) && evaluator.since(list.born).length === 0;
  const open = unknown('the content of the collection is known only at run time', span);
  switch (name) {
    case 'push':
    case 'add':
    case 'unshift':
      addItems(evaluator, list, items, name === 'unshift');
      return name === 'add' ? list : open;
    case 'pop':
    case 'shift': {
      const position = name === 'pop' ? before.length - 1 : 0;
      const removed = isSettled() ? (before[position]?.value ?? UNDEFINED) : open;
      remove((_, index) => (isExact(before) ? index === position : undefined));
      return removed;
    }
    case 'splice': {
      const [start, count] = [numberOf(args[0]), args.length > 1 ? numberOf(args[1]) : Infinity];
      if (start !== undefined && count !== undefined && isSettled()) {
        return evaluator.list(before.splice(start, count, ...items.slice(2)), span);
      }
      remove(() => (count === 0 ? false : undefined));
      addItems(evaluator, list, items.slice(2));
      return open;
    }
    case 'delete':
    case 'clear':
      remove(({ value }) => name === 'clear' || areEqual(value, args[0] ?? UNDEFINED));
      return open;
    case 'reverse':
      before.reverse();
      return list;
    case 'sort':
      sortInPlace(evaluator, list, orderOf(evaluator, args[0], span));
      return list;
    default:
      return undefined;
  }
}

function readList(evaluator: Evaluator, items: readonly Item[], name: string, call: Call): Value | undefined {
  const {
    args: [first = UNDEFINED],
    span,
  } = call;
  const list = (found: readonly Item[]): Value => evaluator.list(found, span);
  const test = (found: Item): Value => {
    const index = isExact(items)
      ? items.findIndex(({ value, span: place }) => value === found.value && place === found.span)
      : -1;
    return evaluator.apply(
      first,
      callWith([found.value, index < 0 ? unknownPosition(span) : constant(index), list(items)], span),
    );
  };
  switch (name) {
    case 'concat':
      return list([...items, ...flatten(evaluator, call.items, 1)]);
    case 'flat':
      return list(flatten(evaluator, items, first.kind === 'constant' ? (numberOf(first) ?? 1) : FLAT_LIMIT));
    case 'map':
      return list(mapItems(evaluator, items, first, span));
    case 'flatMap':
      return list(flatten(evaluator, mapItems(evaluator, items, first, span), 1));
    case 'forEach':
      mapItems(evaluator, items, first, span);
      return UNDEFINED;
    case 'filter':
      return list(filterItems(evaluator, items, test, span));
    case 'find':
      return firstOf(filterItems(evaluator, items, test, span), span);
    case 'some':
      return anyOf(evaluator, items, span, test);
    case 'every':
      return negation(
        evaluator,
        anyOf(evaluator, items, span, (found) => negation(evaluator, test(found), span)),
        span,
      );
    case 'includes':
    case 'has':
      return includes(evaluator, items, first, span);
    case 'reduce':
      return reduce(evaluator, items, call);
    case 'values':
      return list(items);
    case 'toSorted':
      return list(sortItems(evaluator, items, orderOf(evaluator, first, span)));
    case 'toReversed':
      return list(items.toReversed());
    case 'slice':
      if (call.args.length === 0) return list(items);
      return list(
        isExact(items) && call.args.every((bound) => numberOf(bound) !== undefined)
          ? items.slice(numberOf(first), numberOf(call.args[1]))
          : items.map((found) => ({ ...found, many: true })),
      );
    default:
      return isExact(items) ? readExactList(evaluator, items, name, call) : undefined;
  }
}

/** With no comparator, items are sorted as strings. */
function orderOf(evaluator: Evaluator, comparator: Value | undefined, span: Span): Order {
  if (comparator && !isNullish(comparator))
    return (a, b) => numberOf(evaluator.apply(comparator, callWith([a, b], span)));
  return (a, b) => compareConstants(concatenate(evaluator, [a], span), concatenate(evaluator, [b], span));
}

function readExactList(
  evaluator: Evaluator,
  items: readonly Item[],
  name: string,
  { args: [first], span }: Call,
): Value | undefined {
  const position = numberOf(first);
  switch (name) {
    case 'at':
      return position === undefined ? undefined : (items.at(position)?.value ?? UNDEFINED);
    case 'entries':
      return listOfPairs(
        evaluator,
        items.map((found, index) => ({ ...found, key: constant(index) })),
        span,
      );
    case 'join':
      return concatenate(evaluator, items.flatMap(({ value }) => [first ?? constant(','), value]).slice(1), span);
    case 'indexOf':
    case 'findIndex': {
      const matches =
        name === 'indexOf'
          ? items.map(({ value }) => areEqual(value, first ?? UNDEFINED))
          : mapItems(evaluator, items, first ?? UNDEFINED, span).map(({ value }) => evaluator.truthOf(value, span));
      const index = matches.findIndex((match) => match !== false);
      return index < 0 || matches[index] === true ? constant(index) : unknownPosition(span);
    }
    default:
      return undefined;
  }
}

const FLAT_LIMIT = 16;

/** An unknown item may be a list, and so stands for any number of items. */
function flatten(evaluator: Evaluator, items: readonly Item[], depth: number): Item[] {
  return evaluator.alternatives(items).flatMap((outer): Item[] => {
    if (depth <= 0 || outer.value.kind !== 'list')
      return [outer.value.kind === 'unknown' ? { ...outer, many: true } : outer];
    return flatten(evaluator, evaluator.itemsOf(outer.value, outer.span), Math.min(depth, FLAT_LIMIT) - 1).map(
      (found) => ({ ...found, when: both(outer.when, found.when), many: outer.many || found.many }),
    );
  });
}

function firstOf(items: readonly Item[], span: Span): Value {
  const [first, second] = items;
  const [condition] = first?.when ?? [];
  if (!first || !second || !condition || first.when.length > 1 || first.many || isOpaque(first.value))
    return itemAt(items, 0, span);
  return choose([first, { value: firstOf(items.slice(1), span), when: [negate(condition)] }]);
}

function reduce(
  evaluator: Evaluator,
  items: readonly Item[],
  { args: [callback = UNDEFINED, initial], span }: Call,
): Value {
  let total = initial ?? itemAt(items, 0, span);
  for (const [index, found] of items.entries()) {
    if (!initial && index === 0) continue;
    const { path } = evaluator;
    evaluator.forItem(found, () => {
      const position = isExact(items) ? constant(index) : unknownPosition(span);
      const call = {
        ...callWith([total, found.value, position], span),
        items: [item(total, span), item(found.value, found.span), item(position, span)],
      };
      total = overwrite(total, evaluator.apply(callback, call), evaluator.since(path));
    });
  }
  return total;
}

/** What is left once some items are taken out on the present path. `isRemoved` gives undefined where only a run can tell. */
function removing<I extends Item>(
  evaluator: Evaluator,
  owner: ListValue | MapValue,
  items: readonly I[],
  isRemoved: (found: I, index: number) => boolean | undefined,
  span: Span,
): I[] {
  const isCertain = evaluator.since(owner.born).length === 0;
  evaluator.charge(items.length, MAKING);
  return items.flatMap((found, index) => {
    const removed = isRemoved(found, index);
    if (removed === false) return [found];
    if (removed && isCertain) return [];
    return [
      { ...found, when: [...found.when, evaluator.branches.fresh(`${evaluator.branches.textAt(span)} leaves it in`)] },
    ];
  });
}

function unknownPosition(span: Span): Value {
  return unknown('the position is known only at run time', span);
}
