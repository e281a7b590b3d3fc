import type { Analysis } from '../analysis/types';
import { groupBy } from '../model/collections';
import { compareSpans, type Span, spanId } from '../model/span';
import { consumerCount, consumersByRole } from './links';
import { bindingsIn } from './occurrences';

export interface Lens {
  readonly span: Span;
  readonly title: string;
  readonly consumers: readonly Span[];
}

/** One lens for each binding in the file that has consumers, counted over all containers, those of tests apart. */
export function lensesIn(analysis: Analysis, file: string): Lens[] {
  const places = groupBy(
    bindingsIn(analysis, file).filter(({ role }) => role !== 'key'),
    ({ span }) => spanId(span),
  );
  const bindings = [...places.values()]
    .flatMap((group) =>
      group.slice(0, 1).map(({ span, node }) => ({
        span,
        label: node.binding.key.label,
        consumers: consumersByRole(group),
      })),
    )
    .sort((a, b) => compareSpans(a.span, b.span));

  return [...groupBy(bindings, ({ span }) => analysis.sources.placeOf(span).line).values()].flatMap((onLine) =>
    onLine
      .filter(({ consumers }) => consumers.own.length + consumers.ofTests.length > 0)
      // Lenses on one line stand side by side, so each must say whose it is.
      .map(({ span, label, consumers }) => ({
        span,
        consumers: [...consumers.own, ...consumers.ofTests].map(({ point }) => point.span),
        title: (onLine.length > 1 ? `${label}: ` : '') + consumerCount(consumers),
      })),
  );
}
