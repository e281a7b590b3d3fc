import * as vscode from 'vscode';
import type { GraphRequest } from '../../ide/graph/protocol';
import { GraphPanel, type GraphSource } from './panel';

export type { GraphSource };

const VIEW_TYPE = 'diGraph.graph';

export interface GraphView {
  /** Opens the panel, or brings it forward. */
  show(request?: GraphRequest): void;
}

/** Keeps the graph's one panel, and brings it back after a reload. */
export function registerGraphView(context: vscode.ExtensionContext, source: GraphSource): GraphView {
  let current: GraphPanel | undefined;
  const adopt = (panel: vscode.WebviewPanel): GraphPanel => {
    panel.iconPath = vscode.Uri.joinPath(context.extensionUri, 'media', 'icon.png');
    const adopted = new GraphPanel(panel, vscode.Uri.joinPath(context.extensionUri, 'dist'), source);
    panel.onDidDispose(() => {
      if (current === adopted) current = undefined;
    });
    // A panel that was restored in the background comes to life only when its tab is chosen, maybe after another was opened.
    current?.close();
    return (current = adopted);
  };
  context.subscriptions.push(
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel(panel) {
        adopt(panel);
        return Promise.resolve();
      },
    }),
  );
  return {
    show(request) {
      const column = vscode.window.activeTextEditor ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
      (
        current ??
        adopt(vscode.window.createWebviewPanel(VIEW_TYPE, 'DI Graph', column, { retainContextWhenHidden: true }))
      ).show(request);
    },
  };
}
