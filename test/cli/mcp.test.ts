// These run dist/cli.js, which `npm test` builds first.
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { filesOf, fixed, NEST_SHOP, SHOPS, writeFiles } from '../fixtures/shops';
import { removeTemporaryFolders } from '../fixtures/temporary-folder';
import { folderOf } from './di-graph';
import { repositoryOf } from './repository';

afterAll(removeTemporaryFolders);

async function connect(folder: string) {
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(new StdioClientTransport({ command: process.execPath, args: ['dist/cli.js', 'mcp', folder] }));
  onTestFinished(() => client.close());
  const call = async (name: string, input = {}) => {
    const { content, isError } = await client.callTool({ name, arguments: input });
    return `${isError ? 'Failed: ' : ''}${(content as { text: string }[])[0]!.text}`;
  };
  return { client, call };
}

test.each(SHOPS)('each tool answers of the $language files as they are now', async (shop) => {
  const files = filesOf(shop);
  const folder = repositoryOf(files);
  const { client, call } = await connect(folder);
  expect((await client.listTools()).tools.map(({ name }) => name)).toEqual(['check', 'why', 'impact', 'diff']);
  expect(await call('check')).toMatch(new RegExp(`^${shop.checkout}:\\d+:\\d+ error missing-binding`));
  expect(await call('check', { paths: [shop.refunds] })).toMatch(/^0 errors/);
  expect(await call('why', { name: 'Payments' })).toContain('Payments is provided by CardPayments');
  expect(await call('impact', { name: 'Payments' })).toMatch(/Directly affected:\n.*Checkout.*\n.*Refunds/);
  expect(await call('diff')).toMatch(/^No change/);

  writeFiles(folder, { [shop.module]: fixed(shop, files[shop.module]!) });
  const [diff, check] = await Promise.all([call('diff'), call('check')]);
  expect(diff).toContain('1 fault gone');
  expect(check).toMatch(/^0 errors/);
  expect(await call('diff')).toBe(diff);
});

test('files and folders that come and go are followed', async () => {
  const folder = folderOf({});
  const { call } = await connect(folder);
  expect(await call('check')).toContain('Found no dependency-injection container');
  writeFiles(path.join(folder, 'shop'), filesOf(NEST_SHOP));
  expect(await call('check')).toContain('1 error');
  fs.renameSync(path.join(folder, 'shop'), path.join(folder, 'store'));
  expect(await call('check')).toMatch(/^store\/src/);
  fs.rmSync(path.join(folder, 'store/src'), { recursive: true });
  expect(await call('check')).toContain('Found no dependency-injection container');
});

test('a bad question gets its reason, and the next one an answer', async () => {
  const { call } = await connect(repositoryOf(filesOf(NEST_SHOP)));
  expect(await call('diff', { revision: 'nowhere' })).toMatch(/^Failed: there is no revision 'nowhere'/);
  expect(await call('check', { paths: ['nowhere.ts'] })).toMatch(/^Failed: there is no folder or file/);
  expect(await call('why')).toMatch(/^Failed: .*name/s);
  expect(await call('why', { name: 'payment' })).toContain('Similar keys: Payments');
});

test('the server ends when its input does', () => {
  expect(spawnSync(process.execPath, ['dist/cli.js', 'mcp', folderOf({})], { input: '' }).status).toBe(0);
});
