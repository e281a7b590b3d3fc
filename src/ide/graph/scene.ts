import { cached } from '../../model/collections';
import { REFUSALS } from '../facts';
import { type Group, groupNodes, groupsIn, isGroup, type Member, nodesIn } from './grouping';
import { type Slice, sliceOf } from './slice';
import { majorLinks } from './thinning';
import type { Arc, Topology } from './topology';
import { type FaultSeverity, item, type NodeKind, type ViewNode } from './view-graph';
import { counted } from '../wording';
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
  /** For a closed group, the nodes with the most lines. */
  readonly highlights: readonly Pick<ViewNode, 'kind' | 'name'>[];
  readonly fault?: FaultSeverity;
  readonly isSubject: boolean;
}

/** An open group. */
export interface Frame {
  readonly group: Group;
  readonly cards: readonly Card[];
  readonly frames: readonly Frame[];
}

export type LinkStyle = 'direct' | 'deferred' | 'optional' | 'conditional' | 'binding' | 'candidate' | 'bundle';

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
  /** So large or deep that each open group is laid out by itself, and lines run from box to box. */
  readonly isBoxed: boolean;
}

/** How many cards a picture opens with, at most, unless the user opens more. */
export const SCREEN_BUDGET = 32;
/** With fewer cards than this, the largest group is opened even if others stay closed. */
const TOO_FEW_CARDS = 5;
/** A group with this share of the nodes would hide most of the picture, so it is opened if it fits. */
const DOMINANT_SHARE = 0.5;
/** Up to this many cards, lines run from card to card across boxes. A question about one node needs them most. */
const MOST_CARDS_UNBOXED = { overview: 36, question: 80 };
/** A neighbourhood with more nodes shows the lines among the neighbours only on demand. */
const MOST_IN_QUIET_NEIGHBOURHOOD = 8;
/** A group with no more nodes than this opens all the way down. */
const MOST_OPENED_WHOLE = 12;
const HIGHLIGHTS = 2;

export function groupCardId(group: Group): string {
  return `group:${group.id}`;
}

export function buildScene(topology: Topology, state: ViewState, budget = SCREEN_BUDGET): Scene {
  const slice = sliceOf(topology, state);
  const tree = groupNodes(topology, slice.nodes, slice.route.size > 0 ? Infinity : budget, slice.subjects);
  const byDefault = slice.route.size > 0 || state.expandAll ? undefined : openByDefault(tree, slice, budget);
  const isBusyNeighbourhood =
    budget < Infinity && slice.spokes !== undefined && slice.nodes.size > MOST_IN_QUIET_NEIGHBOURHOOD;
  const chosen = ({ id }: Group): boolean | undefined => (Object.hasOwn(state.open, id) ? state.open[id] : undefined);
  /** The only node of a group, where a box around it would cost more than it tells. */
  const standIn = (group: Group): number | undefined => {
    const [only, second] = nodesIn(group);
    if (only === undefined || second !== undefined || chosen(group) !== undefined) return undefined;
    return slice.nodes.size > budget || isBusyNeighbourhood || topology.node(only).name === group.name
      ? only
      : undefined;
  };
  const isOpen = (group: Group): boolean =>
    chosen(group) ?? (standIn(group) === undefined && (byDefault?.has(group) ?? true));
  const hubs = new Set(
    state.filters.foldHubs && slice.route.size === 0 && state.lens.kind !== 'impact' ? topology.hubs : [],
  );
  for (const subject of slice.subjects) hubs.delete(subject);

  const cards: Card[] = [];
  const frames: Frame[] = [];
  const cardOf = new Map<number, Card>();
  const addCard = (closed: Member, group: Group): Card => {
    const nodes = nodesIn(closed);
    const member = isGroup(closed) ? (standIn(closed) ?? closed) : closed;
    const home = isGroup(closed) ? closed.name : undefined;
    const faults = nodes.map((node) => topology.nodeFaults.get(node));
    const card: Card = {
      ...(isGroup(member) ? groupLabels(member, nodes) : nodeLabels(topology, member, hubs.has(member), home)),
      member,
      group,
      badges: [],
      highlights: isGroup(member) ? highlightsOf(topology, nodes) : [],
      fault: faults.includes('error') ? 'error' : faults.find(Boolean),
      isSubject: !isGroup(member) && slice.subjects.includes(member),
    };
    for (const node of nodes) cardOf.set(node, card);
    cards.push(card);
    return card;
  };
  const addFrame = (group: Group): Frame => {
    if (chosen(group) && nodesIn(group).length <= MOST_OPENED_WHOLE)
      for (const inner of groupsIn(group)) byDefault?.add(inner);
    const frame = {
      group,
      cards: group.members
        .filter((member) => !isGroup(member) || !isOpen(member))
        .map((member) => addCard(member, group)),
      frames: group.members.filter(isGroup).filter(isOpen).map(addFrame),
    };
    if (group !== tree) frames.push(frame);
    return frame;
  };
  const root = addFrame(tree);
  const links = linkCards(topology, slice, cardOf, hubs);
  const isBoxed = budget < Infinity && needsBoxes(slice, cards, frames);
  const isSpoke = ({ fault, from, arcs }: Link): boolean =>
    Boolean(fault) || from.isSubject || arcs.some(({ index }) => slice.spokes?.has(index));
  const wanted = isBusyNeighbourhood ? links.filter(isSpoke) : links;
  // The lines of a boxed picture are thinned as each box is laid out.
  const major = new Set(budget < Infinity && !isBoxed ? majorLinks(wanted, cards.length) : wanted);
  for (const link of links) link.minor = !major.has(link);
  return { root, cards, frames: frames.reverse(), links, cardOf, isBoxed };
}

