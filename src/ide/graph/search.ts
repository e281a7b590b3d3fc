import { uniqueBy } from '../../model/collections';
import type { SearchRequest } from './protocol';
import type { Topology } from './topology';
import type { ContainerSummary, NodeKind } from './view-graph';

const MOST_MATCHES = 40;

/** A binding of another container than the one on the screen. */
export interface Match {
  readonly container: string;
  readonly id: string;
  readonly kind: NodeKind;
  readonly name: string;
  readonly file?: string;
}

export interface Searchable {
  readonly summary: ContainerSummary;
  /** An id takes long to work out, and few are needed. */
  readonly nodes: readonly (Pick<Match, 'kind' | 'name' | 'file'> & { readonly key?: string; id(): string })[];
}

/** Lower is better; undefined is no match. */
function rank(text: string, query: string): number | undefined {
  const lower = text.toLowerCase();
  if (lower === query) return 0;
  if (lower.startsWith(query)) return 1;
  if (query.split(/\s+/).every((word) => lower.includes(word))) return 2;
  return text
    .replace(/[^\p{Lu}\p{N}]/gu, '')
    .toLowerCase()
    .startsWith(query)
    ? 3
    : undefined;
}

/** Those whose name or key holds every word of the query, or whose capitals spell it; best first. */
function matching<N extends { readonly name: string; readonly key?: string }>(nodes: readonly N[], text: string): N[] {
  const query = text.trim().toLowerCase();
  if (!query) return [];
  const found = nodes.flatMap((node) => {
    const { name, key = name } = node;
    const score = Math.min(rank(name, query) ?? Infinity, (rank(key, query) ?? Infinity) + 0.5);
    return score < Infinity ? [{ node, score }] : [];
  });
  return found.sort((a, b) => a.score - b.score || a.node.name.length - b.node.name.length).map(({ node }) => node);
}

export function search(topology: Topology, text: string): number[] {
  const nodes = topology.graph.nodes.map(({ name, key }, index) => ({ name, key, index }));
  return [...new Set(matching(nodes, text).map(({ index }) => topology.drawnAs(index)))];
}

/** Each declaration that the container on the screen lacks, once, in the first container that has it. */
export function searchContainers(containers: readonly Searchable[], { query, container }: SearchRequest): Match[] {
  const shownFirst = containers.toSorted(
    (a, b) => Number(b.summary.id === container) - Number(a.summary.id === container),
  );
  const found = shownFirst.flatMap(({ summary, nodes }) =>
    matching(nodes, query).map((node) => ({ ...node, container: summary.id })),
  );
  const elsewhere = uniqueBy(found, ({ file, name }) => `${file}#${name}`).filter(
    (node) => node.container !== container,
  );
  return matching(elsewhere, query)
    .slice(0, MOST_MATCHES)
    .map(({ container: holder, id, kind, name, file }) => ({ container: holder, id: id(), kind, name, file }));
}
