import { URI } from 'vscode-uri';
import type { Analysis } from '../../analysis/types';
import type { CheckedGraph } from '../../model/graph';
import { faultsByContainer } from '../faults';
import { compareRoles } from '../roles';
import { buildViewGraph } from './build';
import { locate, type Located } from './locate';
import type { Cursor, GraphReply, GraphRequest } from './protocol';
import type { ContainerSummary } from './view-graph';

export interface GraphRoot {
  readonly uri: string;
  readonly name: string;
  readonly analysis: Analysis;
}

export interface ListedContainer {
  readonly graph: CheckedGraph;
  readonly summary: ContainerSummary;
}

type RootedContainer = ListedContainer & { readonly root: GraphRoot };

function byImportance({ summary: a }: ListedContainer, { summary: b }: ListedContainer): number {
  return compareRoles(a, b) || b.bindings - a.bindings;
}

/** Applications first, the largest first. */
export function listContainers(analysis: Analysis): ListedContainer[] {
  const faults = faultsByContainer(analysis);
  return analysis.graphs
    .map((graph) => {
      const { id, name, framework, role, span } = graph.container;
      const summary = {
        id,
        name,
        framework,
        role,
        file: span?.file,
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
  return listContainers(root.analysis).map(({ graph, summary }) => ({
    root,
    graph,
    summary: {
      ...summary,
      id: containerIdAmong(roots, root, summary.id),
      file: roots.length > 1 ? `${root.name}/${summary.file ?? ''}` : summary.file,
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

/** Lists the containers, and gives the one at the cursor, else the one asked for, else the most important. */
export function answerGraphRequest(roots: readonly GraphRoot[], { container, cursor, node }: GraphRequest): GraphReply {
  const all = roots.flatMap((root) => containersOf(root, roots)).sort(byImportance);
  const listing = {
    containers: all.map(({ summary }) => summary),
    fileCount: roots.reduce((sum, root) => sum + root.analysis.fileCount, 0),
  };
  const preferred = [
    ...all.filter(({ summary }) => summary.id === container),
    ...all.filter(({ summary }) => summary.id !== container),
  ];
  const found = cursor && roots.map((root) => locateIn(root, preferred, cursor)).find(Boolean);
  const chosen = found ? all.find(({ graph }) => graph === found.graph) : preferred[0];
  if (!chosen) return listing;
  const { graph, idOf } = buildViewGraph(chosen.root.analysis, [chosen.graph]);
  return {
    ...listing,
    graph: { ...graph, id: chosen.summary.id },
    root: chosen.root.uri,
    focus: found
      ? idOf(found.subject)
      : graph.nodes.find(({ id }) => id === node && chosen.summary.id === container)?.id,
  };
}
