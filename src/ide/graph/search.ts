import type { Topology } from './topology';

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

/** Nodes whose name or key holds every word of the query, or whose capitals spell it; best first. */
export function search(topology: Topology, text: string): number[] {
  const query = text.trim().toLowerCase();
  if (!query) return [];
  const found = topology.graph.nodes.flatMap(({ name, key = name }, node) => {
    const score = Math.min(rank(name, query) ?? Infinity, (rank(key, query) ?? Infinity) + 0.5);
    return score < Infinity ? [{ node, score, name }] : [];
  });
  found.sort((a, b) => a.score - b.score || a.name.length - b.name.length);
  return [...new Set(found.map(({ node }) => topology.drawnAs(node)))];
}
