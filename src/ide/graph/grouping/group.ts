import type { SourceRef } from '../view-graph';

/**
 * A box. A `module` is the container's own, a `project` is a build module, and a `folder` may be a Java package.
 * `outside` holds what the workspace does not declare. The others split what would be too much to read at once.
 */
export interface Group {
  readonly id: string;
  readonly name: string;
  readonly kind: 'module' | 'project' | 'folder' | 'outside' | 'namesakes' | 'range' | 'remainder';
  readonly at?: SourceRef;
  /** The module that a folder is the home of. */
  readonly about?: string;
  /** It holds so much of the graph that it starts open. */
  readonly isFeatured?: boolean;
  /** All that it holds, for a group that arranges its members only when they are asked for. */
  readonly nodes?: readonly number[];
  members: Member[];
}

/** A group, or the index of a node. */
export type Member = Group | number;

export function isGroup(member: Member): member is Group {
  return typeof member !== 'number';
}

export function nodesAmong(members: readonly Member[]): number[] {
  const nodes: number[] = [];
  const visit = (inner: Member): unknown =>
    isGroup(inner) ? (inner.nodes ?? inner.members).forEach(visit) : nodes.push(inner);
  members.forEach(visit);
  return nodes;
}

export function nodesIn(member: Member): number[] {
  return nodesAmong([member]);
}

/** At any depth. */
export function groupsIn({ members }: Group): Group[] {
  return members.filter(isGroup).flatMap((inner) => [inner, ...groupsIn(inner)]);
}
