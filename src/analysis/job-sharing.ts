import { service } from '../db/query';
import type { ContainerRef } from '../frameworks/framework';
import type { Checked } from './containers';

/** A job as it crosses to another thread. */
export interface PlainJob {
  readonly framework: string;
  readonly ref: ContainerRef;
}

/**
 * Has other threads check some jobs. What they read is not recorded in this database, so it serves only an analysis that no edit follows.
 */
export interface JobSharing {
  /** These jobs will be asked for, in this order. */
  offer(jobs: readonly PlainJob[]): void;
  /** Another thread's result, if it has come. Otherwise the caller checks the job, and no other thread begins it. */
  take(job: PlainJob): Checked | undefined;
}

export const jobSharing = service<JobSharing | undefined>('job sharing');
