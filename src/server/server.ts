import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { URI } from 'vscode-uri';
import { Lifecycle } from './lifecycle';
import { Session } from './session';
import { inWorker } from './worker/thread';

/** Time to answer the messages that came just before the end of the input. */
const LAST_MESSAGES_MS = 500;

export function serveOverStdio(): void {
  // The bundle lies in dist, beside docs.
  const productUri = URI.file(path.dirname(__dirname)).toString();
  const lifecycle = new Lifecycle(process.stdin, process.stdout);
  for (const event of ['end', 'close'])
    process.stdin.once(event, () => setTimeout(() => process.exit(lifecycle.exitCode), LAST_MESSAGES_MS));
  const openAnalyzer = inWorker(() => new Worker(path.join(__dirname, 'analysis-worker.js')));
  new Session(lifecycle.connection, { openAnalyzer, productUri }).listen();
}
