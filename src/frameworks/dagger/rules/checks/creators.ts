import type { Report } from '../../../../graph/wiring';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { classOf } from '../../../../languages/jvm/types';
import { creatorOf, creatorParametersOf } from '../../read/components';
import { abstractMethodsOf } from '../../read/injectables';
import type { Component } from '../../model';
import { instanceMethodOf, mustBePassed } from '../../read/modules';
import { CREATOR } from '../../names';
import type { Node, Resolver } from '../resolver';
import { type Rule, firstBroken, namesOf } from './fault';

/** The faults of the builders, factories and factory methods that make components. */

/** The modules that only the caller can make, and that no component above holds. */
function passedModulesOf({ modules }: Component, above: readonly Resolver[]): JavaClass[] {
  return modules.filter(
    (module) => mustBePassed(module) && !above.some(({ component }) => component.modules.includes(module)),
  );
}

export function creatorFaults(type: JavaClass, { component, lineage }: Resolver): Report[] {
  const creator = creatorOf(type);
  if (!creator || component.gaps.length > 0) return [];
  const taken = creatorParametersOf(creator).filter(({ isInstance }) => !isInstance);
  const lacking = [...passedModulesOf(component, lineage.slice(1)), ...component.dependencies].filter(
    (required) => !taken.some((one) => classOf(one.type) === required),
  );
  return [
    ...firstBroken('invalid-binding', creator, [
      [
        type.nested.filter((nested) => nested.annotation(...CREATOR)).length > 1,
        `${type.name} has more than one builder or factory.`,
      ],
      ...shapeRules(creator),
      [lacking.length, `${type.name}.${creator.name} must take ${namesOf(lacking)}, which Dagger cannot make.`],
    ]),
    ...taken.flatMap(({ parameter, type: given }) => {
      const module = component.modules.find((one) => one === classOf(given));
      return firstBroken('invalid-binding', parameter, [
        [
          !module && !component.dependencies.some((one) => one === classOf(given)),
          `${parameter.name} is neither a module nor a dependency of ${type.name}; to bind it, add @BindsInstance.`,
        ],
        [
          module?.isAbstract && lineage.length === 1 && !instanceMethodOf(module),
          `${module?.name} is abstract, so ${type.name} takes no object of it.`,
        ],
      ]);
    }),
  ];
}

function shapeRules(creator: JavaClass): Rule[] {
  const methods = abstractMethodsOf(creator);
  if (creator.annotation(...CREATOR)?.name === 'Factory')
    return [[methods.length !== 1, 'A factory needs exactly one abstract method.']];
  return [
    [
      methods.filter(({ parameters }) => parameters.length === 0).length !== 1,
      'A builder needs exactly one abstract method without parameters.',
    ],
    [methods.some(({ parameters }) => parameters.length > 1), 'A setter of a builder takes one parameter.'],
  ];
}

export function factoryMethodFaults({ component, lineage, children }: Resolver, needed: ReadonlySet<Node>): Report[] {
  return component.children.flatMap(({ component: read, factoryMethod }) => {
    const child = read();
    const nodes = children.get(child)?.nodes;
    if (!factoryMethod || !child.type || !nodes) return [];
    const given = factoryMethod.parameters.flatMap(({ type }) => classOf(type) ?? []);
    const foreign = given.filter((module) => child.gaps.length === 0 && !child.modules.includes(module));
    const repeated = given.filter(
      (module) => instanceMethodOf(module) && lineage.some((above) => above.component.modules.includes(module)),
    );
    // Unlike a builder, the method may leave out a module that nothing needs.
    const isUsed = (module: JavaClass): boolean =>
      [...nodes.values()].some(
        (node) =>
          needed.has(node) &&
          node.declaration.module === module &&
          node.declaration.source?.kind === 'method' &&
          !node.declaration.source.isStatic,
      );
    const lacking = passedModulesOf(child, lineage).filter((module) => !given.includes(module) && isUsed(module));
    const first = component.children.find((other) => other.component() === child)?.factoryMethod;
    return firstBroken('invalid-binding', factoryMethod, [
      [creatorOf(child.type), `${child.name} has a builder or factory, so ${factoryMethod.name}() must return that.`],
      [
        first && first.name !== factoryMethod.name,
        `${first?.name}() already makes ${child.name}, and only one method may.`,
      ],
      [foreign.length, `${namesOf(foreign)} is no module of ${child.name}.`],
      [repeated.length, `A component above holds ${namesOf(repeated)}, so ${child.name} cannot be given another.`],
      [lacking.length, `${factoryMethod.name}() must take ${namesOf(lacking)}, which Dagger cannot make.`],
    ]);
  });
}
