import { asSupertype, isAssignable } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { isUninferred } from '../../../languages/jvm/kotlin/inference';
import { type JavaType, classOf, erasure, isClass } from '../../../languages/jvm/types';
import { relaxed } from '../../shared/jvm/properties/property-source';
import type { Candidate, Definition, Qualifier } from '../model';
import { elementTypeOf } from '../read/points';

/** Whether a bean's type arguments are those that are wanted. Unlike Java, Micronaut lets a subtype stand for one. */
export function fits(type: JavaType, wanted: JavaType): boolean {
  if (wanted.kind !== 'class') return isAssignable(type, wanted) !== false;
  const seen = asSupertype(type, wanted.declaration) ?? asSupertype(elementTypeOf(type), wanted.declaration);
  return wanted.args.every((argument, index) => fitsArgument(seen?.args[index], argument));
}

function fitsArgument(actual: JavaType | undefined, wanted: JavaType): boolean {
  if (wanted.kind === 'wildcard') return !wanted.bound || wanted.isSuper === true || fitsArgument(actual, wanted.bound);
  if (!actual || isUninferred(actual) || isClass(wanted, 'java.lang.Object')) return true;
  const isNarrower = isAssignable(erasure(actual), erasure(wanted)) !== false;
  if (actual.kind === 'wildcard' && !actual.bound) return true;
  if (actual.kind === 'variable' || actual.kind === 'wildcard')
    return isNarrower || isAssignable(erasure(wanted), erasure(actual)) !== false;
  return isNarrower && fits(actual, wanted);
}

/** It is a collection of the wanted beans, and not one itself. */
export function isCollectionOf({ type }: Definition, wanted: JavaType): boolean {
  return (
    elementTypeOf(type) !== undefined && elementTypeOf(wanted) === undefined && !isClass(wanted, 'java.lang.Object')
  );
}

/** Undefined where a qualifier of either side was not read. */
export function qualifies(
  candidate: Candidate,
  wanted: readonly Qualifier[],
  type: JavaClass | undefined,
): boolean | undefined {
  const answers = wanted.map((qualifier) => hasQualifier(candidate, qualifier, type));
  return answers.includes(false) ? false : answers.every(Boolean) || undefined;
}

function hasQualifier(
  candidate: Candidate,
  { kind, id, annotation }: Qualifier,
  type: JavaClass | undefined,
): boolean | undefined {
  const { definition, qualifiers, isWildcard } = candidate;
  const has = (wanted: Qualifier['kind']): boolean => qualifiers.some((one) => one.kind === wanted);
  if (kind === 'unread') return undefined;
  if (kind === 'any' || has('any')) return true;
  const own = classOf(definition.type);
  if (kind === 'type') return own?.isSubclassOf(...(annotation?.classes() ?? []));

  const given = qualifiers.find((one) => one.kind === 'named');
  // The key of an entry is normalized, and a name that is written is not.
  const normalize = (name: string): string => (given && !given.annotation ? relaxed(name) : name.toLowerCase());
  const name = normalize((kind === 'named' ? given?.id : undefined) ?? own?.name ?? '');
  const asked = kind === 'named' ? id : (annotation?.name ?? '');
  if (name === normalize(asked) || name === normalize(asked + (type?.name ?? ''))) return true;
  if (qualifiers.some((one) => one.kind === kind && one.id === id)) return true;
  if (isWildcard) return kind === 'named' || kind === 'primary' || undefined;
  return has('unread') || (definition.doubt && definition.element) ? undefined : false;
}
