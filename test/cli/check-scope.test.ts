import fs from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, beforeEach, expect, test } from 'vitest';
import { filesOf, fixed, GUICE_SHOP, NEST_SHOP, writeFiles } from '../fixtures/shops';
import { removeTemporaryFolders, temporaryFolder } from '../fixtures/temporary-folder';
import { diGraph } from './di-graph';

const HOME = process.cwd();
const [JAVA, NEST] = [filesOf(GUICE_SHOP), filesOf(NEST_SHOP)];
const CHECKOUTS = [`api/${GUICE_SHOP.checkout}`, `web/${NEST_SHOP.checkout}`] as const;

afterAll(removeTemporaryFolders);
afterEach(() => process.chdir(HOME));
beforeEach(() => {
  const folder = temporaryFolder();
  writeFiles(path.join(folder, 'api'), JAVA);
  writeFiles(path.join(folder, 'web'), NEST);
  writeFiles(path.join(folder, 'docs'), { 'index.md': '' });
  process.chdir(folder);
});

const check = (...args: string[]) => diGraph(['check', ...args]);
const json = async (...args: string[]) => JSON.parse((await check(...args, '--format', 'json')).stdout);

test('several folders give one report, with paths from the current folder', async () => {
  expect(await json('api', 'web', './web/')).toMatchObject({
    diagnostics: CHECKOUTS.map((file) => ({ file })),
    summary: { containers: 2 },
  });
  expect(await check('api', 'web')).toMatchObject({ exitCode: 1, stdout: expect.stringContaining('ledger: Ledger') });
});

test('each folder needs a container', async () => {
  expect(await check('web', 'docs')).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("in 'docs'") });
  expect((await check('web', 'docs', '--allow-empty')).exitCode).toBe(1);
});

test('a file is checked with its whole project, and gets only its own findings', async () => {
  expect((await json(CHECKOUTS[1], `api/${GUICE_SHOP.refunds}`)).diagnostics).toMatchObject([{ file: CHECKOUTS[1] }]);
  expect((await check(`web/${NEST_SHOP.refunds}`)).exitCode).toBe(0);
  process.chdir('web/src');
  expect((await json('checkout.ts')).diagnostics).toMatchObject([{ file: 'checkout.ts' }]);
});

test('a baseline serves folders and files alike, and its stale entries are named', async () => {
  await check('api', 'web', '--write-baseline', 'known.json');
  expect((await check(CHECKOUTS[1], '--baseline', 'known.json')).stderr).toBe(
    'Left out 1 finding listed in known.json.\n',
  );
  fs.writeFileSync(`web/${NEST_SHOP.module}`, fixed(NEST_SHOP, NEST[NEST_SHOP.module]!));
  expect(await check('--baseline', 'known.json')).toMatchObject({
    exitCode: 0,
    stderr: expect.stringMatching(
      /lists 1 finding that no longer occurs.*\n {2}web\/src\/checkout.ts missing-binding Ledger/,
    ),
  });
  expect((await json('api', 'web', '--baseline', 'known.json')).staleBaseline).toMatchObject([{ file: CHECKOUTS[1] }]);
  expect((await check(CHECKOUTS[1], '--write-baseline', 'known.json')).exitCode).toBe(2);
});

test("GitLab's report has paths from the current folder, and fingerprints that outlast moved lines", async () => {
  const report = async () => JSON.parse((await check('web', '--format', 'gitlab')).stdout);
  const [issue] = await report();
  expect(issue).toEqual({
    check_name: 'missing-binding',
    description: expect.stringContaining('Ledger'),
    severity: 'critical',
    fingerprint: expect.any(String),
    location: { path: CHECKOUTS[1], lines: { begin: 11 } },
  });
  fs.writeFileSync(CHECKOUTS[1], `\n${NEST[NEST_SHOP.checkout]}`);
  expect(await report()).toMatchObject([{ fingerprint: issue.fingerprint, location: { lines: { begin: 12 } } }]);
});
