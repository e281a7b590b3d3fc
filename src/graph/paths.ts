import { cached, reachable } from '../model/collections';
import type { ContainerGraph, Injection } from '../model/graph';
import type { Binding } from '../model/wiring';
import { targetsOf } from './resolve';

/** Every binding that a point's answer passes through, nearest first: aliases, collections and what ends them. */
function chainOf(graph: ContainerGraph, injection: Injection): Binding[] {
  return [...reachable(targetsOf(injection), (binding) => linksOf(graph, binding).flatMap(targetsOf))];
}

/** The ends of a point's chain: what really makes the objects. */
export function providersOf(graph: ContainerGraph, injection: Injection): Binding[] {
  const targets = targetsOf(injection);
  return (targets.some(forwards) ? chainOf(graph, injection) : targets).filter((binding) => !forwards(binding));
}

/** It makes nothing itself, but stands for other bindings. */
export function forwards({ kind }: Binding): boolean {
  return kind === 'alias' || kind === 'collection';
}

/** The edges by which an alias or a collection stands for other bindings. */
export function linksOf(graph: ContainerGraph, binding: Binding): Injection[] {
  const needs = forwards(binding) ? (graph.nodes.get(binding)?.needs ?? []) : [];
  return needs.filter(({ point }) => point.via === 'link' || (binding.kind === 'alias' && needs.length === 1));
}

const arrivals = new WeakMap<ContainerGraph, Map<Binding, Injection | undefined>>();

/** The edges of a shortest path to a binding from an entry point, or else from a binding that nothing consumes. */
export function pathTo(graph: ContainerGraph, binding: Binding): Injection[] {
  const arrivedBy = cached(arrivals, graph, () => searchFromEntries(graph));
  const path: Injection[] = [];
  for (let edge = arrivedBy.get(binding); edge; edge = arrivedBy.get(edge.consumer)) path.push(edge);
  return path.reverse();
}

function searchFromEntries(graph: ContainerGraph): Map<Binding, Injection | undefined> {
  const arrivedBy = new Map<Binding, Injection | undefined>();
  const searchFrom = (queue: Binding[]): void => {
    for (const start of queue) arrivedBy.set(start, undefined);
    for (const binding of queue) {
      for (const edge of graph.nodes.get(binding)?.needs ?? []) {
        for (const target of targetsOf(edge)) {
          if (arrivedBy.has(target)) continue;
          arrivedBy.set(target, edge);
          queue.push(target);
        }
      }
    }
  };
  const nodes = [...graph.nodes.values()];
  searchFrom(nodes.filter(({ binding }) => binding.kind === 'entry').map(({ binding }) => binding));
  searchFrom(
    nodes
      .filter(({ binding, consumers }) => !consumers.length && !arrivedBy.has(binding))
      .map(({ binding }) => binding),
  );
  return arrivedBy;
}
