import * as vscode from 'vscode';
import type { GraphRequest } from '../../ide/graph/protocol';
import { startComparison } from './compare';
import { GraphPanel, type GraphSource } from './panel';

export type { GraphSource };

const VIEW_TYPE = 'diGraph.graph';

export interface GraphView {
  /** Opens the panel, or brings it forward. */
  show(request?: GraphRequest): void;
  /** Shows what has changed since a revision, which the user picks unless it is given. */
  compare(revision?: string): Promise<void>;
}

/** Keeps the graph's one panel, and brings it back after a reload. */
export function registerGraphView(context: vscode.ExtensionContext, source: GraphSource): GraphView {
  let current: GraphPanel | undefined;
  const adopt = (panel: vscode.WebviewPanel): GraphPanel => {
    panel.iconPath = vscode.Uri.joinPath(context.extensionUri, 'media', 'icon.png');
    const adopted = new GraphPanel(panel, vscode.Uri.joinPath(context.extensionUri, 'dist'), source);
    panel.onDidDispose(() => {
      if (current !== adopted) return;
      current = undefined;
      // The server would keep the revision's graphs for nobody. It has none if it has stopped.
      source.compare({}).catch(() => undefined);
    });
    // A panel that was restored in the background comes to life only when its tab is chosen, maybe after another was opened.
    const previous = current;
    current = adopted;
    previous?.close();
    return adopted;
  };
  context.subscriptions.push(
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel(panel) {
        adopt(panel);
        return Promise.resolve();
      },
    }),
  );
  const show = (request?: GraphRequest): void => {
    const column = vscode.window.activeTextEditor ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
    (
      current ??
      adopt(vscode.window.createWebviewPanel(VIEW_TYPE, 'DI Graph', column, { retainContextWhenHidden: true }))
    ).show(request);
  };
  return {
    show,
    async compare(revision) {
      if (await startComparison(source, revision)) show({ seeksChanges: true });
    },
  };
}