function needsBoxes({ subjects, route }: Slice, cards: readonly Card[], frames: readonly Frame[]): boolean {
  if (route.size > 0 || frames.length === 0) return false;
  if (subjects.length > 0) return cards.length > MOST_CARDS_UNBOXED.question;
  return (
    cards.length > MOST_CARDS_UNBOXED.overview ||
    frames.some((frame) => frame.cards.some(({ kind }) => kind === 'group'))
  );
}

/** Opens the groups around the subjects, and then whole levels while they fit, so that like things look alike. */
function openByDefault(tree: Group, { subjects, nodes }: Slice, budget: number): Set<Group> {
  const open = new Set([tree]);
  const openAround = (group: Group): boolean => {
    const holds =
      group.members.filter((member) => (isGroup(member) ? openAround(member) : subjects.includes(member))).length > 0;
    if (holds) open.add(group);
    return holds;
  };
  if (subjects.length > 0) openAround(tree);
  for (;;) {
    const shown = [...open].flatMap(({ members }) => members).filter((member) => !isGroup(member) || !open.has(member));
    const closed = shown.filter(isGroup);
    const fits = (groups: Group[]): boolean =>
      groups.reduce((sum, { members }) => sum + members.length - 1, shown.length) <= budget;
    const largest = closed.toSorted((a, b) => nodesIn(b).length - nodesIn(a).length).slice(0, 1);
    const dominates = largest.some((group) => nodesIn(group).length > DOMINANT_SHARE * nodes.size) && fits(largest);
    const next = fits(closed) ? closed : shown.length < TOO_FEW_CARDS || dominates ? largest : [];
    if (next.length === 0) return open;
    for (const group of next) open.add(group);
  }
}

type Labels = Pick<Card, 'id' | 'kind' | 'title' | 'subtitle'>;

function groupLabels(group: Group, nodes: readonly number[]): Labels {
  const counts = { module: groupsIn(group).filter(({ kind }) => kind === 'module').length, node: nodes.length };
  const subtitle = Object.entries(counts)
    .flatMap(([noun, count]) => (count > 0 ? counted(count, noun) : []))
    .join(' · ');
  return { id: groupCardId(group), kind: 'group', title: group.name, subtitle };
}

function highlightsOf(topology: Topology, nodes: readonly number[]): ViewNode[] {
  const rank = (index: number): number => {
    const isOwn = ['class', 'method', 'entry'].includes(topology.node(index).kind);
    return (2 * topology.consumers(index).length + Math.min(10, topology.needs(index).length) + 1) * (isOwn ? 1 : 0.2);
  };
  const best: { node: ViewNode; rank: number }[] = [];
  for (const index of nodes) {
    const [node, own] = [topology.node(index), rank(index)];
    if (own <= (best[HIGHLIGHTS - 1]?.rank ?? 0) || best.some((other) => other.node.name === node.name)) continue;
    best.push({ node, rank: own });
    best.sort((a, b) => b.rank - a.rank).splice(HIGHLIGHTS);
  }
  return best.map(({ node }) => node);
}

const OPEN_END_SUBTITLES: Partial<Record<NodeKind, string>> = {
  ...REFUSALS,
  unknown: 'unknown',
  absent: 'optional, not provided',
};

function nodeLabels(topology: Topology, index: number, isHub: boolean, home: string | undefined): Labels {
  const { id, kind, name, library } = topology.node(index);
  const outermost = item(topology.chain(index), 0);
  const key = outermost.key ?? outermost.name;
  const about =
    OPEN_END_SUBTITLES[kind] ??
    (key === name ? library : key) ??
    (home === undefined || home === name ? undefined : `in ${home}`);
  const subtitle = [about, isHub && `used by ${topology.consumers(index).length}`].filter(Boolean).join(' · ');
  return { id, kind, title: name, subtitle };
}

export function styleOf({ edge }: Arc): LinkStyle {
  if (edge.candidate) return 'candidate';
  if (edge.condition) return 'conditional';
  if (edge.deferred) return 'deferred';
  if (edge.optional) return 'optional';
  return edge.link ? 'binding' : 'direct';
}

function linkCards(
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
        (from.kind !== 'group' || to.kind !== 'group') &&
        !from.isSubject &&
        !fault &&
        !arc.edge.link &&
        !arc.edge.candidate
      ) {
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
