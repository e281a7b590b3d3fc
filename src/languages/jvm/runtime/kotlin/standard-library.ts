import { choose } from '../../../../evaluator/choices';
import { applyBinary } from '../../../../evaluator/operators';
import {
  type Call,
  type Handle,
  type MapValue,
  type Value,
  NULL,
  UNDEFINED,
  callWith,
  constant,
  isNullish,
  item,
  numberOf,
  stringOf,
  unknown,
} from '../../../../evaluator/values';
import { withoutWildcard } from '../../kotlin/signatures';
import type { JavaType } from '../../types';
import { invokeBuiltIn } from '../library';
import { comparatorOf, orderByKey, reversed, hashed, keptSorted, withoutOrder } from '../library/comparators';
import { listOf } from '../library/factories';
import { putAll } from '../library/maps';
import type { JavaRuntime } from '../runtime';
import { classOfValue, isJavaObject, literalOf } from '../values';
import { type ExpectedType } from './context';
import { type TopLevel, type Extension, each, lastOf, runLambda, runOn, built } from './library-tables';
import { readOnly, COLLECTION_BUILDERS, ON_COLLECTIONS } from './collections';

/** Kotlin's standard library, as far as configuration code uses it. */

const RANGE_LIMIT = 1000;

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

function mapOf(runtime: JavaRuntime, { items, span }: Call): MapValue {
  return putAll(runtime, runtime.evaluator.newMap(span), [item(runtime.evaluator.list(items, span), span)]);
}

const FUNCTIONS = new Map<string, TopLevel>([
  ...COLLECTION_BUILDERS,
  ...each<TopLevel>('mapOf mutableMapOf linkedMapOf emptyMap', mapOf),
  ['hashMapOf', (runtime, call) => hashed(mapOf(runtime, call))],
  ['sortedMapOf', (runtime, call) => keptSorted(runtime, mapOf(runtime, withoutOrder(call)), call)],
  ['buildList', (runtime, call) => built(runtime, call, listOf(runtime, [], call))],
  ['buildSet', (runtime, call) => built(runtime, call, listOf(runtime, [], call, undefined, true))],
  ['buildMap', (runtime, call) => built(runtime, call, runtime.evaluator.newMap(call.span))],
  ['with', (runtime, call) => (call.args.length === 2 ? runOn(runtime, call, call.args[0] ?? UNDEFINED) : undefined)],
  ['lazy', lazyOf],
  [
    'compareBy',
    (runtime, call) => (call.args.length === 1 ? comparatorOf(runtime, orderByKey(runtime, call)) : undefined),
  ],
  [
    'compareByDescending',
    (runtime, call) =>
      call.args.length === 1 ? comparatorOf(runtime, reversed(orderByKey(runtime, call))) : undefined,
  ],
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
  sortWith: 'sort',
  sortedWith: 'sorted',
  any: 'anyMatch',
  none: 'noneMatch',
  getOrPut: 'computeIfAbsent',
  lowercase: 'toLowerCase',
  uppercase: 'toUpperCase',
  format: 'formatted',
  orEmpty: 'clone',
};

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
