// Compares the edges of a real Angular injector with ours, those to libraries' keys included.
// The application is Vendure's admin UI, whose package has both its sources and its compiled bundles.
// Usage: npx tsx bench/edges-angular.ts
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { providersOf } from '../src/graph/paths';
import { injectionsOf } from '../src/ide/report';
import type { ContainerGraph } from '../src/model/graph';
import { openFolder } from '../src/node/open-folder';
import { sandboxWith } from '../test/containers/node/sandbox';
import { inTemporaryFolder, writeFiles } from '../test/containers/support';

const VERSION = '3.7.3';
const LEAST_FOUND = 0.95;

/** `provider` is the class of the object that was injected. */
interface Edge {
  readonly consumer: string;
  readonly key: string;
  readonly provider?: string;
}

const MAIN = `import { platformBrowser } from '@angular/platform-browser';
import { AppComponent, AppComponentModule, CoreModule } from '@vendure/admin-ui/core';
import { NgModule } from '@angular/core';
import { RouterModule } from '@angular/router';
@NgModule({ imports: [AppComponentModule, RouterModule.forRoot([]), CoreModule], bootstrap: [AppComponent] })
export class AppModule {}
platformBrowser().bootstrapModule(AppModule);`;

/** The sources of the package's core as a workspace, with an application like the one that `record.mjs` builds. */
function layOutSources(installed: string, folder: string): void {
  const home = path.join(installed, 'node_modules/@vendure/admin-ui');
  const { dependencies } = JSON.parse(fs.readFileSync(path.join(home, 'package.json'), 'utf8')) as {
    dependencies: object;
  };
  const maps = path.join(home, 'fesm2022/vendure-admin-ui-core.mjs.map');
  const { sources, sourcesContent } = JSON.parse(fs.readFileSync(maps, 'utf8')) as {
    sources: string[];
    sourcesContent: string[];
  };
  fs.symlinkSync(path.join(installed, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  const files = sources.map((source, index): [string, string] => [
    source.replaceAll('../', ''),
    sourcesContent[index] ?? '',
  ]);
  const barrel = files
    .filter(([file]) => file.endsWith('.ts'))
    .map(([file]) => `export * from './${file.slice(0, -3)}';`);
  writeFiles(folder, {
    ...Object.fromEntries(files),
    'core.ts': barrel.join('\n'),
    'main.ts': MAIN,
    'package.json': JSON.stringify({ name: 'admin', dependencies }),
    'tsconfig.json': JSON.stringify({ compilerOptions: { paths: { '@vendure/admin-ui/core': ['./core.ts'] } } }),
  });
}

async function realEdges(installed: string): Promise<Edge[]> {
  const outfile = path.join(installed, 'record.cjs');
  await build({
    entryPoints: ['bench/edges-angular/record.mjs'],
    nodePaths: [path.join(installed, 'node_modules')],
    external: ['jsdom'],
    bundle: true,
    keepNames: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    logLevel: 'error',
    outfile,
  });
  return JSON.parse(execFileSync(process.execPath, [outfile], { encoding: 'utf8', maxBuffer: 2 ** 26 })) as Edge[];
}

/** Only a binding that names a class has a provider to compare. */
function edgesOf(graph: ContainerGraph): Edge[] {
  return [...injectionsOf(graph)]
    .filter(({ point }) => !point.deferred)
    .flatMap((injection) =>
      providersOf(graph, injection).map(({ kind, name, key }) => ({
        consumer: injection.consumer.name,
        key: injection.point.key.label,
        provider: kind === 'class' || (kind === 'library' && name !== key.label) ? name : undefined,
      })),
    );
}

async function compare(): Promise<void> {
  // The package imports lodash without declaring it.
  const installed = await sandboxWith({
    '@vendure/admin-ui': VERSION,
    lodash: '^4.17.21',
    '@angular/compiler': '^19.2.4',
    jsdom: '26.1.0',
  });
  const real = await realEdges(installed);
  const graph = await inTemporaryFolder(async (folder) => {
    layOutSources(installed, folder);
    const { graphs, findings } = await openFolder(folder).analyze();
    for (const { severity, message } of findings.filter((finding) => finding.severity !== 'hint'))
      console.log(`${severity}: ${message}`);
    return graphs.find(({ container }) => container.name === 'AppModule');
  });
  if (!graph) throw new Error('The application was not found.');
  const built = new Set(real.map(({ consumer }) => consumer));
  const ours = edgesOf(graph).filter(({ consumer }) => built.has(consumer));
  const agree = (one: Edge, other: Edge): boolean =>
    one.consumer === other.consumer &&
    one.key === other.key &&
    (one.provider === undefined || one.provider === other.provider);
  const missed = real.filter((edge) => !ours.some((own) => agree(own, edge)));
  const wrong = ours.filter((own) => !real.some((edge) => agree(own, edge)));
  for (const [what, edges] of Object.entries({ Missed: missed, Wrong: wrong }))
    for (const { consumer, key, provider = '(value)' } of edges)
      console.log(`${what}: ${consumer} -> ${key} -> ${provider}`);
  const share = 1 - missed.length / real.length;
  const points = [...injectionsOf(graph)];
  const resolved = points.filter(({ answer }) => answer.status === 'resolved').length;
  console.log(`Vendure admin UI ${VERSION}: ${resolved} of ${points.length} points resolved`);
  console.log(`${built.size} classes, ${real.length} edges, ${(100 * share).toFixed(1)}% found, ${wrong.length} wrong`);
  process.exitCode = wrong.length === 0 && share >= LEAST_FOUND ? 0 : 1;
}

void compare();
