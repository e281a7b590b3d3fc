import type { Annotation } from '../../../languages/jvm/annotations';
import { methodsOf, typeAsMemberOf } from '../../../languages/jvm/hierarchy';
import { JavaClass } from '../../../languages/jvm/java-class';
import { type JavaMember, type JavaMethod, declaredFact } from '../../../languages/jvm/members';
import { boxed, classOf } from '../../../languages/jvm/types';
import { INJECT, QUALIFIER, SCOPE, decapitalize, ownLineage } from '../../shared/jvm/jsr330';
import { LIBRARIES } from '../libraries';
import type { Definition } from '../model';
import {
  AROUND,
  BEAN,
  CONFIGURATION_INJECT,
  CONFIGURATION_PROPERTIES,
  CREATOR,
  DEFAULT_SCOPE,
  EACH_PROPERTY,
  EXECUTABLE,
  FACTORY,
  INTRODUCTION,
  MAPPER,
  PROPERTY,
  REQUIRES,
  VALUE,
} from '../names';
import { qualifiersAmong } from './qualifiers';
import { find, stereotype, stereotypesOf, unreadAmong } from './stereotypes';

const MAKES_A_BEAN = [BEAN, DEFAULT_SCOPE, EXECUTABLE, AROUND, ...SCOPE, ...QUALIFIER, ...LIBRARIES.advice];

/** The class's own definition, and then those of its factory members. None if it is no bean. */
export const definitionsIn = declaredFact((declaration: JavaClass): readonly Definition[] =>
  isBean(declaration) ? definitionsAsBean(declaration) : [],
);

/** The same for a class that is made a bean from outside. */
export function definitionsAsBean(declaration: JavaClass): Definition[] {
  const { name, nameSpan: span, type } = declaration;
  const stereotypes = stereotypesOf(declaration);
  const qualifiers = qualifiersAmong(stereotypes, decapitalize(name));
  const own = { name, span, type, element: declaration, stereotypes, qualifiers, doubt: doubtAbout(stereotypes) };
  const members = find(stereotypes, FACTORY) ? producersIn(declaration) : [];
  return [own, ...members.map((member) => productOf(member, own, declaration))];
}

/** The members that define beans if their class is a factory. */
export const producersIn = declaredFact((declaration: JavaClass): readonly JavaMember[] => [
  ...ownLineage(declaration).flatMap(({ fields }) => fields.filter((field) => stereotype(field, BEAN))),
  ...methodsOf(declaration, true).filter((method) => stereotype(method, BEAN, ...SCOPE)),
]);

export function isConfiguration(declaration: JavaClass): boolean {
  return stereotype(declaration, CONFIGURATION_PROPERTIES, EACH_PROPERTY) !== undefined;
}

/** The constructor or static method that Micronaut calls. */
export function creatorOf({ methods, constructors, kind, syntax }: JavaClass): JavaMethod | undefined {
  const usable = constructors.filter(({ visibility, syntax }) => visibility !== 'private' && !syntax.overloadOf);
  return (
    methods.find((method) => method.isStatic && method.annotation(CREATOR)) ??
    usable.find((one) => stereotype(one, CREATOR, CONFIGURATION_INJECT, ...INJECT)) ??
    usable.find((one) => one.has('primary')) ??
    usable.find(({ parameters }) => kind === 'record' && parameters.length === syntax?.recordComponents?.length) ??
    (usable.length === 1 ? usable[0] : usable.find(({ visibility }) => visibility === 'public'))
  );
}

function isBean(declaration: JavaClass): boolean {
  const { kind, isAbstract, isInner, fields, methods, constructors } = declaration;
  if (kind === 'annotation' || kind === 'enum' || isInner || declaration.has('facade')) return false;
  if (stereotype(declaration, INTRODUCTION) ?? methods.some((one) => one.annotation(MAPPER))) return true;
  if (isAbstract) return kind === 'interface' && isConfiguration(declaration);
  return (
    stereotype(declaration, ...MAKES_A_BEAN) !== undefined ||
    [...constructors, ...methods].some((one) => one.annotation(...INJECT)) ||
    fields.some((field) => stereotype(field, VALUE, PROPERTY, ...INJECT))
  );
}

function productOf(member: JavaMember, factory: Definition, owner: JavaClass): Definition {
  const { name, nameSpan: span } = member;
  const type = boxed(typeAsMemberOf(member.kind === 'field' ? member.type : member.returnType, member, owner.type));
  const stereotypes = stereotypesOf(member);
  const produced = classOf(type);
  const ofType = produced?.isInWorkspace ? stereotypesOf(produced) : [];
  const defaultName = member.kind === 'method' && /^get\p{Lu}/u.test(name) ? decapitalize(name.slice(3)) : name;
  // The type's own qualifiers count only if the member has neither a scope nor a qualifier.
  const qualifying = find(stereotypes, ...SCOPE, ...QUALIFIER) ? stereotypes : [...stereotypes, ...ofType];
  const doubt = find(ofType, REQUIRES) ? `the requirements of ${produced?.name} hold` : doubtAbout(stereotypes);
  const qualifiers = qualifiersAmong(qualifying, defaultName);
  return { name, span, type, element: member, factory, stereotypes, qualifiers, doubt };
}

function doubtAbout(stereotypes: readonly Annotation[]): string | undefined {
  const unread = unreadAmong(stereotypes);
  return unread && `@${unread.name} allows it`;
}

/** The class that Micronaut builds, if it does. */
export function builtClassOf({ element }: Definition): JavaClass | undefined {
  return element instanceof JavaClass ? element : undefined;
}
