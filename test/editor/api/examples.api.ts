import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { suite, test } from 'mocha';
import * as vscode from 'vscode';
import type { Place } from '../../../src/model/span';
import { codeOf, eventually, extension, hoversAt, ownDiagnostics, uriIn } from './editor';

interface Report {
  readonly diagnostics: readonly (Place & { code: string; severity: string; message: string })[];
  readonly injections: readonly (Place & { providers: readonly { name: string; file?: string }[] })[];
}

const SEVERITIES = ['error', 'warning', 'info', 'hint'];

async function reportOf(folder: string): Promise<Report> {
  const args = [path.join(extension.extensionPath, 'dist/cli.js'), 'graph', folder, '--format', 'json'];
  const { stdout } = await promisify(execFile)(process.execPath, args, {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
  });
  return JSON.parse(stdout);
}

function shownIn(folder: vscode.WorkspaceFolder): string[] {
  return vscode.languages
    .getDiagnostics()
    .filter(([uri]) => vscode.workspace.getWorkspaceFolder(uri)?.name === folder.name)
    .flatMap(([uri]) =>
      ownDiagnostics(uri)
        .filter(({ severity }) => severity !== vscode.DiagnosticSeverity.Hint)
        .map((diagnostic) => {
          const {
            range: { start, end },
            severity,
            message,
          } = diagnostic;
          const place = [
            vscode.workspace.asRelativePath(uri, false),
            start.line + 1,
            start.character + 1,
            end.line + 1,
            end.character + 1,
          ];
          return [...place, SEVERITIES[severity], codeOf(diagnostic), message.split('\n')[0]].join(' ');
        }),
    );
}

suite('The editor agrees with the command line', () => {
  for (const folder of vscode.workspace.workspaceFolders?.filter(({ name }) => name.startsWith('examples/')) ?? []) {
    test(folder.name, async () => {
      const { diagnostics, injections } = await reportOf(folder.uri.fsPath);
      const expected = diagnostics
        .filter(({ severity }) => severity !== 'hint')
        .map(({ file, line, column, endLine, endColumn, severity, code, message }) =>
          [file, line, column, endLine, endColumn, severity, code, message.split('\n')[0]].join(' '),
        );
      assert.notDeepEqual(expected, [], 'An example has a deliberate fault.');
      await eventually(() => assert.deepEqual(shownIn(folder).sort(), expected.sort()));

      const served = injections.find(({ providers: [first] }) => first?.file && /^[a-z]\w*$/i.test(first.name));
      assert.ok(served, 'An example has a point that one of its classes or methods serves.');
      await eventually(async () => {
        const hovers = await hoversAt(
          uriIn(folder.name, served.file),
          new vscode.Position(served.line - 1, served.column - 1),
        );
        assert.match(
          hovers.map(({ value }) => value).join('\n'),
          new RegExp(`is provided by.*\\[${served.providers[0]!.name}`, 's'),
        );
      });
    });
  }
});
