import { cached } from '../../model/collections';
import { changeOfAll } from './changes';
import type { Card } from './scene';
import type { Slice } from './slice';
import { weightOfArc } from './thinning';
import type { Arc, Topology } from './topology';
import type { Change, FaultSeverity } from './view-graph';

export type LinkStyle = 'direct' | 'deferred' | 'optional' | 'conditional' | 'binding' | 'candidate' | 'bundle';

/** The edges from one card to another that are drawn as one line. */
export interface Link {
  readonly from: Card;
  readonly to: Card;
  readonly style: LinkStyle;
  readonly arcs: Arc[];
  /** How much it says of what builds on what. */
  weight: number;
  fault?: FaultSeverity;
  change?: Change;
  isForbidden?: boolean;
  onRoute: boolean;
  /** Left out of a crowded picture until one of its ends is chosen. */
  minor: boolean;
}

export function styleOf({ edge }: Arc): LinkStyle {
  if (edge.candidate) return 'candidate';
  if (edge.condition) return 'conditional';
  if (edge.deferred) return 'deferred';
  if (edge.optional) return 'optional';
  return edge.link ? 'binding' : 'direct';
}

/** The edges of the slice as lines between its cards. An edge to a hub becomes a badge instead. */
export function linkCards(
  topology: Topology,
  slice: Slice,
  cardOf: ReadonlyMap<number, Card>,
  hubs: ReadonlySet<number>,
): Link[] {
  const links: Link[] = [];
  const between = new Map<Card, Map<Card, Link[]>>();
  for (const [node, from] of cardOf) {
    const leaving = cached(between, from, () => new Map<Card, Link[]>());
    for (const arc of topology.needs(node)) {
      const to = cardOf.get(arc.to);
      if (!to || (to === from && from.kind === 'group')) continue;
      const fault = topology.edgeFaults.get(arc.index);
      // Between two groups, what one takes from the other's hubs is part of their bundle.
      if (
        hubs.has(arc.to) &&
        (!from.closed || !to.closed) &&
        !from.isSubject &&
        !fault &&
        !arc.edge.change &&
        !arc.edge.link &&
        !arc.edge.candidate
      ) {
        const { id, name } = topology.node(arc.to);
        if (from.kind !== 'group' && !from.badges.some((badge) => badge.id === id)) from.badges.push({ id, name });
        continue;
      }
      const style = from.kind === 'group' || to.kind === 'group' ? 'bundle' : styleOf(arc);
      const parallel = cached(leaving, to, () => []);
      let link = parallel.find(
        (other) => other.style === style && (style === 'bundle' || other.change === arc.edge.change),
      );
      if (!link) {
        link = { from, to, style, arcs: [], change: arc.edge.change, weight: 0, onRoute: false, minor: false };
        parallel.push(link);
        links.push(link);
      }
      link.arcs.push(arc);
      link.change = changeOfAll([link.change, arc.edge.change]);
      link.isForbidden ||= arc.edge.forbidden;
      link.weight += weightOfArc(topology, arc);
      if (fault && link.fault !== 'error') link.fault = fault;
      link.onRoute ||= slice.route.has(arc.index);
    }
  }
  return links;
}
