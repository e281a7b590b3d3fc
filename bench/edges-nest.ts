// Compares the edges of a real NestJS container with ours, library keys included. The application is Vendure's server: we read
// the sources in a checkout, and Nest loads the same version from the registry.
// Usage: npx tsx bench/edges-nest.ts VENDURE_CHECKOUT
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { bareName } from '../src/frameworks/shared/ecmascript/token-names';
import { targetsOf } from '../src/graph/resolve';
import type { ContainerGraph } from '../src/model/graph';
import type { Key } from '../src/model/wiring';
import { openFolder } from '../src/node/open-folder';
import { sandboxWith } from '../test/containers/node/sandbox';
import { inTemporaryFolder } from '../test/containers/support';

const LEAST_FOUND = 0.95;

interface Edge {
  readonly module: string;
  readonly consumer: string;
  readonly key: string;
  readonly from: string;
}

const consumerOf = ({ module, consumer }: Edge): string => `${module}/${consumer}`;
const textOf = (edge: Edge): string => `${consumerOf(edge)} -> ${edge.key} of ${edge.from}`;
const nameOf = (key: Key): string => (key.label.startsWith("'") ? bareName(key) : key.label);

function edgesOf(graph: ContainerGraph): Edge[] {
  return [...graph.nodes.values()].flatMap(({ binding, needs }) =>
    needs
      .filter(({ point }) => point.via !== 'lookup')
      .flatMap((injection) =>
        targetsOf(injection).map((target) => ({
          module: binding.module?.name ?? '',
          consumer: binding.name === binding.key.label ? nameOf(binding.key) : binding.name,
          key: nameOf(injection.point.key),
          from: target.module?.name ?? 'Nest',
        })),
      ),
  );
}

async function compare(checkout: string): Promise<void> {
  const core = path.join(checkout, 'packages', 'core');
  const { version } = JSON.parse(fs.readFileSync(path.join(core, 'package.json'), 'utf8')) as { version: string };
  const installed = await sandboxWith({ '@vendure/core': version });
  const script = path.resolve('bench/edges-nest/edges.cjs');
  const output = execFileSync(process.execPath, [script], { cwd: installed, encoding: 'utf8', maxBuffer: 1 << 26 });
  const all = JSON.parse(output) as Edge[];

  const { ours, classes } = await inTemporaryFolder(async (folder) => {
    fs.cpSync(path.join(checkout, 'tsconfig.json'), path.join(folder, 'tsconfig.json'));
    const copy = path.join(folder, 'packages', 'core');
    for (const part of ['package.json', 'tsconfig.json', 'src'])
      fs.cpSync(path.join(core, part), path.join(copy, part), { recursive: true });
    fs.symlinkSync(path.join(installed, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
    const { graphs } = await openFolder(folder).analyze();
    const graph = graphs.find(({ container }) => container.role === 'application' && container.name === 'AppModule');
    if (!graph) throw new Error('The container of AppModule was not found.');
    const sources = fs
      .readdirSync(path.join(core, 'src'), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.ts'))
      .map((file) => fs.readFileSync(path.join(core, 'src', file), 'utf8'));
    const declared = sources.flatMap((text) => [...text.matchAll(/\bclass (\w+)/g)].map(([, name]) => name));
    return { ours: edgesOf(graph), classes: new Set(declared) };
  });

  // The graph leaves out the inner parts of a library that nothing of the application leads to.
  const shown = new Set(ours.map(consumerOf));
  const real = new Set(all.filter((edge) => classes.has(edge.consumer) || shown.has(consumerOf(edge))).map(textOf));
  const found = new Set(ours.map(textOf));
  const missed = [...real].filter((edge) => !found.has(edge));
  const extra = [...found].filter((edge) => !real.has(edge));
  for (const edge of missed) console.log(`Missed: ${edge}`);
  for (const edge of extra) console.log(`Only ours: ${edge}`);
  const share = 1 - missed.length / real.size;
  console.log(`Vendure ${version}: ${real.size} edges, ${(100 * share).toFixed(1)}% found, ${extra.length} only ours`);
  process.exitCode = share >= LEAST_FOUND ? 0 : 1;
}

const [checkout] = process.argv.slice(2);
if (checkout) void compare(path.resolve(checkout));
else console.error('Name the folder of a Vendure checkout.');
