import { cached } from '../../model/collections';
import { type Group, groupNodes, isGroup, type Member, nodesIn } from './grouping';
import { type Slice, sliceOf } from './slice';
import { markMinorLinks } from './thinning';
import type { Arc, Topology } from './topology';
import { type FaultSeverity, item, type NodeKind, plural } from './view-graph';
import type { ViewState } from './view-state';

/** A node, or a closed group, as it is drawn. */
export interface Card {
  readonly id: string;
  readonly kind: NodeKind | 'group';
  readonly title: string;
  readonly subtitle: string;
  readonly member: Member;
  /** The open group that it lies in. */
  readonly group: Group;
  /** The hubs that it needs, in place of edges to them. */
  readonly badges: { readonly id: string; readonly name: string }[];
  readonly fault?: FaultSeverity;
  readonly isSubject: boolean;
}

/** An open group. */
export interface Frame {
  readonly group: Group;
  readonly cards: readonly Card[];
  readonly frames: readonly Frame[];
}

export type LinkStyle = 'direct' | 'deferred' | 'optional' | 'conditional' | 'binding' | 'bundle';

/** The edges from one card to another that are drawn as one line. */
export interface Link {
  readonly from: Card;
  readonly to: Card;
  readonly style: LinkStyle;
  readonly arcs: Arc[];
  fault?: FaultSeverity;
  onRoute: boolean;
  /** Left out of a crowded picture until one of its ends is chosen. */
  minor: boolean;
}

/** What one picture holds, before it has coordinates. */
export interface Scene {
  readonly root: Frame;
  readonly cards: readonly Card[];
  readonly frames: readonly Frame[];
  readonly links: readonly Link[];
  /** The card of each node in the slice: its own, or its closed group's. */
  readonly cardOf: ReadonlyMap<number, Card>;
}

/** How many cards a picture opens with, at most, unless the user opens more. */
export const SCREEN_BUDGET = 32;
/** With fewer cards than this, the largest group is opened even if others stay closed. */
const TOO_FEW_CARDS = 5;

export function groupCardId(group: Group): string {
  return `group:${group.id}`;
}

export function buildScene(topology: Topology, state: ViewState, budget = SCREEN_BUDGET): Scene {
  const slice = sliceOf(topology, state);
  const tree = groupNodes(topology, slice.nodes, slice.route.size > 0 ? Infinity : budget, slice.subjects);
  const byDefault = slice.route.size > 0 || state.expandAll ? undefined : openByDefault(tree, slice, budget);
  const isOpen = (group: Group): boolean => (Object.hasOwn(state.open, group.id) ? state.open[group.id] : byDefault?.has(group)) ?? true;
  const hubs = new Set(state.filters.foldHubs && slice.route.size === 0 && state.lens.kind !== 'impact' ? topology.hubs : []);
  for (const subject of slice.subjects) hubs.delete(subject);

  const cards: Card[] = [];
  const frames: Frame[] = [];
  const cardOf = new Map<number, Card>();
  const addCard = (member: Member, group: Group): Card => {
    const nodes = nodesIn(member);
    const faults = nodes.map((node) => topology.nodeFaults.get(node));
    const card: Card = {
      ...(isGroup(member) ? groupLabels(member, nodes, hubs) : nodeLabels(topology, member, hubs.has(member))),
      member,
      group,
      badges: [],
      fault: faults.includes('error') ? 'error' : faults.find(Boolean),
      isSubject: !isGroup(member) && slice.subjects.includes(member),
    };
    for (const node of nodes) cardOf.set(node, card);
    cards.push(card);
    return card;
  };
  const addFrame = (group: Group): Frame => {
    const frame = {
      group,
      cards: group.members.filter((member) => !isGroup(member) || !isOpen(member)).map((member) => addCard(member, group)),
      frames: group.members.filter(isGroup).filter(isOpen).map(addFrame),
    };
    if (group !== tree) frames.push(frame);
    return frame;
  };
  const root = addFrame(tree);
  const links = linkCards(topology, slice, cardOf, hubs);
  if (budget < Infinity) markMinorLinks(links, cards.length);
  return { root, cards, frames: frames.reverse(), links, cardOf };
}

