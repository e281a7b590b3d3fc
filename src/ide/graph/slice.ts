import { cached, reachable } from '../../model/collections';
import type { Arc, Topology } from './topology';
import { item, type ViewFault } from './view-graph';
import type { Direction, Lens, ViewState } from './view-state';

/** The part of a graph that answers a lens's question. */
export interface Slice {
  readonly nodes: ReadonlySet<number>;
  /** What the question is about. Never filtered out or folded. */
  readonly subjects: readonly number[];
  /** Indexes of the edges that make up a path or loop. */
  readonly route: ReadonlySet<number>;
  /** In a neighbourhood, the indexes of the edges that bring its nodes into it. */
  readonly spokes?: ReadonlySet<number>;
}

/** The shortest way to a node from an entry point; failing that, from what starts itself, or from what nobody needs. */
function pathTo(topology: Topology, target: number): Arc[] {
  const onward = new Map<number, Arc | undefined>([[target, undefined]]);
  let start = target;
  let bestRank = 0;
  for (const node of onward.keys()) {
    const { kind, selfStarting } = topology.node(node);
    const isTop = topology.consumers(node).length === 0;
    const rank = kind === 'entry' ? 4 : (selfStarting && node !== target ? 2 : 0) + (isTop ? 1 : 0);
    if (rank > bestRank) [start, bestRank] = [node, rank];
    if (kind === 'entry') break;
    for (const arc of topology.consumers(node))
      if (arc.edge.change !== 'removed' && !onward.has(arc.from)) onward.set(arc.from, arc);
  }
  const path: Arc[] = [];
  for (let arc = onward.get(start); arc; arc = onward.get(arc.to)) path.push(arc);
  return path;
}

/** The node, and all that cannot be built without it. An optional point, a collection and a point with other providers hold. */
function impactOf(topology: Topology, node: number): Set<number> {
  const breaks = ({ from, edge }: Arc): boolean =>
    !edge.optional && !edge.oneOfMany && edge.change !== 'removed' && topology.node(from).kind !== 'collection';
  return reachable([node], (broken) =>
    topology
      .consumers(broken)
      .filter(breaks)
      .map(({ from }) => from),
  );
}

/** The edges that lead one step further from the start, up to the depth. */
function spokesFrom(start: number, depth: number, arcsOf: (node: number) => readonly Arc[], far: 'from' | 'to'): Arc[] {
  const distances = new Map([[start, 0]]);
  const spokes: Arc[] = [];
  for (const [node, distance] of distances) {
    if (distance >= depth) break;
    for (const arc of arcsOf(node))
      if (cached(distances, arc[far], () => distance + 1) === distance + 1) spokes.push(arc);
  }
  return spokes;
}

function neighbourhood(
  topology: Topology,
  node: number,
  depth: number,
  direction: Direction,
): Pick<Slice, 'nodes' | 'spokes'> {
  const spokes = [
    ...spokesFrom(node, direction === 'consumers' ? 0 : depth, (near) => topology.needs(near), 'to'),
    ...spokesFrom(node, direction === 'needs' ? 0 : depth, (near) => topology.consumers(near), 'from'),
  ];
  return {
    nodes: new Set([node, ...spokes.flatMap(({ from, to }) => [from, to])]),
    spokes: new Set(spokes.map(({ index }) => index)),
  };
}

/** The nodes at fault, the bindings that compete for them or that they must not get, and the consumers that meet it. */
function involvedIn(topology: Topology, fault: ViewFault): number[] {
  const nodes = topology.nodesOf(fault);
  return [
    ...nodes,
    ...nodes.flatMap((node) => topology.needs(node).flatMap(({ edge, to }) => (edge.candidate ? to : []))),
    ...fault.edges
      .map((edge) => item(topology.graph.edges, edge))
      .flatMap(({ from, to, forbidden }) => (forbidden ? [from, to] : [from]))
      .map((node) => topology.drawnAs(node)),
  ];
}

function faultSlice(topology: Topology, fault: ViewFault): Slice {
  const subjects = topology.nodesOf(fault);
  const path = subjects[0] === undefined || fault.code === 'dependency-cycle' ? [] : pathTo(topology, subjects[0]);
  return {
    nodes: new Set([...path.map(({ from }) => from), ...involvedIn(topology, fault)]),
    subjects,
    route: new Set([...path.map(({ index }) => index), ...fault.edges]),
  };
}

/** The nodes that came, went or changed, and the ends of such lines. */
function changesIn(topology: Topology): Slice | undefined {
  const nodes = topology.nodes.flatMap((node) => [
    ...(topology.changeOf(node) ? [node] : []),
    ...topology.needs(node).flatMap(({ edge, to }) => (edge.change ? [node, to] : [])),
  ]);
  return nodes.length > 0 ? { nodes: new Set(nodes), subjects: [], route: new Set() } : undefined;
}

/** Undefined where the lens shows everything, or names what is no longer there. */
function lookThrough(topology: Topology, lens: Lens): Slice | undefined {
  if (lens.kind === 'all') return undefined;
  if (lens.kind === 'changes') return changesIn(topology);
  if (lens.kind === 'fault') {
    const fault = topology.graph.faults.find(({ id }) => id === lens.fault);
    return fault?.nodes.length ? faultSlice(topology, fault) : undefined;
  }
  const node = topology.find(lens.node);
  if (node === undefined) return undefined;
  const plain = { subjects: [node], route: new Set<number>() };
  if (lens.kind === 'focus') return { ...plain, ...neighbourhood(topology, node, lens.depth, lens.direction) };
  if (lens.kind === 'impact') return { ...plain, nodes: impactOf(topology, node) };
  const path = pathTo(topology, node);
  return {
    ...plain,
    nodes: new Set([...path.map(({ from }) => from), node]),
    route: new Set(path.map(({ index }) => index)),
  };
}

export function sliceOf(topology: Topology, { lens, filters }: ViewState): Slice {
  const slice = lookThrough(topology, lens) ?? {
    nodes: new Set(topology.nodes),
    subjects: [],
    route: new Set<number>(),
  };
  // A path with steps left out would explain nothing.
  if (slice.route.size > 0 || (filters.libraries && !filters.faultsOnly)) return slice;
  const faulty = filters.faultsOnly
    ? new Set(topology.graph.faults.flatMap((fault) => involvedIn(topology, fault)))
    : undefined;
  const isLibrary = (node: number): boolean =>
    topology.node(node).kind === 'library' || topology.node(node).library !== undefined;
  const passes = (node: number): boolean => (faulty ? faulty.has(node) : !isLibrary(node) || topology.isMarked(node));
  return { ...slice, nodes: new Set([...slice.nodes].filter((node) => passes(node) || slice.subjects.includes(node))) };
}
