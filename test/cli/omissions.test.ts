import fs from 'node:fs';
import path from 'node:path';
import type { Log } from 'sarif';
import { afterAll, describe, expect, test } from 'vitest';
import { filesOf, fixed, GUICE_SHOP, NEST_SHOP } from '../fixtures/shops';
import { removeTemporaryFolders } from '../fixtures/temporary-folder';
import { diGraph, folderOf } from './di-graph';
import { sarifErrors } from './sarif-errors';

afterAll(removeTemporaryFolders);

const FAULTY = filesOf(GUICE_SHOP);
const SOUND = { ...FAULTY, [GUICE_SHOP.module]: fixed(GUICE_SHOP, FAULTY[GUICE_SHOP.module]!) };
const HUGE = 'src/main/java/shop/Huge.java';
const TOO_LARGE = { [HUGE]: `package shop; class Huge {}${' '.repeat(6 << 20)}` };
const SCALA = {
  'src/main/scala/shop/Till.scala':
    'package shop\nimport jakarta.inject.Inject\nclass Till @Inject() (ledger: Ledger)\n',
};

async function checkAs(format: string, folder: string, ...options: string[]) {
  const { exitCode, stdout } = await diGraph(['check', folder, '--format', format, ...options]);
  return { exitCode, report: JSON.parse(stdout) };
}

describe('an incomplete run', () => {
  test('exits with 2 and names the cause, in spite of a sound result', async () => {
    const { exitCode, stdout, stderr } = await diGraph(['check', folderOf({ ...SOUND, ...TOO_LARGE })]);
    expect(exitCode).toBe(2);
    expect(stderr).toMatch(new RegExp(`the run is incomplete.*\n  ${HUGE}:1:1 .*limit`));
    expect(stdout).toContain(`Incomplete: could not analyze all of ${HUGE}.\n0 errors`);
  });

  test('still prints its results, and 2 wins over 1', async () => {
    const other = Object.entries({ ...SOUND, ...TOO_LARGE }).map(([file, text]) => [`other/${file}`, text]);
    const folder = folderOf({ ...filesOf(NEST_SHOP), ...Object.fromEntries(other) });
    const json = await checkAs('json', folder);
    expect(json.exitCode).toBe(2);
    expect(json.report.diagnostics).toContainEqual(expect.objectContaining({ severity: 'error' }));
    expect(json.report.summary.incomplete).toMatchObject([{ file: `other/${HUGE}`, message: expect.any(String) }]);

    const sarif = await checkAs('sarif', folder);
    expect([sarif.exitCode, sarifErrors(sarif.report)]).toEqual([2, []]);
    expect((sarif.report as Log).runs[0]!.invocations).toMatchObject([
      {
        executionSuccessful: false,
        toolExecutionNotifications: [
          { level: 'error', locations: [{ physicalLocation: { artifactLocation: { uri: `other/${HUGE}` } } }] },
        ],
      },
    ]);
  });

  test.each([
    [{ severity: { 'not-analyzed': 'off' } }, 2],
    [{ exclude: [HUGE] }, 0],
  ])('with %j exits with %i', async (configuration, exitCode) => {
    const folder = folderOf({ ...SOUND, ...TOO_LARGE, 'di-graph.json': JSON.stringify(configuration) });
    expect(await diGraph(['check', folder, '--allow-empty'])).toMatchObject({ exitCode });
  });

  test('is not accepted by a baseline, and writes none', async () => {
    const findings = [{ code: 'not-analyzed', severity: 'warning', file: HUGE, source: '' }];
    const baseline = JSON.stringify({ version: 1, findings });
    const folder = folderOf({ ...SOUND, ...TOO_LARGE, 'baseline.json': baseline });
    const file = path.join(folder, 'baseline.json');
    expect(await diGraph(['check', folder, '--baseline', file])).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('Left out 1 finding'),
    });
    expect(await diGraph(['check', folder, '--write-baseline', file])).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('did not write'),
    });
    expect(fs.readFileSync(file, 'utf8')).toBe(baseline);
  });

  test.each(['graph', 'why Payments'])('is told by `%s`, which succeeds', async (command) => {
    expect(await diGraph([...command.split(' '), folderOf({ ...SOUND, ...TOO_LARGE })])).toMatchObject({
      exitCode: 0,
      stderr: expect.stringContaining('the run is incomplete'),
    });
  });
});

