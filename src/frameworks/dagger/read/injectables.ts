import { methodsOf, typeAsMemberOf } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../languages/jvm/members';
import { type ClassType, type JavaType, classOf, isTooDeep, typeLabel } from '../../../languages/jvm/types';
import { INJECT, injectedMembers } from '../../shared/jvm/jsr330';
import { argumentOf, keyOf, requestOf, scopesOf, unboxedIn } from '../keys';
import type { DaggerKey, Declaration, Request } from '../model';
import { ASSISTED, ASSISTED_FACTORY, ASSISTED_INJECT, MEMBERS_INJECTOR } from '../names';
import { classFact } from './class-facts';

const constructionOf = classFact('Dagger constructor', ({ rawType }) => declare(keyOf(rawType), rawType));

/** What Dagger makes with no module: an `@Inject` constructor, an assisted factory, or the injection of an object's members. */
export function implicitDeclaration(key: DaggerKey): Declaration | undefined {
  const { type } = key;
  if (type.kind !== 'class' || key.qualifier) return undefined;
  return type.args.length === 0 && !key.isMembers ? constructionOf(type.declaration) : declare(key, type);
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

export function parameterRequests(method: JavaMethod, owner: ClassType, via: Request['via']): Request[] {
  return method.parameters
    .filter((parameter) => !parameter.annotation(ASSISTED))
    .map((parameter) =>
      requestOf(parameter, unboxedIn(method, parameter) ?? typeAsMemberOf(parameter.type, method, owner), via),
    );
}

/** Dagger also injects the members that a class inherits from a library. */
function memberRequests(type: JavaType): Request[] {
  if (type.kind !== 'class') return [];
  const owners = type.declaration.lineage.filter(({ isInterface }) => !isInterface).reverse();
  return injectedMembers(type.declaration, { owners })
    .filter((member) => !member.isStatic && member.visibility !== 'private')
    .flatMap((member) =>
      member.kind === 'field'
        ? [requestOf(member, typeAsMemberOf(member.type, member, type), 'field')]
        : parameterRequests(member, type, 'method'),
    );
}
