import { MessageChannel, type MessagePort, Worker, receiveMessageOnPort } from 'node:worker_threads';
import type { Checked } from '../../analysis/containers';
import type { JobSharing, PlainJob } from '../../analysis/job-sharing';
import { type Assignment, type Done, type Offer, claim } from './protocol';

/** The main thread's, so that code which nests too deeply for it does so for all. */
const STACK_MEGABYTES = 1;

export interface Staffing {
  /** How many to start, now that another job begins and `waiting` are left after it. Not asked again once some have started. */
  threadsFor(waiting: number): number;
  /** The threads must end, since they have come to cost too much. */
  isOverBudget(): boolean;
}

/**
 * Threads that each read the folder for themselves, and check jobs ahead of the analysis. That never waits for them: it checks
 * a job itself if the result has not come. So a thread that is slow, or fails, costs no result.
 */
export class CheckPool implements JobSharing {
  private readonly threads: { readonly worker: Worker; readonly port: MessagePort }[] = [];
  private readonly known = new Set<string>();
  private readonly waiting = new Map<string, { readonly offer: Offer; readonly index: number }>();
  private readonly results = new Map<string, Checked>();
  private isClosed = false;

  constructor(
    private readonly root: string,
    private readonly script: string,
    private readonly staffing: Staffing,
  ) {}

  offer(offered: readonly PlainJob[]): void {
    const jobs = offered.filter((job) => !this.known.has(idOf(job)));
    if (jobs.length === 0) return;
    const offer = { jobs, claims: new Int32Array(new SharedArrayBuffer(jobs.length * Int32Array.BYTES_PER_ELEMENT)) };
    for (const [index, job] of jobs.entries()) {
      this.known.add(idOf(job));
      this.waiting.set(idOf(job), { offer, index });
    }
    for (const { port } of this.threads) port.postMessage(offer);
  }

  take(job: PlainJob): Checked | undefined {
    const id = idOf(job);
    const place = this.waiting.get(id);
    if (place) claim(place.offer, place.index);
    this.known.add(id);
    this.waiting.delete(id);
    if (this.threads.length === 0)
      for (let count = this.staffing.threadsFor(this.waiting.size); count > 0; count--) this.start();
    for (const { port } of this.threads) this.receive(port);
    if (this.threads.length > 0 && !this.isClosed && this.staffing.isOverBudget()) this.close();
    return this.results.get(id);
  }

  close(): void {
    this.isClosed = true;
    for (const { worker, port } of this.threads) {
      port.close();
      void worker.terminate();
    }
  }

  private start(): void {
    const { port1: port, port2 } = new MessageChannel();
    const worker = new Worker(this.script, {
      workerData: { root: this.root, port: port2 } satisfies Assignment,
      transferList: [port2],
      resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    });
    // Its jobs fall to the analysis, which reports the failure if it meets it too.
    worker.on('error', () => undefined);
    for (const offer of new Set(Array.from(this.waiting.values(), (place) => place.offer))) port.postMessage(offer);
    this.threads.push({ worker, port });
  }

  private receive(port: MessagePort): void {
    for (let next; (next = receiveMessageOnPort(port));) {
      const { job, result } = next.message as Done;
      this.results.set(idOf(job), result);
    }
  }
}

function idOf(job: PlainJob): string {
  return JSON.stringify(job);
}
