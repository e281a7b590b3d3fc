import type { MessagePort } from 'node:worker_threads';
import { NotificationType, RequestType, RequestType0 } from 'vscode-jsonrpc/node';
import type { Analysis, EarlyFindings, OfferedFix } from '../../analysis/types';
import type { Finding } from '../../model/finding';
import type { CheckedGraph } from '../../model/graph';

/** The only message on the worker's own port. Each analyzer then has a connection of its own, and lives until that closes. */
export interface Opening {
  readonly root: string;
  readonly port: MessagePort;
}

/** The editor's text of a file, or none any more; or a path that has changed on disk. */
export type Change =
  | { readonly kind: 'editor'; readonly path: string; readonly text: string | undefined }
  | { readonly kind: 'disk'; readonly path: string };

/** Its graphs are numbers, under which they were sent before it. Both sides then forget all other graphs. */
export interface SentAnalysis extends Omit<Analysis, 'graphs' | 'sources'> {
  readonly graphs: readonly number[];
}

/** Where the positions of some spans lie in a file's text. */
export interface Offsets {
  readonly starts: Map<number, number>;
  readonly ends: Map<number, number>;
}

export interface PlacesUpdate {
  /** Their texts have changed, so what was sent of them no longer holds. */
  readonly dropped: string[];
  /** A file's text comes with its first offsets. */
  readonly added: (Offsets & { readonly file: string; readonly text?: string })[];
}

// To the worker. An error's data is its stack.
export const ANALYZE = new RequestType<{ changes: readonly Change[] }, SentAnalysis, string>('analyze');
export const CLEAN_UP = new RequestType0<readonly Finding[], string>('cleanUp');
export const FIXES = new RequestType<Finding, readonly OfferedFix[], string>('fixes');
export const REVISION = new RequestType<{ name: string }, { commit: string; graphs: readonly number[] }, string>(
  'revision',
);

// From the worker.
/** The worker waits for each graph to arrive, so that the editor's requests get their turn in between. */
export const GRAPH = new RequestType<{ id: number; graph: CheckedGraph }, void, void>('graph');
export const PLACES = new NotificationType<PlacesUpdate>('places');
export const PROGRESS = new NotificationType<{ message: string }>('progress');
export const EARLY_FINDINGS = new NotificationType<Omit<EarlyFindings, 'sources'>>('earlyFindings');
export const OUTSIDE_READ = new NotificationType<{ path: string; isListing: boolean }>('outsideRead');
