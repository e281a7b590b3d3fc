import fs from 'node:fs';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { filesOf, GUICE_SHOP } from '../fixtures/shops';
import { removeTemporaryFolders } from '../fixtures/temporary-folder';
import { diGraph, folderOf } from './di-graph';

afterAll(removeTemporaryFolders);

const FILES = filesOf(GUICE_SHOP);
const VERSION_1 = fs.readFileSync('test/fixtures/baseline-v1.json', 'utf8');

function shopWith(baseline: string): { folder: string; file: string } {
  const folder = folderOf({ ...FILES, 'baseline.json': baseline });
  return { folder, file: path.join(folder, 'baseline.json') };
}

test.each([
  ['a baseline', VERSION_1],
  ['an empty file', ''],
])('%s is replaced by one with no source text', async (_, old) => {
  const { folder, file } = shopWith(old);
  expect(await diGraph(['check', folder, '--write-baseline', file])).toMatchObject({ exitCode: 0 });
  const digest = expect.stringMatching(/^[\da-f]{32}$/);
  expect(JSON.parse(fs.readFileSync(file, 'utf8'))).toEqual({
    version: 2,
    findings: [{ code: 'missing-binding', severity: 'error', file: GUICE_SHOP.checkout, key: 'Ledger', digest }],
  });
  expect(fs.readdirSync(folder).sort()).toEqual(['baseline.json', 'pom.xml', 'src']);
});

test.each(['{ "name": "shop", "version": "1.0.0" }', '{ "version": 1, "diagnostics": [] }', 'notes'])(
  'a file that holds %s is not overwritten',
  async (text) => {
    const { folder, file } = shopWith(text);
    expect(await diGraph(['check', folder, '--write-baseline', file])).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('is not a baseline'),
    });
    expect(fs.readFileSync(file, 'utf8')).toBe(text);
  },
);

test.each(['utf16le', 'utf8'] as const)('a baseline in %s with a byte order mark opens', async (encoding) => {
  const { folder, file } = shopWith('');
  fs.writeFileSync(file, `\uFEFF${VERSION_1.replaceAll('\n', '\r\n')}`, encoding);
  expect(await diGraph(['check', folder, '--baseline', file])).toMatchObject({ exitCode: 0 });
  expect(await diGraph(['check', folder, '--write-baseline', file])).toMatchObject({ exitCode: 0 });
});

test('an entry of version 1 accepts only the code that it quotes', async () => {
  const { folder, file } = shopWith(VERSION_1.replace('Ledger ledger', 'Ledger other'));
  expect(await diGraph(['check', folder, '--baseline', file])).toMatchObject({ exitCode: 1 });
});
