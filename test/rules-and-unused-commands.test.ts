import path from 'node:path';
import { expect, test } from 'vitest';
import { diGraph, folderOf } from './cli/di-graph';
import { filesOf, fixed, NEST_SHOP } from './fixtures/shops';

const files = filesOf(NEST_SHOP);
const shop = { ...files, [NEST_SHOP.module]: fixed(NEST_SHOP, files[NEST_SHOP.module]!) };

test('unused prints what could go, as text and as JSON', async () => {
  const folder = folderOf(shop);
  const { exitCode, stdout } = await diGraph(['unused', folder]);
  expect([exitCode, stdout]).toEqual([
    0,
    expect.stringMatching(/:\d+:\d+ unused-binding: Nothing asks for 'AUDIT'\.\n/),
  ]);
  const { findings } = JSON.parse((await diGraph(['unused', folder, '--format', 'json'])).stdout);
  expect(findings).toContainEqual(expect.objectContaining({ name: "'AUDIT'", file: NEST_SHOP.module }));
});

test('unused gives no verdict on a folder without a container', async () => {
  expect((await diGraph(['unused', folderOf({ 'notes.txt': '' })])).exitCode).toBe(2);
});

test('a forbidden dependency fails a check until a baseline lists it', async () => {
  const forbid = [{ from: NEST_SHOP.checkout, to: NEST_SHOP.cardPayments }];
  const folder = folderOf({ ...shop, 'di-graph.json': JSON.stringify({ forbid }) });
  const baseline = path.join(folder, 'baseline.json');
  expect(await diGraph(['check', folder])).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining('forbidden-dependency'),
  });
  await diGraph(['check', folder, '--write-baseline', baseline]);
  expect((await diGraph(['check', folder, '--baseline', baseline])).exitCode).toBe(0);
});
