import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as lsp from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { type Status, STATUS_CHANGED } from '../../src/server/protocol';
import type { Deletion, Texts } from '../accuracy/deletions';
import { productionTexts, sampleDeletions } from '../accuracy/sample';
import { openFolder } from './built';

const HOVER_INTERVAL_MS = 10;

export interface KeystrokeTimes {
  /** Seconds from each deletion that was reported to its diagnostic. */
  toDiagnostic: number[];
  deletions: number;
  /** The longest that a hover waited, in seconds. */
  hoverDuringEdits: number;
  hoverDuringStart: number;
}

/** The built server with its default settings, in a process of its own. */
class Server {
  /** Errors and warnings, by URI. */
  readonly faults = new Map<string, lsp.Diagnostic[]>();
  onFaults = () => {};
  private onIdle = () => {};
  private version = 0;
  private readonly child = spawn(process.execPath, ['dist/cli.js', 'lsp'], { stdio: ['pipe', 'pipe', 'inherit'] });
  private readonly connection = lsp.createProtocolConnection(this.child.stdout, this.child.stdin);

  constructor(private readonly folder: string) {
    this.connection.onNotification(lsp.PublishDiagnosticsNotification.type, ({ uri, diagnostics }) => {
      const faults = diagnostics.filter(({ severity }) => severity! <= lsp.DiagnosticSeverity.Warning);
      if (faults.length > 0) this.faults.set(uri, faults);
      else this.faults.delete(uri);
      this.onFaults();
    });
    this.connection.onNotification(STATUS_CHANGED, ({ activity, failure }: Status) => {
      assert.equal(failure, undefined);
      if (activity === undefined) this.onIdle();
    });
    this.connection.listen();
  }

  /** The files are open before the first run, so that only edits cause others. */
  async start(open: Texts): Promise<void> {
    const params = { processId: null, rootUri: this.uri(''), capabilities: {} };
    await this.connection.sendRequest(lsp.InitializeRequest.type, params);
    for (const [file, text] of open) {
      const textDocument = { uri: this.uri(file), languageId: '', version: 0, text };
      void this.connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument });
    }
    await this.connection.sendNotification(lsp.InitializedNotification.type, {});
  }

  edit(file: string, text: string): void {
    void this.connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, {
      textDocument: { uri: this.uri(file), version: ++this.version },
      contentChanges: [{ text }],
    });
  }

  /** Resolves when the next run has ended. */
  idle(): Promise<void> {
    return new Promise((resolve) => (this.onIdle = resolve));
  }

  /** Hovers until then and once more, and gives the longest wait in seconds. */
  async hoverUntilIdle(file: string, position: lsp.Position): Promise<number> {
    let isIdle = false;
    void this.idle().then(() => (isIdle = true));
    for (let longest = 0; ; await sleep(HOVER_INTERVAL_MS)) {
      const [isLast, asked] = [isIdle, performance.now()];
      await this.connection.sendRequest(lsp.HoverRequest.type, { textDocument: { uri: this.uri(file) }, position });
      longest = Math.max(longest, performance.now() - asked);
      if (isLast) return longest / 1000;
    }
  }

  async stop(): Promise<void> {
    await this.connection.sendRequest(lsp.ShutdownRequest.type);
    await Promise.all([once(this.child, 'exit'), this.connection.sendNotification(lsp.ExitNotification.type)]);
  }

  private uri(file: string): string {
    return URI.file(path.resolve(this.folder, file)).toString();
  }
}

/** Deletes bindings over LSP, one at a time, and puts each back before the next. Undefined if the text shows none that is needed. */
export async function keystrokeTimes(folder: string, count: number): Promise<KeystrokeTimes | undefined> {
  const texts = productionTexts(folder);
  const deletions = sampleDeletions(texts, await openFolder(folder).analyze(), count, '1');
  if (deletions.length === 0) return undefined;
  const open = new Map(deletions.map(({ file }) => [file, texts.get(file)!]));
  const without = ({ file, start, end }: Deletion) => open.get(file)!.slice(0, start) + open.get(file)!.slice(end);
  const hoverAt = (server: Server, { file, start }: Deletion) =>
    server.hoverUntilIdle(file, TextDocument.create('', '', 0, open.get(file)!).positionAt(start));

  const server = new Server(folder);
  await server.start(open);
  const hoverDuringStart = await hoverAt(server, deletions[0]!);
  const toDiagnostic: number[] = [];
  let hoverDuringEdits = 0;
  let lastFaults = server.faults;
  for (const deletion of deletions) {
    const reports = () =>
      [...server.faults.values()]
        .flat()
        .filter(({ message }) => deletion.names.some((name) => JSON.stringify(message).includes(name))).length;
    const [before, text] = [reports(), without(deletion)];
    const typedAt = performance.now();
    let shownAt: number | undefined;
    server.onFaults = () => void (shownAt ??= reports() > before ? performance.now() : undefined);
    server.edit(deletion.file, text);
    hoverDuringEdits = Math.max(hoverDuringEdits, await hoverAt(server, deletion));
    assert.equal(shownAt !== undefined, reports() > before, `a fault of ${deletion.names[0]} came and went`);
    if (shownAt !== undefined) toDiagnostic.push((shownAt - typedAt) / 1000);
    lastFaults = new Map(server.faults);
    server.onFaults = () => {};
    server.edit(deletion.file, open.get(deletion.file)!);
    await server.idle();
  }
  await server.stop();

  // A quick result counts only if it is the right one.
  const [fresh, last] = [new Server(folder), deletions.at(-1)!];
  await Promise.all([fresh.idle(), fresh.start(new Map([[last.file, without(last)]]))]);
  await fresh.stop();
  assert.deepEqual(lastFaults, fresh.faults);
  return {
    toDiagnostic,
    deletions: deletions.length,
    hoverDuringEdits,
    hoverDuringStart,
  };
}
