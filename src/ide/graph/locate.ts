import type { CheckedGraph } from '../../model/graph';
import { contains, type Span } from '../../model/span';
import type { Binding } from '../../model/wiring';

export interface Located {
  readonly graph: CheckedGraph;
  readonly binding: Binding;
}

/** Larger than any offset, so that each way of matching beats all the later ones. */
const TIER = 2 ** 32;

/** Lower is nearer. Bindings know only their names' spans, so the class around the cursor is the last one named above it. */
function distance(span: Span | undefined, cursor: Span, isClass: boolean): number {
  if (span?.file !== cursor.file) return Infinity;
  if (contains(span, cursor)) return span.end - span.start;
  if (span.start > cursor.start) return 3 * TIER + span.start;
  return (isClass ? TIER : 2 * TIER) + cursor.start - span.start;
}

/** What is injected or bound at the cursor, else the class around it. Of equal matches, the one in the earliest graph. */
export function locate(graphs: readonly CheckedGraph[], cursor: Span): Located | undefined {
  let best: Located | undefined;
  let least = Infinity;
  for (const graph of graphs) {
    const offer = (binding: Binding, score: number): void => {
      if (score < least) [best, least] = [{ graph, binding }, score];
    };
    for (const { binding, needs } of graph.nodes.values()) {
      offer(binding, distance(binding.definition, cursor, binding.kind === 'class'));
      offer(binding, distance(binding.span, cursor, binding.kind === 'class' && !binding.definition));
      offer(binding, distance(binding.key.declaredAt, cursor, true) + 0.5);
      for (const { point, answer } of needs) {
        if (point.via === 'link' || !contains(point.span, cursor)) continue;
        const provider = answer.status === 'resolved' && answer.bindings.length === 1 ? answer.bindings[0] : undefined;
        offer(provider ?? binding, point.span.end - point.span.start);
      }
    }
  }
  return best;
}
