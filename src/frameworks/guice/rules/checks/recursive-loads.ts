import type { Editing } from '../../../../languages/jvm/editing';
import { code } from '../../../../languages/jvm/editing/new-code';
import { classOf, typeId } from '../../../../languages/jvm/types';
import { typeOf } from '../../../../languages/jvm/runtime/values';
import { targetsOf } from '../../../../graph/resolve';
import { reachable } from '../../../../model/collections';
import { lowestDemand } from '../../../../model/wiring';
import type { GuiceBinding } from '../environment';
import type { Fault } from '../loader';
import type { GuiceGraph } from '../wiring';

/**
 * Guice reads the members of bound instances last. If those lead to the instance's own class, and no other binding has led there
 * before, it starts to read that class's members while it is still reading them, and throws.
 */
export function recursiveLoads({ nodes }: GuiceGraph, editing: Editing): Fault[] {
  const instances = [...nodes.values()].filter(
    ({ binding, needs }) => binding.making === 'instance' && needs.length > 0,
  );
  if (instances.length === 0) return [];
  const made = new Set<GuiceBinding>();
  const newlyMade = (starts: readonly GuiceBinding[]): GuiceBinding[] => {
    const found = reachable(
      starts,
      (binding) =>
        nodes
          .get(binding)
          ?.needs.flatMap(targetsOf)
          .filter((target) => target.implicit && !made.has(target)) ?? [],
    );
    for (const binding of found) made.add(binding);
    return [...found];
  };
  const classesOf = (bindings: readonly GuiceBinding[]): unknown[] =>
    bindings.filter(({ making }) => making === 'constructor').map(({ maker }) => maker?.owner);
  const read = new Set(classesOf(newlyMade([...nodes.keys()].filter(isReadFirst))));

  return instances.flatMap(({ binding, demand }) => {
    const { element, span } = binding;
    const target = element?.target;
    const type = target?.kind === 'instance' || target?.kind === 'provider-instance' ? typeOf(target.value) : undefined;
    const declaration = classOf(type);
    const reached = newlyMade([binding]);
    const isRecursive =
      type &&
      !read.has(declaration) &&
      reached.some(({ key, making }) => making === 'constructor' && key.id === typeId(type));
    for (const other of [declaration, ...classesOf(reached)]) read.add(other);
    if (!isRecursive || !span) return [];
    const literal = editing.show(span.file, code.classLiteral(type));
    return [
      {
        code: 'invalid-binding',
        span,
        demand: binding.home.isOpen ? lowestDemand(demand, 'possible') : demand,
        message: `Guice fails with "Recursive load": the injected members of this instance lead to its own class, ${declaration?.name}, which no module binds.`,
        notes: [{ text: `Add bind(${literal}), or ask for the key that the instance is bound to.` }],
      },
    ];
  });
}

/** What a module asks for may be checked before the instances too, so it counts; the program's own lookups come later. */
function isReadFirst({ implicit, making, kind, module }: GuiceBinding): boolean {
  return !implicit && making !== 'instance' && (kind !== 'entry' || module !== undefined);
}
