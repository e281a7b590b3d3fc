import type { ContainerGraph, Injection } from '../model/graph';
import { type Binding, type InjectionPoint, exceeds } from '../model/wiring';
import { targetsOf } from './resolve';
import type { FatalCycle } from './wiring';

/** Loops are tried from this many members of a tangle, which keeps a dense one linear. */
const LOOP_STARTS = 16;

export type EdgeFilter<B extends Binding, P extends InjectionPoint> = (edge: Injection<B, P>) => boolean;

/** One shortest loop for each tangle of bindings that the accepted edges join, a certain one where there is any. */
export function findCycles<B extends Binding, P extends InjectionPoint>(
  graph: ContainerGraph<B, P>,
  accepts: EdgeFilter<B, P> = ({ point }) => !point.deferred,
): FatalCycle<B, P>[] {
  const acceptsCertain: EdgeFilter<B, P> = (edge) => exceeds(edge.demand, 'possible') && accepts(edge);
  return tangles(graph, accepts).flatMap((members) => {
    const starts = [...members].slice(0, LOOP_STARTS);
    const shortest = (filter: EdgeFilter<B, P>): Injection<B, P>[] | undefined =>
      starts
        .map((start) => shortestLoop(graph, start, (edge) => members.has(edge.consumer) && filter(edge)))
        .filter((loop) => loop !== undefined)
        .sort((a, b) => a.length - b.length)[0];
    const edges = shortest(acceptsCertain) ?? shortest(accepts);
    return edges ? [{ edges }] : [];
  });
}

/** The fewest accepted edges that lead from a binding back to itself. */
export function shortestLoop<B extends Binding, P extends InjectionPoint>(
  graph: ContainerGraph<B, P>,
  start: B,
  accepts: EdgeFilter<B, P>,
): Injection<B, P>[] | undefined {
  const arrivedBy = new Map<B, Injection<B, P> | undefined>([[start, undefined]]);
  for (const binding of arrivedBy.keys()) {
    for (const edge of graph.nodes.get(binding)?.needs.filter(accepts) ?? []) {
      for (const target of targetsOf(edge)) {
        if (target === start) {
          const loop: Injection<B, P>[] = [];
          for (let step: typeof edge | undefined = edge; step; step = arrivedBy.get(step.consumer)) loop.push(step);
          return loop.reverse();
        }
        if (!arrivedBy.has(target)) arrivedBy.set(target, edge);
      }
    }
  }
  return undefined;
}

/** The strongly connected components that hold a loop, by Tarjan's algorithm with its own stack. */
export function tangles<B extends Binding, P extends InjectionPoint>(
  graph: ContainerGraph<B, P>,
  accepts: EdgeFilter<B, P>,
  starts: Iterable<B> = graph.nodes.keys(),
): Set<B>[] {
  interface Visit {
    readonly binding: B;
    readonly index: number;
    readonly targets: B[];
    next: number;
    low: number;
    done: boolean;
  }
  const visits = new Map<B, Visit>();
  const unassigned: Visit[] = [];
  const trail: Visit[] = [];
  const found: Set<B>[] = [];
  const enter = (binding: B): void => {
    const needs = graph.nodes.get(binding)?.needs;
    if (!needs?.length) return;
    const targets: B[] = [];
    for (const edge of needs) if (accepts(edge)) for (const target of targetsOf(edge)) targets.push(target);
    const visit = { binding, index: visits.size, targets, next: 0, low: visits.size, done: false };
    visits.set(binding, visit);
    unassigned.push(visit);
    trail.push(visit);
  };

  for (const root of starts) {
    if (!visits.has(root)) enter(root);
    for (let visit = trail.at(-1); visit; visit = trail.at(-1)) {
      const target = visit.targets[visit.next++];
      if (target) {
        const seen = visits.get(target);
        if (!seen) enter(target);
        else if (!seen.done) visit.low = Math.min(visit.low, seen.index);
        continue;
      }
      trail.pop();
      const parent = trail.at(-1);
      if (parent) parent.low = Math.min(parent.low, visit.low);
      if (visit.low !== visit.index) continue;
      visit.done = true;
      if (unassigned.at(-1) === visit && !visit.targets.includes(visit.binding)) {
        unassigned.pop();
        continue;
      }
      const members = unassigned.splice(unassigned.lastIndexOf(visit));
      for (const member of members) member.done = true;
      found.push(new Set(members.map(({ binding }) => binding)));
    }
  }
  return found;
}
