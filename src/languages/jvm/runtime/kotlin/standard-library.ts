import { choose } from '../../../../evaluator/choices';
import { addItems, filterItems, flatItems, getEntry, isEmpty, itemAt, negation } from '../../../../evaluator/lists';
import { applyBinary } from '../../../../evaluator/operators';
import {
  type Call,
  type Handle,
  type Item,
  type Value,
  NULL,
  UNDEFINED,
  callWith,
  constant,
  isExact,
  isNullish,
  item,
  numberOf,
  stringOf,
  unknown,
} from '../../../../evaluator/values';
import { withoutWildcard } from '../../kotlin/signatures';
import type { JavaType } from '../../types';
import { invokeBuiltIn } from '../library';
import { listOf } from '../library/factories';
import { putAll } from '../library/maps';
import type { JavaRuntime } from '../runtime';
import { classOfValue, isJavaObject, literalOf, shapeOf } from '../values';
import { type ExpectedType, applyFunction, callWithReceiver } from './context';

/** Kotlin's standard library, as far as configuration code uses it. A pair is a list of two, as a map's entry is. */

type TopLevel = (runtime: JavaRuntime, call: Call) => Value | undefined;
type Extension = (runtime: JavaRuntime, target: Value, call: Call) => Value | undefined;

const RANGE_LIMIT = 1000;

function each<Row>(names: string, row: Row): [string, Row][] {
  return names.split(/\s+/).map((name) => [name, row]);
}

const lastOf = ({ args }: Call): Value => args.at(-1) ?? UNDEFINED;

/** Calls the lambda that is the last argument. */
function runLambda({ evaluator }: JavaRuntime, call: Call, ...args: Value[]): Value {
  return applyFunction(evaluator, lastOf(call), callWith(args, call.span));
}

function runOn({ evaluator }: JavaRuntime, call: Call, receiver: Value): Value {
  return callWithReceiver(evaluator, lastOf(call), receiver, callWith([], call.span));
}

function built(runtime: JavaRuntime, call: Call, value: Value): Value {
  runOn(runtime, call, value);
  return value;
}

