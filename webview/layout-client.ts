import type { WorkerReply } from './layout-worker';

/** Each box has its own. Enough for going back and forth, and for the boxes that an edit or a click leaves as they are. */
const REMEMBERED_LAYOUTS = 1000;

/** Runs Graphviz off the page's thread, one layout at a time. */
export class LayoutClient {
  private readonly url: Promise<string>;
  private readonly outputs = new Map<string, string>();
  private worker: Promise<Worker>;
  private running?: { readonly source: string; readonly output: Promise<string> };

  /** A webview may start a worker only from a blob, so this takes the worker's text. */
  constructor(script: Promise<string>) {
    this.url = script.then((text) => URL.createObjectURL(new Blob([text], { type: 'text/javascript' })));
    this.worker = this.start();
  }

  /** A layout that is overtaken by a different one never settles. */
  readonly run = (source: string): Promise<string> => {
    if (this.running?.source === source) return this.running.output;
    if (this.running) this.restart();
    const known = this.outputs.get(source);
    if (known !== undefined) return Promise.resolve(known);
    this.running = { source, output: this.compute(source) };
    return this.running.output;
  };

  private async start(): Promise<Worker> {
    return new Worker(await this.url);
  }

  /** Wasm cannot be interrupted, nor trusted after a failure. */
  private restart(): void {
    void this.worker.then((worker) => worker.terminate());
    this.worker = this.start();
    this.running = undefined;
  }

  private async compute(source: string): Promise<string> {
    const started = this.worker;
    const worker = await started;
    const reply = await new Promise<WorkerReply>((resolve) => {
      worker.onmessage = ({ data }: MessageEvent<WorkerReply>) => started === this.worker && resolve(data);
      worker.onerror = ({ message }) => resolve({ error: message || 'the layout worker did not start' });
      worker.postMessage(source);
    });
    this.running = undefined;
    if ('error' in reply) {
      this.restart();
      throw new Error(reply.error);
    }
    const [oldest] = this.outputs.keys();
    if (oldest !== undefined && this.outputs.size >= REMEMBERED_LAYOUTS) this.outputs.delete(oldest);
    this.outputs.set(source, reply.output);
    return reply.output;
  }
}
