import { type Call, type Value, UNDEFINED, callWith, constant, unknownFrom } from '../../../../evaluator/values';
import { NONE, groupBy } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import { memberClass } from '../../class-registry';
import { methodsOf } from '../../hierarchy';
import type { JavaClass } from '../../java-class';
import { receiverOf } from '../../kotlin/signatures';
import { companionOf } from '../../kotlin/top-level';
import type { JavaField, JavaMethod } from '../../members';
import { DELEGATE, getterName, setterName } from '../../syntax/kotlin/jvm-names';
import { classOf } from '../../types';
import { findField } from '../fields';
import type { JavaRuntime } from '../runtime';
import { type JavaClassValue, classOfValue, classValue, isJavaObject, typed } from '../values';

/** The class that a value names, as the `A` of `A.b`. */
export function namedClassOf(value: Value): JavaClass | undefined {
  return value.kind === 'class' && (value as JavaClassValue).isName
    ? classOf((value as JavaClassValue).type)
    : undefined;
}

/** The one object of an `object` declaration or a companion. */
export function instanceOf({ fields }: JavaRuntime, declaration: JavaClass): Value | undefined {
  if (!declaration.isKotlin || !declaration.has('object')) return undefined;
  const { outer, name } = declaration;
  const field = outer && declaration.has('companion') ? findField(outer, name) : findField(declaration, 'INSTANCE');
  return field && fields.readStatic(field);
}

/** What a class's name is in an expression. */
export function valueOfClass(runtime: JavaRuntime, declaration: JavaClass): Value {
  return instanceOf(runtime, declaration) ?? classValue(declaration.rawType, true);
}

/** A class's name that is used as a value means its companion. */
export function companionFor(runtime: JavaRuntime, value: Value): Value {
  const named = namedClassOf(value);
  const companion = named && companionOf(named);
  return (companion && instanceOf(runtime, companion)) ?? value;
}

/** The accessors of a property in a workspace class, extension properties' too. Java's getters and setters count. */
export function accessorsOf(owner: JavaClass, property: string, kind: 'get' | 'set'): readonly JavaMethod[] {
  const all = owner.fact(accessorsByName);
  const own = all.get(`${kind} ${property}`);
  if (own ?? !all.has(undefined)) return own ?? NONE;
  const javaName = (kind === 'get' ? getterName : setterName)(property);
  return (
    all
      .get(undefined)
      ?.filter(({ name, parameters }) => name === javaName && parameters.length === Number(kind === 'set')) ?? NONE
  );
}

/** Java's methods are under no name, since any may be an accessor. */
function accessorsByName(owner: JavaClass): Map<string | undefined, JavaMethod[]> {
  return groupBy(
    methodsOf(owner, true).filter(({ syntax, owner: holder }) => syntax.accessorOf ?? !holder.isKotlin),
    ({ syntax: { accessorOf } }) => accessorOf && `${accessorOf.kind} ${accessorOf.property}`,
  );
}

/** A companion's fields are in the class around it. */
export function backingField(owner: JavaClass, name: string): JavaField | undefined {
  const own = findField(owner, name);
  if (own || !owner.outer || !owner.has('companion')) return own;
  const outers = findField(owner.outer, name);
  return outers?.isStatic ? outers : undefined;
}

/** Undefined if the class has no such property from the workspace. `self` is absent for a static one. */
export function readOwn(
  runtime: JavaRuntime,
  owner: JavaClass,
  self: Value | undefined,
  name: string,
  span: Span,
): Value | undefined {
  const getter = accessorsOf(owner, name, 'get').find(
    (one) => !receiverOf(one) && (self !== undefined || one.isStatic),
  );
  const field = getter?.syntax.accessorOf ? undefined : backingField(owner, name);
  if (field && (self || field.isStatic)) return runtime.dispatch.readField(field, self);
  return getter && callAccessor(runtime, getter, self, callWith([], span));
}

export function writeOwn(
  runtime: JavaRuntime,
  owner: JavaClass,
  self: Value | undefined,
  name: string,
  value: Value,
  span: Span,
): boolean {
  const setter = accessorsOf(owner, name, 'set').find(
    (one) => !receiverOf(one) && (self !== undefined || one.isStatic),
  );
  const field = backingField(accessorsOf(owner, name, 'get')[0]?.owner ?? owner, name);
  if (setter && (setter.syntax.accessorOf || !field)) callAccessor(runtime, setter, self, callWith([value], span));
  else if (field) runtime.dispatch.writeField(field, self, value, span);
  return setter !== undefined || field !== undefined;
}

function callAccessor(runtime: JavaRuntime, accessor: JavaMethod, self: Value | undefined, call: Call): Value {
  if (isPlainAccessor(accessor)) return runPlainAccessor(runtime, accessor, self, call);
  return accessor.isStatic || !self
    ? runtime.calls.callMethod(accessor, undefined, call)
    : runtime.evaluator.invoke(self, accessor.name, call);
}

/** The compiler writes it: it only reads or writes a field, or asks a delegate. */
export function isPlainAccessor(method: JavaMethod): boolean {
  return method.syntax.accessorOf !== undefined && !method.syntax.body && !method.isAbstract;
}

export function runPlainAccessor(
  runtime: JavaRuntime,
  accessor: JavaMethod,
  self: Value | undefined,
  { args, span }: Call,
): Value {
  const { dispatch, evaluator } = runtime;
  const { property = '', kind } = accessor.syntax.accessorOf ?? {};
  const [field, delegate] = [property, property + DELEGATE].map((name) => backingField(accessor.owner, name));
  const value = args.at(-1) ?? UNDEFINED;
  if (kind === 'set') {
    if (field) dispatch.writeField(field, self, value, span);
    else evaluator.escape(value, { reason: `it is handed to the delegate of ${property}`, span });
    return UNDEFINED;
  }
  if (field) return dispatch.readField(field, self);
  const held = delegate ? dispatch.readField(delegate, self) : UNDEFINED;
  const result = accessor.has('var') ? unknownFrom(held, span) : delegatedValue(runtime, held, span);
  return typed(result, () => accessor.returnType);
}

/** What a property gets from its delegate. A handle is asked for its `value`, as a `Lazy` is. */
export function delegatedValue({ evaluator }: JavaRuntime, delegate: Value, span: Span): Value {
  return evaluator.map(delegate, (option) => {
    if (option.kind === 'handle') return evaluator.readMember(option, 'value', span);
    const unread = unknownFrom(option, span);
    return isJavaObject(option) && classOfValue(option)?.isInWorkspace
      ? evaluator.invoke(option, 'getValue', callWith([unread, unread], span))
      : unread;
  });
}

/** `A.b`, where `A` names a class. */
export function readStaticProperty(runtime: JavaRuntime, holder: JavaClass, name: string, span: Span): Value {
  const { dispatch } = runtime;
  if (!holder.isInWorkspace)
    return name === 'Companion' ? classValue(holder.rawType, true) : dispatch.readStatic(holder, name, span);
  const nested = memberClass(holder, name);
  if (nested) return valueOfClass(runtime, nested);
  if (holder.kind === 'enum' && name === 'entries')
    return dispatch.generatedMember(holder, undefined, 'values', callWith([], span)) ?? constant(null);
  const companion = companionOf(holder);
  return (
    (companion && !findField(holder, name)?.syntax.isEnumConstant
      ? readOwn(runtime, companion, instanceOf(runtime, companion), name, span)
      : undefined) ??
    readOwn(runtime, holder, undefined, name, span) ??
    dispatch.readStatic(holder, name, span)
  );
}
