import { ALWAYS, type Condition, type Conditions } from '../model/condition';
import type { Span } from '../model/span';
import type { Gap } from '../model/wiring';
import type { Primitive, Routine } from './code';
import type { Frame } from './frame';

/** What the evaluator knows of a run-time value. */
export type Value =
  | Constant
  | ClassValue
  | Token
  | ListValue
  | MapValue
  | ObjectValue
  | FunctionValue
  | Handle
  | LibraryValue
  | Choice
  | UnknownValue;

export interface Constant {
  readonly kind: 'constant';
  readonly value: Primitive;
}

/** Each language extends it with its own declaration. Equal ids are one class. */
export interface ClassValue {
  readonly kind: 'class';
  readonly id: string;
  readonly name: string;
}

/** A value that is only itself, such as a symbol. Equal ids are one token. */
export interface Token {
  readonly kind: 'token';
  readonly id: string;
  readonly name: string;
  /** How it is shown, unless it is a symbol. */
  readonly label?: string;
  readonly span?: Span;
}

export interface Item {
  readonly value: Value;
  /** It is in the list only under these. */
  readonly when: Conditions;
  /** Where it was written. */
  readonly span: Span;
  /** Stands for any number of items, none included. */
  readonly many?: boolean;
}

/** Negative if `a` comes first, as for a comparator. Undefined where only a run can tell. */
export type Order = (a: Value, b: Value) => number | undefined;

export interface ListValue {
  readonly kind: 'list';
  items: Item[];
  /** The path on which it was made. A change on a longer path is conditional. */
  readonly born: Conditions;
  readonly span: Span;
  /** A set. */
  readonly distinct?: boolean;
  /** A sorted collection gives its items in this order, whatever that of `items`. */
  readonly order?: Order;
  /** Hash codes decide its order, which is not that of `items`. */
  readonly isHashed?: boolean;
}

export interface Entry extends Item {
  readonly key: Value;
}

export interface MapValue {
  readonly kind: 'map';
  readonly entries: Entry[];
  /** The order of a sorted map's keys. */
  readonly order?: Order;
  /** Hash codes decide its order, which is not that of `entries`. */
  readonly isHashed?: boolean;
  readonly born: Conditions;
  readonly span: Span;
}

export interface ObjectValue {
  readonly kind: 'object';
  /** Absent for a literal. */
  readonly type?: ClassValue;
  readonly fields: Map<string, Value>;
  /** Where each field's value was written. */
  readonly spans: Map<string, Span>;
  /** Set if it may have fields that could not be read. */
  rest?: UnknownValue;
  readonly born: Conditions;
  readonly span: Span;
}

export interface FunctionValue {
  readonly kind: 'function';
  readonly routine: Routine;
  readonly frame: Frame;
}

/** An object whose behaviour a framework or a language supplies: a binder, a container, a built-in. Undefined means "not understood". */
export interface Handle {
  readonly kind: 'handle';
  invoke?(name: string, call: Call): Value | undefined;
  apply?(call: Call): Value | undefined;
  read?(name: string, span: Span): Value | undefined;
  /** A read of members whose names only a run knows: `handle[name]`, or a spread. */
  readUnnamed?(span: Span): void;
  write?(name: string, value: Value, span: Span): void;
  /** It was handed to code that cannot be read. */
  escape?(gap: Gap): void;
}

/** Something that a library exports or returns, known by the way to it: `NestFactory.create()`, `env.PORT`. */
export interface LibraryValue {
  readonly kind: 'library';
  readonly library: string;
  readonly name: string;
  /** What it is a member or a result of. */
  readonly parent?: LibraryValue;
  /** The call that returned it. */
  readonly call?: Call;
}

export interface Option {
  readonly value: Exclude<Value, Choice>;
  readonly when: Conditions;
}

/** One of two or more values, by what happens at run time. */
export interface Choice {
  readonly kind: 'choice';
  readonly options: readonly Option[];
}

