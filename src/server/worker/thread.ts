import { MessageChannel, type Worker } from 'node:worker_threads';
import type { Opening } from './protocol';
import { RemoteAnalyzer } from './remote-analyzer';

/** `onLost` is told if the analyzer ends with its worker. */
export type OpenAnalyzer = (root: string, onLost?: (reason: Error) => void) => RemoteAnalyzer;

interface Thread {
  readonly worker: Worker;
  readonly analyzers: Map<RemoteAnalyzer, ((reason: Error) => void) | undefined>;
}

/** Opens analyzers in one worker, so that roots share the parsers. It runs while any is open, and after a crash the next starts another. */
export function inWorker(startWorker: () => Worker): OpenAnalyzer {
  let running: Thread | undefined;

  function start(): Thread {
    const thread: Thread = { worker: startWorker(), analyzers: new Map() };
    const lose = (reason: Error): void => {
      if (running === thread) running = undefined;
      for (const [analyzer, onLost] of [...thread.analyzers]) {
        analyzer.dispose(reason);
        onLost?.(reason);
      }
    };
    thread.worker.on('error', (error: NodeJS.ErrnoException) =>
      lose(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? new Error('The analysis ran out of memory.') : error),
    );
    thread.worker.on('exit', (code) => lose(new Error(`The analysis stopped with exit code ${code}.`)));
    return thread;
  }

  return (root, onLost) => {
    const thread = (running ??= start());
    const { port1, port2: port } = new MessageChannel();
    thread.worker.postMessage({ root, port } satisfies Opening, [port]);
    const analyzer = new RemoteAnalyzer(root, port1, () => {
      thread.analyzers.delete(analyzer);
      if (thread.analyzers.size > 0 || running !== thread) return;
      running = undefined;
      void thread.worker.terminate();
    });
    thread.analyzers.set(analyzer, onLost);
    return analyzer;
  };
}
