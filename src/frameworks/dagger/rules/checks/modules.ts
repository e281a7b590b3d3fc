import type { Report } from '../../../../graph/wiring';
import { isAssignable, overrides, supertypesOf, typeAsMemberOf } from '../../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { receiverOf } from '../../../../languages/jvm/kotlin/signatures';
import type { JavaMethod } from '../../../../languages/jvm/members';
import { type JavaType, boxed, classOf, isClass, typeLabel } from '../../../../languages/jvm/types';
import { PROVIDER } from '../../../shared/jvm/jsr330';
import { classFact } from '../../read/class-facts';
import { creatorOf } from '../../read/components';
import { assistedConstructorOf, injectConstructorsOf } from '../../read/injectables';
import { isCompanion, mergeMarkOf } from '../../read/kotlin';
import { qualifiersOf, scopesOf } from '../../keys';
import type { Declaration } from '../../model';
import { bindingMethodsOf, bindsConstructor, declarationsOf, instanceMethodOf, listedBy } from '../../read/modules';
import {
  ASSISTED_FACTORY,
  BINDS,
  DEFERRING,
  ELEMENTS_INTO_SET,
  INTO_MAP,
  INTO_SET,
  MAP,
  MAP_KEY,
  MEMBERS_INJECTOR,
  MODULE,
  PRODUCES,
  PROVIDES,
  SET,
  SUBCOMPONENT,
} from '../../names';
import { usesDagger } from '../../read/version';
import { type Rule, firstBroken, throwsRule } from './fault';
import { requestFaults } from './requests';

/** For the classes in a list of modules. */
export function listingRules(listed: readonly JavaClass[]): Rule[] {
  return listed.filter(isAsWritten).flatMap((module): Rule[] => [
    [isCompanion(module), `${module.name} is a companion object; list ${module.outer?.name}, the class around it.`],
    [!module.annotation(...MODULE), `${module.name} is listed as a module, but has no @Module.`],
    [module.typeParameters.length, `${module.name} is listed as a module, but has type parameters.`],
  ]);
}

/** What Dagger refuses in a module, whether or not anything needs its bindings. */
export const moduleFaults = classFact('Dagger module faults', (module): Report[] =>
  module.isInWorkspace
    ? [
        ...firstBroken('invalid-binding', module, moduleRules(module)),
        ...declarationsOf(module).flatMap((declaration) => [
          ...firstBroken(
            'invalid-binding',
            declaration.source as JavaMethod,
            methodRules(declaration.source as JavaMethod, declaration, module),
          ),
          ...declaration.requests.flatMap(requestFaults),
        ]),
      ]
    : [],
);

function moduleRules(module: JavaClass): Rule[] {
  const own = bindingMethodsOf(module).filter(({ owner }) => owner === module);
  const mixes = own.some(({ isAbstract }) => isAbstract) && instanceMethodOf(module)?.owner === module;
  return [
    [module.visibility === 'private', 'A module cannot be private.'],
    [scopesOf(module).length, 'A module cannot have a scope; put it on the methods.'],
    [
      mixes,
      `${module.name} has abstract binding methods, so its @Provides methods must be ${module.isKotlin ? 'in a companion object' : 'static'}.`,
    ],
    [
      module
        .annotation(...MODULE)
        ?.classes('includes')
        .includes(module),
      `${module.name} includes itself.`,
    ],
    ...listingRules(listedBy(module, 'includes')),
    ...listedBy(module, 'subcomponents')
      .filter(isAsWritten)
      .flatMap((child): Rule[] => [
        [!child.annotation(...SUBCOMPONENT), `${child.name} is listed as a subcomponent, but has no @Subcomponent.`],
        [!creatorOf(child), `${child.name} needs a @Subcomponent.Builder or @Subcomponent.Factory to be listed here.`],
      ]),
  ];
}

