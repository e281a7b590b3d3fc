import type { JavaClass } from '../../../languages/java/java-class';
import { classOf } from '../../../languages/java/types';
import { reachable } from '../../../model/collections';
import type { Finding } from '../../../model/finding';
import { creatorOf, creatorParametersOf } from '../components';
import { abstractMethodsOf } from '../injectables';
import { isUnknownAnnotation, scopesOf } from '../keys';
import type { Component } from '../model';
import { declarationsOf, instanceMethodOf, mustBePassed } from '../modules';
import { MODULE, PRODUCTION_SCOPE, REUSABLE, ROOT_COMPONENT, SINGLETON } from '../names';
import type { Resolver } from '../resolver';
import { firstBroken } from './fault';
import { listingRules } from './modules';
import { requestFaults } from './requests';

const namesOf = (types: readonly JavaClass[]): string => types.map(({ name }) => name).join(', ');

/** The faults of a component as it is declared, at its place in a hierarchy. */
export function componentFaults(resolver: Resolver): Finding[] {
  const { component } = resolver;
  const { type, modules, entries, annotation, hiltMarker } = component;
  // A module that no component lists may be there to be extended.
  const unusable = (annotation ?? hiltMarker ? modules : []).flatMap((module) => {
    const method = module.isAbstract ? instanceMethodOf(module) : undefined;
    const message = `${module.name} is abstract, so Dagger has no object on which to call ${method?.name}(); make the method static.`;
    return method ? firstBroken('invalid-binding', method, [[true, message]]) : [];
  });
  return [
    ...unusable,
    ...entries.flatMap(requestFaults),
    ...factoryMethodFaults(resolver),
    ...type ? [...shapeFaults(type, component), ...scopeFaults(type, resolver), ...creatorFaults(type, resolver)] : [],
  ];
}

function shapeFaults(type: JavaClass, { annotation, dependencies }: Component): Finding[] {
  const asDependency = dependencies.filter((dependency) => dependency.annotation(...MODULE));
  return [
    ...firstBroken('invalid-binding', type, [
      [!type.isAbstract, `${type.name} must be an interface or an abstract class to be a component.`],
      [asDependency.length, `${namesOf(asDependency)} is a module, so it belongs in modules, not in dependencies.`],
      ...listingRules(annotation?.classes('modules') ?? []),
    ]),
    ...abstractMethodsOf(type).flatMap((method) => firstBroken('invalid-injection', method, [
      [method.typeParameters.length, 'A component method cannot have type parameters.'],
    ])),
  ];
}

function scopeFaults(type: JavaClass, { component: { scopes, dependencies, modules }, lineage }: Resolver): Finding[] {
  const above = lineage.slice(1).map(({ component }) => component);
  const own = scopes.filter((scope) => !scope.is(PRODUCTION_SCOPE));
  const sameScope = above.find((ancestor) => own.some((scope) => ancestor.scopes.includes(scope)));
  const scoped = dependencies.filter((dependency) => scopesOf(dependency).length > 0);
  const further = reachable(scoped, (dependency) => dependency.annotation(...ROOT_COMPONENT)?.classes('dependencies') ?? []);
  const peers = [...further].filter((dependency) => scopesOf(dependency).some((scope) => own.includes(scope.type)));
  const mayBeScoped = type.annotations.some(isUnknownAnnotation);
  const repeated = modules.filter((module) => above.some((ancestor) => ancestor.modules.includes(module))
    && declarationsOf(module).some(({ scope }) => scope && !scope.is(REUSABLE)));
  return firstBroken('scope-mismatch', type, [
    [type.annotation(REUSABLE), 'A component cannot be @Reusable.'],
    [sameScope, `${type.name} has the same scope as ${sameScope?.name}, which is above it.`],
    [scoped.length > 0 && scopes.length === 0 && !mayBeScoped,
      `${type.name} has no scope, so it cannot depend on the scoped ${namesOf(scoped)}.`],
    [scoped.length > 0 && type.annotation(...SINGLETON), `${type.name} is @Singleton, so it cannot depend on the scoped ${namesOf(scoped)}.`],
    [peers.length, `${type.name} has the same scope as ${namesOf(peers)}, on which it depends.`],
    [repeated.length, `${type.name} repeats ${namesOf(repeated)}, which has scoped bindings, from a component above it.`],
  ]);
}

/** The modules that only the caller can make, and that no component above holds. */
function passedModulesOf({ modules }: Component, above: readonly Resolver[]): JavaClass[] {
  return modules.filter((module) => mustBePassed(module) && !above.some(({ component }) => component.modules.includes(module)));
}

function creatorFaults(type: JavaClass, { component, lineage }: Resolver): Finding[] {
  const creator = creatorOf(type);
  if (!creator || component.blanks.length > 0) return [];
  const taken = creatorParametersOf(creator).filter(({ isInstance }) => !isInstance);
  const lacking = [...passedModulesOf(component, lineage.slice(1)), ...component.dependencies]
    .filter((required) => !taken.some((one) => classOf(one.type) === required));
  return [
    ...firstBroken('invalid-binding', creator, [
      [lacking.length, `${type.name}.${creator.name} must take ${namesOf(lacking)}, which Dagger cannot make.`],
    ]),
    ...taken.flatMap(({ parameter, type: given }) => firstBroken('invalid-binding', parameter, [[
      ![...component.modules, ...component.dependencies].some((one) => one === classOf(given)),
      `${parameter.name} is neither a module nor a dependency of ${type.name}; to bind it, add @BindsInstance.`,
    ]])),
  ];
}

function factoryMethodFaults({ component, lineage, children }: Resolver): Finding[] {
  return component.children.flatMap(({ component: read, factoryMethod }) => {
    const child = read();
    if (!factoryMethod || !child.type || !children.has(child)) return [];
    const given = factoryMethod.parameters.flatMap(({ type }) => classOf(type) ?? []);
    const foreign = given.filter((module) => child.blanks.length === 0 && !child.modules.includes(module));
    const lacking = passedModulesOf(child, lineage).filter((module) => !given.includes(module));
    return firstBroken('invalid-binding', factoryMethod, [
      [creatorOf(child.type), `${child.name} has a builder or factory, so ${factoryMethod.name}() must return that.`],
      [foreign.length, `${namesOf(foreign)} is no module of ${child.name}.`],
      [lacking.length, `${factoryMethod.name}() must take ${namesOf(lacking)}, which Dagger cannot make.`],
    ]);
  });
}
