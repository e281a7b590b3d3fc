import { type CancellationToken, ErrorCodes, type MessageConnection, ResponseError } from 'vscode-jsonrpc/node';
import { createAnalyzer } from '../../analysis/analyzer';
import type { Analyzer, Sources } from '../../analysis/types';
import type { Span } from '../../model/span';
import { analyzeRevision } from '../../node/comparer';
import { createNodeFileSystem } from '../../node/file-system';
import { readRevision } from '../../node/git/revision';
import { readAsset } from '../../node/open-folder';
import type { FileSystem } from '../../workspace/types';
import { connectionOver } from './connection';
import { OutsideReads } from './outside-reads';
import {
  ANALYZE,
  CLEAN_UP,
  type Change,
  FIXES,
  OUTSIDE_READ,
  type Opening,
  PROGRESS,
  REVISION,
  type SentAnalysis,
} from './protocol';
import { ResultSender } from './result-sender';
import { spansOfFinding } from './spans';

const PROGRESS_INTERVAL_MS = 200;

export type AnalyzerFactory = (fileSystem: FileSystem) => Analyzer;

/** The worker's side of one `RemoteAnalyzer`. */
export function serveAnalyzer(
  { root, port }: Opening,
  create: AnalyzerFactory = (fileSystem) => createAnalyzer(fileSystem, readAsset),
): void {
  new Service(root, connectionOver(port), create).listen();
}

class Service {
  private readonly results: ResultSender;
  private readonly closing = new AbortController();
  private opened: Analyzer | undefined;
  private sources: Sources | undefined;
  /** Since the last whole result. */
  private readonly changed = new Set<string>();
  /** A result reads its texts as it is sent, so the next request's changes must wait for that. */
  private lastRequest: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly root: string,
    private readonly connection: MessageConnection,
    private readonly create: AnalyzerFactory,
  ) {
    this.results = new ResultSender(connection);
  }

  listen(): void {
    const { connection } = this;
    connection.onRequest(ANALYZE, ({ changes }, token) =>
      this.inTurn(token, (signal) => this.analyze(changes, signal)),
    );
    connection.onRequest(CLEAN_UP, (token) =>
      this.inTurn(token, async (signal) => {
        const { findings } = await this.analyzer.cleanUp({ signal });
        this.sendPlaces(findings.flatMap(spansOfFinding));
        return findings;
      }),
    );
    connection.onRequest(FIXES, (finding, token) =>
      this.inTurn(token, async (signal) => {
        const fixes = await this.analyzer.fixesFor(finding, { signal });
        this.sendPlaces(fixes.flatMap(({ edits }) => edits.map(({ span }) => span)));
        return fixes;
      }),
    );
    connection.onRequest(REVISION, ({ name }, token) =>
      this.inTurn(token, async (signal) => {
        const revision = await readRevision(this.root, name);
        const graphs: number[] = [];
        for (const graph of (await analyzeRevision(this.root, revision, { signal })).graphs)
          graphs.push(await this.results.sendGraph(graph));
        return { commit: revision.commit, graphs };
      }),
    );
    connection.onClose(() => {
      this.closing.abort();
      connection.dispose();
    });
    // A result that cannot be cloned would never be answered. Ending the worker has it reported.
    connection.onError(([error]) =>
      queueMicrotask(() => {
        throw error;
      }),
    );
    connection.listen();
  }

  private get analyzer(): Analyzer {
    return (this.opened ??= this.create(this.reportingReads(createNodeFileSystem(this.root))));
  }

  private inTurn<Result>(token: CancellationToken, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    const cancellation = new AbortController();
    const cancel = (): void => cancellation.abort();
    if (token.isCancellationRequested) cancel();
    token.onCancellationRequested(cancel);
    this.closing.signal.addEventListener('abort', cancel);
    const answer = this.lastRequest
      .then(() => work(cancellation.signal))
      .catch((error: unknown) => {
        const { message, stack } = error instanceof Error ? error : new Error(String(error));
        throw new ResponseError(ErrorCodes.InternalError, message, stack);
      })
      .finally(() => this.closing.signal.removeEventListener('abort', cancel));
    this.lastRequest = answer.catch(() => undefined);
    return answer;
  }

  private async analyze(changes: readonly Change[], signal: AbortSignal): Promise<SentAnalysis> {
    const { analyzer, results, changed } = this;
    for (const change of changes) {
      if (change.kind === 'disk') analyzer.changedOnDisk(change.path);
      else analyzer.setUnsaved(change.path, change.text);
      changed.add(change.path);
    }
    let toldAt = performance.now();
    const analysis = await analyzer.analyze({
      signal,
      onProgress: (message) => {
        if (performance.now() - toldAt < PROGRESS_INTERVAL_MS || signal.aborted) return;
        toldAt = performance.now();
        void this.connection.sendNotification(PROGRESS, { message });
      },
      early: { goesFirst: (graph) => results.touches(graph, changed), report: (early) => results.sendEarly(early) },
    });
    const sent = await results.sendAnalysis(analysis, signal);
    this.sources = analysis.sources;
    changed.clear();
    return sent;
  }

  private sendPlaces(spans: readonly (Span | undefined)[]): void {
    if (this.sources) this.results.sendPlaces(spans, this.sources);
  }

  /** The server hears of a read before it is made, so it misses no change that follows. */
  private reportingReads(disk: FileSystem): FileSystem {
    const reads = new OutsideReads();
    const note = (path: string, isListing: boolean): FileSystem => {
      if (reads.note(path, isListing)) void this.connection.sendNotification(OUTSIDE_READ, { path, isListing });
      return disk;
    };
    return { ...disk, list: (path) => note(path, true).list(path), stat: (path) => note(path, false).stat(path) };
  }
}
