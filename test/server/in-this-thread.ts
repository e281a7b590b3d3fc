import { MessageChannel } from 'node:worker_threads';
import { createAnalyzer } from '../../src/analysis/analyzer';
import { readAsset } from '../../src/node/open-folder';
import type { Change } from '../../src/server/worker/protocol';
import { RemoteAnalyzer, type RunListener } from '../../src/server/worker/remote-analyzer';
import { type AnalyzerFactory, serveAnalyzer } from '../../src/server/worker/service';
import type { OpenAnalyzer } from '../../src/server/worker/thread';

export const analyzerOn: AnalyzerFactory = (disk) => createAnalyzer(disk, readAsset);

/** Both ends of a real port, without the worker, which only the bundle has. */
export function inThisThread(create = analyzerOn): OpenAnalyzer {
  return (root) => {
    const { port1, port2 } = new MessageChannel();
    serveAnalyzer({ root, port: port2 }, create);
    return new RemoteAnalyzer(root, port1);
  };
}

/** The result after the editor has changed these texts. */
export function analyzed(
  analyzer: RemoteAnalyzer,
  texts: Record<string, string> = {},
  listener: Partial<RunListener> = {},
  signal = new AbortController().signal,
) {
  const changes = Object.entries(texts).map(([path, text]): Change => ({ kind: 'editor', path, text }));
  return analyzer.analyze(changes, signal, { onProgress() {}, onEarly() {}, ...listener });
}
