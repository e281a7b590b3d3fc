import { styleOf } from '../links';
import type { Scene } from '../scene';
import type { Topology } from '../topology';
import { item, sourceOf, type SourceRef } from '../view-graph';

/** The nodes that a scene stands for, those in closed groups too, with the edges and faults among them. */
export function sceneAsJson(topology: Topology, { cardOf }: Scene): object {
  const { name, files, modules, faults } = topology.graph;
  const place = (at: SourceRef | undefined): object | undefined =>
    at && { file: item(files, at[0]), line: at[1], column: at[2] };
  const idOf = (node: number): string => topology.node(node).id;
  const shown = [...cardOf.keys()];
  return {
    name,
    nodes: shown.map((index) => {
      const node = topology.node(index);
      const { boundAt, definedAt, home, module, highlights, ...described } = node;
      const keys = topology.chain(index).map((link) => link.key ?? link.name);
      return { ...described, keys, module: modules[topology.moduleOf(index) ?? -1]?.name, ...place(sourceOf(node)) };
    }),
    edges: shown
      .flatMap((node) => topology.needs(node))
      .filter(({ to }) => cardOf.has(to))
      .map((arc) => ({
        from: idOf(arc.from),
        to: idOf(arc.to),
        kind: styleOf(arc),
        name: arc.edge.name,
        condition: arc.edge.condition,
        forbidden: arc.edge.forbidden,
        change: arc.edge.change,
        ...place(arc.edge.at),
      })),
    faults: faults.flatMap((fault) => {
      const { code, severity, message, at } = fault;
      const nodes = topology
        .nodesOf(fault)
        .filter((node) => cardOf.has(node))
        .map(idOf);
      return nodes.length > 0 ? { code, severity, message, nodes, ...place(at) } : [];
    }),
  };
}
