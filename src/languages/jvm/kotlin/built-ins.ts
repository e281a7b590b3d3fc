import type { Outlines } from '../outlines';

/** What Kotlin's own types are on the JVM. */

export type Variance = 'in' | 'out' | undefined;

export interface BuiltIn {
  /** The qualified name of its class. */
  readonly jvmName: string;
  readonly variances?: readonly Variance[];
  /** What it is where it is neither nullable nor a type argument. */
  readonly primitive?: string;
  /** For `IntArray` and the like, the name of the elements' type. */
  readonly arrayOf?: string;
}

const NUMBERS = { Int: 'Integer', Long: 'Long', Short: 'Short', Byte: 'Byte', Double: 'Double', Float: 'Float' };
const COLLECTIONS = {
  Iterable: 'java.lang',
  Collection: 'java.util',
  List: 'java.util',
  Set: 'java.util',
  Iterator: 'java.util',
  ListIterator: 'java.util',
};

type Row = readonly [name: string, builtIn: BuiltIn];

const from = (packageName: string, names: string): Row[] =>
  names.split(/\s+/).map((name) => [name, { jvmName: `${packageName}.${name}` }]);

/** By the names that every Kotlin file imports. */
export const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map<string, BuiltIn>([
  ...Object.entries({ ...NUMBERS, Boolean: 'Boolean', Char: 'Character' }).flatMap(([name, box]): Row[] => [
    [name, { jvmName: `java.lang.${box}`, primitive: name.toLowerCase() }],
    [`${name}Array`, { jvmName: `kotlin.${name}Array`, arrayOf: name.toLowerCase() }],
  ]),
  ...Object.entries(COLLECTIONS).flatMap(([name, packageName]): Row[] => [
    [name, { jvmName: `${packageName}.${name}`, variances: ['out'] }],
    [`Mutable${name}`, { jvmName: `${packageName}.${name}`, variances: name.startsWith('Itera') ? ['out'] : [] }],
  ]),
  ['Map', { jvmName: 'java.util.Map', variances: [undefined, 'out'] }],
  ['Map.Entry', { jvmName: 'java.util.Map.Entry', variances: ['out', 'out'] }],
  ['MutableMap', { jvmName: 'java.util.Map' }],
  ['MutableMap.MutableEntry', { jvmName: 'java.util.Map.Entry' }],
  ['Any', { jvmName: 'java.lang.Object' }],
  ['Nothing', { jvmName: 'java.lang.Void' }],
  ['Comparable', { jvmName: 'java.lang.Comparable', variances: ['in'] }],
  ['Annotation', { jvmName: 'java.lang.annotation.Annotation' }],
  ...from('java.lang', 'String CharSequence Number Throwable Enum Cloneable'),
  ...from('java.util', 'ArrayList HashMap HashSet LinkedHashMap LinkedHashSet Comparator NoSuchElementException'),
  ...from(
    'kotlin',
    `Array Unit Lazy Pair Triple Result Deprecated Suppress OptIn RequiresOptIn PublishedApi DslMarker UInt ULong UByte UShort`,
  ),
  ...from('kotlin.annotation', 'Target Retention Repeatable MustBeDocumented AnnotationTarget AnnotationRetention'),
  ...from(
    'kotlin.jvm',
    `JvmStatic JvmField JvmName JvmOverloads JvmInline JvmSuppressWildcards JvmWildcard JvmSynthetic JvmRecord JvmMultifileClass Throws Volatile Transient Synchronized`,
  ),
  ...from('kotlin.jvm.functions', 'Function0 Function1 Function2 Function3 Function4'),
  ...from('kotlin.collections', 'ArrayDeque'),
  ...from('kotlin.ranges', 'IntRange LongRange ClosedRange'),
  ...from('kotlin.sequences', 'Sequence'),
  ...from('kotlin.text', 'Regex'),
]);

/** The variances of libraries' classes, which a class file tells only in Kotlin's own metadata. */
const VARIANCES: Readonly<Record<string, readonly Variance[]>> = {
  'kotlin.Lazy': ['out'],
  'kotlin.Pair': ['out', 'out'],
  'kotlin.Triple': ['out', 'out', 'out'],
  'kotlin.Result': ['out'],
  'kotlin.coroutines.Continuation': ['in'],
  'kotlin.sequences.Sequence': ['out'],
  'kotlinx.coroutines.Deferred': ['out'],
  'kotlinx.coroutines.channels.ReceiveChannel': ['out'],
  'kotlinx.coroutines.channels.SendChannel': ['in'],
  'kotlinx.coroutines.flow.Flow': ['out'],
  'kotlinx.coroutines.flow.FlowCollector': ['in'],
  'kotlinx.coroutines.flow.SharedFlow': ['out'],
  'kotlinx.coroutines.flow.StateFlow': ['out'],
  'kotlinx.collections.immutable.ImmutableList': ['out'],
  'kotlinx.collections.immutable.ImmutableSet': ['out'],
  'kotlinx.collections.immutable.PersistentList': ['out'],
};

export const FUNCTIONS = 'kotlin.jvm.functions';

export function libraryVariances(qualifiedName: string, count: number): readonly Variance[] {
  if (!qualifiedName.startsWith(`${FUNCTIONS}.`)) return VARIANCES[qualifiedName] ?? [];
  return Array.from({ length: count }, (_, at) => (at === count - 1 ? 'out' : 'in'));
}

function functionInterface(arity: number): string {
  const inputs = Array.from({ length: arity }, (_, at) => `P${at + 1}`);
  const parameters = inputs.map((input) => `${input} ${input.toLowerCase()}`);
  return `public interface Function${arity}<${[...inputs, 'R'].join()}> { R invoke(${parameters.join()}); }`;
}

/** The part of Kotlin's standard library that matters to wiring. */
export const STANDARD_LIBRARY: Outlines = {
  kotlin: [
    'public interface Lazy<T> { T getValue(); }',
    'public final class Unit { private Unit() {} }',
    'public final class Pair<A, B> implements java.io.Serializable { public Pair(A first, B second) {} }',
  ],
  [FUNCTIONS]: Array.from({ length: 23 }, (_, arity) => functionInterface(arity)),
};
