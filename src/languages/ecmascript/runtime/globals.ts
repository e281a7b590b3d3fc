import { addItems, mapItems, negation, putEntry } from '../../../evaluator/lists';
import { concatenate } from '../../../evaluator/operators';
import {
  constant,
  isOpaque,
  type LibraryCall,
  type LibraryValue,
  nativeFunction,
  stringOf,
  UNDEFINED,
  unknown,
  unknownFrom,
  type Value,
  callWith,
} from '../../../evaluator/values';
import type { Span } from '../../../model/span';
import { syntaxErrorIn } from '../../../model/syntax-errors';
import { isClass } from './class';
import { GLOBAL } from './library';
import { loadModule } from './namespace';
import { assignFields, defineField, entriesOf, listOfPairs, objectOf, pairsOf } from './objects';
import type { Runtime } from './runtime';
import { callOnPaths, ownPath } from './paths';
import { IMPORT_META } from '../syntax/facts';

type BuiltIn = (runtime: Runtime, call: LibraryCall, first: Value) => Value | undefined;

const same: BuiltIn = (_runtime, _call, first) => first;
const nothing: BuiltIn = () => UNDEFINED;

const keys: BuiltIn = ({ evaluator }, { span }, first) =>
  evaluator.list(
    entriesOf(evaluator, first, span).map((entry) => ({ ...entry, value: entry.key })),
    span,
  );

const newSet: BuiltIn = ({ evaluator }, { span }, first) => {
  const set = evaluator.list([], span, true);
  addItems(evaluator, set, evaluator.itemsOf(first, span));
  return set;
};

const newMap: BuiltIn = ({ evaluator }, { span }, first) => {
  const map = evaluator.newMap(span);
  for (const pair of pairsOf(evaluator, first, span))
    evaluator.forItem(pair, () => putEntry(evaluator, map, pair.key, pair.value, pair.span));
  return map;
};

/** The ways in which webpack and Vite load all files that match a pattern. */
const loadMatching: BuiltIn = (runtime, { span }) => loadModule(runtime, undefined, span);

const SYMBOL = { name: 'Symbol', role: 'call' } as const;

const BUILT_INS = new Map<string, BuiltIn>(
  Object.entries({
    require: (runtime, { span }, first) => loadModule(runtime, first, span, true),
    'require.context': loadMatching,
    [`${IMPORT_META}.glob`]: loadMatching,
    Symbol: (runtime, { span }, first) => ({
      kind: 'token',
      id: runtime.uniqueId(
        `${span.file}#Symbol(${stringOf(first) ?? ''})${runtime.sources.index.ordinalOf(span, SYMBOL)}`,
      ),
      name: stringOf(first) ?? '',
      span,
    }),
    'Symbol.for': ({ evaluator }, { span }, first) =>
      evaluator.map(first, (key) =>
        key.kind === 'constant'
          ? { kind: 'token', id: `Symbol.for(${key.value})`, name: String(key.value), span }
          : unknownFrom(key, span),
      ),
    String: ({ evaluator }, { span }, first) =>
      evaluator.map(first, (option) => concatenate(evaluator, [option], span)),
    Boolean: ({ evaluator }, { span }, first) => negation(evaluator, negation(evaluator, first, span), span),
    Set: newSet,
    WeakSet: newSet,
    Map: newMap,
    WeakMap: newMap,
    Array: ({ evaluator }, { items, span }, first) =>
      items.length === 1 && (first.kind === 'constant' || isOpaque(first)) ? undefined : evaluator.list(items, span),
    'Array.of': ({ evaluator }, { items, span }) => evaluator.list(items, span),
    'Array.from': ({ evaluator }, { args: [, mapper], span }, first) => {
      const items = evaluator.itemsOf(first, span);
      return evaluator.list(mapper ? mapItems(evaluator, items, mapper, span) : items, span);
    },
    'Array.isArray': ({ evaluator }, { span }, first) =>
      evaluator.map(first, (option) =>
        isOpaque(option) ? unknownFrom(option, span) : constant(option.kind === 'list' && !option.distinct),
      ),
    'Object.keys': keys,
    'Object.getOwnPropertyNames': keys,
    'Object.values': ({ evaluator }, { span }, first) => evaluator.list(entriesOf(evaluator, first, span), span),
    'Object.entries': ({ evaluator }, { span }, first) =>
      listOfPairs(evaluator, entriesOf(evaluator, first, span), span),
    'Object.fromEntries': ({ evaluator }, { span }, first) =>
      objectOf(evaluator, pairsOf(evaluator, first, span), span),
    'Object.assign': ({ evaluator }, call) => assignFields(evaluator, call),
    'Object.defineProperty': ({ evaluator }, call) => defineField(evaluator, call),
    'Object.create': ({ evaluator }, { span }, first) =>
      first.kind === 'constant' ? evaluator.object(span) : undefined,
    'Object.getPrototypeOf': (_runtime, _call, first) => (isClass(first) ? first.base() : undefined),
    'Object.freeze': same,
    'Object.seal': same,
    Promise: newPromise,
    'Promise.resolve': same,
    'Promise.all': same,
    'Reflect.defineMetadata': ({ semantics }, call) => semantics.metadata.define(call),
    'Reflect.getMetadata': ({ semantics }, call) => semantics.metadata.get(call, true),
    'Reflect.getOwnMetadata': ({ semantics }, call) => semantics.metadata.get(call, false),
    'JSON.stringify': (_runtime, { span }, first) =>
      first.kind === 'constant' ? constant(JSON.stringify(first.value)) : unknownFrom(first, span),
    ...Object.fromEntries(['log', 'info', 'warn', 'error', 'debug'].map((level) => [`console.${level}`, nothing])),
  } satisfies Record<string, BuiltIn>),
);

