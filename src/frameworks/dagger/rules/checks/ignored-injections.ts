import { type LibraryCall, UNDEFINED } from '../../../../evaluator/values';
import type { Report } from '../../../../graph/wiring';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../../languages/jvm/members';
import type { JavaProgram } from '../../../../languages/jvm/program';
import { classOf } from '../../../../languages/jvm/types';
import { contains, spanId } from '../../../../model/span';
import { markedMembersOf } from '../../../shared/jvm/jsr330';
import type { Catalogue } from '../../read/catalogue';
import { componentOf } from '../../read/components';
import { injectConstructorsOf } from '../../read/injectables';
import type { Component } from '../../model';
import { ROOT_COMPONENT, SUBCOMPONENT } from '../../names';
import type { Resolver } from '../resolver';

interface Injector {
  readonly method: JavaMethod;
  readonly target: JavaClass;
}

function injectorsOf({ entries }: Component): Injector[] {
  return entries.flatMap(({ key, element }) => {
    const target = classOf(key.type);
    return key.isMembers && target && element?.kind === 'parameter' ? [{ method: element.method, target }] : [];
  });
}

/** `inject(Base)` fills only the members of `Base`, and the compiler lets a subclass pass itself to it. */
export function ignoredInjections(family: readonly Resolver[], catalogue: Catalogue): Report[] {
  return family.flatMap(({ component }) =>
    injectorsOf(component)
      .filter(({ target }) => target.isInWorkspace)
      .flatMap((injector) =>
        catalogue.program.index
          .subtypesOf(injector.target)
          .flatMap((subclass) => ignoredIn(subclass, injector, component, catalogue)),
      ),
  );
}

function ignoredIn(
  subclass: JavaClass,
  { method, target }: Injector,
  component: Component,
  catalogue: Catalogue,
): Report[] {
  const { type } = component;
  const below = subclass.lineage.filter((one) => !target.isSubclassOf(one));
  const left = below.flatMap((one) => markedMembersOf(one));
  const hasCloserOverload = (other: Component): boolean =>
    injectorsOf(other).some((one) => one.method.name === method.name && below.includes(one.target));
  if (!type || left.length === 0 || injectConstructorsOf(subclass).length > 0 || hasCloserOverload(component))
    return [];

  const isOnComponent = ({ library }: LibraryCall): boolean =>
    type.isSubclassOf(library) ||
    (library === '' &&
      !catalogue
        .annotated([...ROOT_COMPONENT, ...SUBCOMPONENT])
        .map(componentOf)
        .some(hasCloserOverload));
  return callsWithThis(catalogue.program, subclass, method.name)
    .filter(isOnComponent)
    .map(({ span }): Report => ({
      code: 'ignored-injection',
      severity: 'warning',
      span,
      message:
        `${component.name}.${method.name}(${target.name}) injects only what ${target.name} declares, and leaves out ` +
        `${left.map(({ owner, name }) => `${owner.name}.${name}`).join(', ')}.`,
      notes: [
        {
          text: `Declare ${method.name}(${subclass.name}) as well.`,
          span: method.owner.isInWorkspace ? method.nameSpan : type.nameSpan,
        },
      ],
      fixes: () =>
        catalogue.program.editing
          .addMethod(type, {
            name: method.name,
            overloads: true,
            visibility: 'public',
            parameters: [{ type: subclass.rawType, name: 'target' }],
          })
          .fix(`Add ${method.name}(${subclass.name}) to ${component.name}`),
    }));
}

/** The calls of a bodiless method in a class's own code that pass `this`. */
function callsWithThis(program: JavaProgram, type: JavaClass, name: string): LibraryCall[] {
  const passing = { name, firstArgument: ['this'] } as const;
  const members = program.index.callsOf(passing, [type]);
  const places = new Set(
    members.flatMap((code) => program.index.usesIn(code, { calls: passing })).map(({ span }) => spanId(span)),
  );
  const calls = new Map<string, LibraryCall>();
  const runtime = program.createRuntime({
    intercept(call) {
      const [argument, ...others] = call.items;
      if (call.name !== name || !argument || others.length > 0 || !contains(type.span, call.span)) return undefined;
      if (places.has(spanId(call.nameSpan))) calls.set(spanId(call.nameSpan), call);
      return UNDEFINED;
    },
  });
  for (const code of members) runtime.explore(code);
  return [...calls.values()];
}
