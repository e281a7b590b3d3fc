import { loadGraphviz } from '../src/ide/graph/picture/graphviz';

export type WorkerReply = { readonly output: string } | { readonly error: string };

const loading = loadGraphviz();

self.onmessage = async ({ data }: MessageEvent<string>) => {
  let reply: WorkerReply;
  try {
    reply = { output: await (await loading)(data) };
  } catch (error) {
    reply = { error: error instanceof Error ? error.message : String(error) };
  }
  self.postMessage(reply);
};
