import { groupBy } from '../../model/collections';
import { counted, faultCounts } from '../wording';
import { highlightsOf, joined } from './labels';
import { type CodePlace, projectNamer, sharedLength, WRAPPER_SHARE } from './places';
import { Topology } from './topology';
import {
  type ContainerSummary,
  type Highlight,
  isOpenEnd,
  item,
  type ViewGraph,
  type ViewModule,
  type ViewNode,
} from './view-graph';

/** Stands where a container's id would. Those all begin with their framework. */
export const OVERVIEW = 'overview';
export const OVERVIEW_NAME = 'All applications';

/** An application beside one that is this much larger, and in the same build module, is only its helper: a seeder, a migration. */
const HELPER_RATIO = 4;
/** What a screen holds. The rest waits in a closed group. */
const MOST_IN_SIGHT = { applications: 7, ofProject: 4, parts: 12 };
/** With more lines than this, all shared code is one box, and a hover tells who uses what. */
const MOST_LINES = 12;
/** With fewer nodes of its own, an application's card tells of all that it holds. */
const LEAST_OWN = 5;
/** With less of its code in its own build module, an application only starts others, and its card names those. */
const HOME_SHARE = 0.25;
/** The rows in which an application's card lists its parts, and the characters in each. */
const PART_ROWS = { count: 2, length: 32 };

export interface Application {
  readonly summary: ContainerSummary;
  readonly graph: ViewGraph;
  /** The name of its workspace folder, where there are several. */
  readonly root?: string;
}

/** A node that the workspace declares, in one application. */
interface Use {
  readonly application: number;
  readonly node: number;
  readonly name: string;
  readonly file: string;
  readonly place: CodePlace;
}

/** A build module or folder, as far as several applications hold its code. */
interface SharedPart {
  readonly name: string;
  readonly uses: readonly Use[];
  readonly users: readonly number[];
  readonly size: number;
}

/** None unless there are several. */
export function applicationsAmong<C extends { readonly summary: ContainerSummary }>(containers: readonly C[]): C[] {
  const applications = containers.filter(({ summary }) => summary.role === 'application' && summary.bindings > 0);
  return applications.length > 1 ? applications : [];
}

/** The main application comes first. */
export function opensOnOverview([main, ...others]: readonly ContainerSummary[]): boolean {
  return others.some(
    ({ project, bindings }) => main && (project !== main.project || bindings * HELPER_RATIO > main.bindings),
  );
}

/** The applications, each with lines to the code that it shares with others. Code with the same users lies in one box. */
export function buildOverview(listed: readonly Application[]): ViewGraph {
  const applications = variedFirst(listed);
  const topologies = applications.map(({ graph }) => new Topology(graph, true));
  const uses = topologies.flatMap((topology, index) => usesIn(topology, index, item(applications, index).root));
  const shared = new Set(
    [...groupBy(uses, ({ file }) => file).values()].filter((ofFile) => usersOf(ofFile).length > 1).flat(),
  );
  const parts = sharedPartsOf([...shared]);

  const modules: ViewModule[] = [];
  const addModule = (module: ViewModule): number => modules.push(module) - 1;
  /** The box of each of a list's items: `parent`, or a closed one in it. */
  const overflowOf = (
    count: number,
    most: number,
    box: ViewModule,
    parent?: number,
  ): ((index: number) => number | undefined) => {
    const rest = count > most ? addModule({ ...box, parent, isClosed: true }) : parent;
    return (index) => (index < most - 1 ? parent : rest);
  };

  const titles = titlesOf(applications.map(({ summary }) => summary));
  const byApplication = groupBy(uses, ({ application }) => application);
  const boxOfApplication = overflowOf(applications.length, MOST_IN_SIGHT.applications, {
    id: 'more/',
    name: 'More applications',
  });
  const nodes = applications.map(({ summary }, index): ViewNode => {
    const [topology, all] = [item(topologies, index), byApplication.get(index) ?? []];
    const own = all.filter((use) => !shared.has(use));
    return {
      ...applicationNode(summary, topology),
      name: item(titles, index),
      module: boxOfApplication(index),
      highlights: rowsOf(topology, own.length >= LEAST_OWN ? own : all, summary.project),
    };
  });

  const byUsers = [...groupBy(parts, ({ users }) => users.join()).values()];
  const lines = byUsers.reduce((sum, inBox) => sum + item(inBox, 0).users.length, 0);
  const isExact = lines <= MOST_LINES && parts.length <= MOST_IN_SIGHT.parts;
  const edges = (isExact ? byUsers : [parts]).flatMap((inBox) => {
    const { users } = item(inBox, 0);
    const id = isExact ? `shared by ${users.join()}/` : 'shared/';
    const name = isExact ? `Shared by ${users.length === applications.length ? 'all' : users.length}` : 'Shared code';
    const boxOf = overflowOf(
      inBox.length,
      MOST_IN_SIGHT.parts,
      { id: `${id}more/`, name: 'More shared code' },
      addModule({ id, name }),
    );
    return inBox.flatMap((part, index) => {
      const to = nodes.push({ ...sharedNode(part, topologies), module: boxOf(index) }) - 1;
      return part.users.map((from) => ({ from, to, isSharing: true }));
    });
  });
  return { id: OVERVIEW, name: OVERVIEW_NAME, files: [], projects: [], modules, nodes, edges, faults: [], gaps: [] };
}

