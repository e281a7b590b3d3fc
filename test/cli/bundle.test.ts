// These run dist/cli.js, which `npm test` builds first.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, describe, expect, test } from 'vitest';
import * as lsp from 'vscode-languageserver/node';
import { filesOf, GUICE_SHOP, NEST_SHOP, SHOPS } from '../fixtures/shops';
import { removeTemporaryFolders } from '../fixtures/temporary-folder';
import { Client } from '../server/client';
import { folderOf } from './di-graph';

const FAULTS = 1500;

afterAll(removeTemporaryFolders);

function start(args: string[], cores = 4) {
  const preload = path.join(
    folderOf({ 'cores.cjs': `require('node:os').availableParallelism = () => ${cores};` }),
    'cores.cjs',
  );
  const child = spawn(process.execPath, ['dist/cli.js', ...args], {
    env: { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(preload)}` },
  });
  return { child, exitCode: once(child, 'exit').then(([code]) => code) };
}

/** Its report is many times the size of a pipe's buffer. */
function folderWithManyFaults(): string {
  const files = filesOf(GUICE_SHOP);
  const members = Array.from(
    { length: FAULTS },
    (_, index) => `interface I${index} {} @Inject I${index} field${index};`,
  ).join('\n');
  return folderOf({
    ...files,
    [GUICE_SHOP.refunds]: files[GUICE_SHOP.refunds]!.replace('@Inject', `${members}\n@Inject`),
  });
}

describe.each([
  ['one process', 4],
  ['a second process', 2],
])('in %s', (_, cores) => {
  const checkManyFaults = (...options: string[]) => start(['check', folderWithManyFaults(), ...options], cores);

  test('a large result comes whole through a pipe', async () => {
    const { child, exitCode } = checkManyFaults('--format', 'json');
    expect(JSON.parse(await text(child.stdout)).diagnostics).toHaveLength(FAULTS + 1);
    expect(await exitCode).toBe(1);
  });

  test('a reader may close the pipe early', async () => {
    const { child, exitCode } = checkManyFaults();
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await text(child.stderr)).not.toMatch(/EPIPE|cannot write/);
    expect(await exitCode).toBe(1);
  });

  test('a mistake in the command is told once', async () => {
    const { child, exitCode } = start(['check', '--format', 'poem'], cores);
    expect((await text(child.stderr)).match(/poem/g)).toHaveLength(1);
    expect(await exitCode).toBe(2);
  });

  test('a signal ends the work', async () => {
    const { child, exitCode } = checkManyFaults('--format', 'json');
    // The full pipe keeps the command from ending by itself.
    await once(child.stdout, 'readable');
    child.stdout.on('readable', () => undefined);
    child.kill('SIGTERM');
    await exitCode;
    expect(child.signalCode).toBe('SIGTERM');
    expect(await text(child.stdout)).not.toContain('"summary"');
  });
});

test.each(SHOPS)('lsp --stdio serves $language, and ends when told to', async (shop) => {
  const { child, exitCode } = start(['lsp', '--stdio']);
  const client = new Client(
    lsp.createProtocolConnection(child.stdout, child.stdin),
    folderOf(filesOf(shop)),
    filesOf(shop),
  );
  await client.initialize();
  await expect
    .poll(() => client.diagnostics(shop.checkout), { timeout: 60_000 })
    .toMatchObject([{ source: 'di-graph', code: 'missing-binding' }]);
  await client.connection.sendRequest(lsp.ShutdownRequest.type);
  await client.connection.sendNotification(lsp.ExitNotification.type);
  expect(await exitCode).toBe(0);
});

test('the server ends when its editor goes away', async () => {
  const { child, exitCode } = start(['lsp']);
  await new Client(
    lsp.createProtocolConnection(child.stdout, child.stdin),
    folderOf(filesOf(NEST_SHOP)),
    {},
  ).initialize();
  child.stdin.end();
  expect(await exitCode).toBe(1);
});
