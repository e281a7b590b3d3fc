import type { Analysis } from '../analysis/types';
import { append, cached } from '../model/collections';
import type { CheckedGraph, GraphNode, Injection } from '../model/graph';
import { contains, type Span, spanId } from '../model/span';

/** An injection point in one of the containers that it lives in. */
export interface PointOccurrence {
  readonly graph: CheckedGraph;
  readonly span: Span;
  readonly injection: Injection;
}

/** A place that stands for a binding of one container: where it is bound, its class or method, or its key's declaration. */
export interface BindingOccurrence {
  readonly graph: CheckedGraph;
  readonly span: Span;
  readonly node: GraphNode;
  readonly role: 'binding' | 'definition' | 'key';
}

/** What the cursor is on, in every container. At most one of the lists has entries. */
export interface Target {
  readonly span: Span;
  readonly points: readonly PointOccurrence[];
  readonly bindings: readonly BindingOccurrence[];
}

interface FileIndex {
  readonly points: Map<string, PointOccurrence[]>;
  readonly bindings: Map<string, BindingOccurrence[]>;
}

/** A long binding holds a factory's body, where the cursor means other things. */
const HEAD_LINES = 3;

/** By graph, so that a container which an edit left alone keeps its index. */
const indexes = new WeakMap<CheckedGraph, FileIndex>();

export function pointsIn({ graphs }: Analysis, file: string): PointOccurrence[] {
  return graphs.flatMap((graph) => indexOf(graph).points.get(file) ?? []);
}

export function bindingsIn({ graphs }: Analysis, file: string): BindingOccurrence[] {
  return graphs.flatMap((graph) => indexOf(graph).bindings.get(file) ?? []);
}

export function mentions({ graphs }: Analysis, file: string): boolean {
  return graphs.map(indexOf).some(({ points, bindings }) => points.has(file) || bindings.has(file));
}

/** The innermost injection point or binding at the cursor. */
export function targetAt(analysis: Analysis, cursor: Span): Target | undefined {
  const isInHead = (span: Span): boolean =>
    analysis.sources.placeOf(cursor).line < analysis.sources.placeOf(span).line + HEAD_LINES;
  const points = pointsIn(analysis, cursor.file).filter(({ span }) => contains(span, cursor));
  const bindings = bindingsIn(analysis, cursor.file).filter(({ span }) => contains(span, cursor) && isInHead(span));

  let innermost: Span | undefined;
  for (const { span } of [...points, ...bindings]) {
    if (!innermost || span.end - span.start < innermost.end - innermost.start) innermost = span;
  }
  if (!innermost) return undefined;
  const id = spanId(innermost);
  const isThere = ({ span }: { span: Span }): boolean => spanId(span) === id;
  const pointsThere = points.filter(isThere);
  return { span: innermost, points: pointsThere, bindings: pointsThere.length > 0 ? [] : bindings.filter(isThere) };
}

function indexOf(graph: CheckedGraph): FileIndex {
  return cached(indexes, graph, () => {
    const index: FileIndex = { points: new Map(), bindings: new Map() };
    for (const node of graph.nodes.values()) {
      for (const injection of node.needs) {
        const { span, via } = injection.point;
        if (via !== 'link') append(index.points, span.file, { graph, span, injection });
      }
      const { kind, span, definition, key } = node.binding;
      if (kind === 'entry') continue;
      for (const [role, place] of [
        ['binding', span],
        ['definition', definition],
        ['key', key.declaredAt],
      ] as const) {
        if (place) append(index.bindings, place.file, { graph, span: place, node, role });
      }
    }
    return index;
  });
}
