/** The longest that other work, such as a hover, waits between two steps of a framework. */
const SLICE_MILLISECONDS = 30;

/** Lets other work in between the steps of one analysis, and ends the analysis once it is aborted. */
export class Pacing {
  private pausedAt = performance.now();

  constructor(private readonly signal: AbortSignal | undefined) {}

  get isPauseDue(): boolean {
    return this.signal?.aborted === true || performance.now() - this.pausedAt > SLICE_MILLISECONDS;
  }

  async pause(): Promise<void> {
    if (this.isPauseDue) {
      await new Promise((resume) => setImmediate(resume));
      this.pausedAt = performance.now();
    }
    this.signal?.throwIfAborted();
  }
}
