import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { TREE_REQUEST, type TreeNode, type TreeRequest } from '../server/protocol';
import type { GraphView } from './graph-view';

const ICONS: Readonly<Record<TreeNode['kind'], string>> = {
  tests: 'beaker',
  fault: 'error',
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
    vscode.commands.registerCommand('diGraph.showTreeItemInGraph', ({ container, binding }: TreeNode) =>
      graph.show({ container, node: binding }),
    ),
  );
}

function itemOf(
  { kind, label, description, fault, address, binding, folder }: TreeNode,
  location: vscode.Location | undefined,
): vscode.TreeItem {
  const { Collapsed, None } = vscode.TreeItemCollapsibleState;
  return {
    // The id keeps a branch open while the tree is refreshed.
    id: address && JSON.stringify([folder, address.container, address.module]),
    label,
    description,
    collapsibleState: address ? Collapsed : None,
    tooltip: fault?.message,
    iconPath: new vscode.ThemeIcon(
      kind === 'fault' && fault ? fault.severity : ICONS[kind],
      fault && new vscode.ThemeColor(`list.${fault.severity}Foreground`),
    ),
    accessibilityInformation: { label: [label, description, fault?.severity].filter(Boolean).join(', ') },
    contextValue: kind === 'container' || binding !== undefined ? 'inGraph' : undefined,
    command: location && {
      title: 'Open',
      command: 'vscode.open',
      arguments: [location.uri, { selection: location.range }],
    },
  };
}
