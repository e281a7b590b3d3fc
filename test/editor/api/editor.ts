import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import * as vscode from 'vscode';
import { positionOf } from '../../fixtures/shops';

const PATIENCE_MS = 90_000;

export const extension = vscode.extensions.getExtension('di-graph.di-graph')!;

/** Repeats assertions until they hold. */
export async function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  for (const deadline = Date.now() + PATIENCE_MS; ; await setTimeout(100)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export function uriIn(folder: string, file: string): vscode.Uri {
  const root = vscode.workspace.workspaceFolders?.find(({ name }) => name === folder);
  assert.ok(root, `The workspace has no folder ${folder}.`);
  return vscode.Uri.joinPath(root.uri, file);
}

export function ownDiagnostics(uri: vscode.Uri): vscode.Diagnostic[] {
  return vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'di-graph');
}

export function errorsIn(uri: vscode.Uri): vscode.Diagnostic[] {
  return ownDiagnostics(uri).filter(({ severity }) => severity === vscode.DiagnosticSeverity.Error);
}

export function codeOf({ code }: vscode.Diagnostic): unknown {
  return typeof code === 'object' ? code.value : code;
}

/** Just inside the first `part` of a document. */
export function inside(document: vscode.TextDocument, part: string): vscode.Position {
  const { line, character } = positionOf(document.getText(), part);
  return new vscode.Position(line, character + 1);
}

/** What all extensions together answer. */
export async function provided<T>(command: string, ...args: unknown[]): Promise<T[]> {
  return (await vscode.commands.executeCommand<T[] | undefined>(`vscode.execute${command}Provider`, ...args)) ?? [];
}

export async function hoversAt(uri: vscode.Uri, position: vscode.Position): Promise<vscode.MarkdownString[]> {
  return (await provided<vscode.Hover>('Hover', uri, position)).flatMap(
    ({ contents }) => contents as vscode.MarkdownString[],
  );
}

export async function replaceText(document: vscode.TextDocument, text: string): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, new vscode.Range(0, 0, document.lineCount, 0), text);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

export async function revertAll(): Promise<void> {
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document);
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
}
