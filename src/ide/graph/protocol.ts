import type { Match } from './search';
import type { ContainerSummary, ViewGraph } from './view-graph';

/** Extension to language server: a `GraphRequest`, answered by a `GraphReply`. */
export const GRAPH_REQUEST = 'diGraph/graph';
/** Extension to language server: a `SearchRequest`, answered by `Match`es. */
export const SEARCH_REQUEST = 'diGraph/search';
/** Extension to language server, answered by the names of the workspace's branches. */
export const BRANCHES_REQUEST = 'diGraph/branches';
/** Extension to language server: a `CompareRequest`. Once it is answered, graphs come with their changes. */
export const COMPARE_REQUEST = 'diGraph/compare';
/** Language server to extension: an analysis has finished. */
export const GRAPH_CHANGED = 'diGraph/graphChanged';

/** Lines and columns start at 1. */
export interface Cursor {
  readonly uri: string;
  readonly line: number;
  readonly column: number;
}

export interface GraphRequest {
  /** The container to show if it still exists, and holds what is at the cursor. */
  readonly container?: string;
  readonly cursor?: Cursor;
  /** The stable id of a binding to show in that container. */
  readonly node?: string;
  /** A comparison has just begun, so a container with changes comes before the one that is asked for. */
  readonly seeksChanges?: boolean;
}

export interface CompareRequest {
  /** Absent to end the comparison. */
  readonly revision?: string;
}

export interface SearchRequest {
  readonly query: string;
  /** The container on the screen, which the view searches by itself. */
  readonly container?: string;
}

export interface GraphReply {
  /** Applications first, the main one first. */
  readonly containers: readonly ContainerSummary[];
  readonly fileCount: number;
  readonly graph?: ViewGraph;
  /** The URI of the folder that the graph's files are relative to. */
  readonly root?: string;
  /** The id of the node that was asked for, or is at the cursor. */
  readonly focus?: string;
  /** The name of a file that is being written, and does not parse. The graph may lack what that file wires. */
  readonly halfTyped?: string;
}

export const FILE_FORMATS = ['svg', 'png', 'dot', 'mermaid', 'json', 'html'] as const;

export type FileFormat = (typeof FILE_FORMATS)[number];

/** From the view to its host. */
export type ViewMessage =
  | { readonly type: 'load'; readonly container?: string }
  | { readonly type: 'stopComparing' }
  | ({ readonly type: 'search' } & SearchRequest)
  | {
      readonly type: 'open';
      readonly file: string;
      readonly line: number;
      readonly column: number;
      readonly takeFocus: boolean;
    }
  /** `content` is base64 for PNG. For HTML it is the view's state, and the host builds the page around it. */
  | { readonly type: 'save'; readonly format: FileFormat; readonly content: string };

/** From the host to the view. */
export type HostMessage =
  | { readonly type: 'graph'; readonly reply: GraphReply; readonly showsChanges?: boolean }
  | { readonly type: 'matches'; readonly query: string; readonly matches: readonly Match[] }
  /** The picture stays as it is until this file parses again. */
  | { readonly type: 'held'; readonly file?: string }
  | { readonly type: 'failed'; readonly reason: string };

const FILE_EXTENSIONS: Partial<Record<FileFormat, string>> = { mermaid: 'mmd' };

export function exportFileName(graphName: string, format: FileFormat): string {
  const stem = graphName
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '')
    .slice(0, 80);
  return `${stem || 'graph'}.${FILE_EXTENSIONS[format] ?? format}`;
}

function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 1;
}

/** The message with only its known fields, or undefined if it is anything but a well-formed `ViewMessage`. */
export function parseViewMessage(message: unknown): ViewMessage | undefined {
  if (typeof message !== 'object' || message === null) return undefined;
  const { type, container, query, file, line, column, takeFocus, format, content } = message as Record<string, unknown>;
  if (type === 'stopComparing') return { type };
  if (container === undefined || typeof container === 'string') {
    if (type === 'load') return { type, container };
    if (type === 'search' && typeof query === 'string') return { type, container, query };
  }
  if (
    type === 'open' &&
    typeof file === 'string' &&
    isCount(line) &&
    isCount(column) &&
    typeof takeFocus === 'boolean'
  ) {
    return { type, file, line, column, takeFocus };
  }
  const known = FILE_FORMATS.find((candidate) => candidate === format);
  return type === 'save' && known && typeof content === 'string' ? { type, format: known, content } : undefined;
}