/** `+=` copies a collection that is marked so. */
function readOnly(collection: Value): Value {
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

/** What is left of a value where `null` would have thrown. */
export function withoutNull(value: Value): Value {
  const options = value.kind === 'choice' ? value.options.filter((option) => !isNullish(option.value)) : [];
  return options.length > 0 ? choose(options) : value;
}

function lazyOf(runtime: JavaRuntime, call: Call): Handle {
  const { evaluator } = runtime;
  const born = evaluator.path;
  let known: Value | undefined;
  const force = (): Value => {
    if (known) return known;
    // A value that is defined by itself meets this stand-in.
    known = unknown('the lazy value is not known yet', call.span);
    const value = runLambda(runtime, call);
    known = evaluator.since(born).length === 0 ? value : undefined;
    return value;
  };
  return {
    kind: 'handle',
    read: (name) => (name === 'value' ? force() : undefined),
    invoke: (name) => (name === 'getValue' ? force() : undefined),
  };
}

function range(
  runtime: JavaRuntime,
  call: Call,
  start: number | undefined,
  end: number | undefined,
): Value | undefined {
  if (start === undefined || end === undefined || !(end - start <= RANGE_LIMIT)) return undefined;
  return listOf(
    runtime,
    Array.from({ length: end - start }, (_, at) => item(constant(start + at), call.span)),
    call,
  );
}

const COLLECTION_BUILDERS = new Map<string, TopLevel>([
  ...each<TopLevel>('listOf mutableListOf arrayListOf emptyList sequenceOf emptySequence', (runtime, call) =>
    listOf(runtime, call.items, call),
  ),
  ...each<TopLevel>('setOf mutableSetOf hashSetOf linkedSetOf sortedSetOf emptySet', (runtime, call) =>
    listOf(runtime, call.items, call, undefined, true),
  ),
  ...each<TopLevel>('arrayOf emptyArray intArrayOf', (runtime, call) => listOf(runtime, call.items, call, 'array')),
  ...each<TopLevel>('listOfNotNull setOfNotNull', (runtime, call) =>
    listOf(runtime, notNull(runtime, call.items, call), call),
  ),
]);

const FUNCTIONS = new Map<string, TopLevel>([
  ...COLLECTION_BUILDERS,
  ...each<TopLevel>('mapOf mutableMapOf hashMapOf linkedMapOf sortedMapOf emptyMap', (runtime, { items, span }) =>
    putAll(runtime, runtime.evaluator.newMap(span), [item(runtime.evaluator.list(items, span), span)]),
  ),
  ['buildList', (runtime, call) => built(runtime, call, listOf(runtime, [], call))],
  ['buildSet', (runtime, call) => built(runtime, call, listOf(runtime, [], call, undefined, true))],
  ['buildMap', (runtime, call) => built(runtime, call, runtime.evaluator.newMap(call.span))],
  ['with', (runtime, call) => (call.args.length === 2 ? runOn(runtime, call, call.args[0] ?? UNDEFINED) : undefined)],
  ['lazy', lazyOf],
  ...each<TopLevel>('run synchronized', (runtime, call) =>
    lastOf(call).kind === 'function' ? runLambda(runtime, call) : undefined,
  ),
  [
    'runCatching',
    (runtime, call) =>
      resultOf(
        runtime.evaluator.catching(true, () => runLambda(runtime, call)),
        call,
      ),
  ],
  [
    'repeat',
    (runtime, call) => {
      const turns = range(runtime, call, 0, numberOf(call.args[0]));
      return turns && invokeBuiltIn(runtime, turns, 'forEach', callWith([lastOf(call)], call.span));
    },
  ],
  ...each<TopLevel>('requireNotNull checkNotNull', (_, { args: [value = UNDEFINED] }) => withoutNull(value)),
  ...each<TopLevel>('require check assert println print', () => UNDEFINED),
]);

/** What a `Result` holds is known only if nothing was thrown. */
function resultOf(value: Value, { span }: Call): Value {
  return {
    kind: 'handle',
    invoke: (name) => (name === 'getOrThrow' ? value : undefined),
    read: () => unknown('the code may throw', span),
  };
}

function onlyIf(isWanted: boolean): Extension {
  return (runtime, target, call) =>
    runtime.evaluator.branch(
      runLambda(runtime, call, target),
      call.items[0]?.span ?? call.span,
      () => (isWanted ? target : NULL),
      () => (isWanted ? NULL : target),
    );
}

/** These take one lambda, and any receiver. */
const SCOPE_FUNCTIONS = new Map<string, Extension>([
  ['apply', (runtime, target, call) => built(runtime, call, target)],
  ['run', (runtime, target, call) => runOn(runtime, call, target)],
  ...each<Extension>('let use', (runtime, target, call) => runLambda(runtime, call, target)),
  ['also', (runtime, target, call) => runLambda(runtime, call, target) && target],
  ['takeIf', onlyIf(true)],
  ['takeUnless', onlyIf(false)],
]);

/** What the JDK's collections and strings do under another name. */
const JAVA_NAMES: Readonly<Record<string, string>> = {
  asSequence: 'clone',
  asIterable: 'clone',
  toMutableList: 'toList',
  toMutableSet: 'toSet',
  toTypedArray: 'toArray',
  sortedBy: 'sorted',
  sortedWith: 'sorted',
  any: 'anyMatch',
  none: 'noneMatch',
  getOrPut: 'computeIfAbsent',
  lowercase: 'toLowerCase',
  uppercase: 'toUpperCase',
  format: 'formatted',
  orEmpty: 'clone',
};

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

/** For lists, and for maps as lists of their entries. */
const ON_COLLECTIONS = new Map<string, Extension>([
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

const OPERATORS: Readonly<Record<string, string>> = { plus: '+', minus: '-', times: '*', div: '/', rem: '%' };

export function callStandardFunction(runtime: JavaRuntime, name: string, call: Call): Value | undefined {
  const result = FUNCTIONS.get(name)?.(runtime, call);
  return result && /^((list|set|map)Of(NotNull)?|(empty|build)(List|Set|Map))$/.test(name) ? readOnly(result) : result;
}

export function callStandardExtension(
  runtime: JavaRuntime,
  target: Value,
  name: string,
  call: Call,
): Value | undefined {
  const { args, span } = call;
  const [first = UNDEFINED] = args;
  const scopeFunction = args.length === 1 && first.kind === 'function' ? SCOPE_FUNCTIONS.get(name) : undefined;
  if (scopeFunction) return scopeFunction(runtime, target, call);
  const isData =
    target.kind === 'constant' ||
    target.kind === 'library' ||
    literalOf(target) !== undefined ||
    (isJavaObject(target) && classOfValue(target)?.isInWorkspace) ||
    target.kind === 'list';
  if (name === 'to' && args.length === 1 && (isData || (target.kind === 'unknown' && target.template !== undefined)))
    return runtime.evaluator.list([item(target, span), ...call.items], span);
  const isCollection =
    target.kind === 'list' ||
    target.kind === 'map' ||
    (target.kind === 'unknown' &&
      classOfValue(target)?.isSubclassOf('java.lang.Iterable') &&
      ['plus', 'forEach', 'map'].includes(name));
  const known = isCollection ? ON_COLLECTIONS.get(name)?.(runtime, target, call) : undefined;
  if (known) return known;
  const javaName =
    Object.hasOwn(JAVA_NAMES, name) && (isCollection || stringOf(target) !== undefined) ? JAVA_NAMES[name] : undefined;
  if (javaName)
    return args.length === 0 && javaName.endsWith('Match') ? undefined : invokeBuiltIn(runtime, target, javaName, call);
  return target.kind === 'constant' || target.kind === 'unknown' ? onScalar(runtime, target, name, call) : undefined;
}

function onScalar(runtime: JavaRuntime, target: Value, name: string, call: Call): Value | undefined {
  const {
    args: [first = UNDEFINED],
    span,
  } = call;
  const end = numberOf(first);
  if (name === 'rangeTo' || name === 'until')
    return range(runtime, call, numberOf(target), end === undefined ? end : end + Number(name === 'rangeTo'));
  const operator = OPERATORS[name];
  const isScalar =
    target.kind === 'constant' ||
    first.kind === 'constant' ||
    (target.kind === 'unknown' && target.template !== undefined);
  if (typeof operator === 'string' && isScalar) return applyBinary(runtime.evaluator, operator, target, first, span);
  const text = stringOf(target);
  if (text !== undefined && (name === 'isNotEmpty' || name === 'isNotBlank'))
    return constant((name === 'isNotBlank' ? text.trim() : text) !== '');
  return undefined;
}

/** The type that the standard library's functions expect of their arguments. */
export function expectedByLibrary(
  name: string,
  typeArguments: readonly JavaType[],
  expectedType: ExpectedType,
): JavaType | undefined {
  if (!COLLECTION_BUILDERS.has(name) && name !== 'lazy') return undefined;
  const whole = expectedType();
  const element =
    typeArguments[0] ??
    withoutWildcard(whole?.kind === 'class' ? whole.args[0] : whole?.kind === 'array' ? whole.element : undefined);
  if (name !== 'lazy' || !element) return element;
  return whole?.kind === 'class'
    ? {
        ...whole,
        declaration: whole.declaration.program.classNamed(
          'kotlin.jvm.functions.Function0',
          whole.declaration.sourceSet,
        ),
        args: [element],
      }
    : undefined;
}

/** Kotlin's properties of collections, strings and classes, by the JDK's methods that give them. */
const PROPERTIES: Readonly<Record<string, string>> = {
  size: 'size',
  length: 'length',
  keys: 'keySet',
  values: 'values',
  entries: 'entrySet',
  first: 'getKey',
  key: 'getKey',
  second: 'getValue',
  value: 'getValue',
  name: 'name',
  javaClass: 'getClass',
  qualifiedName: 'getCanonicalName',
};

export function readStandardProperty(runtime: JavaRuntime, target: Value, name: string, call: Call): Value | undefined {
  if (literalOf(target) && /^(java|kotlin|javaObjectType|javaPrimitiveType)$/.test(name)) return target;
  const method = Object.hasOwn(PROPERTIES, name) && target.kind !== 'function' ? PROPERTIES[name] : undefined;
  return method === undefined ? undefined : invokeBuiltIn(runtime, target, method, call);
}
