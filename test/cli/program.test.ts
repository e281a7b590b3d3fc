import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';
import manifest from '../../package.json';
import { createTerminal } from '../../src/cli/terminal';
import { filesOf, GUICE_SHOP, SHOPS } from '../fixtures/shops';
import { removeTemporaryFolders } from '../fixtures/temporary-folder';
import { diGraph, folderOf } from './di-graph';

afterAll(removeTemporaryFolders);
afterEach(() => vi.useRealTimers());

test('--help and --version succeed', async () => {
  expect(await diGraph(['--version'])).toEqual({ exitCode: 0, stdout: `${manifest.version}\n`, stderr: '' });
  expect(await diGraph(['--help'])).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(/check.*graph.*why.*lsp.*Exit codes/s),
  });
});

test.each([
  ['chek', "unknown command 'chek' (Did you mean check?)"],
  ['check --fast', "unknown option '--fast'"],
  ['check --format xml', 'Allowed choices are text, json, sarif'],
  ['check --max-warnings many', 'It must be a whole number'],
  ['check no/such/folder', "there is no folder or file 'no/such/folder'"],
  ['graph package.json', "'package.json' is not a folder"],
  ['check docs --baseline none.json', 'make it with --write-baseline'],
  ['check docs --write-baseline no/such/folder.json', 'cannot write the baseline'],
  ['check docs --write-baseline docs', 'is not a baseline'],
  ['check docs --unknown --format sarif', '--unknown needs'],
  ['graph src test', 'too many arguments'],
  ['why', "missing required argument 'key'"],
])('`%s` gets one line and exit code 2', async (line, complaint) => {
  const { exitCode, stdout, stderr } = await diGraph(line.split(' '));
  expect([exitCode, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^di-graph: .*\n$/);
  expect(stderr).toContain(complaint);
});

test('progress shows on long runs only, and a terminal is left clean', () => {
  vi.useFakeTimers();
  const written: string[] = [];
  const terminal = createTerminal({ write: vi.fn() }, { isTTY: true, write: (text) => written.push(text) }, {});
  terminal.progress('early');
  vi.advanceTimersByTime(2000);
  terminal.progress('late');
  terminal.progress(undefined);
  expect(written).toEqual(['\r\x1b[Klate', '\r\x1b[K']);
});

describe('why', () => {
  test.each(SHOPS)('prints the provider and each path in $language', async (shop) => {
    const { exitCode, stdout } = await diGraph(['why', 'Payments', folderOf(filesOf(shop))]);
    expect(exitCode).toBe(0);
    expect(stdout).toContain(`Payments is provided by CardPayments (${shop.cardPayments}:`);
    expect(stdout).toContain(`Checkout -> Payments (${shop.checkout}:`);
    expect(stdout).toContain(`Checkout -> Refunds -> Payments (${shop.refunds}:`);
  });

  test('tells why a key is missing, and who needs it', async () => {
    const { stdout } = await diGraph(['why', 'Ledger', folderOf(filesOf(GUICE_SHOP))]);
    expect(stdout).toMatch(
      /Checkout needs Ledger, which no module binds\.\n( {4}.*\n)* {2}Needed by:\n.*Checkout -> Ledger \(.*\) is missing\n$/,
    );
  });

  test('takes a name with its package', async () => {
    expect((await diGraph(['why', 'shop.Payments', folderOf(filesOf(GUICE_SHOP))])).stdout).toContain(
      'Payments is provided by CardPayments',
    );
  });

  test('suggests keys for a name that it does not know', async () => {
    const result = await diGraph(['why', 'payment', folderOf(filesOf(GUICE_SHOP))]);
    expect(result).toEqual({ exitCode: 1, stdout: '', stderr: expect.stringContaining('Similar keys: Payments') });
  });
});
