import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Analysis } from '../../../src/analysis/types';
import { type GraphOptions, renderGraph } from '../../../src/cli/graph';
import { temporaryFolder } from '../../fixtures/temporary-folder';
import { analysisOf, type Sketch } from './sketch';

export type Subject = Sketch | Sketch[] | Analysis;

/** What `di-graph graph` prints for a sketch. A page needs the bundles of `npm run build`. */
export function exported(subject: Subject, options: GraphOptions): Promise<string> {
  const readAsset = (name: string): string => fs.readFileSync(path.join('dist', name), 'utf8');
  const analysis = 'graphs' in subject ? subject : analysisOf(...[subject].flat());
  return renderGraph(analysis, options, { readAsset, note: () => undefined });
}

/** Writes a sketch's self-contained page, and gives its address. */
export async function pageOf(subject: Subject, focus?: string): Promise<string> {
  const file = path.join(temporaryFolder(), 'graph.html');
  fs.writeFileSync(file, await exported(subject, { format: 'html', focus }));
  return pathToFileURL(file).href;
}
