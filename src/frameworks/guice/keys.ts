import { type Annotation, valueId } from '../../languages/jvm/annotations';
import type { JavaClass } from '../../languages/jvm/java-class';
import type { JavaMethod } from '../../languages/jvm/members';
import { type JavaType, boxed, classOf, partsOf, typeId, typeLabel } from '../../languages/jvm/types';
import type { Gap, Key } from '../../model/wiring';
import { NAMED as STANDARD_NAMED } from '../shared/jvm/jsr330';

export const NAMED = 'com.google.inject.name.Named';
const NAMED_ANNOTATIONS = [NAMED, ...STANDARD_NAMED];
export const ASSISTED = 'com.google.inject.assistedinject.Assisted';

/** Names that many nested classes share. */
const KNOWN_BY_OUTER_CLASS = /^(Factory|Builder|Config|Configuration|Options|Settings|Listener)$/;

/** A binding annotation: one with its attributes, or only its class. */
export interface Qualifier {
  readonly declaration: JavaClass;
  /** The id of its class. Every `@Named` has Guice's. */
  readonly family: string;
  readonly id: string;
  readonly label: string;
  /** An attribute is a constant of a library that is not on disk, so another spelling may be the same value. */
  readonly isVague?: boolean;
}

export interface GuiceKey extends Key {
  readonly type: JavaType;
  readonly qualifier?: Qualifier;
  /** What the key is instead if its annotation, whose library is not on disk, is no qualifier. */
  readonly fallback?: GuiceKey;
}

/** A key that only a run can tell, with what is known of it. */
export interface UnreadKey {
  readonly gap: Gap;
  readonly type?: JavaType;
  /** Where the type is not known: a supertype of it. */
  readonly bound?: JavaType;
  /** It is given as a `Class`, so it has no type arguments. */
  readonly isRaw?: boolean;
  /** It has a qualifier: of this family, or of any if empty. */
  readonly family?: string;
  /** Its qualifier, where that is known in full. */
  readonly qualifier?: Qualifier;
  /** The Kotlin provider method whose type could not be inferred. The key has no qualifier then, unless it has a `family`. */
  readonly provider?: JavaMethod;
}

export type KeyReading = GuiceKey | UnreadKey;

export function isUnread<T extends object>(reading: T | UnreadKey): reading is UnreadKey {
  return 'gap' in reading;
}

export function keyOf(written: JavaType, qualifier?: Qualifier): GuiceKey {
  const type = boxed(written);
  const declaration = classOf(type);
  const label =
    (declaration?.outer && KNOWN_BY_OUTER_CLASS.test(declaration.name) ? `${declaration.outer.name}.` : '') +
    typeLabel(written);
  return {
    id: qualifier ? `${qualifier.id} ${typeId(type)}` : typeId(type),
    label: qualifier ? `${qualifier.label} ${label}` : label,
    declaredAt: declaration?.declaredAt,
    type,
    qualifier,
  };
}

/** The key of another type with the same qualifier. */
export function withType(key: KeyReading, wrap: (type: JavaType) => JavaType): KeyReading {
  return isUnread(key)
    ? { gap: key.gap, family: key.family, qualifier: key.qualifier, type: key.type && wrap(key.type) }
    : keyOf(wrap(key.type), key.qualifier);
}

/** The classes that the key is written with. */
export function classesIn({ type, qualifier }: GuiceKey): JavaClass[] {
  return [...partsOf(type).flatMap((part) => classOf(part) ?? []), ...(qualifier ? [qualifier.declaration] : [])];
}

export function familyOf(declaration: JavaClass): string {
  return declaration.is(...NAMED_ANNOTATIONS) ? NAMED : declaration.id;
}

/** `attributes` has the id of each attribute's value. */
export function qualifierWith(
  declaration: JavaClass,
  attributes: readonly (readonly [string, string])[],
  label: string,
): Qualifier {
  const family = familyOf(declaration);
  const written = attributes.map(([name, value]) => `${name}=${value}`).sort();
  return { declaration, family, label, id: written.length > 0 ? `@${family}(${written.join(';')})` : `@${family}` };
}

export function qualifierOfAnnotation(annotation: Annotation): Qualifier {
  const { type, syntax } = annotation;
  const names = [...new Set([...syntax.elements.keys(), ...type.methods.map(({ name }) => name)])].filter((name) =>
    annotation.value(name),
  );
  const qualifier = qualifierWith(
    type,
    names.map((name) => [name, annotation.values(name).map(valueId).join()]),
    annotation.label,
  );
  const isVague = names.some((name) =>
    annotation
      .values(name)
      .some((value) => value.kind === 'unknown' || (value.kind === 'reference' && qualifier.family === NAMED)),
  );
  return isVague ? { ...qualifier, isVague } : qualifier;
}

/** The qualifier's class alone, which serves the attribute values that nothing else binds. */
export function withoutAttributes(declaration: JavaClass): Qualifier {
  return qualifierWith(declaration, [], `@${declaration.name}`);
}

export function hasAttributes({ id, family }: Qualifier): boolean {
  return id !== `@${family}`;
}
