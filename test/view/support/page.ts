import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { type GraphOptions, renderGraph } from '../../../src/cli/graph';
import { temporaryFolder } from '../../fixtures/temporary-folder';
import { analysisOf, type Sketch } from './sketch';

/** What `di-graph graph` prints for a sketch. A page needs the bundles of `npm run build`. */
export function exported(sketch: Sketch | Sketch[], options: GraphOptions): Promise<string> {
  const readAsset = (name: string): string => fs.readFileSync(path.join('dist', name), 'utf8');
  return renderGraph(analysisOf(...[sketch].flat()), options, { readAsset, note: () => undefined });
}

/** Writes a sketch's self-contained page, and gives its address. */
export async function pageOf(sketch: Sketch | Sketch[], focus?: string): Promise<string> {
  const file = path.join(temporaryFolder(), 'graph.html');
  fs.writeFileSync(file, await exported(sketch, { format: 'html', focus }));
  return pathToFileURL(file).href;
}
