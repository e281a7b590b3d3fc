import { Graphviz } from '@hpcc-js/wasm-graphviz';

export type WorkerReply = { readonly output: string } | { readonly error: string };

const loading = Graphviz.load();

self.onmessage = async ({ data }: MessageEvent<string>) => {
  let reply: WorkerReply;
  try {
    reply = { output: (await loading).layout(data, 'json', 'dot') };
  } catch (error) {
    reply = { error: error instanceof Error ? error.message : String(error) };
  }
  self.postMessage(reply);
};
