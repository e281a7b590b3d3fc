import { cached, groupBy } from '../../model/collections';
import type { Topology } from './topology';
import { item, sourceOf, type SourceRef } from './view-graph';

/** A box. `folder` and `range` boxes are made up, to split what would be too much to read at once. */
export interface Group {
  readonly id: string;
  readonly name: string;
  readonly kind: 'module' | 'folder' | 'range';
  readonly at?: SourceRef;
  members: Member[];
}

/** A group, or the index of a node. */
export type Member = Group | number;

/** How many ranges a long list is cut into, at most. */
const RANGES = 12;
const RANGE_NAME_LENGTH = 14;

export function isGroup(member: Member): member is Group {
  return typeof member !== 'number';
}

export function nodesIn(member: Member): number[] {
  return isGroup(member) ? member.members.flatMap(nodesIn) : [member];
}

/** The nodes in their modules, with no group holding many more than `limit` members. */
export function groupNodes(topology: Topology, nodes: Iterable<number>, limit: number, pinned: readonly number[]): Group {
  const root: Group = { id: '', name: topology.graph.name, kind: 'module', members: [] };
  const groups = new Map<number, Group>();
  const groupOf = (module: number | undefined): Group => module === undefined ? root : cached(groups, module, () => {
    const { id, name, parent, at } = item(topology.graph.modules, module);
    const group: Group = { id, name, kind: 'module', at, members: [] };
    groupOf(parent).members.push(group);
    return group;
  });
  for (const node of nodes) groupOf(topology.moduleOf(node)).members.push(node);

  const splitter = new Splitter(topology, limit);
  for (const group of [root, ...groups.values()]) if (group.members.length > limit) splitter.split(group, pinned);
  return root;
}

class Splitter {
  private readonly folders = new Map<number | undefined, string[]>();

  constructor(private readonly topology: Topology, private readonly limit: number) {}

  /** Modules and loose nodes are split apart, so that a few modules stay in sight among many nodes. */
  split(group: Group, pinned: readonly number[]): void {
    const modules = group.members.filter(isGroup);
    const nodes = group.members.filter((member) => typeof member === 'number');
    const entries = nodes.filter((node) => this.topology.node(node).kind === 'entry');
    const inSight = new Set([...nodes.filter((node) => pinned.includes(node)).slice(0, RANGES), ...(entries.length <= 3 ? entries : [])]);
    const loose = nodes.filter((node) => !inSight.has(node));
    const room = Math.max(3, this.limit - Math.min(modules.length, this.limit));
    group.members = [...inSight, ...this.arrange(modules, `${group.id}modules:`, this.limit), ...this.arrange(loose, `${group.id}nodes:`, room)];
  }

  private arrange(members: Member[], id: string, room: number): Member[] {
    if (members.length <= room) return members;
    const folders = this.byFolder(members, id);
    if (folders.length > 1 && folders.length <= room) return folders;
    return this.byRange(folders.length > 1 ? folders : members, id, room);
  }

  private folderOf(member: Member): string[] {
    const file = (isGroup(member) ? member.at : sourceOf(this.topology.node(member)))?.[0];
    return cached(this.folders, file, () => (file === undefined ? [] : item(this.topology.graph.files, file).split('/').slice(0, -1)));
  }

  private sharedDepth(members: readonly Member[]): number {
    const paths = members.map((member) => this.folderOf(member)).filter((path) => path.length > 0);
    const first = paths[0] ?? [];
    const differs = first.findIndex((segment, depth) => paths.some((path) => path[depth] !== segment));
    return differs < 0 ? first.length : differs;
  }

  /** Parts them at the first folder in which their files differ. */
  private byFolder(members: Member[], id: string): Member[] {
    const depth = this.sharedDepth(members);
    const parts = groupBy(members, (member) => this.folderOf(member)[depth] ?? this.folderOf(member).at(-1) ?? 'no source');
    if (parts.size === 1) return [];
    return [...parts].map(([name, part]) => this.box(`${id}${name}/`, `${name}/`, 'folder', part));
  }

  private byRange(members: Member[], id: string, room: number): Member[] {
    const named = members.map((member) => ({ member, name: isGroup(member) ? member.name : this.topology.node(member).name }))
      .sort((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)));
    const count = Math.min(RANGES, room, Math.ceil(named.length / RANGES));
    const size = Math.ceil(named.length / count);
    const short = (name: string): string => (name.length > RANGE_NAME_LENGTH ? `${name.slice(0, RANGE_NAME_LENGTH - 1)}…` : name);
    return Array.from({ length: Math.ceil(named.length / size) }, (_, position) => {
      const part = named.slice(position * size, (position + 1) * size);
      const name = `${short(item(part, 0).name)} – ${short(item(part, part.length - 1).name)}`;
      return this.box(`${id}${position}:`, name, 'range', part.map(({ member }) => member));
    });
  }

  private box(id: string, name: string, kind: Group['kind'], members: Member[]): Member {
    if (members.length === 1) return item(members, 0);
    if (members.length <= this.limit) return { id, name, kind, members };
    return { id, name, kind, members: kind === 'range' ? this.byRange(members, id, this.limit) : this.arrange(members, id, this.limit) };
  }
}
