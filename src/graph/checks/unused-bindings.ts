import type { Finding } from '../../model/finding';
import type { ContainerGraph, GraphNode } from '../../model/graph';
import { spanId } from '../../model/span';

/** Hints for written bindings that nothing consumes, in any container that has them; and only if all those are fully known. */
export function unusedBindings(graphs: readonly ContainerGraph[]): Finding[] {
  const unused = new Map<string, Finding>();
  for (const graph of graphs.filter(({ container }) => container.role === 'application').filter(isFullyKnown)) {
    for (const node of graph.nodes.values()) {
      const { span, key } = node.binding;
      if (!span || !isIdle(node)) continue;
      unused.set(spanId(span), {
        code: 'unused-binding',
        severity: 'hint',
        span,
        key: key.label,
        message: `Nothing asks for ${key.label}.`,
      });
    }
  }
  if (unused.size === 0) return [];
  for (const graph of graphs) {
    const isKnown = graph.container.role !== 'library' && isFullyKnown(graph);
    for (const node of graph.nodes.values()) {
      if (node.binding.span && !(isKnown && isIdle(node))) unused.delete(spanId(node.binding.span));
    }
  }
  return [...unused.values()];
}

function isIdle({ binding, consumers }: GraphNode): boolean {
  return (
    consumers.length === 0 &&
    !binding.selfStarting &&
    !binding.implicit &&
    !binding.library &&
    binding.kind !== 'entry' &&
    binding.kind !== 'library'
  );
}

function isFullyKnown({ container, nodes }: ContainerGraph): boolean {
  if (container.gaps.length > 0) return false;
  for (const { needs } of nodes.values()) if (needs.some(({ answer }) => answer.status !== 'resolved')) return false;
  return true;
}
