import type { Analysis } from '../analysis/types';
import { append, cached } from '../model/collections';
import type { CheckedGraph, GraphNode, Injection } from '../model/graph';
import { contains, type Span, spanId, type TextRange } from '../model/span';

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
export function targetAt(analysis: Analysis, cursor: TextRange): Target | undefined {
  const { rangeOf, text } = analysis.sources;
  const isAtCursor = ({ span }: { span: Span }): boolean => contains(rangeOf(span), cursor);
  const isInHead = ({ span }: { span: Span }): boolean =>
    (text(span.file) ?? '').slice(rangeOf(span).start, cursor.start).split(/\r\n?|\n/).length <= HEAD_LINES;
  const lengthOf = (span: Span): number => rangeOf(span).end - rangeOf(span).start;
  const points = pointsIn(analysis, cursor.file).filter(isAtCursor);
  const bindings = bindingsIn(analysis, cursor.file).filter(isAtCursor).filter(isInHead);

  let innermost: Span | undefined;
  for (const { span } of [...points, ...bindings]) {
    if (!innermost || lengthOf(span) < lengthOf(innermost)) innermost = span;
  }
  if (!innermost) return undefined;
  const id = spanId(innermost);
  const isThere = ({ span }: { span: Span }): boolean => spanId(span) === id;
  const pointsThere = points.filter(isThere);
  return { span: innermost, points: pointsThere, bindings: pointsThere.length > 0 ? [] : bindings.filter(isThere) };
}

export function indexOf(graph: CheckedGraph): FileIndex {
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
