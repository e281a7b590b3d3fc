import type { Report } from '../../../../graph/wiring';
import { typeAsMemberOf } from '../../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaMember, JavaMethod, JavaParameter } from '../../../../languages/jvm/members';
import { classOf, hasTypeVariable, typeId, typeLabel } from '../../../../languages/jvm/types';
import type { SourceSet } from '../../../../workspace/types';
import { markedMembersOf } from '../../../shared/jvm/jsr330';
import { classFact } from '../../read/class-facts';
import {
  abstractMethodsOf,
  assistedConstructorOf,
  injectConstructorsOf,
  parameterRequests,
} from '../../read/injectables';
import { isObject } from '../../read/kotlin';
import { isRelaxed } from '../../read/options';
import { usesDagger } from '../../read/version';
import { qualifiersOf, requestOf, scopesOf } from '../../keys';
import { ASSISTED, ASSISTED_FACTORY, ASSISTED_INJECT } from '../../names';
import type { Node } from '../resolver';
import { type Rule, firstBroken, throwsRule } from './fault';
import { requestFaults } from './requests';

const checked = classFact('Dagger injectable faults', faultsOf);

/** Dagger checks the classes that a component needs, and all that are compiled with it in `sourceSet`. */
export function injectableFaults(
  needed: ReadonlySet<Node>,
  compiled: readonly JavaClass[],
  sourceSet: SourceSet,
): Report[] {
  const built = [...needed].flatMap(({ kind, key }) => (kind === 'class' ? (classOf(key.type)?.lineage ?? []) : []));
  const isIgnored = ({ program, span }: JavaClass): boolean =>
    isRelaxed('ignorePrivateAndStaticInjectionForComponent', sourceSet) && !usesDagger('>=2.53', program, span.file);
  const refused = [...new Set(built)].filter((type) => type.isInWorkspace && !isIgnored(type));
  return [
    ...[...new Set([...built, ...compiled])].filter(({ isInWorkspace }) => isInWorkspace).flatMap(checked),
    ...refused.flatMap(toleratedFaults),
  ];
}

/** The options let a private or static member pass in its own class, but a component that builds the class still refuses it. */
const toleratedFaults = classFact('Dagger tolerated members', (type): Report[] =>
  markedMembersOf(type)
    .filter(isTolerated)
    .flatMap((member) => firstBroken('invalid-injection', member, memberRules(member))),
);

function isTolerated({ visibility, isStatic, owner: { sourceSet } }: JavaMember): boolean {
  const isPrivate = visibility === 'private';
  return (
    (isPrivate || isStatic) &&
    (!isPrivate || isRelaxed('privateMemberValidation', sourceSet)) &&
    (!isStatic || isRelaxed('staticMemberValidation', sourceSet))
  );
}

function faultsOf(type: JavaClass): Report[] {
  const constructors = injectConstructorsOf(type);
  const members = markedMembersOf(type);
  const requests = [...constructors, ...members].flatMap((member) =>
    member.kind === 'field'
      ? [requestOf(member, member.type, 'field')]
      : parameterRequests(member, type.type, 'method'),
  );
  return [
    ...constructors.flatMap((constructor, index) =>
      firstBroken('invalid-injection', constructor, constructorRules(constructor, index)),
    ),
    ...members
      .filter((member) => !isTolerated(member))
      .flatMap((member) => firstBroken('invalid-injection', member, memberRules(member))),
    ...requests.flatMap(requestFaults),
    ...(type.annotation(ASSISTED_FACTORY) ? factoryFaults(type) : []),
  ];
}

