import { both, negate } from '../model/condition';
import type { Evaluator } from './evaluator';
import { type Entry, type Item, type ListValue, type MapValue, type Order, type Value, isOpaque } from './values';

/** A longer list is data, and not worth the steps. */
const SORT_LIMIT = 200;
/** Each item in an unknown order costs a condition. */
const UNKNOWN_ORDER_LIMIT = 32;

/** The order of two numbers, two strings or two booleans. */
export function compareConstants(a: Value, b: Value): number | undefined {
  if (a.kind !== 'constant' || b.kind !== 'constant' || typeof a.value !== typeof b.value) return undefined;
  const [x, y] = [a.value ?? 0, b.value ?? 0];
  return x < y ? -1 : Number(x > y);
}

export function sortItems(evaluator: Evaluator, items: readonly Item[], order: Order): Item[] {
  return inOrder(evaluator, items, (a, b) => order(a.value, b.value)) ?? inAnyOrder(evaluator, items);
}

/** In the order in which the list gives them. */
export function itemsOfList(evaluator: Evaluator, list: ListValue): readonly Item[] {
  if (list.isHashed) for (const { value } of list.items) evaluator.hashedIn.set(value, list);
  return list.order ? sortItems(evaluator, list.items, list.order) : list.items;
}

/** In the order in which the map gives them. */
export function entriesOf(evaluator: Evaluator, map: MapValue): readonly Entry[] {
  const { entries, order } = map;
  if (map.isHashed) for (const { key, value } of entries) evaluator.hashedIn.set(key, map).set(value, map);
  if (!order) return entries;
  return inOrder(evaluator, entries, (a, b) => order(a.key, b.key)) ?? inAnyOrder(evaluator, entries);
}

export function sortInPlace(evaluator: Evaluator, list: ListValue, order: Order): void {
  const { items } = list;
  const sorted = inOrder(evaluator, items, (a, b) => order(a.value, b.value));
  const holdsInEveryRun = evaluator.since(list.born).length === 0 || sorted?.every((found, at) => found === items[at]);
  list.items = sorted && holdsInEveryRun ? sorted : inAnyOrder(evaluator, items);
}

function inOrder<T extends Item>(
  evaluator: Evaluator,
  items: readonly T[],
  compare: (a: T, b: T) => number | undefined,
): T[] | undefined {
  if (items.length > SORT_LIMIT) return undefined;
  const results: (number | undefined)[] = [];
  const sorted = items.toSorted((a, b) => {
    if (results.length === 0 || results.at(-1) !== undefined) results.push(compare(a, b));
    return results.at(-1) ?? 0;
  });
  evaluator.charge(results.length);
  // Items that tie keep the order that they had.
  if (!results.includes(0)) for (const { value } of items) evaluator.hashedIn.delete(value);
  return results.includes(undefined) ? undefined : sorted;
}

/** Lists each item twice, under a condition and under its opposite. So every run has it once, and any two may come in either order. */
function inAnyOrder<T extends Item>({ branches }: Evaluator, items: readonly T[]): T[] {
  if (items.length > UNKNOWN_ORDER_LIMIT || items.filter(({ value }) => !isOpaque(value)).length < 2) return [...items];
  const places = items.map((found) => ({
    found,
    early: branches.fresh(`the sort puts ${branches.describe(found.span)} early`),
  }));
  return [
    ...places.map(({ found, early }) => ({ ...found, when: both(found.when, [early]) })),
    ...places.map(({ found, early }) => ({ ...found, when: both(found.when, [negate(early)]) })),
  ];
}