export interface UnknownValue extends Gap {
  readonly kind: 'unknown';
  /** Its static type, in its language's own terms. */
  readonly type?: unknown;
  /** Unknown values with one symbol are the same value, so that two tests of it agree. */
  readonly symbol?: string;
  /** For a boolean: it is true exactly under this. */
  readonly test?: Condition;
  /** For a string that is partly known: its text, with `HOLE` for each unknown part. */
  readonly template?: string;
}

export const HOLE = '\uFFFC';

export interface Call {
  /** One value for each of `items`. */
  readonly args: readonly Value[];
  /** The arguments with their places and conditions, spread lists flattened. */
  readonly items: readonly Item[];
  readonly span: Span;
  readonly nameSpan: Span;
}

/** A call of code that the workspace does not have. */
export interface LibraryCall extends Call {
  /** The npm package; in Java, the qualified name of the class that is called or inherited from. */
  readonly library: string;
  /** The export and its members (`NestFactory.create`); in Java, the method's name, or the simple class name after `new`. */
  readonly name: string;
  readonly isNew: boolean;
  readonly callee?: LibraryValue;
  readonly receiver?: Value;
}

/** A framework's meaning for its own calls; undefined for any other. */
export type Interceptor = (call: LibraryCall) => Value | undefined;

export function constant(value: Primitive): Constant {
  return { kind: 'constant', value };
}

export const UNDEFINED = constant(undefined);
export const NULL = constant(null);

export function unknown(reason: string, span?: Span, type?: unknown): UnknownValue {
  return { kind: 'unknown', reason, span, type };
}

export function item(value: Value, span: Span, when: Conditions = ALWAYS): Item {
  return { value, span, when };
}

export function callOf(items: readonly Item[], span: Span, nameSpan: Span = span): Call {
  return { args: items.map(({ value }) => value), items, span, nameSpan };
}

export function callWith(args: readonly Value[], span: Span): Call {
  return { args, items: args.map((value) => item(value, span)), span, nameSpan: span };
}

export function nativeFunction(apply: (call: Call) => Value | undefined): Handle {
  return { kind: 'handle', apply };
}

export function stringOf(value: Value | undefined): string | undefined {
  return value?.kind === 'constant' && typeof value.value === 'string' ? value.value : undefined;
}

export function numberOf(value: Value | undefined): number | undefined {
  return value?.kind === 'constant' && typeof value.value === 'number' ? value.value : undefined;
}

export function booleanOf(value: Value | undefined): boolean | undefined {
  return value?.kind === 'constant' && typeof value.value === 'boolean' ? value.value : undefined;
}

export function isNullish(value: Value | undefined): boolean {
  return !value || (value.kind === 'constant' && (value.value === null || value.value === undefined));
}

/** Nothing is known of what it holds. */
export function isOpaque(value: Value): value is UnknownValue | LibraryValue {
  return value.kind === 'unknown' || value.kind === 'library';
}

/** The list has exactly these items, whatever happens at run time. */
export function isExact(items: readonly Item[]): boolean {
  return items.every(({ when, many }) => when.length === 0 && !many);
}

/** Why a value is not what its reader hoped for. */
export function gapOf(value: Value, span?: Span): Gap {
  if (value.kind === 'unknown') return { reason: value.reason, span: value.span ?? span };
  if (value.kind === 'library')
    return { reason: `${value.name || 'it'} comes from the library ${value.library}`, span: value.call?.span ?? span };
  return { reason: 'the value is computed at run time', span };
}

/** An unknown value that is computed from another, and keeps its reason. */
export function unknownFrom(source: Value, span?: Span): UnknownValue {
  const gap = gapOf(source, span);
  return unknown(gap.reason, gap.span);
}

/** Undefined where only a run can tell. */
export function areEqual(a: Value, b: Value): boolean | undefined {
  if (a === b) return true;
  if (
    a.kind === 'library' &&
    b.kind === 'library' &&
    !a.name.includes('(') &&
    a.name === b.name &&
    a.library === b.library
  )
    return true;
  if (isOpaque(a) || isOpaque(b) || a.kind === 'choice' || b.kind === 'choice') return undefined;
  if (a.kind === 'constant') return b.kind === 'constant' && a.value === b.value;
  return (a.kind === 'class' || a.kind === 'token') && a.kind === b.kind && a.id === b.id;
}
