import type { Annotation, AnnotationValue } from '../../languages/jvm/annotations';
import type { JavaClass } from '../../languages/jvm/java-class';
import { unboxedTypeOf } from '../../languages/jvm/kotlin/value-classes';
import { type Annotated, JavaField, type JavaMethod, type JavaParameter } from '../../languages/jvm/members';
import {
  type JavaType,
  boxed,
  classOf,
  classType,
  isClass,
  partsOf,
  typeId,
  typeLabel,
} from '../../languages/jvm/types';
import { extended, remembered } from '../../model/collections';
import { QUALIFIER, SCOPE, PROVIDER } from '../shared/jvm/jsr330';
import { annotationsMarked } from '../shared/jvm/annotations';
import type { DaggerKey, Element, Request } from './model';
import { DEFERRING, LAZY, MAP, PRODUCING, SET } from './names';
import { LIBRARIES } from './libraries';

export function keyOf(written: JavaType, qualifier?: Annotation): DaggerKey {
  const type = boxed(written);
  const declaredAt =
    partsOf(type)
      .map((part) => classOf(part)?.declaredAt)
      .find(Boolean) ?? qualifier?.type.declaredAt;
  const label = qualifier ? `${qualifier.label} ${typeLabel(type)}` : typeLabel(type);
  return { id: `${qualifier?.id ?? ''} ${typeId(asGuessed(type))}`, label, declaredAt, type, qualifier };
}

/** A generated class has no import in its own package, where it is a guess, and is the same class where it has one. */
function asGuessed(type: JavaType): JavaType {
  if (type.kind === 'wildcard') return type.bound ? { ...type, bound: asGuessed(type.bound) } : type;
  if (type.kind !== 'class') return type;
  const { declaration, args } = type;
  const named = declaration.isGuessed
    ? declaration.program.classNamed(declaration.qualifiedName, declaration.sourceSet)
    : declaration;
  return named === declaration && args.length === 0
    ? type
    : classType(named.isInWorkspace ? declaration : named, ...args.map(asGuessed));
}

export function membersKeyOf(type: JavaType): DaggerKey {
  return { ...keyOf(type), id: `members of ${typeId(type)}`, isMembers: true };
}

/** Dagger also reads those that Kotlin puts on a field's property. */
export function annotationsOf(element: Annotated): readonly Annotation[] {
  return element instanceof JavaField && element.owner.isKotlin
    ? [...element.annotations, ...element.propertyAnnotations]
    : element.annotations;
}

/** The type inside a value class. Generated Java can call a function that has one only by a `@JvmName`. */
export function unboxedIn(method: JavaMethod, part: JavaMethod | JavaParameter): JavaType | undefined {
  return method.syntax.kotlinName === undefined ? undefined : unboxedTypeOf(part);
}

export function qualifiersOf(element: Annotated): Annotation[] {
  return annotationsOf(element).filter(({ type }) => type.annotation(...QUALIFIER));
}

/** An annotation whose declaration is absent is taken for a qualifier; `mayBeSame` allows for its being none. */
export function qualifierOf(element: Annotated): Annotation | undefined {
  return qualifiersOf(element)[0] ?? annotationsOf(element).find(isUnknownAnnotation);
}

export function isUnknownAnnotation({ type }: Annotation): boolean {
  const patterns = [...LIBRARIES.nonQualifiers, LIBRARIES.plainPackages];
  return !patterns.some((pattern) => pattern.test(type.qualifiedName)) && type.origin === 'absent';
}

export function scopesOf(element: Annotated): Annotation[] {
  return annotationsMarked(element, SCOPE);
}

/** The argument at an index, if the type is one of the named classes. */
export function argumentOf(type: JavaType | undefined, names: readonly string[], index = 0): JavaType | undefined {
  return type?.kind === 'class' && type.declaration.is(...names) ? type.args[index] : undefined;
}

export function libraryType(name: string, near: JavaClass, ...args: JavaType[]): JavaType {
  return classType(near.program.classNamed(name, near.sourceSet), ...args);
}

/** The key that a written type asks for, and how. */
export function unwrap(written: JavaType, qualifier?: Annotation): Pick<Request, 'key' | 'wrapper' | 'deferred'> {
  const inner = argumentOf(written, [...DEFERRING, ...PRODUCING]);
  const type = (isClass(written, ...PROVIDER) ? argumentOf(inner, [LAZY]) : undefined) ?? inner ?? written;
  const deferred = isClass(written, ...DEFERRING) || isClass(argumentOf(type, [MAP], 1), ...PROVIDER);
  return { key: keyOf(type, qualifier), wrapper: inner && classOf(written), deferred };
}

export function requestOf(element: Element, type: JavaType, via: Request['via']): Request {
  return extended(unwrap(type, qualifierOf(element)), { element, via, span: element.span, name: element.name });
}

/** The key under which the contributions to a set or map are declared: `Map<K, V>` for `Map<K, Provider<V>>`. */
export function collectionKeyOf(key: DaggerKey): DaggerKey {
  const { type } = key;
  if (type.kind !== 'class' || !type.declaration.is(MAP, SET)) return key;
  const wrappers = type.declaration.is(MAP) ? [...DEFERRING, ...PRODUCING] : PRODUCING;
  const value = argumentOf(type.args.at(-1), wrappers);
  return value
    ? keyOf({ ...type, args: [...type.args.slice(0, -1), argumentOf(value, DEFERRING) ?? value] }, key.qualifier)
    : key;
}

export function withoutWildcards(type: JavaType): JavaType {
  if (type.kind === 'wildcard') return type.bound ? withoutWildcards(type.bound) : type;
  return type.kind === 'class' ? { ...type, args: type.args.map(withoutWildcards) } : type;
}

const spellingOf = remembered(({ type }: DaggerKey) => ({
  id: typeId(type),
  label: typeLabel(type),
  isGuessed: partsOf(type).some((part) => classOf(part)?.isGuessed),
}));

/** Keys with different ids may be one key, where a class's package was guessed or an annotation could not be read. */
export function mayBeSame(a: DaggerKey, b: DaggerKey): boolean {
  const ofA = spellingOf(a);
  const ofB = spellingOf(b);
  if (ofA.id !== ofB.id && !((ofA.isGuessed || ofB.isGuessed) && ofA.label === ofB.label)) return false;
  const [first, second] = [a.qualifier, b.qualifier];
  if (first?.id === second?.id) return true;
  if (first?.type.id !== second?.type.id) return [first, second].every((one) => !one || one.type.origin === 'absent');
  return [first, second].some(
    (one) =>
      one &&
      (one.type.origin === 'absent' ||
        [...one.syntax.elements.keys()].some((name) => one.values(name).some((value) => isUnread(value, one.type)))),
  );
}

function isUnread(value: AnnotationValue, near: JavaClass): boolean {
  return (
    value.kind === 'unknown' ||
    (value.kind === 'reference' && near.program.classNamed(value.owner, near.sourceSet).kind !== 'enum')
  );
}
