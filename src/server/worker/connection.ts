import type { MessagePort } from 'node:worker_threads';
import {
  type MessageConnection,
  PortMessageReader,
  PortMessageWriter,
  createMessageConnection,
} from 'vscode-jsonrpc/node';

/** Messages cross a port as structured clones, which keep maps and the objects that a graph's parts share. */
export function connectionOver(port: MessagePort): MessageConnection {
  return createMessageConnection(new PortMessageReader(port), new PortMessageWriter(port));
}
