import type { Analysis } from '../../analysis/types';
import { cached, remembered } from '../../model/collections';
import type { CheckedGraph } from '../../model/graph';
import { pairContainers } from '../diff/containers';
import { compareGraphs, type GraphChanges } from '../diff/graphs';
import type { Difference } from '../diff/model';
import { type BuiltGraph, buildViewGraph, withoutLines } from './build';
import { isOpenEnd, item, type ViewEdge, type ViewGraph, type ViewModule, type ViewNode } from './view-graph';

const NO_NODES: CheckedGraph['nodes'] = new Map();

/** A container at a revision and now. It is empty on a side that does not have it. */
export interface Compared {
  readonly before: CheckedGraph;
  readonly after: CheckedGraph;
}

function emptied(graph: CheckedGraph, id = graph.container.id): CheckedGraph {
  return { container: { ...graph.container, id, gaps: [] }, nodes: NO_NODES, cycles: [], findings: [] };
}

/** The containers of a revision, which those of the working tree are compared with as they change. */
export class Base {
  /** An edit leaves most containers as they are. */
  private readonly changesBetween = remembered((before: CheckedGraph) =>
    remembered((after: CheckedGraph) => compareGraphs(before, after)),
  );

  constructor(
    readonly name: string,
    private readonly graphs: readonly CheckedGraph[],
  ) {}

  /** The present containers, and those that are gone. Tests that are gone would only fill the list. */
  pairedWith(graphs: readonly CheckedGraph[]): Compared[] {
    const { pairs, added, removed } = pairContainers(this.graphs, graphs);
    return [
      ...pairs.map(([before, after]) => ({ before, after })),
      ...added.map((after) => ({ before: emptied(after), after })),
      ...removed
        .filter(({ container }) => container.role !== 'test')
        .map((before) => ({ before, after: emptied(before, `removed ${before.container.id}`) })),
    ];
  }

  countChanges({ before, after }: Compared): number {
    const { added, removed, changed, points } = this.changesBetween(before)(after);
    return added.length + removed.length + changed.length + points.length;
  }

  /** The present graph with its changes marked, and with what it has lost. */
  draw(analysis: Analysis, { before, after }: Compared): BuiltGraph {
    const old = buildViewGraph({ ...withoutLines(analysis), findings: [] }, [before]);
    const fresh = buildViewGraph(analysis, [after]);
    return { ...fresh, graph: { ...merged(old, fresh, this.changesBetween(before)(after)), base: this.name } };
  }
}

function describe({ aspect, before = 'none', after = 'none' }: Difference): string {
  return `${aspect}: ${before} → ${after}`;
}

function merged(old: BuiltGraph, fresh: BuiltGraph, { successors, changed }: GraphChanges): ViewGraph {
  const indexes = new Map(fresh.graph.nodes.map(({ id }, index) => [id, index]));
  const newIds = new Map(Array.from(successors, ([before, after]) => [old.idOf(before), fresh.idOf(after)]));
  const differences = new Map(changed.map((one) => [fresh.idOf(one.after), one.differences.map(describe)]));
  const heirs = old.graph.nodes.map(({ id, kind }) => indexes.get((isOpenEnd(kind) ? id : newIds.get(id)) ?? ''));
  const kept = new Set(heirs);
  const nodes = fresh.graph.nodes.map((node, index): ViewNode => {
    if (!kept.has(index)) return { ...node, change: 'added' };
    return differences.has(node.id) ? { ...node, change: 'changed', differences: differences.get(node.id) } : node;
  });

  const files = new Map(fresh.graph.files.map((file, index) => [file, index]));
  const fileOf = (index: number | undefined): number | undefined =>
    index === undefined ? undefined : cached(files, item(old.graph.files, index), () => files.size);
  const modules: ViewModule[] = [...fresh.graph.modules];
  const moduleIndexes = new Map(modules.map(({ id }, index) => [id, index]));
  const moduleOf = (index: number | undefined): number | undefined => {
    if (index === undefined) return undefined;
    const { id, name, parent } = item(old.graph.modules, index);
    return cached(moduleIndexes, id, () => modules.push({ id, name, parent: moduleOf(parent) }) - 1);
  };
  const positions = old.graph.nodes.map(({ boundAt, definedAt, ...node }, index) => {
    const heir = heirs[index];
    if (heir !== undefined) return heir;
    const places = { home: fileOf(node.home), module: moduleOf(node.module) };
    return nodes.push({ ...node, ...places, id: `removed ${node.id}`, change: 'removed' }) - 1;
  });

  const likenessOf = ({ from, to, link, deferred, optional, condition }: ViewEdge): string =>
    [from, to, link, deferred, optional, condition !== undefined].join();
  const oldEdges = old.graph.edges.map(({ at, ...edge }) => ({
    ...edge,
    from: item(positions, edge.from),
    to: item(positions, edge.to),
    keyHome: fileOf(edge.keyHome),
  }));
  const [had, has] = [new Set(oldEdges.map(likenessOf)), new Set(fresh.graph.edges.map(likenessOf))];
  const edges = [
    ...fresh.graph.edges.map((edge): ViewEdge => (had.has(likenessOf(edge)) ? edge : { ...edge, change: 'added' })),
    ...oldEdges.filter((edge) => !has.has(likenessOf(edge))).map((edge): ViewEdge => ({ ...edge, change: 'removed' })),
  ];
  const projects = [...new Set([...fresh.graph.projects, ...old.graph.projects])];
  return { ...fresh.graph, files: [...files.keys()], projects, modules, nodes, edges };
}
