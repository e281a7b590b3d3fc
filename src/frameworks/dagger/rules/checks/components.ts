import type { Report } from '../../../../graph/wiring';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { classOf, typeLabel } from '../../../../languages/jvm/types';
import { reachable } from '../../../../model/collections';
import { SINGLETON } from '../../../shared/jvm/jsr330';
import { abstractMethodsOf } from '../../read/injectables';
import { isUnknownAnnotation, scopesOf } from '../../keys';
import type { Component } from '../../model';
import { declarationsOf, instanceMethodOf } from '../../read/modules';
import { isRelaxed } from '../../read/options';
import { BINDS_INSTANCE, MODULE, PRODUCTION_SCOPE, REUSABLE, ROOT_COMPONENT } from '../../names';
import type { Node, Resolver } from '../resolver';
import { creatorFaults, factoryMethodFaults } from './creators';
import { firstBroken, namesOf } from './fault';
import { listingRules } from './modules';
import { requestFaults } from './requests';

/** The faults of a component as it is declared, at its place in a hierarchy. */
export function componentFaults(resolver: Resolver, needed: ReadonlySet<Node>): Report[] {
  const { component } = resolver;
  const { type, modules, entries, annotation, hiltMarker } = component;
  // A module that no component lists may be there to be extended.
  const unusable = ((annotation ?? hiltMarker) ? modules : []).flatMap((module) => {
    const method = module.isAbstract ? instanceMethodOf(module) : undefined;
    const message = `${module.name} is abstract, so Dagger has no object on which to call ${method?.name}(); ${module.isKotlin ? 'move it to a companion object' : 'make the method static'}.`;
    return method ? firstBroken('invalid-binding', method, [[true, message]]) : [];
  });
  return [
    ...unusable,
    ...entries.flatMap(requestFaults),
    ...factoryMethodFaults(resolver, needed),
    ...(type
      ? [...shapeFaults(type, component), ...scopeFaults(type, resolver), ...creatorFaults(type, resolver)]
      : []),
  ];
}

function shapeFaults(type: JavaClass, { annotation, dependencies, entries }: Component): Report[] {
  const injectors = entries
    .flatMap(({ key, element }) => (key.isMembers && element?.kind === 'parameter' ? [element.method] : []))
    .filter(({ returnType }) => classOf(returnType)?.origin !== 'absent' && !classOf(returnType)?.damage);
  const further = reachable(
    dependencies,
    (dependency) => dependency.annotation(...ROOT_COMPONENT)?.classes('dependencies') ?? [],
  );
  const asDependency = dependencies.filter((dependency) => dependency.annotation(...MODULE));
  return [
    ...firstBroken('invalid-binding', type, [
      [!type.isAbstract, `${type.name} must be an interface or an abstract class to be a component.`],
      [asDependency.length, `${namesOf(asDependency)} is a module, so it belongs in modules, not in dependencies.`],
      [further.has(type), `${type.name} depends on itself through its dependencies.`],
      ...listingRules(annotation?.classes('modules') ?? []),
    ]),
    ...abstractMethodsOf(type).flatMap((method) =>
      firstBroken('invalid-injection', method, [
        [method.typeParameters.length, 'A component method cannot have type parameters.'],
        [method.annotation(BINDS_INSTANCE), '@BindsInstance belongs in a builder or factory of the component.'],
        [
          method.parameters.length === 0 && typeLabel(method.returnType) === 'void',
          `${method.name}() neither returns an object nor takes one to inject.`,
        ],
      ]),
    ),
    ...injectors.flatMap((method) =>
      firstBroken('invalid-injection', method, [
        [method.parameters.length > 1, `${method.name}() can inject the members of only one object.`],
        [
          method.returnType.kind === 'class' &&
            method.parameters.every(
              (one) => one.type.kind === 'class' && !one.type.declaration.isSame(classOf(method.returnType)),
            ),
          `${method.name}() injects members, so it may return only its parameter's type or void.`,
        ],
      ]),
    ),
  ];
}

function scopeFaults(type: JavaClass, { component: { scopes, dependencies, modules }, lineage }: Resolver): Report[] {
  const above = lineage.slice(1).map(({ component }) => component);
  const own = scopes.filter((scope) => !scope.is(PRODUCTION_SCOPE));
  const sameScope = above.find((ancestor) => own.some((scope) => ancestor.scopes.some((other) => other.isSame(scope))));
  const scoped = dependencies.filter((dependency) => scopesOf(dependency).length > 0);
  const further = reachable(
    scoped,
    (dependency) => dependency.annotation(...ROOT_COMPONENT)?.classes('dependencies') ?? [],
  );
  const peers = [...further].filter((dependency) =>
    scopesOf(dependency).some((scope) => own.some((one) => one.isSame(scope.type))),
  );
  const isChecked = !isRelaxed('disableInterComponentScopeValidation', type.sourceSet);
  const mayBeScoped = type.annotations.some(isUnknownAnnotation);
  const repeated = modules.filter(
    (module) =>
      above.some((ancestor) => ancestor.modules.some((one) => one.isSame(module))) &&
      declarationsOf(module).some(({ scope }) => scope && !scope.is(REUSABLE)),
  );
  return firstBroken('scope-mismatch', type, [
    [type.annotation(REUSABLE), 'A component cannot be @Reusable.'],
    [isChecked && sameScope, `${type.name} has the same scope as ${sameScope?.name}, which is above it.`],
    [
      scoped.length > 0 && scopes.length === 0 && !mayBeScoped,
      `${type.name} has no scope, so it cannot depend on the scoped ${namesOf(scoped)}.`,
    ],
    [
      isChecked && scoped.length > 0 && type.annotation(...SINGLETON),
      `${type.name} is @Singleton, so it cannot depend on the scoped ${namesOf(scoped)}.`,
    ],
    [isChecked && peers.length, `${type.name} has the same scope as ${namesOf(peers)}, on which it depends.`],
    [
      repeated.length,
      `${type.name} repeats ${namesOf(repeated)}, which has scoped bindings, from a component above it.`,
    ],
  ]);
}
