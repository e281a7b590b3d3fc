import type { Analysis } from '../analysis/types';
import { cached, groupBy, reachable, uniqueBy } from '../model/collections';
import type { CheckedGraph, GraphNode } from '../model/graph';
import type { Span } from '../model/span';
import type { BindingKind, Module } from '../model/wiring';
import { titleOf } from './facts';
import { chainFrom, homeOf } from './links';
import { compareRoles } from './roles';
import { counted } from './wording';

/** Names a container, or a module in it, across edits. */
export interface TreeAddress {
  readonly container: string;
  readonly module?: string;
}

export interface TreeEntry {
  readonly kind: 'container' | 'module' | BindingKind;
  readonly label: string;
  readonly description: string;
  readonly span?: Span;
  /** It, or something under it, has a missing dependency or lies on a fatal cycle. */
  readonly isFaulty: boolean;
  /** Absent for a leaf. */
  readonly address?: TreeAddress;
}

const byLabel = (a: TreeEntry, b: TreeEntry): number => a.label.localeCompare(b.label, 'en');

/** The containers; or the modules and bindings directly under an address. */
export function treeEntries({ graphs }: Analysis, parent?: TreeAddress): TreeEntry[] {
  if (!parent) {
    const byName = groupBy(graphs, ({ container }) => container.name);
    return graphs
      .toSorted(({ container: a }, { container: b }) => compareRoles(a, b) || a.name.localeCompare(b.name, 'en'))
      .map((graph) => containerEntry(graph, byName.get(graph.container.name)?.length !== 1));
  }
  const graph = graphs.find(({ container }) => container.id === parent.container);
  return graph ? contentsOf(graph, parent.module) : [];
}

function containerEntry(graph: CheckedGraph, hasNamesake: boolean): TreeEntry {
  const { id, name, framework, role, span, gaps } = graph.container;
  const traits = [
    framework,
    role !== 'application' && role,
    counted(graph.nodes.size, 'binding'),
    gaps.length > 0 && 'partly known',
    hasNamesake && span?.file,
  ];
  const isFaulty = faultyNodes(graph).size > 0;
  return {
    kind: 'container',
    label: name,
    description: traits.filter(Boolean).join(' · '),
    span,
    isFaulty,
    address: { container: id },
  };
}

function contentsOf(graph: CheckedGraph, moduleId: string | undefined): TreeEntry[] {
  const modulesAround = (nodes: Iterable<GraphNode>): Module[] =>
    uniqueBy(
      reachable(
        [...nodes].flatMap(({ binding }) => binding.module ?? []),
        ({ parent }) => (parent ? [parent] : []),
      ),
      ({ id }) => id,
    );
  const faultyModules = new Set(modulesAround(faultyNodes(graph)).map(({ id }) => id));
  const members = groupBy(graph.nodes.values(), ({ binding }) => binding.module?.id);
  const modules = modulesAround(graph.nodes.values())
    .filter(({ parent }) => parent?.id === moduleId)
    .map(({ id, name, span }): TreeEntry => ({
      kind: 'module',
      label: name,
      description: members.has(id) ? counted(members.get(id)?.length ?? 0, 'binding') : '',
      span,
      isFaulty: faultyModules.has(id),
      address: { container: graph.container.id, module: id },
    }));
  return [
    ...modules.sort(byLabel),
    ...(members.get(moduleId) ?? []).map((node) => bindingEntry(graph, node)).sort(byLabel),
  ];
}

function bindingEntry(graph: CheckedGraph, node: GraphNode): TreeEntry {
  const { binding } = node;
  const label = binding.kind === 'entry' ? binding.name : binding.key.label;
  const end = chainFrom(graph, binding).at(-1) ?? binding;
  const description = [end.name !== label && `→ ${titleOf(end)}`, binding.scope].filter(Boolean).join(' · ');
  return {
    kind: binding.kind,
    label,
    description,
    span: binding.span ?? homeOf(binding),
    isFaulty: faultyNodes(graph).has(node),
  };
}

const faults = new WeakMap<CheckedGraph, ReadonlySet<GraphNode>>();

function faultyNodes(graph: CheckedGraph): ReadonlySet<GraphNode> {
  return cached(faults, graph, () => {
    const onCycle = new Set(graph.cycles.flat().map(({ consumer }) => consumer));
    return new Set(
      [...graph.nodes.values()].filter(
        ({ binding, needs }) =>
          onCycle.has(binding) || needs.some(({ answer, demand }) => answer.status === 'missing' && demand !== 'none'),
      ),
    );
  });
}
