import { isInLibrary } from '../../../graph/stable-ids';
import { cached, groupBy, lazy } from '../../../model/collections';
import { projectNamer, sharedLength, WRAPPER_SHARE } from '../places';
import type { Topology } from '../topology';
import { isOpenEnd, item } from '../view-graph';
import { byModule } from './by-module';
import { Crowds } from './crowds';
import { type Group, isGroup, type Member, nodesAmong } from './group';

/** The largest part starts open if it has this share of the code and parts of its own; with none, if it has most of the code. */
const FEATURED_SHARE = { parted: 0.4, flat: 0.5 };
/** Beside an open part, the others get at most this share of the screen. */
const BESIDE_FEATURED = 0.45;
/** More cards than this in the open part, and the small ones drown the large. */
const MOST_IN_FEATURED = 15;
/** No more nodes than this are one picture, whatever folders they lie in. */
const MOST_UNPARTED = 10;
/** Beside folders, more loose nodes than this are a box of their own. */
const MOST_LOOSE = 3;
const MOST_PINNED = 12;
const LEAST_ROOM = 3;

/** One step of the way to a file. Steps are shared, so they are compared by identity. */
interface Step {
  readonly id: string;
  readonly name: string;
  readonly kind: 'project' | 'folder' | 'package';
}

interface Placed {
  readonly member: Member;
  readonly path: readonly Step[];
}

/** The members below the last of some steps, which is `depth` steps from the root. */
interface Part {
  readonly steps: readonly Step[];
  readonly depth: number;
  readonly placed: readonly Placed[];
}

function nameOf(steps: readonly Step[]): string {
  const { kind, name } = item(steps, 0);
  if (kind === 'project') return name;
  const names = steps.map((step) => step.name);
  return kind === 'package' ? names.join('.') : `${names.join('/')}/`;
}

function commonDepth(placed: readonly Placed[]): number {
  return sharedLength(placed.map(({ path }) => path.map(({ id }) => id)));
}

const membersOf = (placed: readonly Placed[]): Member[] => placed.map(({ member }) => member);

/** Groups members by build module, then by folder or package. */
export class PlaceGrouper {
  private readonly crowds: Crowds;
  private readonly steps = new Map<string, Step>();
  private readonly paths = new Map<number, readonly Step[]>();
  private readonly nameProject = lazy(() =>
    projectNamer(this.topology.nodes.flatMap((node) => this.topology.projectOf(node) ?? [])),
  );

  constructor(
    private readonly topology: Topology,
    private readonly limit: number,
    private readonly pinned: readonly number[],
  ) {
    this.crowds = new Crowds(topology, limit);
  }

  /** Only the outermost box opens its largest part. */
  split(members: readonly Member[], owner: string, isOutermost: boolean): Member[] {
    const id = `${owner}:`;
    const inSight = this.pinned.filter((node) => members.includes(node)).slice(0, MOST_PINNED);
    const byOrigin = groupBy(
      members.filter((member) => isGroup(member) || !inSight.includes(member)),
      (member) => this.originOf(member),
    );
    const own = byOrigin.get(undefined) ?? [];
    const outside = [...byOrigin].flatMap(([name, part]) => (name ? this.outside(name, part, id) : []));
    const room = Math.max(LEAST_ROOM, this.limit - inSight.length - outside.length);
    const placed = own.map((member) => ({ member, path: this.pathOf(member) }));
    return [...inSight, ...this.arrange(placed, id, room, isOutermost && inSight.length === 0), ...outside];
  }

  /** Undefined for the workspace's own code. */
  private originOf(member: Member): string | undefined {
    if (isGroup(member)) return this.pathOf(member).length > 0 || member.at ? undefined : 'libraries';
    const { kind, home, library } = this.topology.node(member);
    if (kind === 'library' && library !== undefined) return 'libraries';
    if (home !== undefined || kind === 'entry') return undefined;
    if (isOpenEnd(kind)) return 'unresolved keys';
    return this.fileOf(member) === undefined ? 'libraries' : undefined;
  }

