import {
  type Connection,
  createConnection,
  ErrorCodes,
  ExitNotification,
  InitializeRequest,
  Message,
  type ResponseMessage,
  ShutdownRequest,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';

type Phase = 'new' | 'running' | 'shut down';

const REFUSALS: Readonly<Record<Phase, ResponseMessage['error']>> = {
  new: { code: ErrorCodes.ServerNotInitialized, message: 'The server has not been initialized.' },
  running: { code: ErrorCodes.InvalidRequest, message: 'The server has already been initialized.' },
  'shut down': { code: ErrorCodes.InvalidRequest, message: 'The server has been shut down.' },
};

class Writer extends StreamMessageWriter {
  /** Settles when all messages so far have left. */
  drained: Promise<unknown> = Promise.resolve();

  override write(message: Message): Promise<void> {
    const written = super.write(message);
    // A client that has closed its end is told nothing more, and that is no failure of the server.
    return (this.drained = written.catch(() => undefined));
  }
}

/** Holds a connection to the protocol's order, which the library leaves to each server: initialize, work, shutdown, exit. */
export class Lifecycle {
  readonly connection: Connection;
  private readonly writer: Writer;
  private phase: Phase = 'new';

  constructor(input: NodeJS.ReadableStream, output: NodeJS.WritableStream) {
    this.writer = new Writer(output);
    this.connection = createConnection(new StreamMessageReader(input), this.writer, {
      messageStrategy: { handleMessage: (message, next) => this.admit(message, () => next(message)) },
    });
  }

  get exitCode(): number {
    return this.phase === 'shut down' ? 0 : 1;
  }

  private admit(message: Message, handle: () => void | Promise<void>): void | Promise<void> {
    if (Message.isNotification(message)) {
      if (message.method === ExitNotification.method) return this.writer.drained.then(handle);
      if (this.phase !== 'running') return;
    } else if (Message.isRequest(message)) {
      const { id, method } = message;
      if (this.phase !== (method === InitializeRequest.method ? 'new' : 'running')) {
        const refusal: ResponseMessage = { jsonrpc: '2.0', id, error: REFUSALS[this.phase] };
        return this.writer.write(refusal);
      }
      this.phase = method === ShutdownRequest.method ? 'shut down' : 'running';
    }
    return handle();
  }
}
