import { targetsOf } from '../../../graph/resolve';
import type { Report } from '../../../graph/wiring';
import { reachable } from '../../../model/collections';
import type { ContainerGraph, Injection } from '../../../model/graph';
import type { Edge, Node } from '../../shared/registry/model';
import { lifetimeLeak } from '../explain/messages';
import type { Resolver } from '../read/resolver';
import { AwilixContainer } from './container';

/** Shortest first. */
const LIFETIMES = ['TRANSIENT', 'SCOPED', 'SINGLETON'];

/** In strict mode nothing may be given an object with a shorter lifetime than its own, not even through an alias. */
export function lifetimeLeaks({ nodes }: ContainerGraph<Node, Edge>): Report[] {
  const needsOf = (node: Node): Injection<Node, Edge>[] =>
    (nodes.get(node)?.needs ?? []).filter(({ point, demand }) => !point.deferred && demand !== 'none');
  return [...nodes.keys()].flatMap((owner) => {
    const { registry } = owner;
    const own = resolverOf(owner)?.lifetime;
    if (!own || own === 'TRANSIENT' || !(registry instanceof AwilixContainer) || !registry.isStrict) return [];
    const isPassed = (node: Node): boolean =>
      resolverOf(node)?.isLeakSafe !== false && resolverOf(node)?.lifetime !== 'SINGLETON';
    return needsOf(owner).flatMap((injection) => {
      const reached = reachable(targetsOf(injection), (node) =>
        isPassed(node) ? needsOf(node).flatMap(targetsOf) : [],
      );
      return [...reached].flatMap((target) => {
        const { lifetime, isLeakSafe } = resolverOf(target) ?? {};
        if (!lifetime || isLeakSafe || LIFETIMES.indexOf(lifetime) >= LIFETIMES.indexOf(own)) return [];
        const isSure = injection.demand === 'certain' && !target.conditions?.length;
        return [lifetimeLeak(injection.point, { node: owner, lifetime: own }, { node: target, lifetime }, isSure)];
      });
    });
  });
}

function resolverOf({ registry, request }: Node): Resolver | undefined {
  return request && registry instanceof AwilixContainer ? registry.run.resolvers.get(request.registration) : undefined;
}
