import type { Analysis } from '../analysis/types';
import { providersOf } from '../graph/paths';
import { groupBy, uniqueBy } from '../model/collections';
import { compareSpans, type Span, spanId } from '../model/span';
import { titleOf } from './facts';
import { homeOf } from './links';
import { type PointOccurrence, pointsIn } from './occurrences';

const MAX_NAMES = 2;

export interface Hint {
  /** The injection point; the hint follows it. */
  readonly span: Span;
  /** The hint's text in pieces, each with the place that a click leads to. */
  readonly parts: readonly { readonly text: string; readonly target?: Span }[];
}

/** Names the implementation at each point whose own text does not. */
export function hintsIn(analysis: Analysis, file: string): Hint[] {
  return [...groupBy(pointsIn(analysis, file), ({ span }) => spanId(span)).values()]
    .flatMap((occurrences) => hintFor(occurrences) ?? [])
    .sort((a, b) => compareSpans(a.span, b.span));
}

function hintFor(occurrences: readonly PointOccurrence[]): Hint | undefined {
  // The fakes of tests would crowd out what runs in production.
  const inProduction = occurrences.filter(({ graph }) => graph.container.role !== 'test');
  const counting = inProduction.length > 0 ? inProduction : occurrences;
  const point = counting[0]?.injection.point;
  if (!point) return undefined;

  const providers = uniqueBy(
    counting.flatMap(({ graph, injection }) => providersOf(graph, injection)),
    ({ name }) => name,
  ).filter(({ kind }) => kind === 'class' || kind === 'method');
  const words = new Set([point.key.label, ...point.key.label.split(/[^\p{L}\p{N}_$]+/u)]);
  if (providers.every(({ name }) => words.has(name))) return undefined;

  const names = providers
    .slice(0, MAX_NAMES)
    .flatMap((provider, index) => [
      { text: index === 0 ? '→ ' : ', ' },
      { text: titleOf(provider), target: homeOf(provider) },
    ]);
  return {
    span: point.span,
    parts: providers.length > MAX_NAMES ? [...names, { text: ` +${providers.length - MAX_NAMES}` }] : names,
  };
}
