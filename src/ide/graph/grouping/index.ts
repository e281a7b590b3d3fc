import type { Topology } from '../topology';
import { PlaceGrouper } from './by-place';
import { byModule } from './by-module';
import { type Group, groupsIn } from './group';

export interface GroupingOptions {
  /** No group holds many more members than this. */
  readonly limit: number;
  /** Nodes that stay in sight. */
  readonly pinned?: readonly number[];
  /** A large graph is boxed by the container's modules too, and not by where its code lies. */
  readonly keepsModules?: boolean;
}

/** A graph that fits is drawn in its modules. A larger one is told by its build modules, and their folders or packages. */
export function groupNodes(topology: Topology, nodes: readonly number[], options: GroupingOptions): Group {
  const { limit, pinned = [], keepsModules } = options;
  const root: Group = { id: '', name: topology.graph.name, kind: 'module', members: [] };
  const places = new PlaceGrouper(topology, limit, pinned);
  root.members = nodes.length <= limit || keepsModules ? byModule(topology, nodes, '') : [...nodes];
  for (const group of [...groupsIn(root).reverse(), root]) {
    if (group.members.length > limit) group.members = places.split(group.members, group.id, group === root);
  }
  return root;
}
