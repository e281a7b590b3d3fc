import { expect, test, vi } from 'vitest';
import type * as vscode from 'vscode';
import manifest from '../../package.json';
import { registerMcpServers } from '../../src/extension/mcp-servers';

const editor = vi.hoisted(() => ({
  lm: {},
  workspace: { workspaceFolders: [{ name: 'shop', uri: { scheme: 'file', fsPath: '/shop' } }] },
  Disposable: { from: () => ({ dispose: () => undefined }) },
  McpStdioServerDefinition: class {
    constructor(
      readonly label: string,
      readonly command: string,
      readonly args: string[],
    ) {}
  },
}));
vi.mock('vscode', () => editor);

const context = {
  extension: { packageJSON: manifest },
  asAbsolutePath: (file: string) => `/extension/${file}`,
} as unknown as vscode.ExtensionContext;

test('an editor without the API is offered nothing', () => {
  expect(registerMcpServers(context)).toHaveProperty('dispose');
});

test('each folder gets a server, under the id that the manifest declares', () => {
  const register = vi.fn();
  Object.assign(editor.lm, { registerMcpServerDefinitionProvider: register });
  registerMcpServers(context);
  const [id, provider] = register.mock.calls[0]!;
  expect(manifest.contributes.mcpServerDefinitionProviders).toMatchObject([{ id }]);
  expect(provider.provideMcpServerDefinitions()).toMatchObject([
    { label: 'DI Graph', command: process.execPath, args: ['/extension/dist/cli.js', 'mcp', '/shop'] },
  ]);
});
