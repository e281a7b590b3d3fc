// These run dist/check-worker.js, which `npm test` builds first.
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { createAnalyzer } from '../../src/analysis/analyzer';
import type { JobSharing } from '../../src/analysis/job-sharing';
import { createNodeFileSystem } from '../../src/node/file-system';
import { openFolder, readAsset } from '../../src/node/open-folder';
import { CheckPool } from '../../src/node/threads/check-pool';
import { staffingByWorkLeft } from '../../src/node/threads/staffing';
import { MAX_FILE_SIZE } from '../../src/workspace/file-store';
import { folderOf } from '../cli/di-graph';
import { removeTemporaryFolders } from '../fixtures/temporary-folder';
import { outputOf } from './samples';
import { FRAMEWORKS, together } from './together';

afterAll(removeTemporaryFolders);

const WORKER = path.resolve('dist/check-worker.js');

/** The real thread, which adds a mark to a file for each answer, and makes a second file when it gives up. */
const MARKING_WORKER = `
  const fs = require('node:fs');
  const { port } = require('node:worker_threads').workerData;
  const [post, close] = [port.postMessage.bind(port), port.close.bind(port)];
  const end = () => fs.writeFileSync(__dirname + '/ended', '');
  port.postMessage = (message) => (post(message), fs.appendFileSync(__dirname + '/answers', '.'));
  port.close = () => (close(), end());
  process.on('exit', end);
`;

/** Analyzes with one more thread, which is given the time to do all that it can before each job. */
async function analyzeWithThread(
  files: Record<string, string>,
  body = `require(${JSON.stringify(WORKER)});`,
  allowed = Infinity,
) {
  const [root, home] = [folderOf(files), folderOf({ 'worker.cjs': MARKING_WORKER + body, answers: '' })];
  const offered = new Set<string>();
  let [own, shared] = [0, 0];
  const isOverBudget = () => own + shared >= allowed;
  const pool = new CheckPool(root, path.join(home, 'worker.cjs'), { threadsFor: () => 1, isOverBudget });
  const sharing: JobSharing = {
    offer(jobs) {
      for (const job of jobs) offered.add(JSON.stringify(job));
      pool.offer(jobs);
    },
    take(job) {
      const result = pool.take(job);
      offered.add(JSON.stringify(job));
      if (result) shared++;
      else own++;
      const isIdle = () =>
        fs.existsSync(path.join(home, 'ended')) || fs.statSync(path.join(home, 'answers')).size >= offered.size - own;
      for (let turns = 0; !isIdle() && own + shared <= allowed && turns < 5000; turns++)
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
      return result;
    },
  };
  try {
    const analysis = await createAnalyzer(createNodeFileSystem(root), readAsset, { sharing }).analyze();
    expect(outputOf(analysis)).toEqual(outputOf(await openFolder(root).analyze()));
    return { analysis, shared };
  } finally {
    pool.close();
  }
}

test.each(FRAMEWORKS)('%s gives the same with a second thread', async (framework) => {
  expect((await analyzeWithThread(together(framework))).shared).toBeGreaterThan(0);
});

test('a thread that fails costs no result', async () => {
  const { analysis, shared } = await analyzeWithThread(together('guice'), 'throw new Error("broken");');
  expect(shared).toBe(0);
  expect(analysis.graphs.length).toBeGreaterThan(1);
});

test('threads that are over the budget end, and what they have sent is kept', async () => {
  expect((await analyzeWithThread(together('inversify'), undefined, 0)).shared).toBe(0);
  expect((await analyzeWithThread(together('inversify'), undefined, 1)).shared).toBeGreaterThan(0);
});

test('a file that only the other thread’s job needs is reported if it cannot be read', async () => {
  const application = (name: string, resource: string) => `
    import org.springframework.context.support.ClassPathXmlApplicationContext;
    class ${name} { public static void main(String[] args) { new ClassPathXmlApplicationContext("${resource}"); } }`;
  const { analysis } = await analyzeWithThread({
    'src/main/java/A.java': application('A', 'a.beans'),
    'src/main/java/B.java': application('B', 'b.beans'),
    'src/main/resources/a.beans': '<beans xmlns="http://www.springframework.org/schema/beans"/>',
    'src/main/resources/b.beans': ' '.repeat(MAX_FILE_SIZE + 1),
  });
  expect(analysis.findings.map(({ message }) => message).join()).toContain('b.beans is not analyzed');
});

describe('threads start', () => {
  /** The first job ends after a second, and each later one takes `jobTime`. */
  function threadsFor({ waiting = 1000, jobTime = 100, cores = 8, megabytes = 200 }) {
    let now = 0;
    const staffing = staffingByWorkLeft({ cores, now: () => now, memoryInUse: () => megabytes * 2 ** 20 });
    staffing.threadsFor(waiting);
    now = 1000;
    for (let job = 0; job < 10; job++, now += jobTime) {
      const threads = staffing.threadsFor(waiting);
      if (threads > 0) return threads;
    }
    return 0;
  }

  test('one for each two further cores, for much work', () => expect(threadsFor({})).toBe(3));
  test.each([1, 2, 3])('not on %i cores', (cores) => expect(threadsFor({ cores })).toBe(0));
  test('not for less work than their start takes', () => expect(threadsFor({ waiting: 5 })).toBe(0));
  test('only as far as the work pays for each', () => expect(threadsFor({ waiting: 25 })).toBe(2));
  test('only as far as memory allows', () => {
    expect(threadsFor({ megabytes: 400 })).toBe(1);
    expect(threadsFor({ megabytes: 1500 })).toBe(0);
  });
});
