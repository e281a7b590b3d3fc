import os from 'node:os';
import type { Staffing } from './check-pool';

/** For the whole process. Each thread comes to hold about as much as the analysis does. */
const MEMORY_BUDGET = 900 * 2 ** 20;
/** The engine compiles and collects garbage beside each thread. With less, a second thread slows the first. */
const CORES_A_THREAD = 2;
const JOBS_TO_JUDGE_BY = 3;

export interface Machine {
  readonly cores: number;
  now(): number;
  memoryInUse(): number;
}

const THIS_MACHINE: Machine = {
  cores: os.availableParallelism(),
  now: () => performance.now(),
  memoryInUse: () => process.memoryUsage.rss(),
};

/**
 * A new thread must read and parse much of what the analysis has by the end of its first job. So threads start only if the jobs
 * that wait are likely to take longer than that did.
 */
export function staffingByWorkLeft(machine: Machine = THIS_MACHINE): Staffing {
  const startedAt = machine.now();
  let begun = 0;
  let warmAt = 0;
  const threadsFor = (waiting: number): number => {
    const now = machine.now();
    if (++begun === 2) warmAt = now;
    const timed = begun - 2;
    if (timed < JOBS_TO_JUDGE_BY) return 0;
    const worthwhile = Math.floor((waiting * (now - warmAt)) / timed / (warmAt - startedAt));
    if (worthwhile < 1) return 0;
    const room = Math.floor(Math.min(machine.cores / CORES_A_THREAD, MEMORY_BUDGET / machine.memoryInUse()));
    return Math.max(Math.min(worthwhile, room - 1), 0);
  };
  return { threadsFor, isOverBudget: () => machine.memoryInUse() > MEMORY_BUDGET };
}
