import fs from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';
import * as lsp from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { GRAPH_REQUEST, type GraphReply } from '../../src/ide/graph/protocol';
import { STATUS_CHANGED, TREE_REQUEST, type TreeNode } from '../../src/server/protocol';
import type { OpenAnalyzer } from '../../src/server/worker/thread';
import { filesOf, fixed, GUICE_SHOP, NEST_SHOP, positionOf, type Shop, SHOPS, writeFiles } from '../fixtures/shops';
import { removeTemporaryFolders, temporaryFolder } from '../fixtures/temporary-folder';
import { Client } from './client';
import { analyzerOn, inThisThread } from './in-this-thread';

const PATIENCE = { timeout: 60_000 };

let client: Client;

function connect(shop: Shop, open?: OpenAnalyzer): void {
  client = Client.inProcess(writeFiles(path.join(temporaryFolder(), 'my shop é'), filesOf(shop)), filesOf(shop), open);
}

async function start(shop: Shop, more?: Partial<lsp.InitializeParams>, open?: OpenAnalyzer): Promise<void> {
  connect(shop, open);
  await client.initialize(more);
  await hasCodes(shop.checkout, ['missing-binding']);
}

function hasCodes(file: string, codes: readonly string[]): Promise<void> {
  return expect.poll(() => client.diagnostics(file)?.map(({ code }) => code), PATIENCE).toEqual(codes);
}

afterEach(() => client.connection.sendRequest(lsp.ShutdownRequest.type));
afterAll(removeTemporaryFolders);

describe.each(SHOPS)('$language', (shop) => {
  test('an unsaved fix clears the fault, and closing the file brings it back', async () => {
    await start(shop);
    await client.edit(shop.module, (text) => fixed(shop, text));
    await hasCodes(shop.checkout, []);
    await client.close(shop.module);
    await hasCodes(shop.checkout, ['missing-binding']);
  });

  test('a file that is changed, deleted and added on disk counts', async () => {
    await start(shop);
    const files = filesOf(shop);
    writeFiles(client.root, { [shop.module]: fixed(shop, files[shop.module]!) });
    await client.changedOnDisk(shop.module, lsp.FileChangeType.Changed);
    await hasCodes(shop.checkout, []);
    writeFiles(client.root, files);
    await client.changedOnDisk(shop.module, lsp.FileChangeType.Changed);
    await hasCodes(shop.checkout, ['missing-binding']);
    fs.rmSync(path.join(client.root, 'src'), { recursive: true });
    await client.changedOnDisk('src', lsp.FileChangeType.Deleted);
    await hasCodes(shop.checkout, []);
    writeFiles(client.root, files);
    await client.changedOnDisk('src', lsp.FileChangeType.Created);
    await hasCodes(shop.checkout, ['missing-binding']);
  });

  test('a quick fix that is asked for right after an edit fits the edited text', async () => {
    await start(shop);
    let module = '';
    await client.edit(shop.module, (text) => (module = `// 🛒 A new first line.\n${text}`));
    const { textDocument, position } = client.at(shop.checkout, shop.unserved);
    const params = { textDocument, range: { start: position, end: position }, context: { diagnostics: [] } };
    const [fix] = (await client.connection.sendRequest(lsp.CodeActionRequest.type, params)) as lsp.CodeAction[];
    const edits = fix!.edit!.changes![client.uri(shop.module)]!;
    await client.edit(shop.module, () => TextDocument.applyEdits(TextDocument.create('', '', 0, module), edits));
    await hasCodes(shop.checkout, []);
  });

  test('a quick fix follows a change of layout that needed no new analysis', async () => {
    await start(shop);
    await client.edit(shop.module, (text) => text.replace(shop.lastBinding, `\t${shop.lastBinding}`));
    const { textDocument, position } = client.at(shop.checkout, shop.unserved);
    const params = { textDocument, range: { start: position, end: position }, context: { diagnostics: [] } };
    const [fix] = (await client.connection.sendRequest(lsp.CodeActionRequest.type, params)) as lsp.CodeAction[];
    expect(fix!.edit!.changes![client.uri(shop.module)]!.at(-1)!.newText).toMatch(/ \t.*Ledger/);
  });

  test('hover and graph answer during an analysis, at the places of the edited text', async () => {
    let hangs = false;
    const hung = vi.fn();
    await start(
      shop,
      {},
      inThisThread((disk) => {
        const analyzer = analyzerOn(disk);
        const analyze = analyzer.analyze.bind(analyzer);
        return Object.assign(analyzer, {
          analyze: () => analyze().then((analysis) => (hangs ? new Promise(hung) : analysis)),
        });
      }),
    );
    hangs = true;
    await client.edit(shop.checkout, (text) => text.replace(shop.served, `/* new */\n\n${shop.served}`));
    await expect.poll(() => hung, PATIENCE).toHaveBeenCalled();

    const served = client.at(shop.checkout, shop.served);
    const hover = await client.connection.sendRequest(lsp.HoverRequest.type, served);
    expect(hover?.range?.start).toEqual(served.position);
    expect((hover?.contents as lsp.MarkupContent).value).toContain('[CardPayments]');
    const { graph } = await client.connection.sendRequest<GraphReply>(GRAPH_REQUEST, {});
    expect(graph?.nodes.map(({ name }) => name)).toContain('Checkout');
  });

  test('a fault moves with the lines above it', async () => {
    await start(shop);
    await client.edit(shop.checkout, (text) => `// One.\r\n// Two.\r\n${text}`);
    await expect
      .poll(() => client.diagnostics(shop.checkout)?.[0]?.range.start, PATIENCE)
      .toEqual(client.at(shop.checkout, shop.unserved).position);
  });
});