function methodRules(method: JavaMethod, { role, key, mapKey, scope }: Declaration, module: JavaClass): Rule[] {
  const { name, parameters, returnType } = method;
  const provides = method.annotation(PROVIDES, PRODUCES);
  const isDeclaration = role === 'multibinds' || role === 'optional';
  const made = role === 'unique' && !key.qualifier ? classOf(returnType) : undefined;
  const optional = role === 'optional' && !key.qualifier ? classOf(returnType) : undefined;
  const [from, to] = [parameters[0]?.type ?? returnType, returnType].map((type) =>
    typeAsMemberOf(type, method, module.type),
  );
  const namesakes = bindingMethodsOf(module).filter((other) => other.name === name && other.owner === method.owner);
  const overriding = method.isStatic
    ? undefined
    : module.lineage
        .filter((type) => type !== method.owner && type.isSubclassOf(method.owner))
        .flatMap(({ methods }) => methods)
        .find((other) => overrides(other, method, module));
  const content = role === 'multibinds' && returnType.kind === 'class' ? returnType.args.at(-1) : undefined;
  const mapKeys = method.annotations.filter(({ type }) => type.annotation(MAP_KEY));
  return [
    [method.visibility === 'private', 'A binding method cannot be private.'],
    [receiverOf(method), 'A binding method cannot be an extension function.'],
    [method.typeParameters.length, 'A binding method cannot have type parameters.'],
    [returnType.kind === 'primitive' && returnType.name === 'void', `${name}() must return what it binds.`],
    [provides && method.isAbstract, 'A @Provides method cannot be abstract.'],
    ...(method.annotation(PROVIDES) ? [throwsRule(method, 'A @Provides method')] : []),
    [overriding, `${overriding?.owner.name} overrides ${name}(), which a binding method does not allow.`],
    [!provides && !method.isAbstract, `${name}() must be abstract, since Dagger never calls it.`],
    [namesakes.indexOf(method) > 0, `${method.owner.name} has more than one binding method named ${name}.`],
    [qualifiersOf(method).length > 1, `${name}() has more than one qualifier.`],
    [scopesOf(method).length > 1, `${name}() has more than one scope.`],
    [
      isDeclaration && (parameters.length > 0 || scope),
      `${name}() only declares a key, so it can have neither parameters nor a scope.`,
    ],
    [role === 'multibinds' && !isClass(returnType, SET, MAP), 'A @Multibinds method must return a Set or a Map.'],
    [
      content?.kind === 'wildcard' || isClass(content, ...PROVIDER),
      'A @Multibinds method must name the plain type of its elements.',
    ],
    [
      optional && injectConstructorsOf(optional).length,
      `${key.label} has an @Inject constructor, so it is never absent.`,
    ],
    [
      role === 'unique' && isClass(returnType, ...DEFERRING, MEMBERS_INJECTOR),
      `${name}() cannot bind ${typeLabel(returnType)}, which Dagger makes itself.`,
    ],
    [
      made && (assistedConstructorOf(returnType) ?? made.annotation(ASSISTED_FACTORY)),
      `${key.label} belongs to assisted injection, so no module may bind it.`,
    ],
    [
      [INTO_SET, INTO_MAP, ELEMENTS_INTO_SET].filter((one) => method.annotation(one)).length > 1,
      `${name}() has more than one multibinding annotation.`,
    ],
    [
      method.annotation(ELEMENTS_INTO_SET) && !method.annotation(PRODUCES) && !isClass(returnType, SET),
      'An @ElementsIntoSet method must return a Set.',
    ],
    [method.annotation(INTO_MAP) && (!mapKey || mapKeys.length > 1), 'An @IntoMap method needs exactly one map key.'],
    [!method.annotation(INTO_MAP) && mapKeys.length, `${name}() has a map key, but no @IntoMap.`],
    [method.annotation(BINDS) && parameters.length > 1, 'A @Binds method cannot have more than one parameter.'],
    ...(bindsConstructor(method) ? constructorBindingRules(method, role) : []),
    [
      method.annotation(BINDS) && !method.annotation(ELEMENTS_INTO_SET) && from && to && isUnrelated(from, to),
      `${name}() cannot bind ${to && typeLabel(to)} to ${from && typeLabel(from)}, which is no subtype of it.`,
    ],
  ];
}

function constructorBindingRules(method: JavaMethod, role: Declaration['role']): Rule[] {
  const made = classOf(method.returnType);
  const subject = 'A @Binds method without a parameter';
  return [
    [
      usesDagger('<2.60', method.owner.program, method.nameSpan.file),
      'Before Dagger 2.60, a @Binds method takes exactly one parameter.',
    ],
    [
      role !== 'unique' || qualifiersOf(method).length || scopesOf(method).length,
      `${subject} can have no qualifier, scope or multibinding.`,
    ],
    [
      made?.origin !== 'absent' && (!made || injectConstructorsOf(made).length !== 1),
      `${subject} must return a class with an @Inject constructor.`,
    ],
    [
      made && (made.typeParameters.length || scopesOf(made).length),
      `${subject} cannot bind a generic or scoped class.`,
    ],
  ];
}

/** An outline leaves out supertypes, though none from the workspace. */
function isUnrelated(from: JavaType, to: JavaType): boolean {
  const source = boxed(from);
  if (source.kind !== 'class' || !source.declaration.isHierarchyKnown) return false;
  const isOutlined = supertypesOf(source).some(({ declaration }) => declaration.origin === 'outline');
  return (!isOutlined || classOf(to)?.isInWorkspace === true) && isAssignable(source, to) === false;
}

/** Dagger sees the annotations that were read. */
function isAsWritten(type: JavaClass): boolean {
  return type.isInWorkspace && !type.damage && !mergeMarkOf(type);
}
