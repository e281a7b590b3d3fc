import { linksOf } from '../graph/paths';
import { targetsOf } from '../graph/resolve';
import { reachable, uniqueBy } from '../model/collections';
import type { ContainerGraph, GraphNode, Injection } from '../model/graph';
import { compareSpans, type Span, spanId } from '../model/span';
import type { Binding } from '../model/wiring';

/** The binding, then what it stands for, as long as that is exactly one binding. */
export function chainFrom(graph: ContainerGraph, first: Binding): Binding[] {
  return [
    ...reachable([first], (binding) => {
      const targets = binding.kind === 'alias' ? linksOf(graph, binding).flatMap(targetsOf) : [];
      return targets.length === 1 ? targets : [];
    }),
  ];
}

/** What the end of the binding's chain gathers or chooses among. */
export function partsOf(graph: ContainerGraph, binding: Binding): Binding[] {
  return linksOf(graph, chainFrom(graph, binding).at(-1) ?? binding).flatMap(targetsOf);
}

/** The injection points that the bindings serve, directly or through aliases and collections: one for each place. */
export function consumersOf(bindings: readonly { graph: ContainerGraph; node: GraphNode }[]): Injection[] {
  const injections = uniqueBy(bindings, ({ node }) => node).flatMap(({ graph, node }) => {
    const linked = reachable([node], ({ consumers }) =>
      consumers.flatMap(({ point, consumer }) => (point.via === 'link' ? (graph.nodes.get(consumer) ?? []) : [])),
    );
    return [...linked].flatMap(({ consumers }) => consumers.filter(({ point }) => point.via !== 'link'));
  });
  return uniqueBy(injections, ({ point }) => spanId(point.span)).sort((a, b) =>
    compareSpans(a.point.span, b.point.span),
  );
}

/** The code that makes the object, or else the code that binds it. */
export function homeOf({ definition, span }: Binding): Span | undefined {
  return definition ?? span;
}
