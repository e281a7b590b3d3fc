import { methodsOf, overrides, supertypesOf, typeAsMemberOf } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { untilEdit } from '../../../languages/jvm/lifetimes';
import type { JavaMember, JavaMethod } from '../../../languages/jvm/members';
import { type ClassType, type JavaType, classOf, isTooDeep, typeLabel } from '../../../languages/jvm/types';
import { cached } from '../../../model/collections';
import { argumentOf, keyOf, requestOf, scopesOf } from '../keys';
import type { DaggerKey, Declaration, Request } from '../model';
import { ASSISTED, ASSISTED_FACTORY, ASSISTED_INJECT, INJECT, MEMBERS_INJECTOR } from '../names';

const implicitsOf = untilEdit(() => new Map<string, Declaration | undefined>());

/** What Dagger makes with no module: an `@Inject` constructor, an assisted factory, or the injection of an object's members. */
export function implicitDeclaration(key: DaggerKey): Declaration | undefined {
  const { type } = key;
  if (type.kind !== 'class' || key.qualifier) return undefined;
  return cached(implicitsOf(type.declaration.program), key.id, () => declare(key, type));
}

function declare(key: DaggerKey, type: ClassType): Declaration | undefined {
  const source = type.declaration;
  const common = { key, role: 'implicit', kind: 'class', name: source.name, source } as const;
  if (isTooDeep(type)) return undefined;
  if (key.isMembers) return { ...common, requests: memberRequests(type) };
  const target = argumentOf(type, [MEMBERS_INJECTOR]);
  if (target) return { ...common, name: typeLabel(type), requests: memberRequests(target) };
  if (source.annotation(ASSISTED_FACTORY)) {
    return {
      ...common,
      requests: abstractMethodsOf(source)
        .slice(0, 1)
        .map((method) => ({
          key: keyOf(typeAsMemberOf(method.returnType, method, type)),
          span: method.nameSpan,
          via: 'link',
          deferred: true,
        })),
    };
  }
  const [constructor] = injectConstructorsOf(source);
  if (
    !constructor ||
    type.args.length !== source.typeParameters.length ||
    type.args.some(({ kind }) => kind === 'wildcard')
  )
    return undefined;
  return {
    ...common,
    scope: scopesOf(source)[0],
    requests: [...parameterRequests(constructor, type, 'constructor'), ...memberRequests(type)],
  };
}

export function injectConstructorsOf(type: JavaClass): JavaMethod[] {
  return type.constructors.filter((constructor) => constructor.annotation(...INJECT, ASSISTED_INJECT));
}

export function assistedConstructorOf(type: JavaType): JavaMethod | undefined {
  return classOf(type)?.constructors.find((constructor) => constructor.annotation(ASSISTED_INJECT));
}

export function abstractMethodsOf(type: JavaClass): JavaMethod[] {
  return methodsOf(type).filter(({ isAbstract }) => isAbstract);
}

/** The class's own fields and methods with `@Inject`. */
export function injectedMembersOf(type: JavaClass): JavaMember[] {
  return [...type.fields, ...type.methods].filter((member) => member.annotation(...INJECT));
}

export function parameterRequests(method: JavaMethod, owner: ClassType, via: Request['via']): Request[] {
  return method.parameters
    .filter((parameter) => !parameter.annotation(ASSISTED))
    .map((parameter) => requestOf(parameter, typeAsMemberOf(parameter.type, method, owner), via));
}

/** Superclasses first. An overridden method is injected only if the overriding one has `@Inject`. */
function memberRequests(type: JavaType): Request[] {
  if (type.kind !== 'class') return [];
  const classes = supertypesOf(type)
    .map(({ declaration }) => declaration)
    .filter(({ isInterface }) => !isInterface);
  const isOverridden = (method: JavaMethod): boolean =>
    classes
      .slice(0, classes.indexOf(method.owner))
      .some(({ methods }) => methods.some((other) => overrides(other, method, type.declaration)));
  const members = classes.toReversed().flatMap(injectedMembersOf);
  return members
    .filter((member) => !member.isStatic && member.visibility !== 'private')
    .flatMap((member) => {
      if (member.kind === 'field') return [requestOf(member, typeAsMemberOf(member.type, member, type), 'field')];
      return isOverridden(member) ? [] : parameterRequests(member, type, 'method');
    });
}
