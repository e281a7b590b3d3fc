import { choose } from '../../../../evaluator/choices';
import {
  addItems,
  anyOf,
  filterItems,
  flatItems,
  includes,
  isEmpty,
  itemAt,
  mapItems,
  negation,
  sizeOf,
} from '../../../../evaluator/lists';
import { sortInPlace, sortItems } from '../../../../evaluator/sorting';
import {
  type Call,
  type Handle,
  type Item,
  type Value,
  UNDEFINED,
  callWith,
  constant,
  isExact,
  item,
  numberOf,
  unknown,
} from '../../../../evaluator/values';
import { both, negate } from '../../../../model/condition';
import type { Span } from '../../../../model/span';
import type { JavaRuntime } from '../runtime';
import { type JavaList, classOfValue } from '../values';
import { hashed, orderOf } from './comparators';
import { type Collector, listOf, optionalOf } from './factories';
import { loosen } from './unread-changes';

/** What is worth following on a collection whose content is unknown: its callbacks get elements of the right type. */
const ON_UNKNOWN = /^(stream|forEach|map|flatMap|filter|ifPresent|ifPresentOrElse|orElse|orElseGet)$/;
const IGNORES_ORDER = /^(contains\w*|size|is(Not)?Empty|remove)$/;
const ADDS = /^(add|addLast|addFirst|push|offer|addAll)$/;

/** The value as a list, if it is one or has the type of one. */
export function asList({ evaluator }: JavaRuntime, value: Value, method: string, span: Span): JavaList | undefined {
  if (value.kind === 'list') return value;
  const owner = value.kind === 'unknown' && ON_UNKNOWN.test(method) ? classOfValue(value) : undefined;
  if (owner?.name === 'Optional') {
    const isPresent = {
      id: evaluator.branches.memberSymbol(value, 'isPresent', callWith([], span)),
      holds: true,
      text: `${evaluator.branches.describe(span)} has a value`,
    };
    const items = evaluator.itemsOf(value, span).map((found) => ({ ...found, many: false, when: [isPresent] }));
    return { ...evaluator.list(items, span), shape: 'optional' };
  }
  return owner?.isSubclassOf('java.lang.Iterable', 'java.util.stream.Stream')
    ? evaluator.list(evaluator.itemsOf(value, span), span)
    : undefined;
}

export function invokeOnList(runtime: JavaRuntime, list: JavaList, name: string, call: Call): Value | undefined {
  if (ADDS.test(name)) return add(runtime, list, name, call);
  const items = list.isHashed && IGNORES_ORDER.test(name) ? list.items : runtime.evaluator.itemsOf(list, call.span);
  // An iterator and a poll go by the stored items.
  if (list.order && isExact(list.items) && isExact(items)) list.items = items;
  return (
    (list.shape === 'optional' ? onOptional(runtime, list, items, name, call) : undefined) ??
    query(runtime, items, name, call) ??
    derive(runtime, list, items, name, call) ??
    change(runtime, list, items, name, call)
  );
}

function query(
  { evaluator }: JavaRuntime,
  items: readonly Item[],
  name: string,
  { args: [first = UNDEFINED], span }: Call,
): Value | undefined {
  const test = ({ value }: Item): Value => evaluator.apply(first, callWith([value], span));
  switch (name) {
    case 'size':
    case 'count':
      return sizeOf(items, span);
    case 'isEmpty':
      return isEmpty(evaluator, items, span);
    case 'contains':
      return includes(evaluator, items, first, span);
    case 'anyMatch':
      return anyOf(evaluator, items, span, test);
    case 'noneMatch':
      return negation(evaluator, anyOf(evaluator, items, span, test), span);
    case 'getKey':
    case 'getFirst':
      return itemAt(items, 0, span);
    case 'getValue':
      return itemAt(items, 1, span);
    case 'get': {
      const index = numberOf(first);
      if (index !== undefined) return itemAt(items, index, span, unknown('the index is out of range', span));
      return choose(
        items.map(({ value, span: place }) => ({
          value,
          when: [evaluator.branches.fresh(`the element is ${evaluator.branches.describe(place)}`)],
        })),
      );
    }
    case 'forEach':
    case 'forEachOrdered':
    case 'forEachRemaining':
    case 'ifPresent':
      mapEach(evaluator, items, first, span);
      return UNDEFINED;
    default:
      return undefined;
  }
}

