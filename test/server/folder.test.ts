import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import type { Analysis } from '../../src/analysis/types';
import { Folder } from '../../src/server/folder';
import type { RemoteAnalyzer } from '../../src/server/worker/remote-analyzer';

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
let lose: () => void;

/** Its runs end when a test says so. */
function openAnalyzer(onLost: (reason: Error) => void): RemoteAnalyzer {
  lose = () => onLost(new Error('crashed'));
  const changes = ['opened'];
  const analysis = {
    graphs: [],
    findings: [],
    fileCount: 1,
    sources: { text: () => 'on disk' },
  } as unknown as Analysis;
  const analyzer: Partial<RemoteAnalyzer> = {
    dependsOn: (path) => !path.startsWith('../') || readOutside.includes(path),
    hasTextOf: (file) => file === 'A.java',
    dispose: () => {},
    analyze: (told, signal) =>
      new Promise((resolve, fail) => {
        changes.push(...told.map((one) => (one.kind === 'disk' ? `${one.path} on disk` : `${one.path}: ${one.text}`)));
        runs.push({ signal, changes: changes.splice(0), finish: () => resolve(analysis), fail });
      }),
  };
  return analyzer as RemoteAnalyzer;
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
    onFindings: vi.fn(),
    onFailed: (_: Folder, __: unknown, next: string) => events.push(next),
    wantsHints: () => false,
  };
  folder = new Folder('file:///shop', 'shop', openAnalyzer, listener);
  await pause();
  await vi.advanceTimersByTimeAsync(5000);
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

test.each([
  [0, 15],
  [500, 50],
  [5000, 150],
])('after a run of %i ms, the next starts %i ms after a keystroke', async (cost, debounce) => {
  folder.edited('A.java', 'a');
  await pause();
  await vi.advanceTimersByTimeAsync(cost);
  await finishRun();
  folder.edited('A.java', 'ab');
  await vi.advanceTimersByTimeAsync(debounce - 1);
  expect(runs).toHaveLength(2);
  await vi.advanceTimersByTimeAsync(1);
  expect(runs).toHaveLength(3);
});

test('a lost worker is replaced once for each change', async () => {
  folder.edited('A.java', 'a');
  await pause();
  await finishRun();
  lose();
  await pause();
  expect(runs[2]!.changes).toEqual(['opened', 'A.java: a']);
  await finishRun();
  lose();
  await pause();
  expect([runs.length, events, folder.failure]).toEqual([3, ['analyzed', 'restart', 'analyzed', 'wait'], 'crashed']);
  folder.edited('A.java', 'ab');
  await pause();
  expect(runs[3]!.changes).toEqual(['opened', 'A.java: ab']);
});

test('opening a file whose analyzed text is not at hand starts a run', async () => {
  folder.edited('B.java', 'on disk');
  await pause();
  expect(runs[1]!.changes).toEqual(['B.java: on disk']);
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
    ['wait'],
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
