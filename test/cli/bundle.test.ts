// These run dist/cli.js, which `npm test` builds first.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import * as lsp from 'vscode-languageserver/node';
import { filesOf, GUICE_SHOP, NEST_SHOP, SHOPS } from '../fixtures/shops';
import { removeTemporaryFolders } from '../fixtures/temporary-folder';
import { Client } from '../server/client';
import { folderOf } from './di-graph';

const FAULTS = 1500;

afterAll(removeTemporaryFolders);

function start(args: string[]) {
  const child = spawn(process.execPath, ['dist/cli.js', ...args]);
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

describe('as a process', () => {
  const checkManyFaults = (...options: string[]) => start(['check', folderWithManyFaults(), ...options]);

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

  test.each([
    [0, ['--baseline', 'test/fixtures/baseline-v1.json']],
    [1, ['--max-warnings', '0']],
    [2, ['--format', 'poem']],
  ])('exit code %i stands when both pipes are closed', async (expected, options) => {
    const { child, exitCode } = start(['check', folderOf(filesOf(GUICE_SHOP)), ...options]);
    child.stdout.destroy();
    child.stderr.destroy();
    expect(await exitCode).toBe(expected);
  });

  test.skipIf(process.platform === 'win32')('a write that is cut short leaves the old baseline', () => {
    const folder = folderWithManyFaults();
    const file = path.join(folder, 'baseline.json');
    fs.copyFileSync('test/fixtures/baseline-v1.json', file);
    const command = [process.execPath, 'dist/cli.js', 'check', folder, '--write-baseline', file];
    const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 8; exec "$@"', 'sh', ...command], {
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining('cannot write the baseline')]);
    expect(fs.readFileSync(file)).toEqual(fs.readFileSync('test/fixtures/baseline-v1.json'));
    expect(fs.readdirSync(folder).sort()).toEqual(['baseline.json', 'pom.xml', 'src']);
  });

  test('a mistake in the command is told once', async () => {
    const { child, exitCode } = start(['check', '--format', 'poem']);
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

test('the server loads the manipulation API of ts-morph for a fix', async () => {
  const files = {
    'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true } }',
    'main.ts': [
      "import { container } from 'tsyringe';",
      'class Store {}',
      'class Desk { constructor(readonly store: Store) {} }',
      'container.resolve(Desk);',
    ].join('\n'),
  };
  const { child, exitCode } = start(['lsp']);
  const folder = folderOf(files);
  const client = new Client(lsp.createProtocolConnection(child.stdout, child.stdin), folder, files);
  await client.initialize();
  await expect.poll(() => client.diagnostics('main.ts'), { timeout: 60_000 }).toHaveLength(1);
  const diagnostics = client.diagnostics('main.ts')!;
  const actions = await client.connection.sendRequest(lsp.CodeActionRequest.type, {
    textDocument: { uri: pathToFileURL(path.join(folder, 'main.ts')).href },
    range: diagnostics[0]!.range,
    context: { diagnostics },
  });
  child.stdin.end();
  await exitCode;
  expect(JSON.stringify(actions)).toContain('"newText":"@injectable()\\n"');
});

test.each([
  ['initialize shutdown exit', 0, 2],
  ['initialize shutdown', 0, 2],
  ['initialize exit', 1, 1],
  ['shutdown exit', 1, 1],
])('after %s, the server ends with %i', (methods, exitCode, answers) => {
  const input = methods.split(' ').map((method, id) => {
    const params = method === 'initialize' ? { processId: null, rootUri: null, capabilities: {} } : undefined;
    const body = JSON.stringify({ jsonrpc: '2.0', id: method === 'exit' ? undefined : id, method, params });
    return `Content-Length: ${body.length}\r\n\r\n${body}`;
  });
  const { status, stdout } = spawnSync(process.execPath, ['dist/cli.js', 'lsp'], { input: input.join('') });
  expect([status, String(stdout).match(/"id":/g)?.length]).toEqual([exitCode, answers]);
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
