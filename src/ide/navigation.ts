import type { Analysis } from '../analysis/types';
import { linksOf, providersOf } from '../graph/paths';
import { targetsOf } from '../graph/resolve';
import { uniqueBy } from '../model/collections';
import { compareSpans, type Span, type TextRange, spanId } from '../model/span';
import { consumersOf, homeOf } from './links';
import { type Target, targetAt } from './occurrences';
import { byRole } from './roles';

/** The classes and methods that make the object for the point, binding or key at the cursor. */
export function implementationsAt(analysis: Analysis, cursor: TextRange): Span[] {
  return placesFor(targetAt(analysis, cursor), ({ points, bindings }) =>
    [
      ...points.flatMap(({ graph, injection }) => providersOf(graph, injection)),
      ...bindings.flatMap(({ graph, node: { binding } }) => {
        const links = linksOf(graph, binding);
        return links.length > 0 ? links.flatMap((edge) => providersOf(graph, edge)) : [binding];
      }),
    ].map(homeOf),
  );
}

/** For a point, the bindings that serve it; for a binding, the points that it serves and where it is bound. */
export function referencesAt(analysis: Analysis, cursor: TextRange): Span[] {
  return placesFor(targetAt(analysis, cursor), ({ points, bindings }) => [
    ...points.flatMap(({ injection }) => targetsOf(injection)).map(({ span, definition }) => span ?? definition),
    ...bindings.map(({ node }) => node.binding.span),
    ...consumersOf(bindings).map(({ point }) => point.span),
  ]);
}

/** Each place once, without the target's own. Those that only tests have come last. */
function placesFor(target: Target | undefined, find: (part: Target) => (Span | undefined)[]): Span[] {
  if (!target) return [];
  const [points, bindings] = [byRole(target.points), byRole(target.bindings)];
  const spans = (['own', 'ofTests'] as const).flatMap((role) =>
    find({ span: target.span, points: points[role], bindings: bindings[role] })
      .filter((span) => span !== undefined)
      .sort(compareSpans),
  );
  return uniqueBy(spans, spanId).filter((span) => spanId(span) !== spanId(target.span));
}
