import { addItems, filterItems, flatItems, putEntry } from '../../../../evaluator/lists';
import { sortInPlace } from '../../../../evaluator/sorting';
import {
  type Call,
  type Handle,
  type Item,
  type MapValue,
  type Value,
  NULL,
  UNDEFINED,
  callWith,
  constant,
  item,
  numberOf,
  unknown,
} from '../../../../evaluator/values';
import { extended } from '../../../../model/collections';
import type { JavaClass } from '../../java-class';
import type { JavaRuntime } from '../runtime';
import { type JavaList, shapeOf, typeOf } from '../values';
import { givesOrder, hashed, keptSorted, orderOf, withoutOrder } from './comparators';
import { putAll } from './maps';

const COLLECTION_CLASS =
  /^(Immutable(Sorted)?)?(List|Set)$|^(Lists|Sets|Arrays|Collections|Iterables|FluentIterable|Streams?|StreamSupport|Optional)$/;
const SORTED = /Tree|Sorted|SkipList|Priority/;
const HASHED =
  /^(Concurrent|Identity|Weak)?Hash(Set|Map)$|^(Sets|Maps)\.new(Concurrent|Identity)?(Hash(Set|Map)|Map)|^(Set|Map)\.(of|copyOf)/;
const RANGE_LIMIT = 1000;
const MAP_CLASS = /^(Immutable(Sorted)?)?Map$|^Maps$/;

/** What `Stream.collect` is given. */
export interface Collector extends Handle {
  readonly collects: 'list' | 'set' | 'hashed';
  /** Gives the collection to fill. */
  readonly supplier?: Value;
}

export function listOf(
  { evaluator }: JavaRuntime,
  items: readonly Item[],
  call: Call,
  shape?: JavaList['shape'],
  distinct = false,
): JavaList {
  const list: JavaList = extended(evaluator.list([], call.span, distinct), { shape });
  addItems(evaluator, list, items);
  return list;
}

/** An optional that is empty where the value is null. */
export function optionalOf(runtime: JavaRuntime, items: readonly Item[], call: Call): JavaList {
  return listOf(
    runtime,
    filterItems(runtime.evaluator, items, ({ value }) => runtime.compare(value, NULL, call.span, false), call.span),
    call,
    'optional',
  );
}

export function constructCollection(runtime: JavaRuntime, className: string, call: Call): Value | undefined {
  const sources = call.items.filter(
    ({ value }) =>
      value.kind !== 'constant' && value.kind !== 'class' && !givesOrder(value) && typeOf(value)?.kind !== 'primitive',
  );
  const kept = (made: JavaList | MapValue): Value =>
    SORTED.test(className)
      ? keptSorted(runtime, made, callWith(call.args.filter(givesOrder), call.span))
      : HASHED.test(className)
        ? hashed(made)
        : made;
  if (className.endsWith('Map')) return kept(putAll(runtime, runtime.evaluator.newMap(call.span), sources));
  if (!/(List|Set|Deque|Queue|^Vector|^Stack)$/.test(className)) return undefined;
  return kept(listOf(runtime, flatItems(runtime.evaluator, sources), call, undefined, className.endsWith('Set')));
}

/** The static methods that make lists, sets, maps, streams and optionals. */
export function createCollection(runtime: JavaRuntime, owner: JavaClass, name: string, call: Call): Value | undefined {
  if (!/^java\.util|\bcommon\.(collect|base)$|guava/i.test(owner.packageName)) return undefined;
  const isSorted = SORTED.test(owner.name + name);
  const made = createUnsorted(runtime, owner, name, isSorted ? withoutOrder(call) : call);
  if (made?.kind !== 'list' && made?.kind !== 'map') return made;
  if (isSorted) return keptSorted(runtime, made, call);
  return HASHED.test(`${owner.name}.${name}`) ? hashed(made) : made;
}

