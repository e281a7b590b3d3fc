// Compares the edges of a real InversifyJS container with ours. The application is a Theia backend, whose packages ship their sources.
// Usage: npx tsx bench/edges-inversify.ts
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { providersOf } from '../src/graph/paths';
import type { ContainerGraph } from '../src/model/graph';
import { openFolder } from '../src/node/open-folder';
import { sandboxWith } from '../test/containers/node/sandbox';
import { inTemporaryFolder, writeFiles } from '../test/containers/support';

const VERSION = '1.67.0';
const EXTENSIONS = [
  'core',
  'filesystem',
  'workspace',
  'process',
  'terminal',
  'task',
  'file-search',
  'search-in-workspace',
];
const LEAST_FOUND = 0.95;

/** The classes are those that the root container can build. The others need a child container, which a factory makes on demand. */
interface Plans {
  readonly classes: string[];
  readonly edges: string[];
  readonly refused: string[];
}

const dependencies = Object.fromEntries(EXTENSIONS.map((name) => [`@theia/${name}`, VERSION]));

/** A workspace with each installed Theia package's sources and manifest, and the application that depends on them. */
function layOutSources(installed: string, folder: string): void {
  const scope = path.join(installed, 'node_modules', '@theia');
  for (const name of fs.readdirSync(scope)) {
    if (!fs.existsSync(path.join(scope, name, 'src'))) continue;
    for (const part of ['package.json', 'src', 'shared'].filter((candidate) =>
      fs.existsSync(path.join(scope, name, candidate)),
    )) {
      fs.cpSync(path.join(scope, name, part), path.join(folder, 'packages', name, part), { recursive: true });
    }
    const compilerOptions = {
      rootDir: 'src',
      outDir: 'lib',
      module: 'commonjs',
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
    };
    writeFiles(path.join(folder, 'packages', name), { 'tsconfig.json': JSON.stringify({ compilerOptions }) });
  }
  writeFiles(folder, {
    'package.json': JSON.stringify({ private: true, workspaces: ['packages/*', 'app'] }),
    'app/package.json': JSON.stringify({ name: 'app', theia: { target: 'browser' }, dependencies }),
  });
}

/** In the form of bench/edges-inversify/plans.mjs. */
function edgesOf(graph: ContainerGraph, planned: readonly string[]): Set<string> {
  const edges = new Set<string>();
  for (const { binding, needs } of graph.nodes.values()) {
    if (binding.kind !== 'class' || !planned.includes(binding.name)) continue;
    for (const injection of needs.filter(({ point }) => point.via === 'constructor' || point.via === 'field')) {
      for (const { kind, name } of providersOf(graph, injection).filter(({ assumed }) => !assumed)) {
        edges.add(`${binding.name} -> ${injection.point.key.label} -> ${kind === 'class' ? name : '(value)'}`);
      }
    }
  }
  return edges;
}

async function compare(): Promise<void> {
  const installed = await sandboxWith(dependencies);
  const script = path.resolve('bench/edges-inversify/plans.mjs');
  const real = JSON.parse(execFileSync(process.execPath, [script], { cwd: installed, encoding: 'utf8' })) as Plans;
  const ours = await inTemporaryFolder(async (folder) => {
    layOutSources(installed, folder);
    const graph = (await openFolder(folder).analyze()).graphs.find(({ container }) => container.name === 'app backend');
    if (!graph) throw new Error('The backend container was not found.');
    return edgesOf(graph, real.classes);
  });
  const missed = real.edges.filter((edge) => !ours.has(edge));
  const wrong = [...ours].filter((edge) => !real.edges.includes(edge));
  const share = 1 - missed.length / real.edges.length;
  for (const [what, lines] of Object.entries({
    'Only a child can build': real.refused,
    Missed: missed,
    Wrong: wrong,
  })) {
    for (const line of lines) console.log(`${what}: ${line}`);
  }
  console.log(
    `Theia ${VERSION} backend: ${real.edges.length} edges, ${(100 * share).toFixed(1)}% found, ${wrong.length} wrong`,
  );
  process.exitCode = wrong.length === 0 && share >= LEAST_FOUND ? 0 : 1;
}

void compare();
