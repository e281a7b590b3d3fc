import fs from 'node:fs';
import * as vscode from 'vscode';
import {
  CloseAction,
  DidSaveTextDocumentNotification,
  type ErrorHandler,
  LanguageClient,
  RevealOutputChannelOn,
  TransportKind,
} from 'vscode-languageclient/node';
import { SETTINGS_SECTION, WATCHED_EXTENSIONS } from '../server/protocol';
import { linkCodesToPreviews } from './code-pages';
import { withGraphLink } from './hover-link';
import { giveUpWhile } from './patience';

/** The client of `di-graph lsp`, which runs in a process of its own on the editor's Node. */
export function createClient(
  context: vscode.ExtensionContext,
  output: vscode.LogOutputChannel,
  isBusy: () => boolean,
): LanguageClient {
  const server = {
    module: context.asAbsolutePath('dist/cli.js'),
    args: ['lsp'],
    transport: TransportKind.stdio,
  };
  const errorHandler: ErrorHandler = {
    error: (...details) => standard.error(...details),
    async closed() {
      const { action } = await standard.closed();
      void announceCrash(action);
      return { action, handled: true };
    },
  };
  const client: LanguageClient = new LanguageClient(SETTINGS_SECTION, 'DI Graph', server, {
    documentSelector: [{ scheme: 'file', pattern: `**/*.{${WATCHED_EXTENSIONS.join(',')}}` }],
    initializationOptions: () => vscode.workspace.getConfiguration(SETTINGS_SECTION),
    diagnosticCollectionName: 'di-graph',
    outputChannel: output,
    revealOutputChannelOn: RevealOutputChannelOn.Never,
    // Hovers quote source text, which must never become a command link or markup.
    markdown: { isTrusted: false, supportHtml: false },
    middleware: {
      ...withGraphLink(giveUpWhile(isBusy)),
      handleDiagnostics: linkCodesToPreviews,
      async didOpen(document, next) {
        await next(document);
        // To a restarted server, the unedited tab of a deleted file would look like a new file.
        if (document.isDirty || document.isClosed || fs.existsSync(document.uri.fsPath)) return;
        const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
        await client.sendNotification(DidSaveTextDocumentNotification.type, { textDocument });
      },
    },
    errorHandler,
  });
  const standard: ErrorHandler = client.createDefaultErrorHandler();
  return client;
}

async function announceCrash(action: CloseAction): Promise<void> {
  const commands = { 'Show Output': 'diGraph.showOutput', Restart: 'diGraph.restart' };
  const choice =
    action === CloseAction.Restart
      ? await vscode.window.showWarningMessage('DI Graph stopped unexpectedly and has been restarted.', 'Show Output')
      : await vscode.window.showErrorMessage(
          'DI Graph keeps stopping, and stays off until you restart it.',
          'Restart',
          'Show Output',
        );
  if (choice) await vscode.commands.executeCommand(commands[choice]);
}
