import { cached } from '../model/collections';
import type { Answer, ContainerGraph } from '../model/graph';

/** How many injection points got each answer. A point counts once in each container that it lives in. */
export type Tally = Record<Answer['status'], number>;

const tallies = new WeakMap<ContainerGraph, Tally>();

export function tallyOf(graphs: readonly ContainerGraph[]): Tally {
  const total: Tally = { resolved: 0, missing: 0, unknown: 0 };
  for (const graph of graphs) {
    const { resolved, missing, unknown } = cached(tallies, graph, () => countAnswers(graph));
    total.resolved += resolved;
    total.missing += missing;
    total.unknown += unknown;
  }
  return total;
}

function countAnswers({ nodes }: ContainerGraph): Tally {
  const tally: Tally = { resolved: 0, missing: 0, unknown: 0 };
  for (const { needs } of nodes.values()) {
    for (const { point, answer } of needs) if (point.via !== 'link') tally[answer.status]++;
  }
  return tally;
}
