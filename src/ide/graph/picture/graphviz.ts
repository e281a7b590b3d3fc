import type { Format } from '@hpcc-js/wasm-graphviz';
import type { LayoutEngine } from './layout';

/** Coordinates without drawing instructions. Graphviz has this format, though the package's type leaves it out. */
const COORDINATES = 'json0' as Format;

/** Loads Graphviz on first use, and runs it on the calling thread. */
export async function loadGraphviz(): Promise<LayoutEngine> {
  const graphviz = await (await import('@hpcc-js/wasm-graphviz')).Graphviz.load();
  return (source) => new Promise((resolve) => resolve(graphviz.layout(source, COORDINATES, 'dot')));
}
