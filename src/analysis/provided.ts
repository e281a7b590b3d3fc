import { targetsOf } from '../graph/resolve';
import type { Wiring } from '../graph/wiring';
import { cached } from '../model/collections';
import type { ContainerGraph, Injection } from '../model/graph';
import type { Binding } from '../model/wiring';

/** Serves the keys that `di-graph.json` says come from outside, wherever the container itself has no answer. */
export function withProvided(wiring: Wiring, labels: readonly string[]): Wiring {
  if (labels.length === 0) return wiring;
  const provided = new Set(labels.map(normalize));
  const bindings = new Map<string, Binding>();
  return {
    get container() {
      return wiring.container;
    },
    roots: wiring.roots,
    needs: (binding) => (bindings.get(binding.key.id) === binding ? [] : wiring.needs(binding)),
    lookup(point, consumer) {
      const { key } = point;
      const answer = wiring.lookup(point, consumer);
      const isAbsent =
        answer.status === 'unknown' ||
        (answer.status === 'missing' && (answer.code ?? 'missing-binding') === 'missing-binding');
      if (!isAbsent || ![key.label, ...(key.spellings ?? [])].some((label) => provided.has(normalize(label))))
        return answer;
      return {
        status: 'resolved',
        bindings: [
          cached(bindings, key.id, () => ({ key, kind: 'library', name: key.label, library: 'di-graph.json' })),
        ],
      };
    },
    fatalCycles: wiring.fatalCycles && ((graph) => wiring.fatalCycles?.(withoutProvided(graph, bindings)) ?? []),
    explainCycle: wiring.explainCycle?.bind(wiring),
    retell: wiring.retell?.bind(wiring),
    findings: (graph) => wiring.findings?.(withoutProvided(graph, bindings)) ?? [],
  };
}

/** A framework's own checks expect only the bindings that it made. */
function withoutProvided(graph: ContainerGraph, provided: ReadonlyMap<string, Binding>): ContainerGraph {
  const isProvided = (binding: Binding): boolean => provided.get(binding.key.id) === binding;
  const hide = (injection: Injection): Injection =>
    targetsOf(injection).some(isProvided)
      ? { ...injection, answer: { status: 'unknown', reason: 'it is supplied from outside' } }
      : injection;
  const nodes = [...graph.nodes].filter(([binding]) => !isProvided(binding));
  return {
    ...graph,
    nodes: new Map(nodes.map(([binding, node]) => [binding, { ...node, needs: node.needs.map(hide) }])),
  };
}

/** Users need not repeat the label's spaces and quotes. */
function normalize(label: string): string {
  return label.replace(/[\s'"]/g, '');
}
