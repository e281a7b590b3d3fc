import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { giveUpWhile } from '../../src/extension/patience';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test.each([
  ['textDocument/codeAction', true, null],
  ['textDocument/codeAction', false, 'late'],
  ['textDocument/references', true, 'late'],
])('a slow %s, with the server busy: %s, gives %s', async (method, isBusy, expected) => {
  const slow = () => new Promise((resolve) => setTimeout(resolve, 60_000, 'late'));
  const answer = giveUpWhile(() => isBusy).sendRequest!(method, {}, undefined, slow);
  await vi.runAllTimersAsync();
  expect(await answer).toBe(expected);
});
