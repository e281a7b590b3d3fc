import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Connection,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { findingsAt } from '../ide/diagnostics';
import { groupBy, uniqueBy } from '../model/collections';
import type { Finding, Fix } from '../model/finding';
import type { Diagnostics } from './diagnostics';
import type { Folders } from './folders';
import type { Snapshot } from './snapshot';
import { fileOf, uriOf } from './uris';

export function serveQuickFixes(connection: Connection, folders: Folders, diagnostics: Diagnostics): void {
  connection.onCodeAction(async (params, cancellation) => {
    // The editor asks at every move of the cursor, so only a cursor on a finding may wait.
    if (selected(folders, params).length === 0) return null;
    await folders.settled();
    if (cancellation.isCancellationRequested) return null;

    const actions: CodeAction[] = [];
    for (const { finding, snapshot } of selected(folders, params)) {
      const fixes = await folders.all.find(({ uri }) => uri === snapshot.uri)?.fixesFor(finding);
      for (const fix of fixes ?? []) {
        actions.push({
          title: fix.title,
          kind: CodeActionKind.QuickFix,
          diagnostics: [diagnostics.of(finding, snapshot)],
          isPreferred: fix.isPreferred,
          edit: editOf(fix, snapshot),
        });
      }
    }
    return uniqueBy(actions, ({ title, edit }) => JSON.stringify([title, edit]));
  });
}

function selected(
  folders: Folders,
  { textDocument, range }: CodeActionParams,
): { finding: Finding; snapshot: Snapshot }[] {
  return folders.reported.flatMap((snapshot) => {
    const file = fileOf(snapshot.uri, textDocument.uri);
    if (file === undefined) return [];
    const selection = { ...snapshot.rangeAt(file, range.start), end: snapshot.rangeAt(file, range.end).end };
    return findingsAt(snapshot.analysis, selection).map((finding) => ({ finding, snapshot }));
  });
}

function editOf({ edits }: Fix, snapshot: Snapshot): WorkspaceEdit {
  const changes = [...groupBy(edits, ({ span }) => span.file)].map(([file, inFile]): [string, TextEdit[]] => [
    uriOf(snapshot.uri, file),
    inFile.map(({ span, text }) => ({ range: snapshot.rangeOf(span), newText: text })),
  ]);
  return { changes: Object.fromEntries(changes) };
}
