import * as vscode from 'vscode';
import { type GraphSource, reasonOf } from './panel';

const HEAD: vscode.QuickPickItem = { label: 'HEAD', description: 'the last commit' };
const OTHER: vscode.QuickPickItem = { label: 'Another revision…', description: 'a tag or a commit', alwaysShow: true };

async function pickRevision(source: GraphSource): Promise<string | undefined> {
  const branches = (await source.branches()).map((label) => ({ label }));
  const title = 'Compare the wiring with';
  const picked = await vscode.window.showQuickPick([HEAD, ...branches, OTHER], { title });
  if (picked !== OTHER) return picked?.label;
  return (await vscode.window.showInputBox({ title, placeHolder: 'v1.2.0, HEAD~3, 4f2a9c1' }))?.trim() || undefined;
}

/** Asks for a revision, unless one is given, and has the server read it. False if the user gave up or was told why it failed. */
export async function startComparison(source: GraphSource, given: string | undefined): Promise<boolean> {
  let isCancelled = false;
  try {
    const revision = given ?? (await pickRevision(source));
    if (revision === undefined) return false;
    const title = `DI Graph: reading ${revision}`;
    await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Notification, title, cancellable: true },
      (_, token) => {
        token.onCancellationRequested(() => (isCancelled = true));
        return source.compare({ revision }, token);
      },
    );
    return !isCancelled;
  } catch (error) {
    if (!isCancelled) void vscode.window.showErrorMessage(`DI Graph cannot compare: ${reasonOf(error)}`);
    return false;
  }
}
