// These run dist/analysis-worker.js, which `npm test` builds first.
import { once } from 'node:events';
import path from 'node:path';
import { Worker, type WorkerOptions } from 'node:worker_threads';
import { afterAll, expect, test, vi } from 'vitest';
import * as lsp from 'vscode-languageserver/node';
import { guice } from '../../bench/growth/frameworks/jvm';
import { chainOf } from '../../bench/growth/plan';
import { projectOf } from '../../bench/growth/project';
import { STATUS_CHANGED } from '../../src/server/protocol';
import { inWorker } from '../../src/server/worker/thread';
import { filesOf, fixed, GUICE_SHOP, NEST_SHOP, type Shop, writeFiles } from '../fixtures/shops';
import { removeTemporaryFolders, temporaryFolder } from '../fixtures/temporary-folder';
import { Client } from './client';
import { analyzed } from './in-this-thread';

const PATIENCE = { timeout: 60_000 };

afterAll(removeTemporaryFolders);

const startWorker = (options?: WorkerOptions) => new Worker(path.resolve('dist/analysis-worker.js'), options);

function connect(shop: Shop, start: () => Worker): Client {
  return Client.inProcess(writeFiles(temporaryFolder(), filesOf(shop)), filesOf(shop), inWorker(start));
}

test('a worker that ends is reported and replaced, with the unsaved texts, and the last ends on shutdown', async () => {
  const workers: Worker[] = [];
  const client = connect(GUICE_SHOP, () => workers[workers.push(startWorker()) - 1]!);
  await client.initialize();
  await client.settled();
  expect(client.diagnostics(GUICE_SHOP.checkout)).toHaveLength(1);
  await client.edit(GUICE_SHOP.module, (text) => fixed(GUICE_SHOP, text));
  await client.settled();

  await workers[0]!.terminate();
  await client.settled();
  expect(client.messages).toEqual([expect.stringContaining('has been restarted')]);
  expect([workers.length, client.diagnostics(GUICE_SHOP.checkout)]).toEqual([2, []]);
  await Promise.all([once(workers[1]!, 'exit'), client.connection.sendRequest(lsp.ShutdownRequest.type)]);
  expect(client.messages).toHaveLength(1);
});

test('a worker that keeps running out of memory says so, and the next change tries again', async () => {
  let options: WorkerOptions = { resourceLimits: { maxOldGenerationSizeMb: 8, maxYoungGenerationSizeMb: 1 } };
  const client = connect(NEST_SHOP, () => startWorker(options));
  const status = vi.fn();
  client.connection.onNotification(STATUS_CHANGED, status);
  await client.initialize();
  await expect.poll(() => status.mock.lastCall?.[0].failure, PATIENCE).toBe('The analysis ran out of memory.');
  expect(client.messages).toEqual([expect.stringContaining('restarted'), expect.stringContaining('could not analyze')]);

  options = {};
  await client.open(NEST_SHOP.module);
  await client.settled();
  expect(client.diagnostics(NEST_SHOP.checkout)).toHaveLength(1);
  await client.connection.sendRequest(lsp.ShutdownRequest.type);
});

test('a busy worker gives up a run that is cancelled', async () => {
  const analyzer = inWorker(startWorker)(writeFiles(temporaryFolder(), projectOf(guice, chainOf(300))));
  const cancellation = new AbortController();
  const run = analyzed(analyzer, {}, {}, cancellation.signal);
  setImmediate(() => cancellation.abort());
  await expect(run).rejects.toThrow('aborted');
  expect((await analyzed(analyzer)).graphs).toHaveLength(1);
  analyzer.dispose();
});
