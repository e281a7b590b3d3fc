import type { Analysis } from '../analysis/types';
import { linksOf, providersOf } from '../graph/paths';
import { targetsOf } from '../graph/resolve';
import { uniqueBy } from '../model/collections';
import { compareSpans, type Span, type TextRange, spanId } from '../model/span';
import { consumersOf, homeOf } from './links';
import { targetAt } from './occurrences';

/** The classes and methods that make the object for the point, binding or key at the cursor. */
export function implementationsAt(analysis: Analysis, cursor: TextRange): Span[] {
  const target = targetAt(analysis, cursor);
  if (!target) return [];
  const providers = [
    ...target.points.flatMap(({ graph, injection }) => providersOf(graph, injection)),
    ...target.bindings.flatMap(({ graph, node: { binding } }) => {
      const links = linksOf(graph, binding);
      return links.length > 0 ? links.flatMap((edge) => providersOf(graph, edge)) : [binding];
    }),
  ];
  return placesOtherThan(target.span, providers.map(homeOf));
}

/** For a point, the bindings that serve it; for a binding, the points that it serves and where it is bound. */
export function referencesAt(analysis: Analysis, cursor: TextRange): Span[] {
  const target = targetAt(analysis, cursor);
  if (!target) return [];
  return placesOtherThan(target.span, [
    ...target.points.flatMap(({ injection }) => targetsOf(injection)).map(({ span, definition }) => span ?? definition),
    ...target.bindings.map(({ node }) => node.binding.span),
    ...consumersOf(target.bindings).map(({ point }) => point.span),
  ]);
}

function placesOtherThan(origin: Span, spans: readonly (Span | undefined)[]): Span[] {
  return uniqueBy(
    spans.filter((span) => span !== undefined),
    spanId,
  )
    .filter((span) => spanId(span) !== spanId(origin))
    .sort(compareSpans);
}
