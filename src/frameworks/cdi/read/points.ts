import { methodsOf, typeAsMemberOf } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaField, JavaMember, JavaMethod, JavaParameter } from '../../../languages/jvm/members';
import { type JavaType, boxed, classOf, isClass, typeId, typeLabel } from '../../../languages/jvm/types';
import type { Key } from '../../../model/wiring';
import { INJECT, PROVIDER, decapitalize, injectedMembers, providedBy } from '../../shared/jvm/jsr330';
import type { Point, Qualifier } from '../model';
import {
  ALL,
  CONFIG_PROPERTIES,
  CONFIG_PROPERTY,
  DELEGATE,
  DISPOSES,
  EJB,
  INJECT_MOCK,
  INSTANCE,
  INSTANCE_HANDLE,
  OBSERVES,
  PRODUCES,
} from '../names';
import { ANY_QUALIFIER, DEFAULT_QUALIFIER, hasAny, isOnlySupposed, qualifiersAmong, scopesOn } from './annotations';

/** Types of a property that may be absent, or is read later. */
const LENIENT_SETTINGS = [
  ...['Optional', 'OptionalInt', 'OptionalLong', 'OptionalDouble', 'function.Supplier'].map(
    (name) => `java.util.${name}`,
  ),
  'org.eclipse.microprofile.config.ConfigValue',
  'java.util.Map',
  ...PROVIDER,
  ...INSTANCE,
];

export function keyOf(type: JavaType, qualifiers: readonly Qualifier[]): Key {
  const shown = qualifiers.filter((one) => one !== DEFAULT_QUALIFIER && !isOnlySupposed(one));
  return {
    id: [...shown.map(({ id }) => id).sort(), typeId(boxed(type))].join(' '),
    label: [...shown.map(({ label }) => label), typeLabel(type)].join(' '),
    declaredAt: classOf(type)?.declaredAt,
  };
}

export function keyOfSetting(name: string): Key {
  return { id: `property ${name}`, label: name };
}

export function isLenientSetting(type: JavaType): boolean {
  return isClass(type, ...LENIENT_SETTINGS);
}

/** The constructor that the container calls. Quarkus takes the only one without `@Inject`. */
export function beanConstructorOf({ constructors }: JavaClass, isQuarkus: boolean): JavaMethod | undefined {
  return (
    constructors.find((one) => hasAny(one, INJECT) && !one.syntax.overloadOf) ??
    constructors.find(({ parameters }) => parameters.length === 0) ??
    (isQuarkus && constructors.length === 1 ? constructors[0] : undefined)
  );
}

export function observersOf(declaration: JavaClass): JavaMethod[] {
  return methodsOf(declaration, true).filter(({ parameters }) => parameters.some((one) => hasAny(one, OBSERVES)));
}

export function disposersOf({ methods }: JavaClass): JavaMethod[] {
  return methods.filter(({ parameters }) => parameters.some((one) => hasAny(one, DISPOSES)));
}

export function pointsOfClass(declaration: JavaClass, isQuarkus: boolean): Point[] {
  const isMarked = (member: JavaMember): boolean =>
    hasAny(member, INJECT) || (member.kind === 'field' && isInjectedUnasked(member, isQuarkus));
  const variables = [
    ...(beanConstructorOf(declaration, isQuarkus)?.parameters ?? []).filter((one) => !isFromRequest(one)),
    ...injectedMembers(declaration, { isMarked })
      .filter(({ isStatic }) => !isStatic)
      .flatMap((member): readonly (JavaField | JavaParameter)[] =>
        member.kind === 'field' ? [member] : member.parameters,
      ),
  ];
  const later = [...observersOf(declaration), ...disposersOf(declaration)]
    .flatMap(({ parameters }) => parameters)
    .filter((parameter) => !hasAny(parameter, [...OBSERVES, ...DISPOSES]));
  return [
    ...variables.map((variable) => pointOf(variable, declaration, isQuarkus)),
    ...later.map((parameter) => ({ ...pointOf(parameter, declaration, isQuarkus), deferred: true })),
  ];
}

/** A REST resource's constructor may take `@Context` objects and parts of the request. */
function isFromRequest({ annotations }: JavaParameter): boolean {
  return annotations.some(({ type }) => /^(javax|jakarta)\.ws\.rs\b|^org\.jboss\.resteasy\./.test(type.packageName));
}

/** Quarkus injects a field that has a qualifier. */
function isInjectedUnasked(field: JavaField, isQuarkus: boolean): boolean {
  if (!isQuarkus) return hasAny(field, EJB);
  if (
    field.isFinal ||
    field.owner.annotation(CONFIG_PROPERTIES) ||
    hasAny(field, PRODUCES) ||
    scopesOn(field.annotations).length > 0
  )
    return false;
  return (
    hasAny(field, INJECT_MOCK) || qualifiersAmong(field.annotations, field.name).some((one) => !isOnlySupposed(one))
  );
}

export function pointOf(variable: JavaField | JavaParameter, consumer: JavaClass, isQuarkus: boolean): Point {
  const member = variable.kind === 'field' ? variable : variable.method;
  const declared = typeAsMemberOf(variable.type, member, consumer.type);
  const via = member.kind === 'field' ? 'field' : member.isConstructor ? 'constructor' : 'method';
  const place = { span: variable.span, name: variable.name, variable, via } as const;
  // Quarkus moves the qualifiers of a setter to its parameter.
  const isSetter =
    isQuarkus &&
    via === 'method' &&
    hasAny(member, INJECT) &&
    member.kind === 'method' &&
    member.parameters.length === 1;
  const annotations = [...variable.annotations, ...(isSetter ? member.annotations : [])];

  const property = annotations.find((one) => one.is(CONFIG_PROPERTY));
  if (property) {
    const implied = `${variable.owner.qualifiedName}.${decapitalize(variable.name)}`;
    const name = property.isWritten('name') ? property.string('name') : implied;
    const setting = { name, hasDefault: property.isWritten('defaultValue') };
    const key = keyOfSetting(name ?? property.label);
    return {
      ...place,
      key,
      wants: 'setting',
      type: declared,
      qualifiers: [],
      setting,
      optional: isLenientSetting(declared),
    };
  }

  const listed = annotations.some((one) => one.is(ALL)) ? providedBy(declared, ['java.util.List']) : undefined;
  const element = listed
    ? (providedBy(listed, [INSTANCE_HANDLE]) ?? listed)
    : providedBy(declared, [...PROVIDER, ...INSTANCE]);
  const type =
    element?.kind === 'wildcard' && element.bound && !element.isSuper ? element.bound : (element ?? declared);
  const written = qualifiersAmong(
    annotations.filter((one) => !one.is(ALL, ...INJECT_MOCK)),
    variable.name,
  );
  const qualifiers = written.length > 0 ? written : [listed ? ANY_QUALIFIER : DEFAULT_QUALIFIER];
  const isEjb = hasAny(variable, EJB);
  const wants = hasAny(variable, DELEGATE) ? 'delegate' : isEjb ? 'ejb' : element ? 'any' : 'one';
  const deferred = wants !== 'one';
  return { ...place, key: keyOf(type, qualifiers), wants, type, qualifiers, deferred, optional: deferred && !isEjb };
}
