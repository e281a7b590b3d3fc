import { linksOf } from '../graph/paths';
import { targetsOf } from '../graph/resolve';
import { reachable, uniqueBy } from '../model/collections';
import type { ContainerGraph, GraphNode, Injection } from '../model/graph';
import { withCommas } from '../model/numbers';
import { compareSpans, type Span, spanId } from '../model/span';
import type { Binding } from '../model/wiring';
import { type ByRole, byRole } from './roles';
import { counted } from './wording';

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

/** A point counts for the tests only if the bindings serve it in no other container. */
export function consumersByRole(bindings: readonly { graph: ContainerGraph; node: GraphNode }[]): ByRole<Injection> {
  const parts = byRole(bindings);
  const own = consumersOf(parts.own);
  const places = new Set(own.map(({ point }) => spanId(point.span)));
  return { own, ofTests: consumersOf(parts.ofTests).filter(({ point }) => !places.has(spanId(point.span))) };
}

/** "2 consumers", "2 consumers · 14 more in tests", "14 consumers in tests". */
export function consumerCount({ own, ofTests }: ByRole<Injection>): string {
  if (ofTests.length === 0) return counted(own.length, 'consumer');
  if (own.length === 0) return `${counted(ofTests.length, 'consumer')} in tests`;
  return `${counted(own.length, 'consumer')} · ${withCommas(ofTests.length)} more in tests`;
}

/** The code that makes the object, or else the code that binds it. */
export function homeOf({ definition, span }: Binding): Span | undefined {
  return definition ?? span;
}
