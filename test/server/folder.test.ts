import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import type { Analysis, Analyzer } from '../../src/analysis/types';
import { Folder } from '../../src/server/folder';

interface Run {
  readonly signal: AbortSignal;
  /** What the analyzer was told since the run before. */
  readonly changes: readonly string[];
  finish(): void;
  fail(error: Error): void;
}

let runs: Run[];
let events: string[];
let folder: Folder;
let readOutside: string[];

/** Its runs end when a test says so. */
function openAnalyzer(): Analyzer {
  const changes = ['opened'];
  const analysis = {
    graphs: [],
    findings: [],
    fileCount: 1,
    sources: { text: () => 'on disk' },
  } as unknown as Analysis;
  return {
    setUnsaved: (file, text) => changes.push(`${file}: ${text}`),
    changedOnDisk: (path) => changes.push(`${path} on disk`),
    dependsOn: (path) => !path.startsWith('../') || readOutside.includes(path),
    cleanUp: async () => ({ findings: [], unjudged: [] }),
    fixesFor: async () => [],
    analyze: (options) =>
      new Promise((resolve, fail) => {
        runs.push({ signal: options!.signal!, changes: changes.splice(0), finish: () => resolve(analysis), fail });
      }),
  };
}

const pause = () => vi.runAllTimersAsync();

async function finishRun(): Promise<void> {
  runs.at(-1)!.finish();
  await pause();
}

beforeEach(async () => {
  vi.useFakeTimers();
  [runs, events, readOutside] = [[], [], []];
  const listener = {
    onActivity: vi.fn(),
    onAnalyzed: () => events.push('analyzed'),
    onFailed: () => events.push('failed'),
  };
  folder = new Folder('file:///shop', 'shop', openAnalyzer, listener);
  await pause();
  await finishRun();
  events = [];
});
afterEach(() => vi.useRealTimers());

test('a burst of keystrokes is one run, with the last text', async () => {
  for (const text of ['a', 'ab', 'abc', 'abcd']) {
    folder.edited('A.java', text);
    await vi.advanceTimersByTimeAsync(100);
  }
  await pause();
  expect(runs.slice(1).map(({ changes }) => changes)).toEqual([['A.java: abcd']]);
});

test('an edit aborts the run under way, and its result is dropped', async () => {
  folder.edited('A.java', 'a');
  await pause();
  folder.edited('A.java', 'ab');
  await pause();
  expect(runs).toHaveLength(2);
  expect(runs[1]!.signal.aborted).toBe(true);
  await finishRun();
  expect(events).toEqual([]);
  expect(runs[2]!.changes).toEqual(['A.java: ab']);
});

test("another root's files cause no run until the analysis has read them", async () => {
  folder.edited('../other/B.java', 'b');
  folder.changedOnDisk('../other/C.java');
  await pause();
  expect(runs).toHaveLength(1);
  folder.edited('A.java', 'a');
  await pause();
  readOutside.push('../other/B.java');
  await finishRun();
  expect(runs.slice(1).map(({ changes }) => changes)).toEqual([['A.java: a'], ['../other/B.java: b']]);
});

test('a change on disk waits for the run under way', async () => {
  folder.changedOnDisk('A.java');
  await pause();
  folder.changedOnDisk('B.java');
  const settled = vi.fn();
  void folder.settled().then(settled);
  await finishRun();
  expect(events).toEqual(['analyzed']);
  expect(runs[2]!.changes).toEqual(['B.java on disk']);
  expect(settled).not.toHaveBeenCalled();
  await finishRun();
  expect(settled).toHaveBeenCalled();
});

test('opening and saving a file start no run, but the next run knows of them', async () => {
  folder.edited('A.java', 'on disk');
  folder.changedOnDisk('A.java');
  await pause();
  expect(runs).toHaveLength(1);
  folder.closed('A.java');
  await pause();
  expect(runs[1]!.changes).toEqual(['A.java on disk', 'A.java: undefined']);
});

test('after a failure the last result stays, and a new analyzer gets every open text', async () => {
  folder.edited('A.java', 'a');
  await pause();
  runs[1]!.fail(new Error('broken'));
  await folder.settled();
  expect([events, folder.failure, folder.isCurrent, folder.analysis?.fileCount]).toEqual([
    ['failed'],
    'broken',
    false,
    1,
  ]);
  folder.edited('B.java', 'b');
  await pause();
  await finishRun();
  expect(runs[2]!.changes).toEqual(['opened', 'A.java: a', 'B.java: b']);
  expect(folder.isCurrent).toBe(true);
});

test('a folder that is removed runs no more', async () => {
  folder.edited('A.java', 'a');
  const settled = folder.settled();
  folder.dispose();
  await Promise.all([settled, pause()]);
  expect(runs).toHaveLength(1);
});
