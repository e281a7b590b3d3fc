import { groupBy } from '../../model/collections';
import { REFUSALS } from '../facts';
import { counted } from '../wording';
import { changeCounts } from './changes';
import { type Group, groupsIn } from './grouping/group';
import { sharedLength } from './places';
import type { Topology } from './topology';
import { type Highlight, item, type NodeKind, sourceOf } from './view-graph';

export interface Labels {
  readonly id: string;
  readonly kind: NodeKind | 'group';
  readonly title: string;
  subtitle: string;
  /** For a closed group, the nodes with the most lines. */
  readonly highlights: readonly Highlight[];
}

const HIGHLIGHTS = 2;
/** In a comparison, a closed group names what changed in it. */
const CHANGED_WEIGHT = 1e6;

const OPEN_END_SUBTITLES: Partial<Record<NodeKind, string>> = {
  ...REFUSALS,
  unknown: 'unknown',
  absent: 'optional, not provided',
};

export function joined(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' · ');
}

export function groupCardId(group: Group): string {
  return `group:${group.id}`;
}

export function groupLabels(topology: Topology, group: Group, nodes: readonly number[]): Labels {
  const labels = { id: groupCardId(group), kind: 'group', title: group.name } as const;
  const changes = changeCounts(nodes.map((node) => topology.changeOf(node)));
  if (group.kind === 'namesakes') {
    const areCopies = new Set(nodes.map((node) => topology.originalOf(node))).size === 1;
    return {
      ...labels,
      subtitle: joined(`${nodes.length} ${areCopies ? 'copies' : 'of this name'}`, changes),
      highlights: [],
    };
  }
  const { kind, container } = topology.node(item(nodes, 0));
  const noun = kind === 'shared' ? 'part' : container === undefined ? 'node' : 'application';
  const modules = group.kind === 'module' ? groupsIn(group).filter((inner) => inner.kind === 'module').length : 0;
  return {
    ...labels,
    subtitle: joined(group.about, modules > 0 && counted(modules, 'module'), counted(nodes.length, noun), changes),
    highlights: highlightsOf(topology, nodes),
  };
}

export function highlightsOf(topology: Topology, nodes: readonly number[]): Highlight[] {
  const rank = (index: number): number => {
    const isOwn = ['class', 'method', 'entry'].includes(topology.node(index).kind);
    return (
      (2 * topology.consumers(index).length + Math.min(10, topology.needs(index).length) + 1) *
      (isOwn ? 1 : 0.2) *
      (topology.changeOf(index) ? CHANGED_WEIGHT : 1)
    );
  };
  const best: (Highlight & { rank: number })[] = [];
  for (const index of nodes) {
    const [{ kind, name }, own] = [topology.node(index), rank(index)];
    if (own <= (best[HIGHLIGHTS - 1]?.rank ?? 0) || best.some((other) => other.name === name)) continue;
    best.push({ kind, name, rank: own });
    best.sort((a, b) => b.rank - a.rank).splice(HIGHLIGHTS);
  }
  return best.map(({ kind, name }) => ({ kind, name }));
}

/** `home` is the group that the node stands in for. */
export function nodeLabels(topology: Topology, index: number, isHub: boolean, home: string | undefined): Labels {
  const { id, kind, name, library, highlights = [] } = topology.node(index);
  const chain = topology.chain(index);
  const outermost = item(chain, 0);
  const key = outermost.key ?? outermost.name;
  const detail = chain.find((link) => link.detail)?.detail;
  const about = OPEN_END_SUBTITLES[kind] ?? (key === name ? library : key);
  const subtitle = joined(
    OPEN_END_SUBTITLES[kind] ? joined(detail, about) : joined(about, detail),
    home !== undefined && home !== name && `in ${home}`,
    chain.flatMap(({ differences = [] }) => differences).join(', ') || topology.changeOf(index),
    isHub && `used by ${topology.consumers(index).length}`,
  );
  return { id, kind, title: name, subtitle, highlights };
}

/**
 * For nodes that read the same, what tells each from the others: its module, its folder or file, what it needs, or its line.
 * Takes as few of these as do it. Copies that agree in all are left alike.
 */
export function distinctions(topology: Topology, nodes: readonly number[]): string[] {
  const { files, modules } = topology.graph;
  const moduleOf = (node: number, outer: boolean): string | undefined => {
    const own = topology.moduleOf(node);
    const module = outer ? modules[own ?? -1]?.parent : own;
    return module === undefined ? undefined : `${outer ? 'under' : 'in'} ${topology.moduleName(module)}`;
  };
  const paths = nodes.map((node) => {
    const { home, boundAt } = topology.node(node);
    return files[home ?? boundAt?.[0] ?? -1]?.split('/') ?? [];
  });
  // Namesakes often lie in files of one name, so the last segment in which the paths differ says most.
  const fromEnd = sharedLength(paths.map((path) => path.toReversed()));
  const fromStart = sharedLength(paths);
  const traits: ((node: number, position: number) => string | undefined)[] = [
    (node) => moduleOf(node, false),
    (node) => moduleOf(node, true),
    (_, position) => paths[position]?.at(-1 - fromEnd),
    (_, position) => paths[position]?.[fromStart],
    (node) => topology.needs(node).map(({ to }) => `needs ${topology.node(to).name}`)[0],
    (node) => sourceOf(topology.node(node))?.[1].toString().replace(/^/, 'line '),
  ];
  const countOf = (texts: readonly (string | undefined)[]): number => new Set(texts).size;
  const values = traits.map((trait) => nodes.map(trait));
  const enough = values.find((texts) => countOf(texts) === nodes.length);
  if (enough) return enough.map((text) => text ?? '');
  return values.reduce<string[]>(
    (texts, next) => {
      const longer = texts.map((text, position) => joined(text, next[position]));
      return countOf(longer) > countOf(texts) ? longer : texts;
    },
    nodes.map(() => ''),
  );
}

/** Adds to the subtitles of cards that would read the same in one box. */
export function tellApart(topology: Topology, cards: readonly (Labels & { readonly member: Group | number })[]): void {
  const ofNodes = cards.flatMap((card) => (typeof card.member === 'number' ? { card, node: card.member } : []));
  for (const alike of groupBy(ofNodes, ({ card }) => `${card.kind} ${card.title} ${card.subtitle}`).values()) {
    if (alike.length === 1) continue;
    const texts = distinctions(
      topology,
      alike.map(({ node }) => node),
    );
    alike.forEach(({ card }, position) => (card.subtitle = joined(card.subtitle, texts[position])));
  }
}

/** For each title, the index of the character that sets it apart from the most similar one. Titles that share no start have none. */
export function distinctIndexes(titles: readonly string[]): Map<string, number> {
  const sorted = [...new Set(titles)].sort();
  const shared = (a: string, b = ''): number => sharedLength([[...a], [...b]]);
  return new Map(
    sorted.map((title, index) => [title, Math.max(shared(title, sorted[index - 1]), shared(title, sorted[index + 1]))]),
  );
}
