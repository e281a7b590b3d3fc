import { URI } from 'vscode-uri';
import type { Analysis } from '../../analysis/types';
import { stableIds } from '../../graph/stable-ids';
import { lazy } from '../../model/collections';
import type { CheckedGraph } from '../../model/graph';
import { faultsByContainer } from '../faults';
import { compareRoles } from '../roles';
import { type BuiltGraph, buildViewGraph, withoutLines } from './build';
import type { Base, Compared } from './comparison';
import { locate, type Located } from './locate';
import { applicationsAmong, buildOverview, opensOnOverview, OVERVIEW } from './overview';
import { Projects } from './places';
import type { Cursor, GraphReply, GraphRequest, SearchRequest } from './protocol';
import { type Match, searchContainers } from './search';
import type { ContainerSummary, ViewGraph } from './view-graph';

export interface GraphRoot {
  readonly uri: string;
  readonly name: string;
  readonly analysis: Analysis;
  /** The revision that its graphs are compared with. */
  readonly base?: Base;
}

export interface ListedContainer {
  readonly graph: CheckedGraph;
  readonly summary: ContainerSummary;
}

type RootedContainer = ListedContainer & { readonly root: GraphRoot; readonly compared?: Compared };

/** Where projects keep the programs that are not their product. Those often load all of it, and a little more. */
const SIDE_FOLDER = /(^|[/-])(tools?|scripts?|examples?|samples?|demos?|playground|benchmarks?|testing|e2e|seeds?)\//;
const SIDE_WEIGHT = 0.25;

function byImportance({ summary: a }: ListedContainer, { summary: b }: ListedContainer): number {
  const weightOf = ({ bindings, file = '' }: ContainerSummary): number =>
    bindings * (SIDE_FOLDER.test(file) ? SIDE_WEIGHT : 1);
  return compareRoles(a, b) || weightOf(b) - weightOf(a);
}

/** Applications first, the main one first. */
export function listContainers(analysis: Analysis): ListedContainer[] {
  const faults = faultsByContainer(analysis);
  const projects = new Projects(analysis.sources.text);
  return analysis.graphs
    .map((graph) => {
      const { id, name, framework, role, span } = graph.container;
      const summary = {
        id,
        name,
        framework,
        role,
        file: span?.file,
        project: span ? projects.of(span.file) : '',
        bindings: graph.nodes.size,
        faults: faults.get(id)?.length ?? 0,
      };
      return { graph, summary };
    })
    .sort(byImportance);
}

/** A container's id is unique only in its own root. */
export function containerIdAmong(
  roots: readonly { readonly uri: string }[],
  root: { readonly uri: string },
  id: string,
): string {
  return roots.length > 1 ? `${root.uri} ${id}` : id;
}

function containersOf(root: GraphRoot, roots: readonly GraphRoot[]): RootedContainer[] {
  const { analysis, base } = root;
  const pairs = new Map(base?.pairedWith(analysis.graphs).map((pair) => [pair.after, pair]));
  const changesIn = (pair: Compared | undefined): number | undefined =>
    pair && pair.after.container.role !== 'test' ? base?.countChanges(pair) : undefined;
  return listContainers(base ? { ...analysis, graphs: [...pairs.keys()] } : analysis).map(({ graph, summary }) => ({
    root,
    graph,
    compared: pairs.get(graph),
    summary: {
      ...summary,
      changes: changesIn(pairs.get(graph)),
      id: containerIdAmong(roots, root, summary.id),
      file: roots.length > 1 ? `${root.name}/${summary.file ?? ''}` : summary.file,
      project: [roots.length > 1 && root.name, summary.project].filter(Boolean).join('/'),
    },
  }));
}

function locateIn(
  root: GraphRoot,
  containers: readonly RootedContainer[],
  { uri, line, column }: Cursor,
): Located | undefined {
  const pathOf = (text: string): string => URI.parse(text).path.replace(/^\/[A-Z]:/, (drive) => drive.toLowerCase());
  const folder = pathOf(root.uri).replace(/\/?$/, '/');
  const path = pathOf(uri);
  if (!path.startsWith(folder)) return undefined;
  const graphs = containers.filter((container) => container.root === root).map(({ graph }) => graph);
  return locate(graphs, root.analysis.sources.rangeAt(path.slice(folder.length), line, column), root.analysis.sources);
}

function draw({ root: { analysis, base }, graph, compared }: RootedContainer): BuiltGraph {
  return base && compared ? base.draw(analysis, compared) : buildViewGraph(analysis, [graph]);
}

function overviewOf(applications: readonly RootedContainer[], roots: readonly GraphRoot[]): ViewGraph {
  const overview = buildOverview(
    applications.map(({ root, graph, summary }) => ({
      summary,
      graph: buildViewGraph(withoutLines(root.analysis), [graph]).graph,
      root: roots.length > 1 ? root.name : undefined,
    })),
  );
  return { ...overview, base: roots.find(({ base }) => base)?.base?.name };
}

export function answerSearch(roots: readonly GraphRoot[], request: SearchRequest): Match[] {
  const all = roots.flatMap((root) => containersOf(root, roots)).sort(byImportance);
  return searchContainers(
    all.map(({ graph, summary }) => {
      const ids = lazy(() => stableIds(graph));
      const nodes = Array.from(graph.nodes.keys(), (binding) => ({
        kind: binding.kind,
        name: binding.name,
        key: binding.key.label,
        file: (binding.definition ?? binding.span)?.file,
        id: () => ids().get(binding) ?? '',
      }));
      return { summary, nodes };
    }),
    request,
  );
}

/** Lists the containers, and gives the one at the cursor, else the one asked for, else the overview or the main one. */
export function answerGraphRequest(roots: readonly GraphRoot[], request: GraphRequest): GraphReply {
  const { cursor, node, seeksChanges } = request;
  const all = roots.flatMap((root) => containersOf(root, roots)).sort(byImportance);
  const listing = {
    containers: all.map(({ summary }) => summary),
    fileCount: roots.reduce((sum, root) => sum + root.analysis.fileCount, 0),
  };
  const changed = seeksChanges ? listing.containers.filter(({ changes }) => changes) : [];
  const container = (changed.find(({ id }) => id === request.container) ?? changed[0])?.id ?? request.container;
  const preferred = [
    ...all.filter(({ summary }) => summary.id === container),
    ...all.filter(({ summary }) => summary.id !== container),
  ];
  const found = cursor && roots.map((root) => locateIn(root, preferred, cursor)).find(Boolean);
  const applications = applicationsAmong(all);
  const showsOverview =
    container === OVERVIEW ||
    (container === undefined && !cursor && opensOnOverview(applications.map(({ summary }) => summary)));
  if (!found && showsOverview && applications[0])
    return { ...listing, graph: overviewOf(applications, roots), root: applications[0].root.uri };
  const chosen = found ? all.find(({ graph }) => graph === found.graph) : preferred[0];
  if (!chosen) return listing;
  const { graph, idOf } = draw(chosen);
  return {
    ...listing,
    graph: { ...graph, id: chosen.summary.id },
    root: chosen.root.uri,
    focus: found
      ? idOf(found.subject)
      : graph.nodes.find(({ id }) => id === node && chosen.summary.id === container)?.id,
  };
}
