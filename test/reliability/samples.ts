import { createAnalyzer } from '../../src/analysis/analyzer';
import type { Analysis } from '../../src/analysis/types';
import { graphReport } from '../../src/ide/report';
import { groupBy } from '../../src/model/collections';
import { readAsset } from '../../src/node/open-folder';
import type { FileSystem } from '../../src/workspace/types';
import { type Case, loadCases } from '../support/case-file';
import { seededRandom, shuffled } from '../support/random';

/** `DI_GRAPH_SEED` draws other samples, and `DI_GRAPH_SAMPLES` multiplies their number. */
const SEED = process.env.DI_GRAPH_SEED ?? '1';
const SCALE = Number(process.env.DI_GRAPH_SAMPLES ?? 1);

export const randomFor = (purpose: string) => seededRandom(`${SEED} ${purpose}`);

/** Some cases of every framework. */
export function sampleCases(purpose: string, each: number): Case[] {
  const random = randomFor(purpose);
  return [...groupBy(loadCases(), ({ framework }) => framework).values()].flatMap((cases) =>
    shuffled(cases, random).slice(0, each * SCALE),
  );
}

/** An application whose two generated programs load `shop/src/front.ts` and `shop/src/back.ts`. */
export const THEIA_MANIFESTS = {
  'package.json': JSON.stringify({ workspaces: ['*'] }),
  'app/package.json': JSON.stringify({
    name: 'app',
    theia: {},
    dependencies: { '@theia/core': '1.60.0', shop: '1.0.0' },
  }),
  'shop/package.json': JSON.stringify({
    name: 'shop',
    dependencies: { inversify: '6.2.2' },
    theiaExtensions: [{ frontend: 'lib/front', backend: 'lib/back' }],
  }),
};

export const isSource = (file: string) => /\.(java|kt|[jt]s)$/.test(file);

export const analyzerOn = (fileSystem: FileSystem) => createAnalyzer(fileSystem, readAsset);

/** All that a user can see of an analysis, faded bindings too. */
export function outputOf(analysis: Analysis) {
  const hints = analysis.findings
    .filter(({ severity }) => severity === 'hint')
    .map(({ span }) => analysis.sources.placeOf(span));
  return { ...graphReport(analysis), hints };
}
