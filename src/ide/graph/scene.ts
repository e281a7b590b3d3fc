import { groupBy } from '../../model/collections';
import { changeOfAll } from './changes';
import { groupNodes } from './grouping';
import { type Group, groupsIn, isGroup, type Member, nodesIn } from './grouping/group';
import { distinctIndexes, groupLabels, type Labels, nodeLabels, tellApart } from './labels';
import { type Link, linkCards } from './links';
import { type Slice, sliceOf } from './slice';
import { isBackground, isMarked, majorLinks } from './thinning';
import type { Topology } from './topology';
import type { Change, FaultSeverity } from './view-graph';
import type { ViewState } from './view-state';

/** A node, or a closed group, as it is drawn. */
export interface Card extends Labels {
  /** The index of the character that sets its title apart from the most similar one. */
  distinctAt?: number;
  readonly member: Member;
  /** The closed group that it is, or whose only node it is. */
  readonly closed?: Group;
  /** The open group that it lies in. */
  readonly group: Group;
  /** The hubs that it needs, in place of edges to them. */
  readonly badges: { readonly id: string; readonly name: string }[];
  readonly fault?: FaultSeverity;
  readonly change?: Change;
  readonly isSubject: boolean;
  /** It is an entry point, or holds one. */
  readonly isStart: boolean;
}

/** An open group. */
export interface Frame {
  readonly group: Group;
  readonly cards: readonly Card[];
  readonly frames: readonly Frame[];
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
/** Up to this many cards, lines run from card to card across boxes. A question about one node needs them most. */
const MOST_CARDS_UNBOXED = { overview: 36, question: 80 };
/** A neighbourhood with more nodes shows the lines among the neighbours only on demand. */
const MOST_IN_QUIET_NEIGHBOURHOOD = 8;
/** A group with no more nodes than this opens all the way down. */
const MOST_OPENED_WHOLE = 12;

export function buildScene(topology: Topology, state: ViewState, budget = SCREEN_BUDGET): Scene {
  const slice = sliceOf(topology, state);
  const isOverview = topology.graph.nodes.some(({ container }) => container !== undefined);
  const tree = groupNodes(topology, [...slice.nodes], {
    // The overview is short by itself, and its boxes say who shares what.
    limit: slice.route.size > 0 || isOverview ? Infinity : budget,
    pinned: slice.subjects,
    keepsModules: state.filters.keepsModules,
  });
  const byDefault =
    slice.route.size > 0 || state.expandAll || isOverview ? undefined : openByDefault(tree, slice, budget);
  const isBusyNeighbourhood =
    budget < Infinity && slice.spokes !== undefined && slice.nodes.size > MOST_IN_QUIET_NEIGHBOURHOOD;
  const chosen = ({ id }: Group): boolean | undefined => (Object.hasOwn(state.open, id) ? state.open[id] : undefined);
  /** The only node of a group, where a box around it would cost more than it tells. */
  const standIn = (group: Group): number | undefined => {
    const [only, second] = nodesIn(group);
    if (only === undefined || second !== undefined || chosen(group) !== undefined || group.kind === 'project')
      return undefined;
    return slice.nodes.size > budget || isOverview || isBusyNeighbourhood || topology.node(only).name === group.name
      ? only
      : undefined;
  };
  const startsClosed = ({ kind }: Group): boolean => isOverview && kind === 'remainder' && !state.expandAll;
  const isOpen = (group: Group): boolean =>
    chosen(group) ?? (standIn(group) === undefined && (byDefault?.has(group) ?? !startsClosed(group)));
  const hubs = new Set(
    state.filters.foldHubs && !isOverview && slice.route.size === 0 && state.lens.kind !== 'impact'
      ? topology.hubs
      : [],
  );
  for (const subject of slice.subjects) hubs.delete(subject);

  const cards: Card[] = [];
  const frames: Frame[] = [];
  const cardOf = new Map<number, Card>();
  const addCard = (closed: Member, group: Group): Card => {
    const nodes = nodesIn(closed);
    const member = isGroup(closed) ? (standIn(closed) ?? closed) : closed;
    const home = isGroup(closed) && closed.kind !== 'outside' && !isOverview ? closed.name : undefined;
    const faults = nodes.map((node) => topology.nodeFaults.get(node));
    const card: Card = {
      ...(isGroup(member)
        ? groupLabels(topology, member, nodes)
        : nodeLabels(topology, member, hubs.has(member), home)),
      member,
      closed: isGroup(closed) ? closed : undefined,
      group,
      badges: [],
      fault: faults.includes('error') ? 'error' : faults.find(Boolean),
      change: changeOfAll(nodes.map((node) => topology.changeOf(node))),
      isSubject: !isGroup(member) && slice.subjects.includes(member),
      isStart: nodes.some((node) => topology.node(node).kind === 'entry'),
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
  for (const inBox of groupBy(cards, ({ group }) => group).values()) tellApart(topology, inBox);
  const distinct = distinctIndexes(cards.map(({ title }) => title));
  for (const card of cards) card.distinctAt = distinct.get(card.title);
  const links = linkCards(topology, slice, cardOf, hubs);
  const isBoxed = isOverview || (budget < Infinity && needsBoxes(slice, cards, frames));
  const isSpoke = (link: Link): boolean =>
    isMarked(link) || link.from.isSubject || link.arcs.some(({ index }) => slice.spokes?.has(index));
  const wanted = isBusyNeighbourhood
    ? links.filter(isSpoke)
    : links.filter((link) => slice.subjects.length > 0 || slice.nodes.size <= budget || !isBackground(topology, link));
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
function openByDefault(tree: Group, { subjects }: Slice, budget: number): Set<Group> {
  const open = new Set([tree, ...tree.members.filter(isGroup).filter(({ isFeatured }) => isFeatured)]);
  const openAround = (group: Group): boolean => {
    const holds =
      group.members.filter((member) => (isGroup(member) ? openAround(member) : subjects.includes(member))).length > 0;
    if (holds) open.add(group);
    return holds;
  };
  if (subjects.length > 0) openAround(tree);
  for (;;) {
    const shown = [...open].flatMap(({ members }) => members).filter((member) => !isGroup(member) || !open.has(member));
    const closed = shown.filter(isGroup).filter(({ kind }) => kind !== 'namesakes');
    const fits = (groups: Group[]): boolean =>
      groups.reduce((sum, { members }) => sum + members.length - 1, shown.length) <= budget;
    const largest = closed.toSorted((a, b) => nodesIn(b).length - nodesIn(a).length).slice(0, 1);
    const next = fits(closed) ? closed : shown.length < TOO_FEW_CARDS ? largest : [];
    if (next.length === 0) return open;
    for (const group of next) open.add(group);
  }
}
