import * as vscode from 'vscode';
import { webviewPage } from '../../ide/graph/export/html';
import {
  type CompareRequest,
  type GraphReply,
  type GraphRequest,
  type HostMessage,
  parseViewMessage,
  type SearchRequest,
  type ViewMessage,
} from '../../ide/graph/protocol';
import type { Match } from '../../ide/graph/search';
import { openSource, saveExport } from './actions';

/** The language server, as the graph sees it. */
export interface GraphSource {
  request(request: GraphRequest): Promise<GraphReply>;
  search(request: SearchRequest): Promise<Match[]>;
  branches(): Promise<string[]>;
  compare(request: CompareRequest, token?: vscode.CancellationToken): Promise<void>;
  /** An analysis has finished. */
  readonly onDidChange: vscode.Event<void>;
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Stands between the webview and the language server. */
export class GraphPanel {
  /** What the view should show next. Its cursor or node counts until it has been answered once. */
  private wanted: GraphRequest = {};
  /** A command's request wins over the container that a starting view remembers. */
  private isCommanded = false;
  private isListening = false;
  private isStale = false;
  private requests = 0;
  private lastSearch?: SearchRequest;
  /** The last reply sent, also as JSON: most edits change nothing in the graph. */
  private sent?: { readonly reply: GraphReply; readonly json: string };

  constructor(
    private readonly panel: vscode.WebviewPanel,
    private readonly assets: vscode.Uri,
    private readonly source: GraphSource,
  ) {
    const { webview } = panel;
    const subscriptions = [
      webview.onDidReceiveMessage((message: unknown) => this.receive(message)),
      source.onDidChange(() => this.followEdits()),
      panel.onDidChangeViewState(() => this.isStale && this.followEdits()),
    ];
    panel.onDidDispose(() => {
      this.requests++;
      for (const subscription of subscriptions) subscription.dispose();
    });
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [assets] };
    webview.html = webviewPage(webview.cspSource, (name) =>
      webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString(),
    );
  }

  show(request: GraphRequest | undefined): void {
    this.panel.reveal();
    if (!request) return;
    this.wanted = { ...request, container: request.container ?? this.wanted.container };
    this.isCommanded = true;
    void this.refresh();
  }

  close(): void {
    this.panel.dispose();
  }

  private followEdits(): void {
    this.isStale = !this.panel.visible;
    if (!this.isStale) void this.refresh();
  }

  private receive(data: unknown): void {
    const message = parseViewMessage(data);
    if (!message) return;
    this.obey(message).catch((error: unknown) => vscode.window.showErrorMessage(`DI Graph: ${reasonOf(error)}`));
  }

  private async obey(message: ViewMessage): Promise<void> {
    if (message.type === 'load') {
      if (this.isListening || !this.isCommanded) this.wanted = { container: message.container };
      this.isListening = true;
      this.sent = undefined;
      return this.refresh();
    }
    if (message.type === 'stopComparing') return this.source.compare({});
    if (message.type === 'search') return this.search({ query: message.query, container: message.container });
    if (!this.sent) return;
    if (message.type === 'open') await openSource(this.sent.reply, message, this.panel.viewColumn);
    else await saveExport(this.sent.reply, message, this.assets);
  }

  /** One at a time, so that of the keys that are typed meanwhile only the last is searched for. */
  private async search(request: SearchRequest): Promise<void> {
    const isBusy = this.lastSearch !== undefined;
    this.lastSearch = request;
    if (isBusy) return;
    try {
      for (let asked: SearchRequest | undefined; asked !== this.lastSearch;) {
        asked = this.lastSearch;
        this.post({ type: 'matches', query: asked.query, matches: await this.source.search(asked) });
      }
    } finally {
      this.lastSearch = undefined;
    }
  }

  private async refresh(): Promise<void> {
    if (!this.isListening) return;
    const number = ++this.requests;
    const request = this.wanted;
    try {
      const reply = await this.source.request(request);
      if (number === this.requests) this.deliver(request, reply);
    } catch (error) {
      if (number !== this.requests) return;
      this.sent = undefined;
      this.post({ type: 'failed', reason: reasonOf(error) });
    }
  }

  private deliver({ cursor, container, node, seeksChanges }: GraphRequest, { halfTyped, ...reply }: GraphReply): void {
    const shown = this.sent?.reply.graph;
    const isCommand = cursor !== undefined || node !== undefined || seeksChanges === true;
    const followsEdit = shown && !isCommand && container === shown.id && shown.base === (reply.graph ?? shown).base;
    const held = followsEdit ? halfTyped : undefined;
    this.post({ type: 'held', file: held });
    if (held !== undefined) return;
    // While an edit breaks a container, another stands in for it; it returns when it can be read again.
    const isStandIn = container !== undefined && !cursor && !seeksChanges && reply.graph?.id !== container;
    this.wanted = { container: isStandIn ? container : reply.graph?.id };
    if (cursor && reply.graph && reply.focus === undefined) {
      void vscode.window.showInformationMessage('DI Graph: No container holds the code at the cursor.');
    }
    const json = JSON.stringify(reply);
    if (json === this.sent?.json && !isCommand) return;
    this.sent = { reply, json };
    this.post({ type: 'graph', reply, showsChanges: seeksChanges });
  }

  private post(message: HostMessage): void {
    void this.panel.webview.postMessage(message);
  }
}
