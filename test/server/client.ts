import path from 'node:path';
import { PassThrough } from 'node:stream';
import { pathToFileURL } from 'node:url';
import * as lsp from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { Lifecycle } from '../../src/server/lifecycle';
import { TREE_REQUEST } from '../../src/server/protocol';
import { Session } from '../../src/server/session';
import { type Files, positionOf } from '../fixtures/shops';
import { inThisThread } from './in-this-thread';

/** An editor's side of the protocol, on one folder. */
export class Client {
  readonly messages: string[] = [];
  /** Every list of diagnostics that the server has sent, in order. */
  readonly history: lsp.PublishDiagnosticsParams[] = [];
  private session: Session | undefined;
  private readonly published = new Map<string, lsp.Diagnostic[]>();
  private readonly texts: Record<string, string>;
  private readonly opened = new Set<string>();
  private version = 0;

  constructor(
    readonly connection: lsp.ProtocolConnection,
    readonly root: string,
    files: Files,
  ) {
    this.texts = { ...files };
    connection.onNotification(lsp.PublishDiagnosticsNotification.type, (params) => {
      this.history.push(params);
      this.published.set(params.uri, params.diagnostics);
    });
    connection.onNotification(lsp.ShowMessageNotification.type, ({ message }) => void this.messages.push(message));
    connection.listen();
  }

  /** Talks to a server in this process. */
  static inProcess(root: string, files: Files, openAnalyzer = inThisThread()): Client {
    const [up, down] = [new PassThrough(), new PassThrough()];
    const session = new Session(new Lifecycle(up, down).connection, {
      openAnalyzer,
      productUri: pathToFileURL('.').href,
    });
    session.listen();
    const client = new Client(lsp.createProtocolConnection(down, up), root, files);
    client.session = session;
    return client;
  }

  /** Resolves once a server in this process has analyzed all changes so far, and its messages have arrived. */
  async settled(): Promise<void> {
    const roundTrip = () => this.connection.sendRequest(TREE_REQUEST, {});
    await roundTrip();
    await this.session!.folders.settled();
    await roundTrip();
  }

  async initialize(more: Partial<lsp.InitializeParams> = {}): Promise<void> {
    await this.connection.sendRequest(lsp.InitializeRequest.type, {
      processId: null,
      rootUri: this.uri(''),
      capabilities: {},
      ...more,
    });
    await this.connection.sendNotification(lsp.InitializedNotification.type, {});
  }

  uri(file: string): string {
    return URI.file(path.join(this.root, file)).toString();
  }

  /** Undefined until the server has sent any for the file. */
  diagnostics(file: string): lsp.Diagnostic[] | undefined {
    return this.published.get(this.uri(file));
  }

  at(file: string, part: string): lsp.TextDocumentPositionParams {
    return { textDocument: { uri: this.uri(file) }, position: positionOf(this.texts[file]!, part) };
  }

  open(file: string, text = this.texts[file]!): Promise<void> {
    this.opened.add(file);
    this.texts[file] = text;
    const textDocument = { uri: this.uri(file), languageId: '', version: ++this.version, text };
    return this.connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument });
  }

  saved(file: string): Promise<void> {
    return this.connection.sendNotification(lsp.DidSaveTextDocumentNotification.type, {
      textDocument: { uri: this.uri(file) },
    });
  }

  async edit(file: string, change: (text: string) => string): Promise<void> {
    const uri = this.uri(file);
    if (!this.opened.has(file)) await this.open(file);
    const text = (this.texts[file] = change(this.texts[file]!));
    const textDocument = { uri, version: ++this.version };
    await this.connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, {
      textDocument,
      contentChanges: [{ text }],
    });
  }

  close(file: string): Promise<void> {
    this.opened.delete(file);
    return this.connection.sendNotification(lsp.DidCloseTextDocumentNotification.type, {
      textDocument: { uri: this.uri(file) },
    });
  }

  changedOnDisk(file: string, type: lsp.FileChangeType): Promise<void> {
    return this.connection.sendNotification(lsp.DidChangeWatchedFilesNotification.type, {
      changes: [{ uri: this.uri(file), type }],
    });
  }
}