/** Opens the groups around the subjects, and then whole levels while they fit, so that like things look alike. */
function openByDefault(tree: Group, { subjects }: Slice, budget: number): Set<Group> {
  const open = new Set([tree]);
  const openAround = (group: Group): boolean => {
    const holds = group.members.filter((member) => (isGroup(member) ? openAround(member) : subjects.includes(member))).length > 0;
    if (holds) open.add(group);
    return holds;
  };
  if (subjects.length > 0) openAround(tree);
  for (;;) {
    const shown = [...open].flatMap(({ members }) => members).filter((member) => !isGroup(member) || !open.has(member));
    const closed = shown.filter(isGroup);
    const fits = (groups: Group[]): boolean => groups.reduce((sum, { members }) => sum + members.length - 1, shown.length) <= budget;
    const largest = shown.length < TOO_FEW_CARDS ? closed.toSorted((a, b) => nodesIn(b).length - nodesIn(a).length).slice(0, 1) : [];
    const next = fits(closed) ? closed : largest;
    if (next.length === 0) return open;
    for (const group of next) open.add(group);
  }
}

type Labels = Pick<Card, 'id' | 'kind' | 'title' | 'subtitle'>;

function groupLabels(group: Group, nodes: readonly number[], hubs: ReadonlySet<number>): Labels {
  const modulesIn = ({ members }: Group): number =>
    members.filter(isGroup).reduce((sum, inner) => sum + Number(inner.kind === 'module') + modulesIn(inner), 0);
  // No lines lead to hubs, so without their count a group of them would look unused.
  const counts = { module: modulesIn(group), node: nodes.length, hub: nodes.filter((node) => hubs.has(node)).length };
  const subtitle = Object.entries(counts).flatMap(([noun, count]) => (count > 0 ? plural(count, noun) : [])).join(' · ');
  return { id: groupCardId(group), kind: 'group', title: group.name, subtitle };
}

const OPEN_END_SUBTITLES: Partial<Record<NodeKind, string>> = { missing: 'missing', unknown: 'unknown', absent: 'optional, not provided' };

function nodeLabels(topology: Topology, index: number, isHub: boolean): Labels {
  const { id, kind, name, library } = topology.node(index);
  const outermost = item(topology.chain(index), 0);
  const key = outermost.key ?? outermost.name;
  const about = OPEN_END_SUBTITLES[kind] ?? (key === name ? library : key);
  const subtitle = [about, isHub && `used by ${topology.consumers(index).length}`].filter(Boolean).join(' · ');
  return { id, kind, title: name, subtitle };
}

export function styleOf({ edge }: Arc): LinkStyle {
  if (edge.condition) return 'conditional';
  if (edge.deferred) return 'deferred';
  if (edge.optional) return 'optional';
  return edge.link ? 'binding' : 'direct';
}

function linkCards(topology: Topology, slice: Slice, cardOf: ReadonlyMap<number, Card>, hubs: ReadonlySet<number>): Link[] {
  const links: Link[] = [];
  const between = new Map<Card, Map<Card, Link[]>>();
  for (const [node, from] of cardOf) {
    const leaving = cached(between, from, () => new Map<Card, Link[]>());
    for (const arc of topology.needs(node)) {
      const to = cardOf.get(arc.to);
      if (!to || (to === from && from.kind === 'group')) continue;
      const fault = topology.edgeFaults.get(arc.index);
      if (hubs.has(arc.to) && !fault && !arc.edge.link) {
        const { id, name } = topology.node(arc.to);
        if (from.kind !== 'group' && !from.badges.some((badge) => badge.id === id)) from.badges.push({ id, name });
        continue;
      }
      const style = from.kind === 'group' || to.kind === 'group' ? 'bundle' : styleOf(arc);
      const parallel = cached(leaving, to, () => []);
      let link = parallel.find((other) => other.style === style);
      if (!link) {
        link = { from, to, style, arcs: [], onRoute: false, minor: false };
        parallel.push(link);
        links.push(link);
      }
      link.arcs.push(arc);
      if (fault && link.fault !== 'error') link.fault = fault;
      link.onRoute ||= slice.route.has(arc.index);
    }
  }
  return links;
}