/** A name that no file declares or imports. */
export function globalValue(runtime: Runtime, name: string, span: Span): Value {
  if (name === 'arguments') return unknown('the arguments object is not followed', span);
  if ((name === 'module' || name === 'exports') && runtime.sources.facts(span.file).isCommonJs)
    return runtime.moduleOf(span.file).commonJs[name];
  if (name === 'exports') return runtime.valueAt({ kind: 'module', file: span.file }, span);
  const path = runtime.hooks.followsPaths && ownPath(name, span);
  if (path) return path;
  // The declaration or import may be in the part that does not parse.
  const isBuiltIn = name in globalThis || BUILT_INS.has(name);
  if (!isBuiltIn && runtime.sources.facts(span.file).error) return unknown(syntaxErrorIn(span.file), span);
  return runtime.known({ kind: 'library', library: GLOBAL, name });
}

/** Undefined unless it is `process.env`, or a path in `import.meta`. */
export function environmentOf({ library, name }: LibraryValue, member: string, span: Span): Value | undefined {
  if (name === IMPORT_META) return ownPath(`${name}.${member}`, span);
  const isProcess = library === GLOBAL ? name === 'process' : name === '' && /^(node:)?process$/.test(library);
  return isProcess && member === 'env'
    ? { symbol: 'process.env', ...unknown('it depends on an environment variable', span) }
    : undefined;
}

/** What JavaScript and Node themselves define; undefined for any other call. */
export function callBuiltIn(runtime: Runtime, call: LibraryCall): Value | undefined {
  const { library, name, args } = call;
  if (name === 'createRequire') return { kind: 'library', library: GLOBAL, name: 'require' };
  return (
    (library === GLOBAL ? BUILT_INS.get(name)?.(runtime, call, args[0] ?? UNDEFINED) : undefined) ??
    (runtime.hooks.followsPaths ? callOnPaths(runtime, call) : undefined)
  );
}

function newPromise({ evaluator }: Runtime, { span }: LibraryCall, executor: Value): Value {
  const results: Value[] = [];
  const resolve = nativeFunction(({ args: [result = UNDEFINED] }) => {
    results.push(result);
    return UNDEFINED;
  });
  evaluator.apply(executor, callWith([resolve, nativeFunction(() => UNDEFINED)], span));
  return (results.length === 1 && results[0]) || unknown('the promise is settled at run time', span);
}
