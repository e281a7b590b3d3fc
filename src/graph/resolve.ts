import type { ContainerGraph, Injection } from '../model/graph';
import { withCommas } from '../model/numbers';
import { type Binding, type Demand, type InjectionPoint, exceeds, lowestDemand } from '../model/wiring';
import type { Wiring } from './wiring';

/** Above any real container; self-expanding generics would otherwise never end. */
const BINDING_LIMIT = 200_000;

class GraphTooLarge extends Error {
  constructor() {
    super(`it has more than ${withCommas(BINDING_LIMIT)} bindings`);
  }
}

type Mutable<T> = { -readonly [K in keyof T]: T[K] };

interface OpenNode<B extends Binding, P extends InjectionPoint> {
  readonly binding: B;
  demand: Demand;
  readonly needs: Mutable<Injection<B, P>>[];
  readonly consumers: Injection<B, P>[];
}

/** Asks the container's rules for every point that can be reached from its roots. */
export function resolveGraph<B extends Binding, P extends InjectionPoint>(wiring: Wiring<B, P>): ContainerGraph<B, P> {
  const nodes = new Map<B, OpenNode<B, P>>();
  const nodeOf = (binding: B): OpenNode<B, P> => {
    let node = nodes.get(binding);
    if (!node) {
      if (nodes.size >= BINDING_LIMIT) throw new GraphTooLarge();
      nodes.set(binding, (node = { binding, demand: 'none', needs: [], consumers: [] }));
    }
    return node;
  };

  for (const { binding } of wiring.roots) nodeOf(binding);
  // A Map's iterator also visits what is added on the way, so the map is its own queue.
  for (const [consumer, node] of nodes) {
    for (const point of wiring.needs(consumer)) {
      const injection: Injection<B, P> = { consumer, point, answer: wiring.lookup(point, consumer), demand: 'none' };
      node.needs.push(injection);
      for (const target of targetsOf(injection)) nodeOf(target).consumers.push(injection);
      if (injection.answer.status === 'missing') injection.answer.candidates?.forEach(nodeOf);
    }
  }
  spreadDemand(wiring, nodeOf);
  return { container: wiring.container, nodes };
}

function spreadDemand<B extends Binding, P extends InjectionPoint>(wiring: Wiring<B, P>, nodeOf: (binding: B) => OpenNode<B, P>): void {
  const raised: OpenNode<B, P>[] = [];
  const raise = (binding: B, offered: Demand): void => {
    const node = nodeOf(binding);
    const demand = binding.conditions?.length || binding.assumed ? lowestDemand(offered, 'possible') : offered;
    if (!exceeds(demand, node.demand)) return;
    node.demand = demand;
    raised.push(node);
  };

  for (const { binding, demand } of wiring.roots) raise(binding, demand);
  for (const node of raised) {
    for (const injection of node.needs) {
      const { conditions, demand } = injection.point;
      injection.demand = lowestDemand(lowestDemand(node.demand, demand), conditions?.length ? 'possible' : 'certain');
      for (const target of targetsOf(injection)) raise(target, injection.demand);
    }
  }
}

/** The bindings that serve a point directly. */
export function targetsOf<B extends Binding>({ answer }: Injection<B>): readonly B[] {
  return answer.status === 'resolved' ? answer.bindings : [];
}
