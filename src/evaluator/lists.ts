import { flatMap } from '../model/collections';
import { both, negate } from '../model/condition';
import type { Span } from '../model/span';
import { choose } from './choices';
import { CONDITIONING, MAKING } from './costs';
import type { Evaluator } from './evaluator';
import {
  type Item,
  type ListValue,
  type MapValue,
  type Value,
  UNDEFINED,
  areEqual,
  callWith,
  constant,
  isExact,
  isOpaque,
  item,
  unknown,
  unknownFrom,
} from './values';

/** What the collection libraries of both languages have in common. */

export function itemAt(items: readonly Item[], index: number, span: Span, absent: Value = UNDEFINED): Value {
  for (let at = 0; at <= index && at < items.length; at++) {
    const found = items[at] as Item;
    if (found.many || (found.when.length > 0 && items.length > at + 1)) return uncertain(items.slice(at), span);
    const [condition] = found.when;
    if (at === index)
      return condition
        ? choose([found, { value: absent, when: found.when.length === 1 ? [negate(condition)] : [] }])
        : found.value;
  }
  return absent;
}

export function sizeOf(items: readonly Item[], span: Span): Value {
  return isExact(items)
    ? constant(items.length)
    : unknown('the size of the collection is known only at run time', span);
}

export function isEmpty(evaluator: Evaluator, items: readonly Item[], span: Span): Value {
  return negation(
    evaluator,
    anyOf(evaluator, items, span, () => constant(true)),
    span,
  );
}

export function negation(evaluator: Evaluator, value: Value, span: Span): Value {
  const truth = evaluator.truthOf(value, span);
  return evaluator.branches.valueOf(typeof truth === 'boolean' ? !truth : negate(truth), value, span);
}

export function addItems(evaluator: Evaluator, list: ListValue, items: readonly Item[], atStart = false): void {
  const when = evaluator.since(list.born);
  const added: Item[] = [];
  const holds = (present: readonly Item[], value: Value): boolean =>
    present.some((other) => other.when.length === 0 && areEqual(other.value, value));
  evaluator.charge(items.length + (atStart ? list.items.length : 0));
  for (const found of items) {
    if (
      list.distinct &&
      evaluator.charge(list.items.length + added.length) &&
      (holds(list.items, found.value) || holds(added, found.value))
    )
      continue;
    added.push(when.length > 0 ? { ...found, when: both(when, found.when) } : found);
  }
  if (atStart) list.items = [...added, ...list.items];
  else for (const found of added) list.items.push(found);
  evaluator.limitSize(list);
}

/** Calls a function on each item, with its index where that is known, and gives the results under the items' conditions. */
export function mapItems(evaluator: Evaluator, items: readonly Item[], callback: Value, span: Span): Item[] {
  const hasIndexes = isExact(items);
  evaluator.charge(items.length, MAKING);
  return items.map((found, index) => {
    const position = hasIndexes ? constant(index) : unknown('the position is known only at run time', span);
    const call = {
      ...callWith([found.value, position], span),
      items: [item(found.value, found.span), item(position, span)],
    };
    return { ...found, value: evaluator.forItem(found, () => evaluator.apply(callback, call)) };
  });
}

export function filterItems(
  evaluator: Evaluator,
  items: readonly Item[],
  test: (found: Item) => Value,
  span: Span,
): Item[] {
  evaluator.charge(items.length, MAKING);
  return flatMap(evaluator.alternatives(items), (found): Item[] => {
    const truth = evaluator.forItem(found, () => evaluator.truthOf(test(found), span));
    if (typeof truth === 'boolean') return truth ? [found] : [];
    evaluator.charge(1, CONDITIONING);
    return [{ ...found, when: both(found.when, [truth]) }];
  });
}

/** The items of the items, one level down. */
export function flatItems(evaluator: Evaluator, items: readonly Item[]): Item[] {
  return flatMap(items, (outer) =>
    evaluator
      .itemsOf(outer.value, outer.span)
      .map((found) => ({ ...found, when: both(outer.when, found.when), many: outer.many || found.many })),
  );
}

export function anyOf(evaluator: Evaluator, items: readonly Item[], span: Span, test: (found: Item) => Value): Value {
  const passing = filterItems(evaluator, items, test, span);
  const [first] = passing;
  if (!first || passing.some((found) => isExact([found]))) return constant(first !== undefined);
  const result = unknown('the content of the collection is known only at run time', span);
  return passing.length === 1 && first.when.length === 1 && !first.many ? { ...result, test: first.when[0] } : result;
}

export function includes(evaluator: Evaluator, items: readonly Item[], wanted: Value, span: Span): Value {
  return anyOf(evaluator, items, span, ({ value }) =>
    evaluator.map(wanted, (option) => evaluator.branches.compare(value, option, span)),
  );
}

export function putEntry(evaluator: Evaluator, map: MapValue, key: Value, value: Value, span: Span): void {
  evaluator.each(key, (option) => {
    const entry = { key: option, value, when: evaluator.since(map.born), span };
    evaluator.charge(map.entries.length);
    const replaced = entry.when.length === 0 ? map.entries.findIndex((other) => areEqual(other.key, option)) : -1;
    if (replaced < 0) map.entries.push(entry);
    else map.entries[replaced] = entry;
  });
}

export function getEntry(evaluator: Evaluator, map: MapValue, key: Value, span: Span, absent: Value): Value {
  return evaluator.map(key, (option) => {
    const found = map.entries.filter((entry) => areEqual(entry.key, option) !== false);
    const last = found.at(-1);
    evaluator.charge(map.entries.length);
    if (!last) return absent;
    if (areEqual(last.key, option) && !last.many && last.when.every((condition) => evaluator.path.includes(condition)))
      return last.value;
    evaluator.charge(found.length, CONDITIONING);
    const possible = found.map((entry) => ({
      value: entry.value,
      when: areEqual(entry.key, option)
        ? entry.when
        : [...entry.when, evaluator.branches.fresh(`${evaluator.branches.describe(span)} finds this entry`)],
    }));
    const isSurelyThere = found.some((entry) => areEqual(entry.key, option) && isExact([entry]));
    return choose(
      isSurelyThere
        ? possible
        : [
            ...possible,
            { value: absent, when: [evaluator.branches.fresh(`${evaluator.branches.describe(span)} finds nothing`)] },
          ],
    );
  });
}

function uncertain(items: readonly Item[], span: Span): Value {
  const source = items.find(({ value }) => isOpaque(value))?.value;
  return source ? unknownFrom(source, span) : unknown('the position in the collection is known only at run time', span);
}
