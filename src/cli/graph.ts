import type { Analysis } from '../analysis/types';
import { type GraphChoice, select, type Selection } from '../ide/graph/export/selection';
import {
  type ExportHost,
  selectionAsDot,
  selectionAsHtml,
  selectionAsJson,
  selectionAsMermaid,
  selectionAsSvg,
} from '../ide/graph/export/writers';

export const GRAPH_FORMATS = ['json', 'dot', 'mermaid', 'svg', 'html'] as const;

export interface GraphOptions extends GraphChoice {
  readonly format: (typeof GRAPH_FORMATS)[number];
}

const WRITERS: Record<GraphOptions['format'], (selection: Selection, host: ExportHost) => string | Promise<string>> = {
  json: selectionAsJson,
  dot: selectionAsDot,
  mermaid: selectionAsMermaid,
  svg: selectionAsSvg,
  html: selectionAsHtml,
};

/** What `di-graph graph` prints. Throws if the options name a container or class that is not there. */
export async function renderGraph(analysis: Analysis, options: GraphOptions, host: ExportHost): Promise<string> {
  return WRITERS[options.format](select(analysis, options, host.note), host);
}
