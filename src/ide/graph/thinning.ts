import { append, reachable } from '../../model/collections';
import type { Card, Link } from './scene';

/** More lines than this to a card, and lines between closed groups are thinned. */
const BUNDLES_PER_CARD = 1.3;
/** More lines than this, and no layout is quick or readable: lines between nodes are thinned too. */
const MOST_LINKS = 300;

/**
 * Groups that share much are linked all to all. Keeps the heaviest line into each card, so that the picture stays
 * connected, and then the heaviest ones that tell something new.
 */
export function markMinorLinks(links: readonly Link[], cardCount: number): void {
  const crowded = links.length > MOST_LINKS;
  const room = Math.min(MOST_LINKS, BUNDLES_PER_CARD * cardCount);
  if (links.length <= room) return;

  const onward = new Map<Card, Card[]>();
  const served = new Set<Card>();
  const touched = new Set<Card>();
  let kept = 0;
  const keep = (link: Link): void => {
    link.minor = false;
    append(onward, link.from, link.to);
    served.add(link.to);
    touched.add(link.from).add(link.to);
    kept++;
  };
  const leads = (from: Card, to: Card): boolean => reachable([from], (card) => onward.get(card) ?? []).has(to);

  for (const link of links) {
    if (link.fault || link.onRoute || link.from.isSubject || link.to.isSubject || (!crowded && link.style !== 'bundle')) keep(link);
    else link.minor = true;
  }
  const weight = ({ arcs, from, to }: Link): number => arcs.length + (from.group === to.group ? 0.5 : 0);
  const heaviestFirst = links.filter(({ minor }) => minor).sort((a, b) => weight(b) - weight(a));
  for (const link of heaviestFirst) {
    // Among very many nodes, lines that cross boxes are what makes the layout slow.
    const affordable = cardCount <= MOST_LINKS || link.from.group === link.to.group;
    if (affordable && !served.has(link.to) && !leads(link.to, link.from)) keep(link);
  }
  for (const link of heaviestFirst) {
    if (!link.minor || (crowded && kept >= MOST_LINKS)) continue;
    const joinsStray = !touched.has(link.from) || !touched.has(link.to);
    if (joinsStray || (kept < room && !leads(link.from, link.to) && !leads(link.to, link.from))) keep(link);
  }
}
