import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';
import type { Cursor } from '../ide/graph/protocol';

export const SHOW_IN_GRAPH = 'diGraph.showInGraph';

export function cursorAt(document: vscode.TextDocument, { line, character }: vscode.Position): Cursor {
  return { uri: document.uri.toString(), line: line + 1, column: character + 1 };
}

/** Ends each hover with a link to the graph. It is a text of its own, as the one that quotes the source may run no command. */
export function withGraphLink(middleware: Middleware): Middleware {
  return {
    ...middleware,
    async provideHover(document, position, token, next) {
      const hover = await (middleware.provideHover
        ? middleware.provideHover(document, position, token, next)
        : next(document, position, token));
      // A bracket in a file's name would end the link.
      const query = encodeURIComponent(JSON.stringify([cursorAt(document, position)]))
        .replaceAll('(', '%28')
        .replaceAll(')', '%29');
      const link = new vscode.MarkdownString(`[Show in Graph](command:${SHOW_IN_GRAPH}?${query})`);
      link.isTrusted = { enabledCommands: [SHOW_IN_GRAPH] };
      hover?.contents.push(link);
      return hover;
    },
  };
}
