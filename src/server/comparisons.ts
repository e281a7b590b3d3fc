import { type CancellationToken, type Connection, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { Base } from '../ide/graph/comparison';
import { BRANCHES_REQUEST, COMPARE_REQUEST, type CompareRequest, GRAPH_CHANGED } from '../ide/graph/protocol';
import { listBranches } from '../node/git/revision';
import type { Folders } from './folders';
import type { OpenAnalyzer } from './worker/thread';

const SHORT_COMMIT = 7;

/** The revision that the graph is compared with, for each folder that has it. It is analyzed once, when it is chosen. */
export class Comparisons {
  private bases = new Map<string, Base>();

  constructor(
    private readonly folders: Folders,
    private readonly open: OpenAnalyzer,
  ) {}

  baseOf(folder: string): Base | undefined {
    return this.bases.get(folder);
  }

  serve(connection: Connection): void {
    connection.onRequest(BRANCHES_REQUEST, async () => [
      ...new Set([...(await this.inEachFolder(listBranches)).values()].flat()),
    ]);
    connection.onRequest(COMPARE_REQUEST, async ({ revision }: CompareRequest, token: CancellationToken) => {
      this.bases = revision === undefined ? new Map<string, Base>() : await this.basesAt(revision, token);
      if (revision === undefined) await connection.sendNotification(GRAPH_CHANGED);
    });
  }

  private async basesAt(name: string, token: CancellationToken): Promise<Map<string, Base>> {
    const cancellation = new AbortController();
    token.onCancellationRequested(() => cancellation.abort());
    const bases = await this.inEachFolder(async (root) => {
      const analyzer = this.open(root);
      const { commit, graphs } = await analyzer.atRevision(name, cancellation.signal).finally(() => analyzer.dispose());
      const short = commit.slice(0, SHORT_COMMIT);
      return new Base(commit.startsWith(name) ? short : `${name} (${short})`, graphs);
    });
    cancellation.signal.throwIfAborted();
    return bases;
  }

  /** A workspace may join folders of several repositories, or of none. It fails only if no folder answers. */
  private async inEachFolder<T>(ask: (root: string) => Promise<T>): Promise<Map<string, T>> {
    const answers = new Map<string, T>();
    const failures: string[] = [];
    for (const { uri } of this.folders.all) {
      await ask(URI.parse(uri).fsPath).then(
        (answer) => answers.set(uri, answer),
        (error: Error) => failures.push(error.message),
      );
    }
    if (answers.size === 0) throw new ResponseError(LSPErrorCodes.RequestFailed, failures[0] ?? 'no folder is open');
    return answers;
  }
}
