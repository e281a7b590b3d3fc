import { cached } from '../model/collections';
import type { ContainerGraph } from '../model/graph';
import { compareSpans, type Span } from '../model/span';

export interface UnknownPoint {
  readonly key: string;
  readonly span: Span;
  /** The ids of the containers in which it is unknown for this reason. */
  readonly containers: string[];
}

export interface UnknownGroup {
  readonly reason: string;
  /** Where reading stopped, for the first of the points. */
  readonly span?: Span;
  readonly points: readonly UnknownPoint[];
}

/** The points that could not be checked, by reason: the commonest first. */
export function unknownPoints(graphs: readonly ContainerGraph[]): UnknownGroup[] {
  const groups = new Map<string, { span?: Span; points: Map<string, UnknownPoint> }>();
  for (const { container, nodes } of graphs) {
    for (const { needs } of nodes.values()) {
      for (const { point, answer } of needs) {
        if (answer.status !== 'unknown' || point.via === 'link') continue;
        const { span, key } = point;
        const { points } = cached(groups, answer.reason, () => ({ span: answer.span, points: new Map() }));
        const id = JSON.stringify([span.file, span.start, key.label]);
        const { containers } = cached<string, UnknownPoint>(points, id, () => ({
          key: key.label,
          span,
          containers: [],
        }));
        if (containers.at(-1) !== container.id) containers.push(container.id);
      }
    }
  }
  return [...groups]
    .map(([reason, { span, points }]) => ({
      reason,
      span,
      points: [...points.values()].sort((a, b) => compareSpans(a.span, b.span)),
    }))
    .sort((a, b) => b.points.length - a.points.length || (a.reason < b.reason ? -1 : 1));
}
