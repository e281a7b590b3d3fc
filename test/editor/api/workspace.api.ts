import assert from 'node:assert/strict';
import fs from 'node:fs';
import { suite, teardown, test } from 'mocha';
import * as vscode from 'vscode';
import { NEST_SHOP as shop } from '../../fixtures/shops';
import { errorsIn, eventually, hoversAt, inside, replaceText, revertAll, uriIn } from './editor';

suite('The workspace', () => {
  const checkout = uriIn(shop.name, shop.checkout);
  const hasErrors = (uri: vscode.Uri, count: number): Promise<void> =>
    eventually(() => assert.equal(errorsIn(uri).length, count));
  teardown(revertAll);

  test('files that are added, changed and deleted on disk count', async () => {
    const settings = uriIn(shop.name, 'di-graph.json').fsPath;
    await hasErrors(checkout, 1);
    fs.writeFileSync(settings, '{ "severity": { "missing-binding": "off" } }');
    await hasErrors(checkout, 0);
    fs.writeFileSync(settings, '{}');
    await hasErrors(checkout, 1);
    fs.writeFileSync(settings, '{ "severity": { "missing-binding": "warning" } }');
    await hasErrors(checkout, 0);
    fs.rmSync(settings);
    await hasErrors(checkout, 1);
  });

  test('a root folder can be added and removed', async () => {
    const root = uriIn(shop.name, '../added root é');
    const added = vscode.Uri.joinPath(root, shop.checkout);
    fs.cpSync(uriIn(shop.name, '').fsPath, root.fsPath, { recursive: true });
    const count = vscode.workspace.workspaceFolders!.length;
    assert.ok(vscode.workspace.updateWorkspaceFolders(count, 0, { uri: root }));
    await hasErrors(added, 1);
    assert.ok(vscode.workspace.updateWorkspaceFolders(count, 1));
    await hasErrors(added, 0);
    assert.equal(errorsIn(checkout).length, 1);
  });

  test("TypeScript's own hover stays beside ours", async () => {
    const document = await vscode.workspace.openTextDocument(checkout);
    await eventually(async () => {
      const text = (await hoversAt(checkout, inside(document, shop.served))).map(({ value }) => value).join('\n');
      assert.match(text, /\(parameter\) payments: Payments/);
      assert.match(text, /is provided by/);
    });
  });

  test('source text makes no link in a hover', async () => {
    const module = await vscode.workspace.openTextDocument(uriIn(shop.name, shop.module));
    await replaceText(module, module.getText().replace('AUDIT', '`[run](command:diGraph.showOutput)'));
    const hover = await eventually(async () => {
      const found = (await hoversAt(module.uri, inside(module, "{ provide: '`"))).find(({ value }) =>
        value.includes('command:diGraph.showOutput'),
      );
      assert.ok(found);
      return found;
    });
    assert.ok(!hover.isTrusted && !hover.supportHtml);
    assert.doesNotMatch(hover.value.replace(/`` .*? ``/g, ''), /(?<!\\)\]\(command:/);
  });

  test('the unedited tab of a deleted file is not analyzed, even after a restart', async () => {
    const extra = uriIn(shop.name, 'src/extra.ts');
    fs.writeFileSync(
      extra.fsPath,
      `import { Module } from '@nestjs/common';
      import { NestFactory } from '@nestjs/core';
      @Module({ providers: [{ provide: 'A', useFactory: () => 1, inject: ['ABSENT'] }] }) class Extra {}
      void NestFactory.create(Extra);`,
    );
    // The watcher must have told of the file, or it could drop the creation and the deletion together.
    await hasErrors(extra, 1);
    const { document } = await vscode.window.showTextDocument(extra, { preview: false });
    await eventually(async () =>
      assert.ok((await hoversAt(extra, inside(document, "'ABSENT'"))).some(({ value }) => value.includes('missing'))),
    );
    fs.rmSync(extra.fsPath);
    await hasErrors(extra, 0);
    await vscode.commands.executeCommand('diGraph.restart');
    await hasErrors(checkout, 1);
    await hasErrors(extra, 0);
    assert.ok(!document.isClosed);
    await vscode.commands.executeCommand('workbench.action.closeActiveEditor');
  });

  test('a restart keeps unsaved edits', async () => {
    const document = await vscode.workspace.openTextDocument(checkout);
    await replaceText(document, `\n\n${document.getText()}`);
    await vscode.commands.executeCommand('diGraph.restart');
    await eventually(() =>
      assert.deepEqual(
        errorsIn(checkout).map(({ range }) => document.getText(range)),
        [shop.unserved],
      ),
    );
  });
});
