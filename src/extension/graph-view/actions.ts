import path from 'node:path';
import * as vscode from 'vscode';
import { PAGE_ASSETS, toHtml } from '../../ide/graph/export/html';
import { exportFileName, type GraphReply, type ViewMessage } from '../../ide/graph/protocol';

type Message<Type> = Extract<ViewMessage, { readonly type: Type }>;

/** Any column but the graph's, so that the source never covers it. */
function columnBeside(graphColumn: vscode.ViewColumn | undefined): vscode.ViewColumn {
  const others = vscode.window.tabGroups.all
    .map(({ viewColumn }) => viewColumn)
    .filter((column) => column !== graphColumn);
  return others[0] ?? vscode.ViewColumn.Beside;
}

/** Opens only a file that the graph itself names. */
export async function openSource(
  { graph, root }: GraphReply,
  message: Message<'open'>,
  graphColumn: vscode.ViewColumn | undefined,
): Promise<void> {
  const { file, line, column, takeFocus } = message;
  if (!root || !graph?.files.includes(file)) return;
  const uri = path.isAbsolute(file) ? vscode.Uri.file(file) : vscode.Uri.joinPath(vscode.Uri.parse(root), file);
  const selection = new vscode.Range(line - 1, column - 1, line - 1, column - 1);
  await vscode.window.showTextDocument(uri, {
    selection,
    viewColumn: columnBeside(graphColumn),
    preserveFocus: !takeFocus,
    preview: true,
  });
}

async function pageOf(
  { graph, containers, fileCount }: GraphReply,
  session: string,
  assets: vscode.Uri,
): Promise<string> {
  const texts = new Map<string, string>();
  for (const name of Object.values(PAGE_ASSETS)) {
    texts.set(name, new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(assets, name))));
  }
  const data = {
    containers: containers.filter(({ id }) => id === graph?.id),
    graphs: graph ? [graph] : [],
    fileCount,
    session,
  };
  return toHtml(graph?.name ?? '', data, (name) => texts.get(name) ?? '');
}

/** Writes only where the user says. */
export async function saveExport(
  reply: GraphReply,
  { format, content }: Message<'save'>,
  assets: vscode.Uri,
): Promise<void> {
  if (!reply.root || !reply.graph) return;
  const defaultUri = vscode.Uri.joinPath(vscode.Uri.parse(reply.root), exportFileName(reply.graph.name, format));
  const target = await vscode.window.showSaveDialog({ defaultUri, title: 'Export the graph' });
  if (!target) return;
  const text = format === 'html' ? await pageOf(reply, content, assets) : content;
  await vscode.workspace.fs.writeFile(target, Buffer.from(text, format === 'png' ? 'base64' : 'utf8'));
  vscode.window.setStatusBarMessage(`DI Graph: saved ${path.posix.basename(target.path)}`, 5000);
}
