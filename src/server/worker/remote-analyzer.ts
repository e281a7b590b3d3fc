import path from 'node:path';
import type { MessagePort } from 'node:worker_threads';
import {
  type CancellationToken,
  CancellationTokenSource,
  type MessageConnection,
  ResponseError,
} from 'vscode-jsonrpc/node';
import type { Analysis, EarlyFindings, OfferedFix } from '../../analysis/types';
import { indexOf } from '../../ide/occurrences';
import type { Finding } from '../../model/finding';
import type { CheckedGraph } from '../../model/graph';
import { readText } from '../read-text';
import { connectionOver } from './connection';
import { OutsideReads } from './outside-reads';
import { PlaceTables } from './place-tables';
import {
  ANALYZE,
  CLEAN_UP,
  type Change,
  EARLY_FINDINGS,
  FIXES,
  GRAPH,
  OUTSIDE_READ,
  PLACES,
  PROGRESS,
  REVISION,
} from './protocol';

export interface RunListener {
  onProgress(message: string): void;
  onEarly(early: EarlyFindings): void;
}

/** The server's side of one root's analyzer, which runs in the worker. Aborting a signal makes its request reject soon. */
export class RemoteAnalyzer {
  private readonly connection: MessageConnection;
  private readonly places: PlaceTables;
  private readonly reads = new OutsideReads();
  private graphs = new Map<number, CheckedGraph>();
  private listener: RunListener | undefined;
  private loss: Error | undefined;

  constructor(
    root: string,
    private readonly port: MessagePort,
    private readonly onDisposed?: () => void,
  ) {
    const connection = (this.connection = connectionOver(port));
    this.places = new PlaceTables((file) => readText(path.resolve(root, file)));
    connection.onRequest(GRAPH, ({ id, graph }) => {
      this.graphs.set(id, graph);
      // Or the first hover would index all graphs at once.
      indexOf(graph);
    });
    connection.onNotification(PLACES, (update) => this.places.apply(update));
    connection.onNotification(OUTSIDE_READ, (read) => void this.reads.note(read.path, read.isListing));
    connection.onNotification(PROGRESS, ({ message }) => this.listener?.onProgress(message));
    connection.onNotification(EARLY_FINDINGS, (early) =>
      this.listener?.onEarly({ ...early, sources: this.places.sources() }),
    );
    connection.listen();
  }

  /** False for a path outside the root that no run has looked at so far. */
  dependsOn(file: string): boolean {
    return this.reads.concern(file);
  }

  /** Whether a result's text of the file is the one that was analyzed. Of other files it gives the disk's. */
  hasTextOf(file: string): boolean {
    return this.places.has(file);
  }

  /** The changes count even if the run is aborted. A container that they leave alone keeps its graph object. */
  async analyze(changes: readonly Change[], signal: AbortSignal, listener: RunListener): Promise<Analysis> {
    this.listener = listener;
    const sent = await this.ask(signal, (token) => this.connection.sendRequest(ANALYZE, { changes }, token));
    return { ...sent, graphs: this.keepOnly(sent.graphs), sources: this.places.sources() };
  }

  /** What could go. The last result's sources place these findings too, and the edits of fixes. */
  cleanUp(signal: AbortSignal): Promise<readonly Finding[]> {
    return this.ask(signal, (token) => this.connection.sendRequest(CLEAN_UP, token));
  }

  fixesFor(finding: Finding, signal: AbortSignal): Promise<readonly OfferedFix[]> {
    return this.ask(signal, (token) => this.connection.sendRequest(FIXES, finding, token));
  }

  /** For an analyzer that does nothing else. The spans of these graphs cannot be placed. */
  async atRevision(name: string, signal: AbortSignal): Promise<{ commit: string; graphs: CheckedGraph[] }> {
    const sent = await this.ask(signal, (token) => this.connection.sendRequest(REVISION, { name }, token));
    return { commit: sent.commit, graphs: this.keepOnly(sent.graphs) };
  }

  /** Open and later requests reject with the `loss`, if the worker has ended. */
  dispose(loss?: Error): void {
    this.loss ??= loss;
    this.connection.dispose();
    this.port.close();
    this.onDisposed?.();
  }

  private keepOnly(ids: readonly number[]): CheckedGraph[] {
    this.graphs = new Map(
      ids.map((id) => {
        const graph = this.graphs.get(id);
        if (!graph) throw new Error(`the graph ${id} has not arrived`);
        return [id, graph];
      }),
    );
    return [...this.graphs.values()];
  }

  private async ask<Result>(signal: AbortSignal, send: (token: CancellationToken) => Promise<Result>): Promise<Result> {
    const cancellation = new CancellationTokenSource();
    const cancel = (): void => cancellation.cancel();
    signal.addEventListener('abort', cancel);
    try {
      if (signal.aborted) cancel();
      return await send(cancellation.token);
    } catch (error) {
      if (error instanceof ResponseError && typeof error.data === 'string') error.stack = error.data;
      throw this.loss ?? error;
    } finally {
      signal.removeEventListener('abort', cancel);
    }
  }
}
