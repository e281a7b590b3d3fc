import type { Frame } from '../../../evaluator/frame';
import {
  type Call,
  type ClassValue,
  type Constant,
  type FunctionValue,
  type Handle,
  type ListValue,
  type ObjectValue,
  type Value,
  stringOf,
} from '../../../evaluator/values';
import type { JavaClass } from '../java-class';
import { isUninferred } from '../kotlin/inference';
import type { JavaField, JavaMethod } from '../members';
import { type JavaType, classOf, typeId, typeLabel } from '../types';

/** `Foo.class`; or, if it `isName`, the `Foo` of `Foo.bar()`. */
export interface JavaClassValue extends ClassValue {
  readonly type: JavaType;
  readonly isName?: boolean;
}

/** An object of a workspace class, or of a library class that `new` made. */
export interface JavaObject extends ObjectValue {
  /** With the type arguments that follow `new`. */
  readonly type: JavaClassValue;
  /** Where an inner, local or anonymous class's object was made. */
  readonly outer?: Frame;
  /** The arguments that reached the constructor of its library class. */
  superCall?: Call;
  enumConstant?: JavaField;
  /** Set if it was made for a static field, or in a static block. */
  readonly madeIn?: Initialization;
}

/** One runtime's computing of a static field, or its run of a class's static blocks. */
export interface Initialization {
  readonly of: JavaField | JavaClass;
  /** The field's. */
  value?: Value;
}

/** A framework's handle may name the class that it stands for, which helps to choose among overloads. */
export interface JavaHandle extends Handle {
  readonly javaClass?: string;
}

/** A `java.lang.reflect.Constructor`. */
export interface ConstructorHandle extends JavaHandle {
  readonly reflected?: JavaMethod;
}

/** A lambda or method reference, with the interface that it was given to. */
export interface JavaFunction extends FunctionValue {
  readonly type?: JavaType;
}

/** A number or character, with the type of the variable or cast that it last went through. */
export interface JavaConstant extends Constant {
  readonly declaredType?: () => JavaType;
}

/** Arrays, collections, streams and optionals are all lists. */
export interface JavaList extends ListValue {
  readonly shape?: 'array' | 'stream' | 'optional';
}

export function classValue(type: JavaType, isName = false): JavaClassValue {
  return { kind: 'class', id: typeId(type), name: typeLabel(type), type, isName };
}

/** The type that a class literal stands for. */
export function literalOf(value: Value | undefined): JavaType | undefined {
  return value?.kind === 'class' ? (value as JavaClassValue).type : undefined;
}

export function isJavaObject(value: Value | undefined): value is JavaObject {
  return value?.kind === 'object' && value.type !== undefined;
}

/** The class of an object, or the declared type of an unknown value or a lambda. */
export function typeOf(value: Value | undefined): JavaType | undefined {
  if (isJavaObject(value)) return value.type.type;
  return value?.kind === 'unknown' || value?.kind === 'function' ? (value as JavaFunction).type : undefined;
}

export function classOfValue(value: Value | undefined): JavaClass | undefined {
  return classOf(typeOf(value));
}

/** Tells a value the type of the variable that holds it, if it has none more exact. */
export function typed(value: Value, type: () => JavaType): Value {
  if (value.kind === 'constant' && isAmbiguous(value)) return { ...value, declaredType: type } as JavaConstant;
  if (value.kind !== 'unknown' && value.kind !== 'function') return value;
  const known = typeOf(value);
  if (known && (value.kind === 'function' || classOf(known)?.isInWorkspace)) return value;
  const declared = type();
  if (isUninferred(declared)) return value;
  if (known?.kind === 'primitive' && declared.kind === 'primitive')
    return known.name === declared.name ? value : ({ ...value, type: declared } as Value);
  return known &&
    (declared.kind !== 'class' || declared.declaration.is('java.lang.Object') || typeId(declared) === typeId(known))
    ? value
    : ({ ...value, type: declared } as Value);
}

/** Its value does not tell its Java type. */
function isAmbiguous({ value }: Constant): boolean {
  return typeof value === 'number' || (typeof value === 'string' && value.length === 1);
}

export function shapeOf(value: Value): JavaList['shape'] {
  return value.kind === 'list' ? (value as JavaList).shape : undefined;
}

/** The name of an enum constant, or of a constant in a library that is not on disk. */
export function constantNameOf(value: Value | undefined): string | undefined {
  if (value?.kind === 'library') return value.name;
  return isJavaObject(value) ? value.enumConstant?.name : undefined;
}

/** The static field whose value an object is. That tells it in every runtime, though each makes its own. */
export function fieldHolding(value: Value): Initialization['of'] | undefined {
  return isJavaObject(value) && value.madeIn?.value === value ? value.madeIn.of : undefined;
}

/** Two runtimes have each made an object at the same place, for the same static field. */
export function mayBeTwins(a: JavaObject, b: JavaObject): boolean {
  return a.madeIn !== b.madeIn && a.madeIn?.of === b.madeIn?.of && a.span === b.span;
}

/** What `String.valueOf` gives, where that is known. */
export function textOf(value: Value): string | undefined {
  if (value.kind === 'constant') return stringOf(value) ?? String(value.value);
  return isJavaObject(value) && !classOfValue(value)?.methods.some(({ name }) => name === 'toString')
    ? value.enumConstant?.name
    : undefined;
}

/** Another object may be equal to it: it is a record, a data class's or a library's object, or its class declares `equals`. */
export function hasOwnEquality(value: Value): boolean {
  const declaration = isJavaObject(value) && !value.enumConstant ? classOfValue(value) : undefined;
  return (
    declaration !== undefined &&
    (!declaration.isInWorkspace ||
      declaration.kind === 'record' ||
      (!declaration.has('object') && (declaration.has('data') || declaration.has('value'))) ||
      declaration.lineage.some(
        ({ isInWorkspace, methods }) => isInWorkspace && methods.some(({ name }) => name === 'equals'),
      ))
  );
}
