import type { CheckedGraph } from '../model/graph';
import type { Binding } from '../model/wiring';
import { forwards } from '../graph/paths';
import type { Why } from './why';

/** What a change to a key or module can affect in one container. */
export interface Impact {
  readonly graph: CheckedGraph;
  /** Nearest first. */
  readonly dependents: readonly Dependent[];
}

export interface Dependent {
  readonly binding: Binding;
  /** 1 if it needs the subject itself. */
  readonly distance: number;
  /** The name of what it needs on a shortest way to the subject. */
  readonly through: string;
  /** The container starts it, or calls it from outside: a `main`, a controller, a route. */
  readonly isEntryPoint: boolean;
}

export function impactOf({ graph, providers, consumers }: Why): Impact {
  const seen = new Set(providers.map(({ binding }) => binding));
  const dependents: Dependent[] = [];
  const add = (binding: Binding, distance: number, through: string): void => {
    if (seen.has(binding)) return;
    seen.add(binding);
    dependents.push({ binding, distance, through, isEntryPoint: binding.kind === 'entry' || !!binding.selfStarting });
  };
  const addConsumers = (binding: Binding, distance: number, through: string): void => {
    for (const { consumer } of graph.nodes.get(binding)?.consumers ?? []) {
      if (!forwards(consumer)) add(consumer, distance, through);
      else if (seen.size < seen.add(consumer).size) addConsumers(consumer, distance, through);
    }
  };
  // Several bindings may share one point, which the story lists once.
  for (const { binding } of providers) addConsumers(binding, 1, binding.key.label);
  for (const { consumer, point } of consumers) add(consumer, 1, point.key.label);
  for (const { binding, distance } of dependents) addConsumers(binding, distance + 1, binding.name);
  return { graph, dependents };
}
