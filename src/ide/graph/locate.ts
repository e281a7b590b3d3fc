import type { Sources } from '../../analysis/types';
import type { CheckedGraph } from '../../model/graph';
import { contains, type Span, type TextRange } from '../../model/span';
import type { Binding } from '../../model/wiring';

export interface Located {
  readonly graph: CheckedGraph;
  readonly binding: Binding;
}

/** Larger than any offset, so that each way of matching beats all the later ones. */
const TIER = 2 ** 32;

/** Lower is nearer. Bindings know only their names' spans, so the class around the cursor is the last one named above it. */
function distanceTo(span: TextRange, cursor: TextRange, isClass: boolean): number {
  if (contains(span, cursor)) return span.end - span.start;
  if (span.start > cursor.start) return 3 * TIER + span.start;
  return (isClass ? TIER : 2 * TIER) + cursor.start - span.start;
}

/** What is injected or bound at the cursor, else the class around it. Of equal matches, the one in the earliest graph. */
export function locate(graphs: readonly CheckedGraph[], cursor: TextRange, { rangeOf }: Sources): Located | undefined {
  const distance = (span: Span | undefined, isClass: boolean): number =>
    span?.file === cursor.file ? distanceTo(rangeOf(span), cursor, isClass) : Infinity;
  let best: Located | undefined;
  let least = Infinity;
  for (const graph of graphs) {
    const offer = (binding: Binding, score: number): void => {
      if (score < least) [best, least] = [{ graph, binding }, score];
    };
    for (const { binding, needs } of graph.nodes.values()) {
      offer(binding, distance(binding.definition, binding.kind === 'class'));
      offer(binding, distance(binding.span, binding.kind === 'class' && !binding.definition));
      offer(binding, distance(binding.key.declaredAt, true) + 0.5);
      for (const { point, answer } of needs) {
        if (point.via === 'link' || point.span.file !== cursor.file || !contains(rangeOf(point.span), cursor)) continue;
        const provider = answer.status === 'resolved' && answer.bindings.length === 1 ? answer.bindings[0] : undefined;
        offer(provider ?? binding, distance(point.span, false));
      }
    }
  }
  return best;
}
