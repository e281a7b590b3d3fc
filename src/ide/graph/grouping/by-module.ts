import { cached } from '../../../model/collections';
import type { Topology } from '../topology';
import { item } from '../view-graph';
import type { Group, Member } from './group';

/** The nodes in their modules, nested as the container nests them. `prefix` keeps apart the parts of one module in several folders. */
export function byModule(topology: Topology, nodes: readonly number[], prefix: string): Member[] {
  const outermost: Member[] = [];
  const groups = new Map<number, Group>();
  const membersOf = (module: number | undefined): Member[] =>
    module === undefined
      ? outermost
      : cached(groups, module, () => {
          const { id, parent, at, isClosed } = item(topology.graph.modules, module);
          const group: Group = {
            id: prefix + id,
            name: topology.moduleName(module),
            kind: isClosed ? 'remainder' : 'module',
            at,
            members: [],
          };
          membersOf(parent).push(group);
          return group;
        }).members;
  for (const node of nodes) membersOf(topology.moduleOf(node)).push(node);
  return outermost;
}
