import type { MessagePort } from 'node:worker_threads';
import type { Checked } from '../../analysis/containers';
import type { PlainJob } from '../../analysis/job-sharing';

/** What a checking thread is started with. It gets an `Offer` and answers with a `Done` over the port. */
export interface Assignment {
  readonly root: string;
  readonly port: MessagePort;
}

export interface Offer {
  readonly jobs: readonly PlainJob[];
  /** One for each job, in shared memory. See `claim`. */
  readonly claims: Int32Array;
}

export interface Done {
  readonly job: PlainJob;
  readonly result: Checked;
}

/** True for the first thread that asks. */
export function claim({ claims }: Offer, index: number): boolean {
  return Atomics.exchange(claims, index, 1) === 0;
}