/** The many programs of one build module would push those of the others out of sight. */
function variedFirst(applications: readonly Application[]): Application[] {
  const byProject = groupBy(applications, ({ summary }) => summary.project);
  const late = new Set([...byProject.values()].flatMap((ofProject) => ofProject.slice(MOST_IN_SIGHT.ofProject)));
  return applications.toSorted((a, b) => Number(late.has(a)) - Number(late.has(b)));
}

function usesIn(topology: Topology, application: number, root: string | undefined): Use[] {
  const inRoot = (path: string): string => [root, path].filter(Boolean).join('/');
  return topology.nodes.flatMap((node) => {
    const { home, kind, name } = topology.node(node);
    if (home === undefined || kind === 'entry' || kind === 'library' || isOpenEnd(kind)) return [];
    const place = topology.placeOf(home);
    const file = inRoot(item(topology.graph.files, home));
    return { application, node, name, file, place: { ...place, project: inRoot(place.project) } };
  });
}

function usersOf(uses: readonly Use[]): number[] {
  return [...new Set(uses.map(({ application }) => application))].sort((a, b) => a - b);
}

/** The largest first. */
function sharedPartsOf(shared: readonly Use[]): SharedPart[] {
  return [...byPart(shared)]
    .map(([name, uses]) => ({
      name,
      uses,
      users: usersOf(uses),
      size: new Set(uses.map((use) => `${use.file}#${use.name}`)).size,
    }))
    .sort((a, b) => b.size - a.size);
}

/** Code is told by its build module; if it all lies in one, by its folder or package there, below those that only wrap it. */
function byPart(uses: readonly Use[]): Map<string, Use[]> {
  const byProject = groupBy(uses, ({ place }) => place.project);
  const nameProject = projectNamer(byProject.keys());
  const inMain = byProject.size === 1 ? uses : [];
  const wraps = (depth: number): boolean =>
    [...groupBy(inMain, ({ place: { folders } }) => (folders.length > depth + 1 ? folders[depth] : undefined))].some(
      ([folder, inner]) => folder !== undefined && inner.length >= WRAPPER_SHARE * inMain.length,
    );
  let depth = 0;
  while (wraps(depth)) depth++;
  return groupBy(uses, ({ place: { project, folders, isPackage } }) => {
    if (project && byProject.size > 1) return nameProject(project);
    const folder = folders[depth] ?? folders.at(-1);
    if (folder === undefined) return nameProject(project) || './';
    return isPackage ? folder : `${folder}/`;
  });
}

/** An application goes by its build module if it is the only one there. Namesakes get the folders in which their files differ. */
function titlesOf(summaries: readonly ContainerSummary[]): string[] {
  const byProject = groupBy(summaries, ({ project }) => project);
  const byName = groupBy(summaries, ({ name }) => name);
  const nameProject = projectNamer(summaries.map(({ project }) => project));
  return summaries.map(({ name, project, file = '' }) => {
    if (project && byProject.get(project)?.length === 1) return nameProject(project);
    const namesakes = byName.get(name) ?? [];
    if (namesakes.length === 1) return name;
    const rest = file.split('/').slice(sharedLength(namesakes.map((other) => other.file?.split('/') ?? [])));
    const isAloneThere = namesakes.filter((other) => other.project === project).length === 1;
    const where =
      isAloneThere && project ? nameProject(project) : rest.slice(0, Math.max(1, rest.length - 1)).join('/');
    return where ? `${name} (${where})` : name;
  });
}

function applicationNode(
  { id, name, framework, file, changes = 0 }: ContainerSummary,
  { graph, nodes }: Topology,
): ViewNode {
  const errors = graph.faults.filter(({ severity }) => severity === 'error').length;
  const faults = faultCounts(errors, graph.faults.length - errors);
  return {
    id,
    kind: 'entry',
    name,
    container: id,
    detail: joined(framework, counted(nodes.length, 'node'), faults, changes > 0 && counted(changes, 'change')),
    remark: joined(name, file),
    severity: errors > 0 ? 'error' : faults ? 'warning' : undefined,
  };
}

function sharedNode({ name, uses, users, size }: SharedPart, topologies: readonly Topology[]): ViewNode {
  const byApplication = [...groupBy(uses, ({ application }) => application)];
  const [application, most] = item(
    byApplication.sort(([, a], [, b]) => b.length - a.length),
    0,
  );
  return {
    id: `shared ${name}`,
    kind: 'shared',
    name,
    detail: joined(counted(size, 'node'), `used by ${users.length}`),
    highlights: highlightsOf(
      item(topologies, application),
      most.map(({ node }) => node),
    ),
  };
}

/** The largest build modules or folders of an application's code, as rows of names; failing those, its busiest nodes. */
function rowsOf(topology: Topology, uses: readonly Use[], project: string): Highlight[] {
  const atHome = uses.filter(({ place }) => place.project === project);
  const parts = [...byPart(atHome.length >= HOME_SHARE * uses.length ? atHome : uses)].filter(
    ([name, inPart]) => inPart.length > 1 && !project.endsWith(name),
  );
  if (parts.length < 2)
    return highlightsOf(
      topology,
      uses.map(({ node }) => node),
    );
  const rows: string[] = [];
  for (const [name] of parts.sort(([, a], [, b]) => b.length - a.length)) {
    const longer = `${rows.at(-1)}, ${name}`;
    if (rows.length > 0 && longer.length <= PART_ROWS.length) rows[rows.length - 1] = longer;
    else if (rows.length < PART_ROWS.count) rows.push(name);
    else break;
  }
  return rows.map((name) => ({ kind: 'library', name }));
}