function createUnsorted(runtime: JavaRuntime, owner: JavaClass, name: string, call: Call): Value | undefined {
  if (/^to(Immutable|Unmodifiable)?(List|Set)$/.test(name) && call.args.length === 0)
    return {
      kind: 'handle',
      collects: !name.endsWith('Set') ? 'list' : owner.name === 'Collectors' ? 'hashed' : 'set',
    } as Collector;
  if (name === 'toCollection') return { kind: 'handle', collects: 'list', supplier: call.args[0] } as Collector;
  if (owner.name === 'IntStream' && name.startsWith('range')) return rangeOf(runtime, name === 'rangeClosed', call);
  if (MAP_CLASS.test(owner.name) || (owner.name === 'Collections' && name.endsWith('Map')))
    return createMap(runtime, name, call);
  if (!COLLECTION_CLASS.test(owner.name)) return undefined;

  const { evaluator } = runtime;
  const shape =
    /Stream/.test(owner.name) || name === 'stream' ? 'stream' : owner.name === 'Optional' ? 'optional' : undefined;
  const make = (items: readonly Item[]): Value => listOf(runtime, items, call, shape, /Set/.test(owner.name + name));
  const isArray = ({ value }: Item): boolean => shapeOf(value) === 'array' || typeOf(value)?.kind === 'array';
  const [first = item(UNDEFINED, call.span), ...rest] = call.items;
  if (/^(ofNullable|fromNullable)$/.test(name)) return { ...optionalOf(runtime, call.items, call), shape } as JavaList;
  if (/^(empty|absent|builder)|WithCapacity$|WithExpectedSize$/.test(name)) return make([]);
  if (/^(of|asList|singleton.*)$/.test(name)) {
    return make(
      call.items.flatMap((found) => (isArray(found) && shape !== 'optional' ? flatItems(evaluator, [found]) : [found])),
    );
  }
  if (/^new\w*(List|Set)$/.test(name)) return make(runtime.spread(call.items));
  if (/^(copyOf|from|stream|(unmodifiable|synchronized)(List|Set|Collection))$/.test(name))
    return make(flatItems(evaluator, [first]));
  if (/^(concat|union)$/.test(name) && rest.length > 0) return make(flatItems(evaluator, call.items));
  if (name === 'reverse' && first.value.kind === 'list') {
    if (owner.name === 'Collections') first.value.items.reverse();
    return make(flatItems(evaluator, [first]).reverse());
  }
  if (name === 'sort' && first.value.kind === 'list' && rest.length < 2) {
    sortInPlace(evaluator, first.value, orderOf(runtime, rest[0]?.value, call.span));
    return UNDEFINED;
  }
  if (name !== 'addAll' || first.value.kind !== 'list') return undefined;
  addItems(evaluator, first.value, runtime.spread(rest));
  return constant(true);
}

function rangeOf(runtime: JavaRuntime, isClosed: boolean, call: Call): Value | undefined {
  const [start, end] = call.args.map(numberOf);
  if (start === undefined || end === undefined || end - start > RANGE_LIMIT) return undefined;
  const numbers = Array.from({ length: end - start + Number(isClosed) }, (_, index) =>
    item(constant(start + index), call.span),
  );
  return listOf(runtime, numbers, call, 'stream');
}

function createMap(runtime: JavaRuntime, name: string, call: Call): Value | undefined {
  const { evaluator } = runtime;
  const map = evaluator.newMap(call.span);
  if (/^(empty|builder)/.test(name)) return map;
  if (/^(copyOf|unmodifiableMap|synchronizedMap|new\w*Map)$/.test(name)) return putAll(runtime, map, call.items);
  if (name === 'entry' || name === 'immutableEntry') return evaluator.list(call.items, call.span);
  if (name === 'ofEntries') return putAll(runtime, map, [item(evaluator.list(call.items, call.span), call.span)]);
  if (name !== 'of' && name !== 'singletonMap') return undefined;
  for (let index = 0; index + 1 < call.items.length; index += 2) {
    const value = call.items[index + 1] as Item;
    putEntry(evaluator, map, call.args[index] ?? unknown('the key is not known'), value.value, value.span);
  }
  return map;
}
