import { isInLibrary } from '../../graph/stable-ids';
import { cached, groupBy } from '../../model/collections';
import type { Topology } from './topology';
import { isOpenEnd, item, type SourceRef, type ViewModule } from './view-graph';

/** A box. All but `module` boxes are made up, to split what would be too much to read at once. */
export interface Group {
  readonly id: string;
  name: string;
  readonly kind: 'module' | 'folder' | 'range' | 'remainder';
  readonly at?: SourceRef;
  members: Member[];
}

/** A group, or the index of a node. */
export type Member = Group | number;

/** How many ranges a long list is cut into, at most. */
const RANGES = 12;
const RANGE_NAME_LENGTH = 14;
/** The share of a screen that one box's groups may take, which leaves room for what lies beside it. */
const GROUPS_SHARE = 0.75;
const PACKAGE_NAME = /^[a-z]\w*(\.[a-z]\w*){2,}$/;

export function isGroup(member: Member): member is Group {
  return typeof member !== 'number';
}

export function nodesIn(member: Member): number[] {
  const nodes: number[] = [];
  const visit = (inner: Member): unknown => (isGroup(inner) ? inner.members.forEach(visit) : nodes.push(inner));
  visit(member);
  return nodes;
}

/** At any depth. */
export function groupsIn({ members }: Group): Group[] {
  return members.filter(isGroup).flatMap((inner) => [inner, ...groupsIn(inner)]);
}

/** The nodes in their modules, with no group holding many more than `limit` members. */
export function groupNodes(
  topology: Topology,
  nodes: Iterable<number>,
  limit: number,
  pinned: readonly number[],
): Group {
  const root: Group = { id: '', name: topology.graph.name, kind: 'module', members: [] };
  const groups = new Map<number, Group>();
  const shortName = packageShortener(topology.graph.modules);
  const groupOf = (module: number | undefined): Group =>
    module === undefined
      ? root
      : cached(groups, module, () => {
          const { id, name, parent, at } = item(topology.graph.modules, module);
          const group: Group = { id, name: shortName(name), kind: 'module', at, members: [] };
          groupOf(parent).members.push(group);
          return group;
        });
  for (const node of nodes) groupOf(topology.moduleOf(node)).members.push(node);

  const splitter = new Splitter(topology, limit);
  for (const group of [root, ...groups.values()]) if (group.members.length > limit) splitter.split(group, pinned);
  return root;
}

function sharedLength(paths: readonly (readonly string[])[]): number {
  const first = paths[0] ?? [];
  const differs = first.findIndex((segment, depth) => paths.some((path) => path[depth] !== segment));
  return differs < 0 ? first.length : differs;
}

/** Modules that are Java packages keep only the last segment of what they all share. */
function packageShortener(modules: readonly ViewModule[]): (name: string) => string {
  const packages = modules.filter(({ name }) => PACKAGE_NAME.test(name)).map(({ name }) => name.split('.'));
  const dropped = packages.length > 1 ? Math.max(0, sharedLength(packages) - 1) : 0;
  return (name) => (PACKAGE_NAME.test(name) ? name.split('.').slice(dropped).join('.') : name);
}

/** A module that is alone in its folder takes the folder's name too, unless its own name has it. */
function placedIn(folder: string, member: Member): Member {
  const letters = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  if (!isGroup(member) || !folder.endsWith('/') || letters(member.name).includes(letters(folder))) return member;
  member.name = folder + member.name;
  return member;
}

class Splitter {
  private readonly folders = new Map<number | undefined, string[]>();

  constructor(
    private readonly topology: Topology,
    private readonly limit: number,
  ) {}

  /** A few modules stay in sight among many nodes. Many modules are gathered together with the nodes. */
  split(group: Group, pinned: readonly number[]): void {
    const modules = group.members.filter(isGroup);
    const nodes = group.members.filter((member) => typeof member === 'number');
    const entries = nodes.filter((node) => this.topology.node(node).kind === 'entry');
    const inSight = new Set<Member>([
      ...nodes.filter((node) => pinned.includes(node)).slice(0, RANGES),
      ...(entries.length <= 3 ? entries : []),
      ...(modules.length <= this.limit * GROUPS_SHARE ? modules : []),
    ]);
    const others = group.members.filter((member) => !inSight.has(member));
    group.members = [...inSight, ...this.arrange(others, `${group.id}:`, Math.max(3, this.limit - inSight.size))];
  }

