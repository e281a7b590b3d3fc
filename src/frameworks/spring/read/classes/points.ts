import type { Annotation } from '../../../../languages/jvm/annotations';
import { asSupertype, methodsOf, typeAsMemberOf } from '../../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { unboxedTypeOf } from '../../../../languages/jvm/kotlin/value-classes';
import {
  type Annotated,
  type JavaField,
  type JavaMember,
  type JavaMethod,
  JavaParameter,
  declaredFact,
} from '../../../../languages/jvm/members';
import { type ClassType, type JavaType, classOf, classType, erasure, isClass } from '../../../../languages/jvm/types';
import { cached } from '../../../../model/collections';
import { standard, decapitalize, INJECT, PROVIDER, injectedMembers, ownLineage } from '../../../shared/jvm/jsr330';
import { type Point, keyOf } from '../../model';
import { withoutValues } from '../../explain/labels';
import { withEarlyUses } from './early-uses';
import { type MergedAnnotation, allMerged, isInert, merged } from './merged';
import { AUTOWIRED, LAZY, LOOKUP, OBJECT_FACTORY, OBJECT_PROVIDER, QUALIFIER, VALUE } from '../../names';
import { isSeenAsNullable } from './nullable';
import type { Version } from './version';

const QUALIFIERS = [QUALIFIER, ...standard('inject.Qualifier')];
const RESOURCE = standard('annotation.Resource');
const MARKS = [AUTOWIRED, ...INJECT];
const PROVIDERS = [OBJECT_FACTORY, ...PROVIDER];
const DESCRIPTORS = [
  'org.springframework.beans.factory.InjectionPoint',
  'org.springframework.beans.factory.config.DependencyDescriptor',
];

export interface PointRules {
  readonly version: Version;
  /** The factory sees no qualifier, `@Value`, `@Lazy` or type argument on a point. */
  readonly hasSimpleResolver?: boolean;
}

const memberPointsOf = declaredFact<JavaClass, WeakMap<ClassType, Map<string, readonly Point[]>>>(() => new WeakMap());
const argumentPointsOf = declaredFact<JavaMethod, WeakMap<JavaClass, Map<string, readonly Point[]>>>(
  () => new WeakMap(),
);

/** The points of the injected fields and methods: a superclass's first, and fields before methods. */
export function memberPoints(type: ClassType, rules: PointRules): readonly Point[] {
  const { version } = rules;
  return cached(
    cached(memberPointsOf(type.declaration), type, () => new Map<string, readonly Point[]>()),
    idOf(rules),
    () => {
      const interfaces = type.declaration.ancestors
        .map(({ declaration }) => declaration)
        .filter((one) => one.isInWorkspace && one.isInterface);
      const isMarked = (member: JavaMember): boolean =>
        (member.kind === 'field' ? member.owner.kind !== 'record' : !member.owner.isInterface || !member.isAbstract) &&
        !member.isStatic &&
        (injectionMark(member, version) !== undefined || member.annotation(...RESOURCE, LOOKUP) !== undefined);
      const owners = [...interfaces, ...ownLineage(type.declaration).reverse()];
      const members = injectedMembers(type.declaration, { isMarked, owners });
      return [
        ...members.flatMap((member) => resourcePoint(member, type, rules)),
        ...members.flatMap((member) => autowiredPoints(member, type, rules)),
        ...members.flatMap((member) => (member.kind === 'method' ? lookupPoint(member) : [])),
      ];
    },
  );
}

export function injectionMark(element: Annotated, version: Version): MergedAnnotation | undefined {
  const mark = merged(element, ...MARKS);
  return mark && version.reads(mark.annotation) ? mark : undefined;
}

/** The points of a constructor or a bean method. */
export function argumentPoints(
  method: JavaMethod,
  holder: ClassType,
  rules: PointRules,
  isSole = true,
): readonly Point[] {
  const via = method.isConstructor ? 'constructor' : 'method';
  const allowsEmpty = isSole && rules.version.isAtLeast(5);
  if (method.parameters.length === 0) return [];
  return cached(
    cached(argumentPointsOf(method), holder.declaration, () => new Map<string, readonly Point[]>()),
    `${idOf(rules)} ${allowsEmpty}`,
    () =>
      withEarlyUses(
        method,
        method.parameters.flatMap((one) => pointOf(one, holder, rules, { via, phase: 'construction', allowsEmpty })),
      ),
  );
}

/** What a collection, array or map point gathers. */
export function elementOf(type: JavaType): JavaType | undefined {
  if (type.kind === 'array') return type.element;
  if (type.kind !== 'class' || !type.declaration.packageName.startsWith('java.')) return undefined;
  if (isClass(type, 'java.util.Map'))
    return isClass(type.args[0], 'java.lang.String') ? boundOf(type.args[1]) : undefined;
  return type.declaration.isInterface ? boundOf(asSupertype(type, 'java.util.Collection')?.args[0]) : undefined;
}