test('a fault that two nested roots see is shown once', async () => {
  connect(GUICE_SHOP);
  const status = vi.fn();
  client.connection.onNotification(STATUS_CHANGED, status);
  await client.initialize({
    workspaceFolders: [
      { uri: client.uri('..'), name: 'outer' },
      { uri: client.uri(''), name: 'inner' },
    ],
  });
  await expect
    .poll(() => status.mock.lastCall?.[0], PATIENCE)
    .toEqual({
      errors: 1,
      warnings: 0,
      containers: 2,
      tally: expect.objectContaining({ missing: 2 }),
      incomplete: [],
      unread: [],
    });
  await hasCodes(GUICE_SHOP.checkout, ['missing-binding']);
  const tree = await client.connection.sendRequest<TreeNode[]>(TREE_REQUEST, {});
  expect(tree.map(({ description }) => description.split(' ')[0])).toEqual(['outer', 'inner']);
});

test('settings come with the first message, and may change', async () => {
  await start(NEST_SHOP, { initializationOptions: { hover: false } });
  const hover = () =>
    client.connection.sendRequest(lsp.HoverRequest.type, client.at(NEST_SHOP.checkout, NEST_SHOP.served));
  expect(await hover()).toBeNull();
  await client.connection.sendNotification(lsp.DidChangeConfigurationNotification.type, { settings: null });
  expect(await hover()).toBeNull();
  await client.connection.sendNotification(lsp.DidChangeConfigurationNotification.type, {
    settings: { diGraph: { hover: true } },
  });
  expect((await hover())?.range?.start).toEqual(positionOf(filesOf(NEST_SHOP)[NEST_SHOP.checkout]!, NEST_SHOP.served));
});

test('a failed analysis is announced, and the next change tries again', async () => {
  const open = vi.fn(analyzerOn).mockImplementationOnce(() => {
    throw new Error('out of order');
  });
  connect(NEST_SHOP, inThisThread(open));
  await client.initialize();
  await expect.poll(() => client.messages, PATIENCE).toEqual([expect.stringContaining('could not analyze')]);
  await client.changedOnDisk('package.json', lsp.FileChangeType.Changed);
  await hasCodes(NEST_SHOP.checkout, ['missing-binding']);
});