describe('a project with no container', () => {
  const files = { 'a.ts': 'export class A {}' };
  const stdout = '0 errors, 0 warnings. Found no dependency-injection container in 1 Java or TypeScript file.\n';

  test('passes only with --allow-empty', async () => {
    const folder = folderOf(files);
    const stderr = expect.stringContaining('--allow-empty');
    expect(await diGraph(['check', folder])).toEqual({ exitCode: 2, stdout, stderr });
    expect(await diGraph(['check', folder, '--allow-empty'])).toEqual({ exitCode: 0, stdout, stderr: '' });
    expect((await checkAs('sarif', folder)).report.runs[0].invocations[0].executionSuccessful).toBe(false);
    const allowed = await checkAs('sarif', folder, '--allow-empty');
    expect(allowed.report.runs[0].invocations[0].executionSuccessful).toBe(true);
  });

  test('gets no baseline', async () => {
    const folder = folderOf(files);
    const file = path.join(folder, 'baseline.json');
    expect(await diGraph(['check', folder, '--allow-empty', '--write-baseline', file])).toMatchObject({ exitCode: 2 });
    expect(fs.existsSync(file)).toBe(false);
  });
});

test('every summary names wiring that was not read', async () => {
  const folder = folderOf({ ...SOUND, ...SCALA });
  const named = expect.stringMatching(/Not read: 1 Scala file/);
  expect(await diGraph(['check', folder])).toMatchObject({ exitCode: 0, stdout: named });
  expect(await diGraph(['graph', folder, '--format', 'dot'])).toMatchObject({ exitCode: 0, stderr: named });
  expect((await checkAs('json', folder)).report.summary.unread).toMatchObject([
    { name: 'Scala', files: Object.keys(SCALA) },
  ]);
  expect((await checkAs('sarif', folder)).report.runs[0].invocations).toMatchObject([
    { executionSuccessful: true, toolExecutionNotifications: [{ level: 'warning', message: { text: named } }] },
  ]);
});

test('--unknown lists the unknown points by reason', async () => {
  const files = filesOf(NEST_SHOP);
  const folder = folderOf({
    ...files,
    'package.json': files['package.json']!.replace('"@nestjs/core"', '"ledgers": "1.0.0", "@nestjs/core"'),
    [NEST_SHOP.checkout]: files[NEST_SHOP.checkout]!.replace('./ledger', 'ledgers'),
    [NEST_SHOP.module]: files[NEST_SHOP.module]!.replace(
      "{ Ledger } from './ledger'",
      "{ LedgerModule } from 'ledgers'",
    ).replace('providers:', 'imports: [LedgerModule], providers:'),
  });
  const { report } = await checkAs('json', folder, '--unknown');
  expect(report.summary.injections.unknown).toBe(1);
  expect(report.unknown).toMatchObject([
    { reason: expect.any(String), points: [{ key: 'Ledger', file: NEST_SHOP.checkout, line: 11 }] },
  ]);
  expect((await checkAs('json', folder)).report).not.toHaveProperty('unknown');

  const { stdout } = await diGraph(['check', folder, '--unknown']);
  expect(stdout).toContain(`1 unknown point: ${report.unknown[0].reason}`);
  expect(stdout).toContain(`\n  ${NEST_SHOP.checkout}:11:5 Ledger\n`);
  expect((await diGraph(['check', folder])).stdout).not.toContain('unknown point');
});
