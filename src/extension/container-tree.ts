import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { GraphRequest } from '../ide/graph/protocol';
import { TREE_REQUEST, type TreeNode, type TreeRequest } from '../server/protocol';
import type { GraphView } from './graph-view';

const ICONS: Readonly<Record<TreeNode['kind'], string>> = {
  container: 'type-hierarchy',
  module: 'symbol-module',
  class: 'symbol-class',
  method: 'symbol-method',
  value: 'symbol-constant',
  alias: 'symbol-interface',
  collection: 'symbol-array',
  library: 'library',
  entry: 'debug-start',
};

/** The tree of containers, modules and bindings in the Explorer. */
export function registerContainerTree(
  client: LanguageClient,
  onChanged: vscode.Event<void>,
  graph: GraphView,
): vscode.Disposable {
  const provider: vscode.TreeDataProvider<TreeNode> = {
    onDidChangeTreeData: onChanged,
    getChildren(node) {
      const request: TreeRequest = { parent: node?.address && { folder: node.folder, address: node.address } };
      return client.isRunning() ? client.sendRequest<TreeNode[]>(TREE_REQUEST, request) : [];
    },
    getTreeItem: (node) => itemOf(node, node.location && client.protocol2CodeConverter.asLocation(node.location)),
  };
  return vscode.Disposable.from(
    vscode.window.registerTreeDataProvider('diGraph.containers', provider),
    vscode.commands.registerCommand('diGraph.showTreeItemInGraph', (node: TreeNode) =>
      graph.show(graphRequestFor(node)),
    ),
  );
}

function itemOf(
  { kind, label, description, isFaulty, address, folder }: TreeNode,
  location: vscode.Location | undefined,
): vscode.TreeItem {
  const { Collapsed, None } = vscode.TreeItemCollapsibleState;
  return {
    // The id keeps a branch open while the tree is refreshed.
    id: address && JSON.stringify([folder, address.container, address.module]),
    label,
    description,
    collapsibleState: address ? Collapsed : None,
    iconPath: new vscode.ThemeIcon(ICONS[kind], isFaulty ? new vscode.ThemeColor('list.errorForeground') : undefined),
    accessibilityInformation: { label: [label, description, isFaulty && 'has a fault'].filter(Boolean).join(', ') },
    contextValue: kind === 'container' || (kind !== 'module' && location) ? 'inGraph' : undefined,
    command: location && {
      title: 'Open',
      command: 'vscode.open',
      arguments: [location.uri, { selection: location.range }],
    },
  };
}

function graphRequestFor({ kind, container, location }: TreeNode): GraphRequest {
  if (kind === 'container' || !location) return { container };
  const { line, character } = location.range.start;
  return { container, cursor: { uri: location.uri, line: line + 1, column: character + 1 } };
}
