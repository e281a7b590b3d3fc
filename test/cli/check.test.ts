import path from 'node:path';
import type { Log } from 'sarif';
import { afterAll, describe, expect, test } from 'vitest';
import { filesOf, fixed, GUICE_SHOP, NEST_SHOP, positionOf, SHOPS, writeFiles } from '../fixtures/shops';
import { removeTemporaryFolders } from '../fixtures/temporary-folder';
import { diGraph, folderOf } from './di-graph';
import { sarifErrors } from './sarif-errors';

afterAll(removeTemporaryFolders);

describe.each(SHOPS)('$language', (shop) => {
  const files = filesOf(shop);
  const { line, character } = positionOf(files[shop.checkout]!, shop.unserved);

  test('text gives the place, the cause, the path and the code', async () => {
    const { exitCode, stdout } = await diGraph(['check', folderOf(files)]);
    expect(exitCode).toBe(1);
    expect(stdout.split('\n')[0]).toBe(`${shop.checkout}:${line + 1}:${character + 1} error missing-binding`);
    expect(stdout).toMatch(/^ {2}Path: .*Checkout -> Ledger$/m);
    expect(stdout).toMatch(new RegExp(`${line + 1} \\| ${shop.unserved}.*\n +\\| \\^{${shop.unserved.length}}\n`));
    expect(stdout).toMatch(
      /\n1 error, 0 warnings\. 1 container in \d+ files\. Injection points: \d+ resolved, 1 missing, 0 unknown\.\n$/,
    );
  });

  test('a sound project passes, and its unused binding is not printed', async () => {
    const { exitCode, stdout } = await diGraph([
      'check',
      folderOf({ ...files, [shop.module]: fixed(shop, files[shop.module]!) }),
    ]);
    expect([exitCode, stdout]).toEqual([0, expect.stringMatching(/^0 errors, 0 warnings\./)]);
  });

  test('JSON follows the contract', async () => {
    const report = JSON.parse((await diGraph(['check', folderOf(files), '--format', 'json'])).stdout);
    const column = character + 1;
    const place = {
      file: shop.checkout,
      line: line + 1,
      column,
      endLine: line + 1,
      endColumn: column + shop.unserved.length,
    };
    expect(report).toMatchObject({
      version: 1,
      diagnostics: [{ code: 'missing-binding', severity: 'error', ...place }],
      summary: { containers: 1, injections: { missing: 1, unknown: 0 } },
    });
  });

  test('SARIF meets its schema', async () => {
    const nested = Object.fromEntries(Object.entries(files).map(([file, text]) => [`my shop/${file}`, text]));
    const log: Log = JSON.parse((await diGraph(['check', folderOf(nested), '--format', 'sarif'])).stdout);
    expect(sarifErrors(log)).toEqual([]);
    expect(sarifErrors({ ...log, runs: [{}] })).not.toEqual([]);
    expect(log.runs[0]?.results).toMatchObject([
      {
        ruleId: 'missing-binding',
        level: 'error',
        locations: [
          {
            physicalLocation: {
              artifactLocation: { uri: `my%20shop/${shop.checkout}` },
              region: { startLine: line + 1 },
            },
          },
        ],
        codeFlows: [{}],
      },
    ]);
  });
});

test('colour is for a terminal without NO_COLOR', async () => {
  const args = ['check', folderOf(filesOf(GUICE_SHOP))];
  expect((await diGraph(args, { isTTY: true })).stdout).toContain('\x1b[31merror');
  expect((await diGraph(args, { isTTY: true, environment: { NO_COLOR: '1' } })).stdout).not.toContain('\x1b');
  expect((await diGraph(args)).stdout).not.toContain('\x1b');
});

test('source text cannot steer the terminal', async () => {
  const files = filesOf(NEST_SHOP);
  const checkout = files[NEST_SHOP.checkout]!.replace(NEST_SHOP.unserved, `/* \x1b[2J */ ${NEST_SHOP.unserved}`);
  const { stdout } = await diGraph(['check', folderOf({ ...files, [NEST_SHOP.checkout]: checkout })]);
  expect(stdout).toContain('/*  [2J */');
});

test('warnings fail only past --max-warnings', async () => {
  const folder = folderOf({
    ...filesOf(GUICE_SHOP),
    'di-graph.json': '{ "severity": { "missing-binding": "warning" } }',
  });
  expect(await diGraph(['check', folder])).toMatchObject({ exitCode: 0 });
  expect(await diGraph(['check', folder, '--max-warnings', '1'])).toMatchObject({ exitCode: 0 });
  expect(await diGraph(['check', folder, '--max-warnings', '0'])).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('Found 1 warning'),
  });
});

describe('a baseline', () => {
  const files = filesOf(GUICE_SHOP);
  const checkout = files[GUICE_SHOP.checkout]!;

  test('hides its findings when lines move, and no new ones', async () => {
    const folder = folderOf(files);
    const file = path.join(folder, 'baseline.json');
    expect(await diGraph(['check', folder, '--write-baseline', file])).toMatchObject({ exitCode: 0 });
    writeFiles(folder, {
      [GUICE_SHOP.checkout]: `// Moved.\n\n${checkout.replaceAll('  ', '\t').replaceAll('\n', '\r\n')}`,
    });
    expect(await diGraph(['check', folder, '--baseline', file])).toMatchObject({
      exitCode: 0,
      stderr: expect.stringContaining('Left out 1 finding'),
    });

    writeFiles(folder, { [GUICE_SHOP.checkout]: checkout.replace('Refunds refunds', 'Runnable job') });
    const { exitCode, stdout } = await diGraph(['check', folder, '--baseline', file, '--format', 'json']);
    expect([exitCode, JSON.parse(stdout).diagnostics]).toMatchObject([
      1,
      [{ message: expect.stringContaining('Runnable') }],
    ]);
  });

  test.each(SHOPS)('of version 1 still opens for $language', async (shop) => {
    expect(
      await diGraph(['check', folderOf(filesOf(shop)), '--baseline', 'test/fixtures/baseline-v1.json']),
    ).toMatchObject({ exitCode: 0 });
  });

  test.each([
    ['{', 'cannot read the baseline'],
    ['null', 'is not a baseline'],
    ['{ "version": 1, "findings": [null] }', 'is not a baseline'],
    ['{ "version": 3, "findings": [] }', 'has version 3'],
  ])('that holds %s is refused', async (text, complaint) => {
    const folder = folderOf({ 'baseline.json': text });
    const result = await diGraph(['check', folder, '--baseline', path.join(folder, 'baseline.json')]);
    expect(result).toEqual({ exitCode: 2, stdout: '', stderr: expect.stringContaining(complaint) });
  });
});
