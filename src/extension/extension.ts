import * as vscode from 'vscode';
import { type LanguageClient, type Location, State } from 'vscode-languageclient/node';
import {
  BRANCHES_REQUEST,
  COMPARE_REQUEST,
  type Cursor,
  GRAPH_CHANGED,
  GRAPH_REQUEST,
  SEARCH_REQUEST,
} from '../ide/graph/protocol';
import { SHOW_CONSUMERS, type Status, STATUS_CHANGED } from '../server/protocol';
import { createClient } from './client';
import { registerCodePages } from './code-pages';
import { registerContainerTree } from './container-tree';
import { registerGraphView } from './graph-view';
import { cursorAt, SHOW_IN_GRAPH } from './hover-link';
import { registerMcpServers } from './mcp-servers';
import { StatusItem } from './status-item';

let started: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const output = vscode.window.createOutputChannel('DI Graph', { log: true });
  let isBusy = false;
  const client = createClient(context, output, () => isBusy);
  const changes = new vscode.EventEmitter<void>();
  const statusItem = new StatusItem();

  const graph = registerGraphView(context, {
    request: (request) => client.sendRequest(GRAPH_REQUEST, request),
    branches: () => client.sendRequest(BRANCHES_REQUEST),
    compare: (request, token = new vscode.CancellationTokenSource().token) =>
      client.sendRequest(COMPARE_REQUEST, request, token),
    search: (request) => client.sendRequest(SEARCH_REQUEST, request),
    onDidChange: changes.event,
  });

  context.subscriptions.push(
    output,
    changes,
    statusItem,
    registerCodePages(context.extensionUri),
    registerMcpServers(context),
    registerContainerTree(client, changes.event, graph),
    client.onNotification(GRAPH_CHANGED, () => changes.fire()),
    client.onNotification(STATUS_CHANGED, (status: Status) => {
      isBusy = status.activity !== undefined;
      statusItem.update(status);
      // The tree stays in place while a restarted server catches up.
      if (status.containers === 0 && status.activity) return;
      void vscode.commands.executeCommand('setContext', 'diGraph.hasContainers', status.containers > 0);
    }),
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Stopped) statusItem.showStopped();
    }),
    vscode.commands.registerCommand('diGraph.showGraph', () => graph.show()),
    vscode.commands.registerCommand('diGraph.compareWith', (revision?: unknown) =>
      graph.compare(typeof revision === 'string' ? revision : undefined),
    ),
    // A hover's link passes its place, and the context menu the file.
    vscode.commands.registerCommand(SHOW_IN_GRAPH, (at?: Cursor | vscode.Uri) =>
      graph.show({ cursor: at && 'line' in at ? at : activeCursor() }),
    ),
    vscode.commands.registerCommand('diGraph.showOutput', () => output.show()),
    // The extension's own page can show only pictures and links from the web, so it names this command.
    vscode.commands.registerCommand('diGraph.showManual', () =>
      vscode.commands.executeCommand(
        'markdown.showPreview',
        vscode.Uri.joinPath(context.extensionUri, 'docs/editor.md'),
      ),
    ),
    vscode.commands.registerCommand('diGraph.restart', () => restart(client)),
    vscode.commands.registerCommand(SHOW_CONSUMERS, (binding: Location, consumers: Location[]) => {
      const { asLocation } = client.protocol2CodeConverter;
      const { uri, range } = asLocation(binding);
      return vscode.commands.executeCommand(
        'editor.action.showReferences',
        uri,
        range.start,
        consumers.map(asLocation),
      );
    }),
  );
  started = client;
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (started?.isRunning()) await started.stop();
}

function activeCursor(): Cursor | undefined {
  const editor = vscode.window.activeTextEditor;
  return editor && cursorAt(editor.document, editor.selection.active);
}

async function restart(client: LanguageClient): Promise<void> {
  // A server that hangs does not answer in time, and the client ends it all the same.
  if (client.isRunning()) await client.stop().catch(() => undefined);
  await client.start();
}
