import type { Mutable } from '../model/collections';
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

interface OpenNode<B extends Binding, P extends InjectionPoint> {
  readonly binding: B;
  demand: Demand;
  needs: readonly Mutable<Injection<B, P>>[];
  consumers: Injection<B, P>[];
  /** Where the targets of its needs start among those of all nodes. */
  firstTarget: number;
}

const NONE: never[] = [];

/** Asks the container's rules for every point that can be reached from its roots. */
export function resolveGraph<B extends Binding, P extends InjectionPoint>(wiring: Wiring<B, P>): ContainerGraph<B, P> {
  const nodes = new Map<B, OpenNode<B, P>>();
  const targets: OpenNode<B, P>[] = [];
  const nodeOf = (binding: B): OpenNode<B, P> => {
    let node = nodes.get(binding);
    if (!node) {
      if (nodes.size >= BINDING_LIMIT) throw new GraphTooLarge();
      nodes.set(binding, (node = { binding, demand: 'none', needs: NONE, consumers: NONE, firstTarget: 0 }));
    }
    return node;
  };
  const inject = (consumer: B, point: P): Injection<B, P> => {
    const injection: Injection<B, P> = { consumer, point, answer: wiring.lookup(point, consumer), demand: 'none' };
    for (const binding of targetsOf(injection)) {
      const target = nodeOf(binding);
      // Most have one consumer, and a list that is pushed to keeps room for sixteen more.
      if (target.consumers === NONE) target.consumers = [injection];
      else target.consumers.push(injection);
      targets.push(target);
    }
    if (injection.answer.status === 'missing') injection.answer.candidates?.forEach(nodeOf);
    return injection;
  };

  const roots = wiring.roots.map(({ binding, demand }) => ({ node: nodeOf(binding), demand }));
  // A Map's iterator also visits what is added on the way, so the map is its own queue.
  for (const node of nodes.values()) {
    const points = wiring.needs(node.binding);
    node.firstTarget = targets.length;
    if (points.length > 0) node.needs = points.map((point) => inject(node.binding, point));
  }
  spreadDemand(roots, targets);
  return { container: wiring.container, nodes };
}

function spreadDemand<B extends Binding, P extends InjectionPoint>(
  roots: readonly { readonly node: OpenNode<B, P>; readonly demand: Demand }[],
  targets: readonly OpenNode<B, P>[],
): void {
  const raised: OpenNode<B, P>[] = [];
  const raise = (node: OpenNode<B, P>, offered: Demand): void => {
    if (!exceeds(offered, node.demand)) return;
    const { conditions, assumed } = node.binding;
    const demand = conditions?.length || assumed ? lowestDemand(offered, 'possible') : offered;
    if (demand === node.demand) return;
    node.demand = demand;
    raised.push(node);
  };

  for (const { node, demand } of roots) raise(node, demand);
  for (const node of raised) {
    let next = node.firstTarget;
    for (const injection of node.needs) {
      const { conditions, demand } = injection.point;
      injection.demand = lowestDemand(lowestDemand(node.demand, demand), conditions?.length ? 'possible' : 'certain');
      for (const end = next + targetsOf(injection).length; next < end; next++)
        raise(targets[next] as OpenNode<B, P>, injection.demand);
    }
  }
}

/** The bindings that serve a point directly. */
export function targetsOf<B extends Binding>({ answer }: Injection<B>): readonly B[] {
  return answer.status === 'resolved' ? answer.bindings : NONE;
}
