import type { Analysis } from '../analysis/types';
import { targetsOf } from '../graph/resolve';
import type { CheckedGraph, GraphNode, Injection } from '../model/graph';
import type { Binding, Module } from '../model/wiring';
import { consumersOf } from './links';

/** A module's story in one container. The modules that it holds count as part of it. */
export interface WhyModule {
  readonly graph: CheckedGraph;
  readonly module: Module;
  /** Its bindings. */
  readonly providers: readonly GraphNode[];
  /** The points outside it that they serve. */
  readonly consumers: readonly Injection[];
  /** Its own points that it does not serve itself. */
  readonly needs: readonly Injection[];
}

export function whyModule({ graphs }: Analysis, name: string): WhyModule[] {
  const named = (module: Module | undefined): Module | undefined =>
    module && (module.name === name ? module : named(module.parent));
  const isInside = (binding: Binding): boolean => named(binding.module) !== undefined;
  return graphs.flatMap((graph) => {
    const providers = [...graph.nodes.values()].filter(({ binding }) => isInside(binding));
    const module = named(providers[0]?.binding.module);
    if (!module) return [];
    // A class that a binding only names as its target lies in no module, but its needs are that binding's.
    const targets = providers
      .flatMap(({ needs }) => needs.filter(({ point }) => point.via === 'link').flatMap(targetsOf))
      .flatMap((target) => (target.module ? [] : (graph.nodes.get(target) ?? [])));
    const members = new Set([...providers, ...targets]);
    const own = new Set([...members].map(({ binding }) => binding));
    const needs = [...members]
      .flatMap((node) => node.needs)
      .filter((need) => need.answer.status !== 'resolved' || targetsOf(need).some((target) => !own.has(target)));
    const consumers = consumersOf(providers.map((node) => ({ graph, node }))).filter(
      ({ consumer }) => !own.has(consumer),
    );
    return { graph, module, providers, consumers, needs };
  });
}
