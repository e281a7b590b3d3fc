import type { CleanUp, Suggestion, Unjudged } from '../../model/clean-up';
import { append, cached } from '../../model/collections';
import type { ContainerGraph, GraphNode } from '../../model/graph';
import { type Span, spanId } from '../../model/span';
import type { Binding, Gap } from '../../model/wiring';
import { isInLibrary } from '../stable-ids';

interface Sighting {
  readonly graph: ContainerGraph;
  readonly node: GraphNode;
}

/**
 * Finds the written bindings that nothing consumes in any container that has them. Where such a container is only partly known,
 * `reachOf` tells why the unread part could ask for this key, if it could.
 */
export function unusedBindings(
  graphs: readonly ContainerGraph[],
  reachOf: (binding: Binding, unread: Gap) => Gap | undefined,
  offersRemoval: boolean,
): CleanUp {
  const sightings = new Map<string, Sighting[]>();
  const asked = new Map<string, Span>();
  const unread = new Map<ContainerGraph, Gap>();
  for (const graph of graphs) {
    const [gap] = graph.container.gaps;
    if (gap) unread.set(graph, gap);
    for (const node of graph.nodes.values()) {
      if (node.binding.span) append(sightings, spanId(node.binding.span), { graph, node });
      for (const { point, answer } of node.needs) {
        if (point.via !== 'link' || answer.status !== 'resolved') cached(asked, point.key.id, () => point.span);
        if (answer.status === 'unknown') cached(unread, graph, () => answer);
      }
    }
  }

  function doubtAbout({ graph, node: { binding, needs } }: Sighting): Gap | undefined {
    if (binding.selfStarting) return { reason: 'the container makes it by itself, which may be all that it is for' };
    if (binding.kind === 'value' && needs.some(({ point }) => point.via === 'method'))
      return { reason: 'the container calls its injected methods, which may be all that it is for' };
    if (graph.container.role === 'library')
      return { reason: 'its module may also be installed by code that was not read' };
    // A plugin's injector, for one, binds what classes ask for that it is given only at run time.
    const asking = asked.get(binding.key.id);
    if (asking) return { reason: 'its key is asked for by code that was not seen to get this binding', span: asking };
    const gap = unread.get(graph);
    return gap && reachOf(binding, gap);
  }

  const findings: Suggestion[] = [];
  const unjudged: Unjudged[] = [];
  for (const alike of sightings.values()) {
    const { span, key } = alike.find(({ graph }) => graph.container.role === 'application')?.node.binding ?? {};
    if (!span || !key || isInLibrary(span.file) || !alike.every(({ node }) => isIdle(node))) continue;
    const [code, name] = ['unused-binding', key.label] as const;
    const doubt = alike.map(doubtAbout).find(Boolean);
    const fix = offersRemoval && {
      hasFixes: true,
      removal: { title: `Remove the binding of ${name}`, entries: [span] },
    };
    if (doubt) unjudged.push({ code, name, span, doubt });
    else findings.push({ code, severity: 'hint', span, key: name, message: `Nothing asks for ${name}.`, ...fix });
  }
  return { findings, unjudged };
}

function isIdle({ binding: { implicit, library, kind }, consumers }: GraphNode): boolean {
  return consumers.length === 0 && !implicit && !library && kind !== 'entry' && kind !== 'library';
}