  private outside(name: string, members: readonly Member[], owner: string): Group {
    const id = `${owner}${name}:`;
    const byLibrary = groupBy(members, (member) => (isGroup(member) ? undefined : this.topology.node(member).library));
    const parts = [...byLibrary].flatMap(([library, part]): Member[] =>
      library === undefined || byLibrary.size === 1 || members.length <= MOST_UNPARTED
        ? this.folded(part, id)
        : [
            {
              id: id + library,
              name: library,
              kind: 'outside',
              members: this.crowds.shorten(this.folded(part, id + library), id + library, this.limit),
            },
          ],
    );
    return { id, name, kind: 'outside', members: this.crowds.shorten(parts, id, this.limit) };
  }

  /** A collection or value that is written nowhere lies where its module does. */
  private fileOf(member: Member): number | undefined {
    const { files, modules } = this.topology.graph;
    const file = isGroup(member)
      ? member.at?.[0]
      : (this.topology.node(member).home ?? modules[this.topology.moduleOf(member) ?? -1]?.at?.[0]);
    return file === undefined || isInLibrary(item(files, file)) ? undefined : file;
  }

  /** A module with no place of its own lies in the folder around its members. */
  private pathOf(member: Member): readonly Step[] {
    const file = this.fileOf(member);
    if (file !== undefined) return this.pathTo(file);
    if (!isGroup(member)) return [];
    const inner = member.members.map((one) => ({ member: one, path: this.pathOf(one) }));
    const known = inner.filter(({ path }) => path.length > 0);
    return known[0]?.path.slice(0, commonDepth(known)) ?? [];
  }

  private pathTo(file: number): readonly Step[] {
    return cached(this.paths, file, () => {
      const { project, folders, isPackage } = this.topology.placeOf(file);
      const step = (id: string, name: string, kind: Step['kind']): Step =>
        cached(this.steps, id, () => ({ id, name, kind }));
      return [
        ...(project ? [step(`${project}//`, this.nameProject()(project), 'project')] : []),
        ...folders.map((name, depth) =>
          step(`${project}//${folders.slice(0, depth + 1).join('/')}`, name, isPackage ? 'package' : 'folder'),
        ),
      ];
    });
  }

  private sizeOf(placed: readonly Placed[]): number {
    return this.crowds.sizeOf(membersOf(placed));
  }

  /** Parts them at the first step in which their paths differ. What lies above that step is loose. */
  private partsOf(placed: readonly Placed[]): { parts: Part[]; loose: Placed[] } {
    const start = commonDepth(placed.filter(({ path }) => path.length > 0));
    const byStep = groupBy(placed, ({ path }) => path[start]);
    const parts = [...byStep].flatMap(([step, part]) => {
      const depth = commonDepth(part);
      return step ? { steps: item(part, 0).path.slice(start, depth), depth, placed: part } : [];
    });
    return { parts, loose: byStep.get(undefined) ?? [] };
  }

  private unwrapped(placed: readonly Placed[]): { parts: Part[]; loose: Placed[] } {
    let { parts, loose } = this.partsOf(placed);
    const least = WRAPPER_SHARE * this.sizeOf(placed);
    for (;;) {
      const wrapper = parts.find((part) => part.steps[0]?.kind !== 'project' && this.sizeOf(part.placed) >= least);
      const inner = wrapper && this.partsOf(wrapper.placed);
      if (!wrapper || !inner || inner.parts.length === 0) return { parts, loose };
      const others = parts.filter((part) => part !== wrapper);
      const taken = new Set(others.map(({ steps }) => nameOf(steps)));
      const named = (part: Part): Part =>
        taken.has(nameOf(part.steps)) ? { ...part, steps: [...wrapper.steps, ...part.steps] } : part;
      parts = [...others, ...inner.parts.map(named)];
      if (inner.loose.length > MOST_LOOSE) parts.push({ ...wrapper, placed: inner.loose });
      else loose = [...loose, ...inner.loose];
    }
  }