function derive(
  runtime: JavaRuntime,
  list: JavaList,
  items: readonly Item[],
  name: string,
  call: Call,
): Value | undefined {
  const { evaluator } = runtime;
  const {
    args: [first = UNDEFINED, second],
    span,
  } = call;
  const like = (derived: readonly Item[], shape = list.shape, distinct = false): Value =>
    listOf(runtime, derived, call, shape, distinct);
  const plain = (distinct: boolean): Value => listOf(runtime, items, call, undefined, distinct);
  switch (name) {
    case 'stream':
    case 'parallelStream':
    case 'spliterator':
      return like(items, 'stream');
    case 'sorted':
      return like(sortItems(evaluator, items, orderOf(runtime, first, span)));
    case 'boxed':
    case 'parallel':
    case 'sequential':
    case 'peek':
    case 'clone':
      return like(items);
    case 'reverse':
    case 'reversed':
      return like(items.toReversed());
    case 'iterator':
      return isSettled(evaluator, list, items) ? iteratorOf(runtime, list) : undefined;
    case 'distinct':
      return like(items, list.shape, true);
    case 'toList':
    case 'asList':
    case 'build':
      return plain(list.distinct ?? false);
    case 'toSet':
      return plain(true);
    case 'toArray':
      // An array that has room is filled.
      if (first.kind === 'list' && first !== list) addItems(evaluator, first, items);
      return like(items, 'array');
    case 'collect': {
      const { collects, supplier } = first as Partial<Collector>;
      const target = supplier && evaluator.apply(supplier, callWith([], span));
      if (collects === 'hashed') return hashed(listOf(runtime, items, call, undefined, true));
      if (target?.kind !== 'list') return collects && plain(collects === 'set');
      addItems(evaluator, target, items);
      return target;
    }
    case 'map':
    case 'mapToObj':
    case 'transform':
      return like(mapEach(evaluator, items, first, span));
    case 'flatMap':
      return like(flatItems(evaluator, mapEach(evaluator, items, first, span)));
    case 'filter':
      return like(filterItems(evaluator, items, ({ value }) => evaluator.apply(first, callWith([value], span)), span));
    case 'append':
      return like([...items, ...runtime.spread(call.items)]);
    case 'findFirst':
    case 'findAny':
      return like(firstOf(runtime, items), 'optional');
    case 'reduce':
      return second && isExact(items)
        ? items.reduce((sum, { value }) => evaluator.apply(second, callWith([sum, value], span)), first)
        : undefined;
    default:
      return undefined;
  }
}

/** A builder is the list that it builds, so adding gives the list back. */
function add({ evaluator }: JavaRuntime, list: JavaList, name: string, call: Call): Value {
  const isPlaced = call.args.length === 2 && numberOf(call.args[0]) !== undefined;
  const added = call.items.slice(isPlaced ? 1 : 0);
  const isArray = added.length === 1 && (added[0]?.value as JavaList).shape === 'array';
  const later = list.items.splice(
    name === 'addFirst' || name === 'push' ? 0 : ((isPlaced ? numberOf(call.args[0]) : undefined) ?? Infinity),
  );
  addItems(evaluator, list, name === 'addAll' || isArray ? flatItems(evaluator, added) : added);
  evaluator.charge(later.length);
  for (const found of later) list.items.push(found);
  return list;
}

function change(
  runtime: JavaRuntime,
  list: JavaList,
  items: readonly Item[],
  name: string,
  call: Call,
): Value | undefined {
  const { evaluator } = runtime;
  if (name === 'sort') {
    sortInPlace(evaluator, list, orderOf(runtime, call.args[0], call.span));
    return UNDEFINED;
  }
  const result = isSettled(evaluator, list, items) ? changeExactly(runtime, list, name, call) : undefined;
  if (result) return result;
  if (!/^(remove.*|retainAll|clear|set)$/.test(name)) return undefined;
  const [first = UNDEFINED] = call.args;
  const stays = ({ value }: Item): Value => {
    const isTaken =
      name === 'clear'
        ? constant(true)
        : name === 'removeIf'
          ? evaluator.apply(first, callWith([value], call.span))
          : unknown('the list is changed');
    return evaluator.since(list.born).length > 0
      ? unknown('the list may be changed')
      : negation(evaluator, isTaken, call.span);
  };
  list.items = filterItems(evaluator, list.items, stays, call.span);
  if (name === 'set') addItems(evaluator, list, call.items.slice(1));
  return unknown(`${items.length > 0 ? 'the list is changed' : 'the list is empty'} at run time`, call.span);
}

