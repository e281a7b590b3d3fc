import { type Annotation, valueId } from '../../../languages/jvm/annotations';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { type Annotated, declaredFact } from '../../../languages/jvm/members';
import { mapDefined, reachable, uniqueBy } from '../../../model/collections';
import { hasRuntimeRetention } from '../../shared/jvm/annotations';
import { NAMED, QUALIFIER, SCOPE } from '../../shared/jvm/jsr330';
import { INERT, QUALIFIERS, SCOPES, STEREOTYPES } from '../libraries';
import type { Qualifier, Scope } from '../model';
import { ANY, DEFAULT, NONBINDING, NORMAL_SCOPE, STEREOTYPE } from '../names';

export const ANY_QUALIFIER: Qualifier = { id: '@Any', label: '@Any' };
export const DEFAULT_QUALIFIER: Qualifier = { id: '@Default', label: '@Default' };

function namedQualifier(name: string, annotation?: Annotation): Qualifier {
  const label = `@Named(${JSON.stringify(name)})`;
  return { id: label, label, annotation };
}

export function isNamed({ id }: Qualifier): boolean {
  return id.startsWith('@Named(');
}

/** A library's class that may mean something to an extension. */
export function isForeign(type: JavaClass): boolean {
  return !type.isInWorkspace && ![type.qualifiedName, ...(type.identity.rivals ?? [])].some((name) => INERT.test(name));
}

export const scopeOf = declaredFact((type: JavaClass): Scope | undefined => {
  const known = SCOPES.find(([annotations]) => type.is(...annotations));
  if (known || !hasRuntimeRetention(type)) return known?.[1];
  const normal = type.annotation(...NORMAL_SCOPE);
  if (normal) return { name: type.name, isNormal: true, isPassivating: normal.boolean('passivating') };
  return type.annotation(...SCOPE) && { name: type.name, isNormal: false };
});

export function scopesOn(annotations: readonly Annotation[]): Scope[] {
  return uniqueBy(
    mapDefined(annotations, ({ type }) => scopeOf(type)),
    ({ name }) => name,
  );
}

export function libraryStereotype(type: JavaClass): (typeof STEREOTYPES)[number] | undefined {
  return STEREOTYPES.find(({ annotations }) => type.is(...annotations));
}

export function isStereotype(type: JavaClass): boolean {
  return libraryStereotype(type) !== undefined || (!!type.annotation(...STEREOTYPE) && hasRuntimeRetention(type));
}

/** With those that they declare in turn. */
export function stereotypesAmong(annotations: readonly Annotation[]): JavaClass[] {
  const among = (all: readonly Annotation[]): JavaClass[] => all.map(({ type }) => type).filter(isStereotype);
  return [...reachable(among(annotations), (stereotype) => among(stereotype.annotations))];
}

/** Its own annotations, and the `@Inherited` ones of its superclasses. A nearer scope hides all others. */
export const annotationsOfClass = declaredFact((declaration: JavaClass): readonly Annotation[] => {
  const found = [...declaration.annotations];
  let hasScope = scopesOn(found).length > 0;
  for (const { annotations } of declaration.lineage.slice(1).filter(({ isInWorkspace }) => isInWorkspace)) {
    const isNew = ({ type }: Annotation): boolean =>
      !found.some((own) => own.type.isSame(type)) && !(hasScope && scopeOf(type));
    found.push(...annotations.filter((one) => isInherited(one.type) && isNew(one)));
    hasScope ||= scopesOn(annotations).length > 0;
  }
  return found;
});

export function isInherited(type: JavaClass): boolean {
  if (SCOPES.some(([annotations]) => type.is(...annotations))) return type.name !== 'Singleton';
  return type.annotation('java.lang.annotation.Inherited') !== undefined;
}

/** `defaultName` is what a `@Named` without a value stands for. */
export function qualifiersAmong(annotations: readonly Annotation[], defaultName: string): Qualifier[] {
  const unpacked = annotations.flatMap((one) => (isContainer(one.type) ? one.annotations() : one));
  return mapDefined(unpacked, (annotation): Qualifier | undefined => {
    const { type } = annotation;
    if (type.is(...ANY)) return ANY_QUALIFIER;
    if (type.is(...DEFAULT)) return DEFAULT_QUALIFIER;
    if (type.is(...NAMED) && annotation.string() !== undefined)
      return namedQualifier(annotation.string() || defaultName, annotation);
    const isSure = type.is(...QUALIFIERS) || (!!type.annotation(...QUALIFIER) && hasRuntimeRetention(type));
    const isPossible = type.origin === 'absent' && isForeign(type) && !scopeOf(type) && !isStereotype(type);
    return isSure || isPossible ? qualifierOf(annotation, isSure) : undefined;
  });
}

/** It holds the uses of a repeatable annotation. */
function isContainer({ isInWorkspace, methods: [value, other] }: JavaClass): boolean {
  const element = isInWorkspace && !other && value?.returnType.kind === 'array' ? value.returnType.element : undefined;
  return element?.kind === 'class' && !!element.declaration.annotation('java.lang.annotation.Repeatable');
}

function qualifierOf(annotation: Annotation, isSure: boolean): Qualifier {
  const { type, label, syntax } = annotation;
  const members = [...new Set([...type.methods.map(({ name }) => name), ...syntax.elements.keys()])]
    .filter((name) => !type.methods.some((member) => member.name === name && member.annotation(...NONBINDING)))
    .sort();
  const values = members.map((name) => `${name}=${annotation.values(name).map(valueId).join()}`);
  // Elsewhere than in `@Named`, a reference is an enum's constant.
  const isUnread = members.some((name) =>
    annotation.values(name).some(({ kind }) => kind === 'unknown' || (kind === 'reference' && type.is(...NAMED))),
  );
  const id = `@${type.isInWorkspace ? type.id : type.name}(${values.join(';')})`;
  return { id, label, annotation, isUncertain: !isSure || isUnread };
}

/** A bean has `@Any`, and `@Default` unless it has a qualifier other than `@Named`. */
export function withImplied(qualifiers: readonly Qualifier[]): Qualifier[] {
  const isPlain = qualifiers.every((one) => one === ANY_QUALIFIER || isNamed(one) || isOnlySupposed(one));
  return uniqueBy([...qualifiers, ...(isPlain ? [DEFAULT_QUALIFIER] : []), ANY_QUALIFIER], ({ id }) => id);
}

export function isOnlySupposed({ isUncertain, annotation }: Qualifier): boolean {
  return !!isUncertain && annotation?.type.origin === 'absent' && !annotation.is(...QUALIFIERS);
}

export function hasAny({ annotations }: Annotated, names: readonly string[]): boolean {
  return annotations.some((annotation) => annotation.is(...names));
}