  private arrange(members: Member[], id: string, room: number): Member[] {
    if (members.length <= room) return members;
    const parts = this.byFolder(members, id, room);
    if (parts.length <= room) return parts;
    return parts.filter(isGroup).length > parts.length / 3
      ? this.bySize(parts, id, room)
      : this.byRange(parts, id, room);
  }

  /** Empty for what lies in no folder of the workspace. A group with no place of its own lies in the folder around its members. */
  private folderOf(member: Member): string[] {
    const { files } = this.topology.graph;
    if (isGroup(member) && !member.at) {
      const paths = member.members.map((inner) => this.folderOf(inner)).filter((path) => path.length > 0);
      return paths[0]?.slice(0, sharedLength(paths)) ?? [];
    }
    const file = isGroup(member) ? member.at?.[0] : this.topology.node(member).home;
    return cached(this.folders, file, () =>
      file === undefined || isInLibrary(item(files, file)) ? [] : ['.', ...item(files, file).split('/').slice(0, -1)],
    );
  }

  private isOpenKey(member: Member): boolean {
    return !isGroup(member) && isOpenEnd(this.topology.node(member).kind);
  }

  /** Parts them at the first folder in which their files differ. Those of the shared folder itself stay loose if there is room. */
  private byFolder(members: Member[], id: string, room: number): Member[] {
    const paths = members.map((member) => this.folderOf(member)).filter((path) => path.length > 0);
    const depth = sharedLength(paths);
    const here = `${paths[0]?.[depth - 1]}/*`;
    const parts = groupBy(members, (member) => {
      const path = this.folderOf(member);
      if (path.length === 0) return this.isOpenKey(member) ? 'unresolved keys' : 'libraries';
      return path[depth] === undefined ? here : `${path[depth]}/`;
    });
    if (parts.size === 1) return members;
    const hasRoom = parts.size - 1 + (parts.get(here)?.length ?? 0) <= room;
    return [...parts].flatMap(([name, part]) =>
      name === here && hasRoom ? part : this.box(`${id}${name}`, name, 'folder', part),
    );
  }

  /** The largest groups say most about a program, and those with a fault are what one looks for. */
  private bySize(members: Member[], id: string, room: number): Member[] {
    const ranked = members
      .map((member) => {
        const nodes = nodesIn(member);
        return { member, size: nodes.length, isFaulty: nodes.some((node) => this.topology.nodeFaults.has(node)) };
      })
      .sort((a, b) => Number(b.isFaulty) - Number(a.isFaulty) || b.size - a.size)
      .map(({ member }) => member);
    const rest = ranked.splice(Math.max(2, Math.floor(room * GROUPS_SHARE) - 1));
    return [...ranked, this.box(`${id}more:`, `${rest.length} more`, 'remainder', rest)];
  }

  private byRange(members: Member[], id: string, room: number): Member[] {
    const named = members
      .map((member) => ({ member, name: isGroup(member) ? member.name : this.topology.node(member).name }))
      .sort((a, b) => a.name.localeCompare(b.name, 'en'));
    const count = Math.min(RANGES, room, Math.max(2, Math.ceil(named.length / RANGES)));
    const size = Math.ceil(named.length / count);
    const short = (name: string): string =>
      name.length > RANGE_NAME_LENGTH ? `${name.slice(0, RANGE_NAME_LENGTH - 1)}…` : name;
    return Array.from({ length: Math.ceil(named.length / size) }, (_, position) => {
      const part = named.slice(position * size, (position + 1) * size);
      const name = `${short(item(part, 0).name)} – ${short(item(part, part.length - 1).name)}`;
      return this.box(
        `${id}${position}:`,
        name,
        'range',
        part.map(({ member }) => member),
      );
    });
  }

  private box(id: string, name: string, kind: Group['kind'], members: Member[]): Member {
    if (members.length === 1) return kind === 'folder' ? placedIn(name, item(members, 0)) : item(members, 0);
    // One long list is easier to search than ranges, as long as it makes a picture.
    if (members.length <= this.limit * (kind === 'remainder' ? 4 : 1)) return { id, name, kind, members };
    return {
      id,
      name,
      kind,
      members: kind === 'folder' ? this.arrange(members, id, this.limit) : this.byRange(members, id, this.limit),
    };
  }
}
