import * as vscode from 'vscode';

/** As in package.json. */
const PROVIDER_ID = 'diGraph.mcp';

/** What VS Code has had since 1.101. The extension runs on older versions too, whose types it is built with. */
interface McpApi {
  readonly lm?: {
    registerMcpServerDefinitionProvider?(
      id: string,
      provider: { onDidChangeMcpServerDefinitions: vscode.Event<unknown>; provideMcpServerDefinitions(): object[] },
    ): vscode.Disposable;
  };
  readonly McpStdioServerDefinition: new (
    label: string,
    command: string,
    args: string[],
    env: Record<string, string>,
    version: string,
  ) => object;
}

/** Offers the editor's agents a `di-graph mcp` for each workspace folder. The editor starts one when an agent needs it. */
export function registerMcpServers(context: vscode.ExtensionContext): vscode.Disposable {
  const api = vscode as unknown as McpApi;
  const { version } = context.extension.packageJSON as { version: string };
  const registration = api.lm?.registerMcpServerDefinitionProvider?.(PROVIDER_ID, {
    onDidChangeMcpServerDefinitions: vscode.workspace.onDidChangeWorkspaceFolders,
    provideMcpServerDefinitions() {
      const folders = (vscode.workspace.workspaceFolders ?? []).filter(({ uri }) => uri.scheme === 'file');
      return folders.map(
        ({ name, uri }) =>
          new api.McpStdioServerDefinition(
            folders.length > 1 ? `DI Graph (${name})` : 'DI Graph',
            process.execPath,
            [context.asAbsolutePath('dist/cli.js'), 'mcp', uri.fsPath],
            // The editor's own program serves as Node.
            { ELECTRON_RUN_AS_NODE: '1' },
            version,
          ),
      );
    },
  });
  return registration ?? vscode.Disposable.from();
}
