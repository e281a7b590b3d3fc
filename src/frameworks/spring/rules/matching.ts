import type { Annotation } from '../../../languages/jvm/annotations';
import { asSupertype, isAssignable } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { declaredFact } from '../../../languages/jvm/members';
import { type JavaType, boxed, classOf, erasure, hasTypeVariable } from '../../../languages/jvm/types';
import { cached } from '../../../model/collections';
import { standard } from '../../shared/jvm/jsr330';
import type { Bean, Point } from '../model';
import { allMerged, merged } from '../read/classes/merged';
import { QUALIFIER } from '../names';

/** `loose`: the bean leaves open the type arguments that are asked for, so it counts only where no other does. */
export type Fit = 'exact' | 'loose';

type Fits = WeakMap<readonly JavaType[], Fit | undefined>;

/** By the wanted type, and then by the bean's list of types, which is one object for a class in all contexts. */
const fitsOf = declaredFact<JavaClass, WeakMap<JavaType, Fits>>(() => new WeakMap());

/** How a bean fits a type. The class that its method constructs counts only once it `isMade`. */
export function fitOf({ types, results }: Bean, wanted: JavaType, isMade: boolean): Fit | undefined {
  if (isMade && results?.length) return fitOfFirst([...types.toReversed(), ...results], wanted);
  const find = (): Fit | undefined => fitOfFirst(types.toReversed(), wanted);
  if (wanted.kind !== 'class') return find();
  return cached(
    cached(fitsOf(wanted.declaration), wanted, (): Fits => new WeakMap()),
    types,
    find,
  );
}

function fitOfFirst(types: readonly JavaType[], wanted: JavaType): Fit | undefined {
  const raw = erasure(wanted);
  const type = types.find((known) => isAssignable(known, raw));
  if (!type) return undefined;
  // A bean that is declared with a bare wildcard, as Boot's `KafkaTemplate<?, ?>` is, serves any arguments as a last resort.
  const isOpen = (argument: JavaType): boolean => argument.kind === 'wildcard' && !argument.bound;
  if (isAssignable(type, wanted) === false)
    return wanted.kind === 'class' && asSupertype(type, wanted.declaration)?.args.some(isOpen) ? 'loose' : undefined;
  if (wanted.kind !== 'class' || wanted.args.every(isOpen)) return 'exact';
  const given = asSupertype(boxed(type), wanted.declaration)?.args ?? [];
  return given.length === 0 || given.some((argument) => hasTypeVariable(argument) || argument.kind === 'wildcard')
    ? 'loose'
    : 'exact';
}

export function isCandidate(bean: Bean, { qualifiers = [], via }: Point): boolean {
  if (bean.candidacy === 'none') return false;
  if (qualifiers.length === 0) return bean.candidacy === undefined || via === 'lookup';
  return qualifiers.every(
    (qualifier) =>
      hasQualifier(bean, qualifier) ||
      qualifier.type.annotations.some(
        (meta) => meta.is(QUALIFIER, ...standard('inject.Named')) && Boolean(meta.string()) && hasQualifier(bean, meta),
      ),
  );
}

/** The annotations on a bean that are of a qualifier's type. */
export function qualifiersLike({ annotated, method }: Bean, { type }: Annotation): Annotation[] {
  const isInherited = type.is(QUALIFIER) || type.annotation('java.lang.annotation.Inherited') !== undefined;
  const holders = isInherited ? annotated : annotated.slice(0, method ? 2 : 1);
  return holders
    .flatMap(allMerged)
    .flatMap(({ annotation }) => (annotation.type.isSame(type) ? [annotation] : []))
    .slice(0, 1);
}

/** A reference is an enum's constant, unless the annotation takes a string. */
export function hasUnreadValue(qualifier: Annotation): boolean {
  const takesText = qualifier.is(QUALIFIER, ...standard('inject.Named'));
  return qualifier.values().some(({ kind }) => kind === 'unknown' || (kind === 'reference' && takesText));
}

function hasQualifier(bean: Bean, qualifier: Annotation): boolean {
  const value = qualifier.string();
  const { name, qualifiedName } = qualifier.type;
  return (
    (value !== undefined && qualifier.syntax.elements.size <= 1 && bean.aliases.includes(value)) ||
    qualifiersLike(bean, qualifier).some(({ id }) => id === qualifier.id) ||
    (bean.xmlQualifiers?.some(
      (written) => [name, qualifiedName].includes(written.type ?? QUALIFIER) && (written.value ?? value) === value,
    ) ??
      false)
  );
}

/** `@Priority` on the bean's class; the lower wins. */
export function priorityOf({ types, results }: Bean): number | undefined {
  const declaration = classOf(results?.[0] ?? types[0]);
  const [value] =
    (declaration?.isInWorkspace && merged(declaration, ...standard('annotation.Priority'))?.values('value')) || [];
  return value?.kind === 'constant' && typeof value.value === 'number' ? value.value : undefined;
}
