import fs from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, describe, expect, test } from 'vitest';
import * as lsp from 'vscode-languageserver/node';
import { type Status, STATUS_CHANGED } from '../../src/server/protocol';
import { type Files, filesOf, fixed, GUICE_SHOP, SHOPS, writeFiles } from '../fixtures/shops';
import { removeTemporaryFolders, temporaryFolder } from '../fixtures/temporary-folder';
import { Client } from './client';

const { Created, Changed, Deleted } = lsp.FileChangeType;

let client: Client;
let status: Status;

async function start(files: Files): Promise<void> {
  client = Client.inProcess(writeFiles(temporaryFolder(), files), files);
  client.connection.onNotification(STATUS_CHANGED, (latest: Status) => void (status = latest));
  await client.initialize();
  await settled();
}

const settled = () => client.settled();

async function codesOf(file: string): Promise<unknown[]> {
  await settled();
  return (client.diagnostics(file) ?? []).map(({ code }) => code);
}

function write(file: string, text: string, type: lsp.FileChangeType = Changed): Promise<void> {
  writeFiles(client.root, { [file]: text });
  return client.changedOnDisk(file, type);
}

async function remove(file: string): Promise<void> {
  await settled();
  fs.rmSync(path.join(client.root, file), { recursive: true });
  await client.changedOnDisk(file, Deleted);
}

afterEach(() => client.connection.sendRequest(lsp.ShutdownRequest.type));
afterAll(removeTemporaryFolders);

describe.each(SHOPS)('$language', (shop) => {
  const files = filesOf(shop);
  const [faulty, sound] = [files[shop.module]!, fixed(shop, files[shop.module]!)];

  test('an unedited tab does not mask newer text on disk', async () => {
    await start(files);
    await client.open(shop.module, faulty.replaceAll('\n', '\r\n'));
    await settled();
    await write(shop.module, sound);
    expect(await codesOf(shop.checkout)).toEqual([]);
    await write(shop.module, faulty);
    expect(await codesOf(shop.checkout)).toEqual(['missing-binding']);
  });

  test('an edited tab does', async () => {
    await start(files);
    await client.edit(shop.module, (text) => `// Unsaved.\n${text}`);
    await settled();
    await write(shop.module, sound);
    expect(await codesOf(shop.checkout)).toEqual(['missing-binding']);
  });
});

describe('the tab of a file that a branch switch deletes', () => {
  const FOLDER = 'src/main/java/shop/extra';
  const EXTRA = `${FOLDER}/Extra.java`;
  const TEXT = `package shop.extra;
public class Extra {
  public static void main(String[] args) {
    com.google.inject.Guice.createInjector().getInstance(shop.Ledger.class);
  }
}`;
  const FILES = { ...filesOf(GUICE_SHOP), [EXTRA]: TEXT };
  const FAULT = ['missing-binding'];

  test.each([EXTRA, FOLDER])('is not analyzed after %s goes, until the file is back', async (gone) => {
    await start(FILES);
    await client.open(EXTRA);
    expect(await codesOf(EXTRA)).toEqual(FAULT);
    await remove(gone);
    expect(await codesOf(EXTRA)).toEqual([]);
    await write(EXTRA, TEXT, Created);
    expect(await codesOf(EXTRA)).toEqual(FAULT);
  });

  test('is analyzed while it has unsaved edits', async () => {
    await start(FILES);
    await client.edit(EXTRA, (text) => `${text}// Unsaved.`);
    await remove(EXTRA);
    expect(await codesOf(EXTRA)).toEqual(FAULT);
    await client.edit(EXTRA, () => TEXT);
    expect(await codesOf(EXTRA)).toEqual([]);
  });

  test('is not analyzed if its edits were saved', async () => {
    await start(FILES);
    await client.edit(EXTRA, (text) => `${text}// Saved.`);
    await client.saved(EXTRA);
    await remove(EXTRA);
    expect(await codesOf(EXTRA)).toEqual([]);
  });

  test('is analyzed if the file comes back and is opened before the editor tells of it', async () => {
    await start(filesOf(GUICE_SHOP));
    writeFiles(client.root, { [EXTRA]: TEXT });
    await client.open(EXTRA, TEXT);
    await client.changedOnDisk(EXTRA, Created);
    expect(await codesOf(EXTRA)).toEqual(FAULT);
  });

  test('is told from a new file that was never saved', async () => {
    await start(filesOf(GUICE_SHOP));
    await client.open(EXTRA, TEXT);
    await client.changedOnDisk('pom.xml', Changed);
    expect(await codesOf(EXTRA)).toEqual(FAULT);
  });
});

test('a syntax error is a problem unless the user is typing in its file, and the status names it either way', async () => {
  const files = filesOf(GUICE_SHOP);
  const { module } = GUICE_SHOP;
  const severities = async () => {
    await settled();
    return client.diagnostics(module)?.flatMap(({ code, severity }) => (code === 'not-analyzed' ? [severity] : []));
  };
  await start({ ...files, [module]: files[module]!.replace('bind(Audit.class)', 'bind(Audit.class') });
  await client.open(module);
  expect(await severities()).toEqual([lsp.DiagnosticSeverity.Warning]);
  const { warnings } = status;
  await client.edit(module, (text) => text.replace('bind(Audit.class', 'bind(Audit.class,'));
  expect(await severities()).toEqual([lsp.DiagnosticSeverity.Hint]);
  expect(status.warnings).toBe(warnings - 1);
  expect(status.incomplete).toEqual([expect.stringContaining('ShopModule.java')]);
});
