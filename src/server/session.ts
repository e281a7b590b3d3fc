import {
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  type InitializeResult,
  MessageType,
  ShowMessageNotification,
  TextDocuments,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import manifest from '../../package.json';
import { GRAPH_CHANGED } from '../ide/graph/protocol';
import { counted } from '../ide/wording';
import { Diagnostics } from './diagnostics';
import { serveFeatures } from './features';
import type { AfterFailure, Folder, FolderListener } from './folder';
import { Folders } from './folders';
import { SETTINGS_SECTION, STATUS_CHANGED } from './protocol';
import { serveQuickFixes } from './quick-fixes';
import { readSettings } from './settings';
import { serveViews, statusOf } from './views';
import type { OpenAnalyzer } from './worker/thread';

const SERVER: InitializeResult = {
  serverInfo: { name: manifest.name, version: manifest.version },
  capabilities: {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    hoverProvider: true,
    implementationProvider: true,
    referencesProvider: true,
    codeLensProvider: {},
    inlayHintProvider: true,
    codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  },
};

export interface ServerHost {
  readonly openAnalyzer: OpenAnalyzer;
  /** The folder that holds the product's docs. */
  readonly productUri: string;
}

/** One conversation with an editor: passes its changes to the folders, and their results back. */
export class Session implements FolderListener {
  readonly folders: Folders;
  private readonly diagnostics: Diagnostics;
  private settings = readSettings(undefined);
  private client: ClientCapabilities['workspace'];

  constructor(
    private readonly connection: Connection,
    private readonly host: ServerHost,
  ) {
    this.folders = new Folders(host.openAnalyzer, this);
    this.diagnostics = new Diagnostics(connection, host.productUri);
  }

  listen(): void {
    const { connection, folders } = this;
    connection.onInitialize((params) => this.initialize(params));
    connection.onShutdown(() => folders.all.forEach((folder) => folders.remove(folder)));
    connection.onDidChangeWatchedFiles(({ changes }) => folders.changedOnDisk(changes));
    connection.onDidChangeConfiguration(({ settings }) => {
      const section = (settings as Record<string, unknown> | null)?.[SETTINGS_SECTION];
      if (!section) return;
      this.settings = readSettings(section);
      for (const folder of this.folders.all) folder.seekHints();
      this.showResults();
    });

    const documents = new TextDocuments(TextDocument);
    documents.onDidChangeContent(({ document }) => {
      this.diagnostics.edited(document.uri);
      folders.edited(document.uri, document.getText());
    });
    documents.onDidSave(({ document }) => folders.saved(document.uri));
    documents.onDidClose(({ document }) => folders.closed(document.uri));
    documents.listen(connection);

    serveFeatures(connection, folders, () => this.settings);
    serveQuickFixes(connection, folders, this.diagnostics);
    serveViews(connection, folders, this.host.openAnalyzer);
    connection.listen();
  }

  onActivity(): void {
    void this.connection.sendNotification(STATUS_CHANGED, statusOf(this.folders, this.diagnostics.counts));
  }

  onAnalyzed({ name, analysis }: Folder, milliseconds: number): void {
    const size = `${counted(analysis?.graphs.length ?? 0, 'container')} in ${counted(analysis?.fileCount ?? 0, 'file')}`;
    this.connection.console.info(`${name}: ${size}, ${Math.round(milliseconds)} ms`);
    for (const { message, stack } of analysis?.findings ?? []) {
      if (stack) this.connection.console.warn(`${message}\n${stack}`);
    }
    this.showResults();
  }

  wantsHints(): boolean {
    return this.settings.fadeUnused;
  }

  onFindings(): void {
    this.diagnostics.publish(this.folders.reported, this.settings, this.folders.typedIn);
  }

  onFailed({ name }: Folder, error: unknown, next: AfterFailure): void {
    this.connection.console.error(`${name}: ${error instanceof Error ? error.stack : String(error)}`);
    if (next === 'nothing new') return;
    const [type, message]: [MessageType, string] =
      next === 'restart'
        ? [
            MessageType.Warning,
            `The analysis of ${name} stopped unexpectedly and has been restarted. DI Graph's output tells why.`,
          ]
        : [
            MessageType.Error,
            `DI Graph could not analyze ${name}, and tries again after the next change. Its output tells why.`,
          ];
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message });
  }

  private initialize({
    capabilities,
    initializationOptions,
    workspaceFolders,
    rootUri,
  }: InitializeParams): InitializeResult {
    this.client = capabilities.workspace;
    this.settings = readSettings(initializationOptions);
    this.connection.onInitialized(() => {
      this.connection.console.info(`DI Graph ${manifest.version} runs in process ${process.pid}.`);
      for (const folder of workspaceFolders ?? (rootUri ? [{ uri: rootUri, name: 'the workspace' }] : []))
        this.folders.add(folder);
      this.subscribe();
    });
    return SERVER;
  }

  private subscribe(): void {
    const { connection, client, folders } = this;
    if (client?.didChangeWatchedFiles?.dynamicRegistration) {
      this.ask(
        connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] }),
      );
    }
    if (client?.didChangeConfiguration?.dynamicRegistration) {
      this.ask(connection.client.register(DidChangeConfigurationNotification.type, { section: SETTINGS_SECTION }));
    }
    if (client?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        for (const folder of removed) folders.remove(folder);
        for (const folder of added) folders.add(folder);
        this.showResults();
        this.onActivity();
      });
    }
  }

  private showResults(): void {
    const { connection, client } = this;
    this.onFindings();
    void connection.sendNotification(GRAPH_CHANGED);
    if (client?.codeLens?.refreshSupport) this.ask(connection.sendRequest('workspace/codeLens/refresh'));
    if (client?.inlayHint?.refreshSupport) this.ask(connection.languages.inlayHint.refresh());
  }

  /** An editor's refusal must not end the server. */
  private ask(request: Promise<unknown>): void {
    request.catch((error: Error) => this.connection.console.warn(`The editor refused a request: ${error.message}`));
  }
}
