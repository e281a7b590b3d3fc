import type { Pausing } from '../db/query';

/** The longest that other work, such as a cancellation, waits between two steps of a query. */
const SLICE_MILLISECONDS = 10;

/**
 * Runs pausing work, and lets the event loop in between its steps. Once the signal is aborted it rejects, and once the work
 * `isOutdated` it gives undefined; either way the queries that were under way are cancelled.
 */
export async function paced<Result>(
  work: Pausing<Result>,
  isOutdated: () => boolean,
  signal?: AbortSignal,
): Promise<Result | undefined> {
  try {
    for (let pausedAt = performance.now(); ;) {
      signal?.throwIfAborted();
      if (isOutdated()) return undefined;
      const step = work.next();
      if (step.done) return step.value;
      if (performance.now() - pausedAt < SLICE_MILLISECONDS) continue;
      await new Promise((resume) => setImmediate(resume));
      pausedAt = performance.now();
    }
  } finally {
    work.return(undefined as Result);
  }
}
