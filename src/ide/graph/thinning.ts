import { append, reachable } from '../../model/collections';
import type { Group } from './grouping/group';
import type { Link } from './links';
import type { Card } from './scene';
import type { Arc, Topology } from './topology';

const LINES_PER_END = { untouched: 1.2, most: 1.4 };
/** A line is notable if it has this share of the weight of its consumer's heaviest one. */
const NOTABLE_SHARE = 0.1;
/** More lines than this, and no layout is quick or readable: lines between nodes are thinned too. */
const MOST_LINKS = 300;
/** Elements and plug-ins come to their consumer, and a remainder is a mixed bag: the lines of neither say what builds on what. */
const WEIGHT = { plugged: 0.1, remainder: 0.02 };

interface Line {
  readonly from: object;
  readonly to: object;
}

export interface Importance<L> {
  isEssential(line: L): boolean;
  weight(line: L): number;
}

/** The consumer names a key that the provider's build module declares. Any other provider is plugged in, often against the build's own order. */
function followsBuild(topology: Topology, { from, to, edge }: Arc): boolean {
  const [own, other] = [topology.projectOf(from), topology.projectOf(to)];
  if (own === undefined || other === undefined || own === other) return true;
  return topology.node(from).kind !== 'collection' && topology.projectOfFile(edge.keyHome) === other;
}

export function weightOfArc(topology: Topology, arc: Arc): number {
  return arc.edge.link || arc.edge.oneOfMany || !followsBuild(topology, arc) ? WEIGHT.plugged : 1;
}

function isGroupOf(kind: Group['kind'], { closed }: Card): boolean {
  return closed?.kind === kind;
}

/** A faulty or changed line always shows. */
export function isMarked({ fault, change }: Link): boolean {
  return fault !== undefined || change !== undefined;
}

export function weightOf({ from, to, weight }: Link): number {
  return weight * (isGroupOf('remainder', from) || isGroupOf('remainder', to) ? WEIGHT.remainder : 1);
}

/** A group's lines to libraries, which nearly all code has, and those to plug-ins, would hide its layers. */
export function isBackground(topology: Topology, link: Link): boolean {
  const { from, to, arcs } = link;
  if (isMarked(link) || (!from.closed && !to.closed)) return false;
  return isGroupOf('outside', from) || isGroupOf('outside', to) || !arcs.some((arc) => followsBuild(topology, arc));
}

/**
 * Groups that share much are linked all to all. Keeps the heaviest lines that join them all, then notable ones that tell something new,
 * and drops those that a path of others implies. None of them closes a loop, so the picture shows which way most dependencies run.
 */
export function thin<L extends Line>(
  lines: readonly L[],
  endCount: number,
  { isEssential, weight }: Importance<L>,
): Set<L> {
  if (lines.length <= LINES_PER_END.untouched * endCount) return new Set(lines);

  const kept = new Set<L>();
  const atEnd = new Map<object, L[]>();
  const keep = (line: L): void => {
    kept.add(line);
    for (const end of [line.from, line.to]) append(atEnd, end, line);
  };
  const reaches = (from: object, to: object, next: (line: L) => object[]): boolean =>
    reachable([from], (end) => (atEnd.get(end) ?? []).flatMap((line) => (kept.has(line) ? next(line) : []))).has(to);
  const leads = (from: object, to: object): boolean => reaches(from, to, (line) => [line.to]);
  const areJoined = ({ from, to }: L): boolean => reaches(from, to, (line) => [line.from, line.to]);

  for (const line of lines) if (isEssential(line)) keep(line);
  const heaviestFirst = lines
    .filter((line) => !kept.has(line))
    .map((line) => ({ line, weight: weight(line) }))
    .sort((a, b) => b.weight - a.weight);
  const heaviestFrom = new Map(heaviestFirst.toReversed().map(({ line, weight: heaviest }) => [line.from, heaviest]));
  for (const { line } of heaviestFirst) if (!areJoined(line)) keep(line);
  for (const { line, weight: own } of heaviestFirst) {
    const matters =
      kept.size < LINES_PER_END.most * endCount && own >= NOTABLE_SHARE * (heaviestFrom.get(line.from) ?? 0);
    if (matters && !leads(line.from, line.to) && !leads(line.to, line.from)) keep(line);
  }
  for (const { line } of heaviestFirst) if (kept.delete(line) && !leads(line.from, line.to)) kept.add(line);
  return kept;
}

/** Lines between nodes all stay, unless there are very many. */
export function majorLinks(links: readonly Link[], cardCount: number): Link[] {
  const kept = thin(links, cardCount, {
    isEssential: ({ onRoute, from, to, style }) =>
      onRoute || from.isSubject || to.isSubject || (links.length <= MOST_LINKS && style !== 'bundle'),
    weight: weightOf,
  });
  return links.filter((link) => kept.has(link) || isMarked(link));
}