/** The list has the same items in the same order in every run. */
function isSettled(evaluator: JavaRuntime['evaluator'], list: JavaList, items: readonly Item[]): boolean {
  return evaluator.since(list.born).length === 0 && isExact(list.items) && isExact(items);
}

/** For a list whose items are all known. */
function changeExactly(
  { evaluator }: JavaRuntime,
  list: JavaList,
  name: string,
  { args: [first, second], span }: Call,
): Value | undefined {
  const index = numberOf(first);
  const old = list.items[index ?? 0];
  if (!old) return undefined;
  if (name === 'set' && index !== undefined && second) list.items[index] = item(second, span);
  else if (
    first
      ? name === 'remove' && index !== undefined && !list.distinct
      : /^(poll|pollFirst|pop|remove|removeFirst)$/.test(name)
  )
    list.items.splice(index ?? 0, 1);
  else if (name === 'replaceAll' && first) list.items = mapEach(evaluator, list.items, first, span);
  else return undefined;
  return old.value;
}

/** Once it is moved under a run-time condition, its place is not known. */
function iteratorOf({ evaluator }: JavaRuntime, list: JavaList): Handle {
  const born = evaluator.path;
  const left = [...list.items];
  let last: Item | undefined;
  let isLost = false;
  return {
    kind: 'handle',
    invoke(name, { args: [action], span }) {
      const isSure = !isLost && evaluator.since(born).length === 0;
      if (name === 'hasNext') return isLost ? undefined : constant(left.length > 0);
      if (name === 'next' && isSure) return (last = left.shift())?.value;
      if (name === 'forEachRemaining' && isSure && action)
        return evaluator.list(mapEach(evaluator, left.splice(0), action, span), span);
      if (name !== 'remove') isLost = true;
      else if (isSure) list.items = list.items.filter((found) => found !== last);
      else loosen(evaluator, list, unknown('an iterator changes the list at run time', span), false);
      return undefined;
    },
  };
}

function onOptional(
  runtime: JavaRuntime,
  optional: JavaList,
  items: readonly Item[],
  name: string,
  call: Call,
): Value | undefined {
  const { evaluator } = runtime;
  const {
    args: [first = UNDEFINED, second = UNDEFINED],
    span,
  } = call;
  const isPresent = (): Value => negation(evaluator, isEmpty(evaluator, items, span), span);
  const content = (): Value => choose(evaluator.itemsOf(optional, span));
  const supply = (supplier: Value): Value => evaluator.apply(supplier, callWith([], span));
  switch (name) {
    case 'isPresent':
      return isPresent();
    case 'get':
    case 'orElseThrow':
      return content();
    case 'orElse':
      return evaluator.branch(isPresent(), span, content, () => first);
    case 'orElseGet':
      return evaluator.branch(isPresent(), span, content, () => supply(first));
    case 'or':
      return evaluator.branch(
        isPresent(),
        span,
        () => (first.kind === 'function' || first.kind === 'list' ? optional : content()),
        () => (first.kind === 'function' ? supply(first) : first),
      );
    case 'ifPresentOrElse':
      return evaluator.branch(
        isPresent(),
        span,
        () => evaluator.apply(first, callWith([content()], span)),
        () => supply(second),
      );
    case 'map': {
      const mapped = mapEach(evaluator, items, first, span);
      return mapped.some(({ value }) => value.kind === 'constant')
        ? optionalOf(runtime, mapped, call)
        : listOf(runtime, mapped, call, 'optional');
    }
    default:
      return undefined;
  }
}

/** Java's callbacks get no index. */
function mapEach(evaluator: JavaRuntime['evaluator'], items: readonly Item[], callback: Value, span: Span): Item[] {
  return mapItems(
    evaluator,
    items,
    {
      kind: 'handle',
      apply: (call) =>
        evaluator.apply(callback, { ...call, args: call.args.slice(0, 1), items: call.items.slice(0, 1) }),
    },
    span,
  );
}

/** Each item, under the condition that none before it is there. */
function firstOf({ evaluator }: JavaRuntime, items: readonly Item[]): Item[] {
  const firsts: Item[] = [];
  let noneYet: Item['when'] = [];
  for (const found of items) {
    if (isExact([found])) return [...firsts, { ...found, when: noneYet }];
    const [only] = found.when;
    const condition =
      only && found.when.length === 1 && !found.many
        ? only
        : evaluator.branches.fresh(`the first is ${evaluator.branches.describe(found.span)}`);
    firsts.push({ ...found, many: false, when: both(noneYet, [condition]) });
    noneYet = both(noneYet, [negate(condition)]);
  }
  return firsts;
}