function constructorRules(constructor: JavaMethod, index: number): Rule[] {
  const { owner } = constructor;
  const isAssisted = constructor.annotation(ASSISTED_INJECT);
  const assisted = constructor.parameters.filter((parameter) => parameter.annotation(ASSISTED));
  return [
    [
      constructor.syntax.overloadOf,
      `Kotlin makes more than one @Inject constructor for ${owner.name}, because its parameters have default values.`,
    ],
    [index > 0, `${owner.name} has more than one @Inject constructor.`],
    [
      constructor.visibility === 'private' || owner.visibility === 'private',
      'Dagger cannot call a private constructor, or one of a private class.',
    ],
    [owner.isAbstract, `${owner.name} is abstract, so Dagger cannot call its constructor.`],
    [owner.isInner, `${owner.name} is an inner class; ${owner.isKotlin ? 'remove inner' : 'make it static'}.`],
    [scopesOf(constructor).length, 'A scope belongs on the class, not on its constructor.'],
    [qualifiersOf(constructor).length, 'A constructor cannot have a qualifier.'],
    [scopesOf(owner).length > 1, `${owner.name} has more than one scope.`],
    throwsRule(constructor, 'An @Inject constructor'),
    [assisted.some((parameter) => qualifiersOf(parameter).length), 'An @Assisted parameter cannot have a qualifier.'],
    [isAssisted && scopesOf(owner).length, 'A class with an @AssistedInject constructor cannot have a scope.'],
    [!isAssisted && assisted.length, '@Assisted parameters need @AssistedInject on the constructor.'],
    [
      new Set(assisted.map((one) => assistedId(one, typeId(one.type)))).size < assisted.length,
      '@Assisted parameters of one type need different names.',
    ],
  ];
}

function memberRules(member: JavaMember): Rule[] {
  const isProperty = member.kind === 'field' && member.owner.isKotlin;
  return [
    [isObject(member.owner), `Dagger does not inject into the object ${member.owner.name}.`],
    [
      isProperty && member.visibility === 'private',
      `The field of ${member.name} is private, so Dagger cannot inject it: make it a lateinit var that is not private.`,
    ],
    [isProperty && member.visibility === 'protected', `Dagger cannot inject the protected property ${member.name}.`],
    [member.visibility === 'private', `Dagger cannot inject the private ${member.kind} ${member.name}.`],
    [member.isStatic, `Dagger cannot inject the static ${member.kind} ${member.name}.`],
    [member.kind === 'field' && member.isFinal, `Dagger cannot inject the final field ${member.name}.`],
    [member.kind === 'method' && member.isAbstract, 'An @Inject method cannot be abstract.'],
    [member.kind === 'method' && member.typeParameters.length, 'An @Inject method cannot have type parameters.'],
    ...(member.kind === 'method' ? [throwsRule(member, 'An @Inject method')] : []),
    [member.owner.visibility === 'private', `Dagger cannot inject into the private class ${member.owner.name}.`],
  ];
}

function assistedId(parameter: JavaParameter, type: string): string {
  const value = parameter.annotation(ASSISTED)?.string();
  return value ? `@Assisted("${value}") ${type}` : type;
}

function factoryFaults(factory: JavaClass): Report[] {
  const [method, ...others] = abstractMethodsOf(factory);
  if (!factory.isHierarchyKnown) return [];
  if (!method || others.length > 0) {
    return firstBroken('invalid-binding', factory, [[true, 'An assisted factory needs exactly one abstract method.']]);
  }
  const made = typeAsMemberOf(method.returnType, method, factory.type);
  const constructor = assistedConstructorOf(made);
  if (made.kind !== 'class' || !made.declaration.isInWorkspace || made.declaration.damage) return [];
  const given = method.parameters.map((one) => ({ one, type: typeAsMemberOf(one.type, method, factory.type) }));
  const wanted =
    constructor?.parameters
      .filter((one) => one.annotation(ASSISTED))
      .map((one) => ({ one, type: typeAsMemberOf(one.type, constructor, made) })) ?? [];
  const listOf = (parameters: typeof given): string =>
    parameters
      .map(({ one, type }) => assistedId(one, typeLabel(type)))
      .sort()
      .join(', ');
  const isComparable = ![...given, ...wanted].some(({ type }) => hasTypeVariable(type));
  return firstBroken('invalid-binding', method, [
    [!constructor, `${made.declaration.name} has no @AssistedInject constructor.`],
    [
      isComparable && listOf(given) !== listOf(wanted),
      `${method.name}() must take the @Assisted parameters of ${made.declaration.name}: (${listOf(wanted)}).`,
    ],
  ]);
}
