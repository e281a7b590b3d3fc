import * as vscode from 'vscode';
import type { Cursor, GraphRequest } from '../../ide/graph/protocol';
import { GraphPanel, type GraphSource } from './panel';

const VIEW_TYPE = 'diGraph.graph';

/** What `diGraph.showInGraph` is about. Menus pass the document's URI, and the palette nothing: both mean the cursor. */
type Subject = (Cursor & { readonly container?: string }) | vscode.Uri | undefined;

function requestFor(subject: Subject): GraphRequest | undefined {
  if (subject && !(subject instanceof vscode.Uri)) {
    const { uri, line, column, container } = subject;
    return { cursor: { uri, line, column }, container };
  }
  const editor = vscode.window.activeTextEditor;
  if (!editor) return undefined;
  const { line, character } = editor.selection.active;
  return { cursor: { uri: editor.document.uri.toString(), line: line + 1, column: character + 1 } };
}

/** Adds the commands that open the graph's one panel, and brings the panel back after a reload. */
export function registerGraphView(context: vscode.ExtensionContext, source: GraphSource): void {
  let current: GraphPanel | undefined;
  const adopt = (panel: vscode.WebviewPanel): GraphPanel => {
    const adopted = new GraphPanel(panel, vscode.Uri.joinPath(context.extensionUri, 'dist'), source);
    panel.onDidDispose(() => {
      if (current === adopted) current = undefined;
    });
    // A panel that was restored in the background comes to life only when its tab is chosen, maybe after another was opened.
    current?.close();
    return (current = adopted);
  };
  const show = (request?: GraphRequest): void => {
    const column = vscode.window.activeTextEditor ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
    (current ?? adopt(vscode.window.createWebviewPanel(VIEW_TYPE, 'DI Graph', column, { retainContextWhenHidden: true }))).show(request);
  };
  context.subscriptions.push(
    vscode.commands.registerCommand('diGraph.showGraph', (container?: unknown) => show(typeof container === 'string' ? { container } : undefined)),
    vscode.commands.registerCommand('diGraph.showInGraph', (subject: Subject) => show(requestFor(subject))),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      async deserializeWebviewPanel(panel) {
        adopt(panel);
      },
    }),
  );
}