  private arrange(placed: readonly Placed[], id: string, room: number, mayFeature = false): Member[] {
    const { parts, loose } = this.unwrapped(placed);
    if (parts.length === 0 || placed.length <= Math.min(room, MOST_UNPARTED))
      return this.crowds.shorten(this.inModules(membersOf(placed), id), id, room);

    const featured = mayFeature ? this.featuredAmong(parts, placed) : undefined;
    const others = [
      ...this.besideFolders(loose, id),
      ...parts.filter((part) => part !== featured).map((part) => this.box(part, id, this.limit)),
    ];
    if (!featured) return this.crowds.shorten(others, id, room);
    const beside = this.crowds.shorten(others, id, Math.max(LEAST_ROOM, Math.floor(room * BESIDE_FEATURED)));
    const inside = Math.min(MOST_IN_FEATURED, Math.max(LEAST_ROOM, room - beside.length));
    return [{ ...this.box(featured, id, inside), isFeatured: true }, ...beside];
  }

  private featuredAmong(parts: readonly Part[], all: readonly Placed[]): Part | undefined {
    const whole = this.sizeOf(all);
    return parts
      .map((part) => ({ part, share: this.sizeOf(part.placed) / whole }))
      .sort((a, b) => b.share - a.share)
      .find(
        ({ part, share }) =>
          share > FEATURED_SHARE.flat || (share >= FEATURED_SHARE.parted && this.partsOf(part.placed).parts.length > 1),
      )?.part;
  }

  /** Entry points stay in sight, since the picture starts from them. */
  private besideFolders(loose: readonly Placed[], owner: string): Member[] {
    const isEntry = ({ member }: Placed): boolean => !isGroup(member) && this.topology.node(member).kind === 'entry';
    const entries = loose.filter(isEntry).length <= MOST_LOOSE ? loose.filter(isEntry) : [];
    const rest = loose.filter((one) => !entries.includes(one));
    if (rest.length <= MOST_LOOSE) return membersOf(loose);
    const folder = item(rest, 0).path.at(-1);
    const [id, name] = [`${owner}*:`, folder?.kind === 'package' ? `${folder.name}.*` : `${folder?.name ?? '.'}/*`];
    const members = this.crowds.shorten(this.inModules(membersOf(rest), id), id, this.limit);
    return [...membersOf(entries), { id, name, kind: 'folder', members }];
  }

  private box({ steps, depth, placed }: Part, owner: string, room: number): Group {
    const first = item(steps, 0);
    const id = `${owner}${first.kind === 'project' ? first.id : item(steps, steps.length - 1).id}:`;
    const members = lazy(() => this.arrange(placed, id, room));
    return {
      id,
      name: nameOf(steps),
      kind: first.kind === 'project' ? 'project' : 'folder',
      about: first.kind === 'folder' ? this.moduleAtHome(placed, depth) : undefined,
      nodes: nodesAmong(membersOf(placed)),
      get members() {
        return members();
      },
    };
  }

  /** The one module that is declared in the folder itself and binds some of it. */
  private moduleAtHome(placed: readonly Placed[], depth: number): string | undefined {
    const folder = item(placed, 0).path[depth - 1];
    const nodes = nodesAmong(membersOf(placed));
    const atHome = [...groupBy(nodes, (node) => this.topology.moduleOf(node))].flatMap(([index, bound]) => {
      const { name, at } = this.topology.graph.modules[index ?? -1] ?? {};
      return at && bound.length >= nodes.length / 5 && this.pathTo(at[0]).at(-1) === folder ? (name ?? []) : [];
    });
    return atHome.length === 1 ? atHome[0] : undefined;
  }

  private folded(members: readonly Member[], id: string): Member[] {
    const nodes = members.filter((member) => typeof member === 'number');
    return [...members.filter(isGroup), ...this.crowds.foldNamesakes(nodes, id)];
  }

  /** Within one folder, the container's modules part the nodes, unless they are all in one. */
  private inModules(members: readonly Member[], id: string): Member[] {
    const folded = this.folded(members, id);
    const nodes = folded.filter((member) => typeof member === 'number');
    const tidy = (member: Member): Member => {
      if (!isGroup(member)) return member;
      const inner = member.members.map(tidy);
      return { ...member, members: this.crowds.shorten(inner, member.id, this.limit) };
    };
    let boxed = byModule(this.topology, nodes, id);
    for (let [only] = boxed; boxed.length === 1 && only !== undefined && isGroup(only); [only] = boxed)
      boxed = only.members;
    return [...folded.filter(isGroup), ...boxed.map(tidy)];
  }
}
