import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';
import { pageOf } from '../ide/finding-codes';
import { FINDING_CODES } from '../model/finding';

const SHOW_CODE_PAGE = 'diGraph.showCodePage';

/** The server links a code to its page's file, which the editor would open as Markdown source. */
export const linkCodesToPreviews: Middleware['handleDiagnostics'] = (uri, diagnostics, next) => {
  for (const diagnostic of diagnostics) {
    if (typeof diagnostic.code !== 'object') continue;
    const { value } = diagnostic.code;
    const target = vscode.Uri.from({ scheme: 'command', path: SHOW_CODE_PAGE, query: JSON.stringify([value]) });
    diagnostic.code = { value, target };
  }
  next(uri, diagnostics);
};

export function registerCodePages(product: vscode.Uri): vscode.Disposable {
  return vscode.commands.registerCommand(SHOW_CODE_PAGE, (wanted: unknown) => {
    const code = FINDING_CODES.find((known) => known === wanted);
    return code && vscode.commands.executeCommand('markdown.showPreview', vscode.Uri.joinPath(product, pageOf(code)));
  });
}