/** Empty if the variable takes a property's value and not a bean. */
export function pointOf(
  variable: JavaField | JavaParameter,
  holder: ClassType,
  rules: PointRules,
  given: Pick<Point, 'via' | 'phase'> & Partial<Point>,
): Point[] {
  const member = variable instanceof JavaParameter ? variable.method : variable;
  // What a bean method is annotated with speaks of the bean, and not of its parameters.
  const marked =
    member === variable || (given.phase === 'construction' && given.via === 'method') ? [variable] : [variable, member];
  const { version, hasSimpleResolver } = rules;
  const annotated = hasSimpleResolver ? [] : marked;
  const declared = unboxedTypeOf(variable) ?? typeAsMemberOf(variable.type, member, holder);
  if (annotated.some((element) => merged(element, VALUE)) || isClass(declared, ...DESCRIPTORS)) return [];

  const { type: unwrapped, ...wrapping } = unwrap(declared);
  const type = hasSimpleResolver ? withoutGenerics(unwrapped) : unwrapped;
  const qualifiers = annotated
    .flatMap(allMerged)
    .flatMap(({ annotation, via }) => (!via && isQualifier(annotation, version) ? [annotation] : []));
  const lazy = annotated.map((element) => merged(element, LAZY)).find(Boolean);
  const isWaived = !hasSimpleResolver && merged(variable, AUTOWIRED)?.boolean('required') === false;
  const isNullable = isSeenAsNullable(variable, version);
  return [
    {
      key: keyOf(type, qualifiers, elementOf(type)),
      span: variable.span,
      name: variable.name,
      type,
      qualifiers,
      variable,
      ...given,
      ...wrapping,
      ...((isNullable || isWaived) && { optional: true }),
      ...(lazy && lazy.boolean('value') !== false && { deferred: true, demand: 'possible' }),
    },
  ];
}

/** The point is a parameter whose name Spring cannot find in the class file. Since 6.1, it reads no debug information. */
export function isNameLost({ variable }: Point, version: Version): boolean {
  if (variable?.kind !== 'parameter' || !version.isKnown) return false;
  const { owner, method } = variable;
  const { keepsParameterNames, keepsDebugInformation } = owner.sourceSet;
  // The compilers always keep the names of a record's components, and of Kotlin's parameters.
  if (!owner.isInWorkspace || owner.isKotlin || (owner.kind === 'record' && method.isConstructor)) return false;
  return keepsParameterNames === false && (version.isAtLeast(6, 1) || keepsDebugInformation === false);
}

function isQualifier(annotation: Annotation, version: Version): boolean {
  if (annotation.is(QUALIFIER)) return true;
  if (isInert(annotation) && annotation.name !== 'Named') return false;
  return annotation.type.annotations.some((meta) => meta.is(...QUALIFIERS) && version.reads(meta));
}

export function propertyOf(setter: JavaMethod): string {
  return /^set./.test(setter.name) ? decapitalize(setter.name.slice(3)) : setter.name;
}

export function settersOf(declaration: JavaClass): JavaMethod[] {
  return methodsOf(declaration, true).filter(
    (method) => /^set./.test(method.name) && method.parameters.length === 1 && !method.isStatic,
  );
}

function autowiredPoints(member: JavaField | JavaMethod, holder: ClassType, rules: PointRules): Point[] {
  const mark = injectionMark(member, rules.version);
  if (!mark) return [];
  const given = { via: member.kind, phase: 'population', optional: mark.boolean('required') === false } as const;
  return (member.kind === 'field' ? [member] : member.parameters).flatMap((variable) =>
    pointOf(variable, holder, rules, given),
  );
}

function resourcePoint(member: JavaField | JavaMethod, holder: ClassType, rules: PointRules): Point[] {
  const resource = member.annotation(...RESOURCE);
  const variable = member.kind === 'field' ? member : member.parameters[0];
  if (
    !resource ||
    !variable ||
    !rules.version.reads(resource) ||
    resource.isWritten('lookup') ||
    resource.isWritten('mappedName')
  )
    return [];
  const fallsBackToType = !resource.isWritten('name');
  const beanName = fallsBackToType
    ? member.kind === 'field'
      ? member.name
      : propertyOf(member)
    : (resource.string('name') ?? '${}');
  const narrowed = resource.isWritten('type') ? resource.classes('type')[0] : undefined;
  const given = {
    via: member.kind,
    phase: 'population',
    beanName,
    fallsBackToType,
    ...(narrowed && { key: keyOf(narrowed.rawType) }),
  } as const;
  return pointOf(variable, holder, rules, given)
    .map((point) => (narrowed ? { ...point, type: narrowed.rawType } : point))
    .map((point) =>
      fallsBackToType
        ? point
        : {
            ...point,
            key: {
              ...point.key,
              id: `${beanName} ${point.key.id}`,
              label: `${withoutValues(resource.label)} ${point.key.label}`,
            },
          },
    );
}

function lookupPoint(method: JavaMethod): Point[] {
  const lookup = method.annotation(LOOKUP);
  if (!lookup) return [];
  const { returnType: type, nameSpan: span } = method;
  return [
    {
      key: keyOf(type),
      span,
      via: 'lookup',
      phase: 'population',
      type,
      beanName: lookup.string() || undefined,
      deferred: true,
      demand: 'possible',
    },
  ];
}

function unwrap(declared: JavaType): Partial<Point> & { type: JavaType } {
  const inner = declared.kind === 'class' ? boundOf(declared.args[0]) : undefined;
  const wrapper = classOf(declared);
  if (inner && wrapper?.is('java.util.Optional')) return { ...unwrap(inner), optional: true };
  if (inner && wrapper?.is(OBJECT_PROVIDER))
    return { ...unwrap(inner), optional: true, allowsSeveral: true, deferred: true, demand: 'possible' };
  if (inner && wrapper?.is(...PROVIDERS)) return { ...unwrap(inner), deferred: true, demand: 'possible' };
  return { type: declared };
}

/** A collection still tells the class of its elements. */
function withoutGenerics(type: JavaType): JavaType {
  return type.kind === 'class' && elementOf(type)
    ? classType(type.declaration, ...type.args.map(erasure))
    : erasure(type);
}

function idOf({ version, hasSimpleResolver = false }: PointRules): string {
  return `${version.id} ${hasSimpleResolver}`;
}

function boundOf(type: JavaType | undefined): JavaType | undefined {
  return type?.kind === 'wildcard' ? (type.bound ?? type) : type;
}
