import { getEntry, includes, isEmpty, putEntry, sizeOf } from '../../../../evaluator/lists';
import { entriesOf } from '../../../../evaluator/sorting';
import {
  type Call,
  type Entry,
  type Item,
  type MapValue,
  type Value,
  NULL,
  UNDEFINED,
  areEqual,
  isExact,
  callWith,
  item,
  unknownFrom,
} from '../../../../evaluator/values';
import type { JavaRuntime } from '../runtime';
import { hasOwnEquality } from '../values';

/** Copies the entries of maps, or of lists of entries, into a map. */
export function putAll({ evaluator }: JavaRuntime, map: MapValue, sources: readonly Item[]): MapValue {
  for (const entry of sources.flatMap(({ value, span }) => evaluator.itemsOf(value, span))) {
    const [key, value] = entry.value.kind === 'list' ? entry.value.items : [];
    if (key && value) evaluator.forItem(entry, () => putEntry(evaluator, map, key.value, value.value, value.span));
    else
      map.entries.push({
        ...entry,
        key: unknownFrom(entry.value, entry.span),
        value: unknownFrom(entry.value, entry.span),
      });
  }
  return map;
}

/** A builder is the map that it builds, so `put` gives the map back. */
export function invokeOnMap(runtime: JavaRuntime, map: MapValue, name: string, call: Call): Value | undefined {
  const { evaluator } = runtime;
  const {
    args: [key = UNDEFINED, second = UNDEFINED],
    span,
  } = call;
  const keys = (entries: readonly Entry[] = map.entries): Item[] =>
    entries.map(({ key: value, ...entry }) => ({ ...entry, value }));
  const putIfAbsent = (make: () => Value): Value =>
    evaluator.branch(
      includes(evaluator, keys(), key, span),
      span,
      () => getEntry(evaluator, map, key, span, NULL),
      () => {
        const value = make();
        putEntry(evaluator, map, key, value, span);
        return value;
      },
    );
  if (
    /^(get|getOrDefault|containsKey)$/.test(name) &&
    hasOwnEquality(key) &&
    !map.entries.some((entry) => entry.key === key)
  )
    return undefined;
  switch (name) {
    case 'remove': {
      const index = map.entries.findIndex((entry) => areEqual(entry.key, key));
      const isSure =
        index >= 0 && call.args.length === 1 && evaluator.since(map.born).length === 0 && isExact(map.entries);
      return isSure ? map.entries.splice(index, 1)[0]?.value : undefined;
    }
    case 'put':
      if (call.args.length === 1) return putAll(runtime, map, [item(evaluator.list(call.items, span), span)]);
      putEntry(evaluator, map, key, second, call.items[1]?.span ?? span);
      return map;
    case 'putAll':
      return putAll(runtime, map, call.items);
    case 'putIfAbsent':
      return putIfAbsent(() => second);
    case 'computeIfAbsent':
      return putIfAbsent(() => evaluator.apply(second, callWith([key], span)));
    case 'get':
      return getEntry(evaluator, map, key, span, NULL);
    case 'getOrDefault':
      return getEntry(evaluator, map, key, span, second);
    case 'containsKey':
      return includes(evaluator, keys(), key, span);
    case 'size':
      return sizeOf(map.entries, span);
    case 'isEmpty':
      return isEmpty(evaluator, map.entries, span);
    case 'keySet':
      return evaluator.list(keys(entriesOf(evaluator, map)), span, true);
    case 'values':
      return evaluator.list(entriesOf(evaluator, map), span);
    case 'entrySet':
      return evaluator.list(evaluator.itemsOf(map, span), span);
    case 'build':
    case 'buildOrThrow':
    case 'buildKeepingLast':
      return map;
    case 'forEach':
      for (const entry of [...entriesOf(evaluator, map)]) {
        evaluator.forItem(entry, () =>
          evaluator.apply(key, {
            ...callWith([entry.key, entry.value], span),
            items: [item(entry.key, entry.span), item(entry.value, entry.span)],
          }),
        );
      }
      return UNDEFINED;
    default:
      return undefined;
  }
}
