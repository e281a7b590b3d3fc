import type { Binding } from '../../../model/wiring';
import { graphReport } from '../../report';
import { buildViewGraph } from '../build';
import { applicationsAmong, buildOverview, opensOnOverview } from '../overview';
import { LANDSCAPE, layOut } from '../picture/arrange';
import { estimateWidth } from '../picture/card-metrics';
import { loadGraphviz } from '../picture/graphviz';
import { PRINT_PALETTE } from '../picture/palette';
import { buildScene, type Scene } from '../scene';
import { sliceOf } from '../slice';
import { Topology } from '../topology';
import { counted } from '../../wording';
import { INITIAL_STATE, type ViewState } from '../view-state';
import { toDot } from './dot';
import { toHtml } from './html';
import { fitsMermaid, toMermaid } from './mermaid';
import type { Selection } from './selection';
import { toSvg } from './svg';

export interface ExportHost {
  /** The text of a bundle in `dist`. */
  readAsset(name: string): string;
  /** Tells the user what was chosen or left out. */
  note(text: string): void;
}

/** Past this, a layout takes minutes. */
const SVG_LIMIT = { cards: 300, links: 600 };
/** Keeps a page at a few tens of megabytes. */
const MOST_BINDINGS_IN_PAGE = 60_000;

function stateOf({ lens }: Selection, foldHubs: boolean): ViewState {
  return { ...INITIAL_STATE, lens, filters: { ...INITIAL_STATE.filters, foldHubs } };
}

/** Side by side. Tests would repeat the application many times over, so they come only by name or where there is nothing else. */
function topologyOf({ analysis, containers, isEverything }: Selection, host: ExportHost): Topology {
  const production = containers.filter(({ summary }) => summary.role !== 'test');
  const drawn = isEverything && production.length > 0 ? production : containers;
  if (drawn.length < containers.length) {
    host.note(`Left out ${counted(containers.length - drawn.length, 'test container')}; --container names one.`);
  }
  return new Topology(
    buildViewGraph(
      analysis,
      drawn.map(({ graph }) => graph),
    ).graph,
    true,
  );
}

/** Everything, if the format bears it; otherwise with groups closed, as the view opens. */
function sceneThatFits(
  topology: Topology,
  selection: Selection,
  host: ExportHost,
  fits: (scene: Scene) => boolean,
): Scene {
  const whole = buildScene(topology, stateOf(selection, true), Infinity);
  if (fits(whole)) return whole;
  host.note(
    `${counted(whole.cards.length, 'node')} are too many for one picture, so groups are closed. ` +
      'Narrow it with --container or --focus, or use --format html.',
  );
  return buildScene(topology, stateOf(selection, true));
}

export function selectionAsDot(selection: Selection, host: ExportHost): string {
  const topology = topologyOf(selection, host);
  return toDot(topology.graph.name, buildScene(topology, stateOf(selection, false), Infinity));
}

export function selectionAsMermaid(selection: Selection, host: ExportHost): string {
  return toMermaid(sceneThatFits(topologyOf(selection, host), selection, host, fitsMermaid));
}

export async function selectionAsSvg(selection: Selection, host: ExportHost): Promise<string> {
  const topology = topologyOf(selection, host);
  const fits = ({ cards, links }: Scene): boolean => cards.length <= SVG_LIMIT.cards && links.length <= SVG_LIMIT.links;
  const scene = sceneThatFits(topology, selection, host, fits);
  const layout = await layOut(scene, LANDSCAPE, estimateWidth, await loadGraphviz());
  return toSvg(topology.graph.name, layout, PRINT_PALETTE);
}

export function selectionAsHtml({ analysis, containers, lens }: Selection, host: ExportHost): string {
  let room = MOST_BINDINGS_IN_PAGE;
  const held = containers.filter(({ summary }, position) => (room -= summary.bindings) >= 0 || position === 0);
  if (held.length < containers.length) {
    host.note(
      `Left out ${counted(containers.length - held.length, 'container')} to keep the page small; --container names one.`,
    );
  }
  const drawn = held.map(({ graph, summary }) => ({ summary, graph: buildViewGraph(analysis, [graph]).graph }));
  const graphs = drawn.map(({ graph }) => graph);
  const applications = applicationsAmong(drawn);
  if (applications.length > 0) {
    const isFirst = opensOnOverview(applications.map(({ summary }) => summary));
    graphs.splice(isFirst ? 0 : graphs.length, 0, buildOverview(applications));
  }
  const visit = {
    container: graphs[0]?.id,
    view: { ...INITIAL_STATE, lens },
    selected: 'node' in lens ? lens.node : undefined,
  };
  const data = {
    containers: held.map(({ summary }) => summary),
    graphs,
    fileCount: analysis.fileCount,
    session: JSON.stringify({ visit }),
  };
  return toHtml(graphs[0]?.name ?? 'No container', data, host.readAsset);
}

function inFocus(selection: Selection): ((binding: Binding) => boolean) | undefined {
  if (selection.lens.kind === 'all') return undefined;
  const { graph, idOf } = buildViewGraph(
    selection.analysis,
    selection.containers.map((container) => container.graph),
  );
  const topology = new Topology(graph, true);
  const { nodes } = sliceOf(topology, stateOf(selection, false));
  return (binding) => nodes.has(topology.find(idOf(binding) ?? '') ?? -1);
}

export function selectionAsJson(selection: Selection): string {
  const { analysis, containers, isEverything } = selection;
  const ids = new Set(containers.map(({ summary }) => summary.id));
  const narrowed = isEverything
    ? analysis
    : {
        ...analysis,
        graphs: containers.map(({ graph }) => graph),
        findings: analysis.findings.filter((finding) => finding.containers?.some((id) => ids.has(id)) ?? true),
      };
  return JSON.stringify(graphReport(narrowed, inFocus(selection)), undefined, 2);
}
