import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { createNodeFileSystem } from '../../src/node/file-system';
import { cacheFolder, inTemporaryFolder } from '../../test/containers/support';
import { createWorkspace } from '../../test/support/workspace';

const RUNS = 3;
const SUFFIXES = ['.java', '.ts', '.tsx'];
const KOTLIN_GRAMMAR = { name: '@tree-sitter-grammars/tree-sitter-kotlin', version: '1.1.0' };

export interface Usage {
  seconds: number;
  cpuSeconds: number;
  megabytes: number;
}

/** Node's arguments, and its standard input. */
interface Command {
  args: string[];
  input?: string;
}

export function runOnce({ args, input = '' }: Command): Promise<Usage & { output: string }> {
  return inTemporaryFolder(async (folder) => {
    const usageFile = path.join(folder, 'usage.txt');
    const env = {
      ...process.env,
      USAGE_FILE: usageFile,
      NODE_OPTIONS: `--require ${JSON.stringify(path.resolve('bench/speed/usage.cjs'))}`,
    };
    const start = performance.now();
    const child = spawn(process.execPath, args, { env });
    child.stdin.end(input);
    const [output, errors, [status]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, 'close'),
    ]);
    const seconds = (performance.now() - start) / 1000;
    // An incomplete run has done all its work too.
    if (status !== 0 && status !== 1 && !errors.includes('the run is incomplete'))
      throw new Error(`${args.join(' ')} failed: ${errors}`);
    const lines = fs.readFileSync(usageFile, 'utf8').trim().split('\n');
    const total = (column: number) => lines.reduce((sum, line) => sum + Number(line.split(' ')[column]), 0);
    return { seconds, cpuSeconds: total(1) / 1e6, megabytes: total(0) / 1024, output };
  });
}

const median = (runs: Usage[]) => runs.sort((a, b) => a.seconds - b.seconds)[RUNS >> 1]!;

/** The two take turns, so that a slow spell of the machine does not fall on one alone. */
export async function compare(first: Command, second: Command): Promise<[Usage, Usage]> {
  const [firsts, seconds]: [Usage[], Usage[]] = [[], []];
  for (let round = 0; round < RUNS; round++) {
    firsts.push(await runOnce(first));
    seconds.push(await runOnce(second));
  }
  return [median(firsts), median(seconds)];
}

export const check = (folder: string): Command => ({ args: ['dist/cli.js', 'check', folder, '--format', 'json'] });

export function sourceFiles(folder: string, suffixes = SUFFIXES): string[] {
  const workspace = createWorkspace(createNodeFileSystem(folder));
  return suffixes.flatMap((suffix) => workspace.files(suffix));
}

/** The product has a Kotlin parser of its own, so the yardstick's grammar is fetched when it is first needed. */
function kotlinGrammar(): string {
  const home = cacheFolder('tree-sitter-kotlin');
  const grammar = path.join(home, 'node_modules', KOTLIN_GRAMMAR.name, 'tree-sitter-kotlin.wasm');
  const wanted = `${KOTLIN_GRAMMAR.name}@${KOTLIN_GRAMMAR.version}`;
  if (!fs.existsSync(grammar))
    execFileSync('npm', ['install', '--prefix', home, '--ignore-scripts', wanted], { stdio: 'ignore' });
  return grammar;
}

export function parseOnly(folder: string): Command {
  const files = sourceFiles(folder, [...SUFFIXES, '.kt']);
  return {
    args: ['bench/speed/parse-only.mjs', ...(files.some((file) => file.endsWith('.kt')) ? [kotlinGrammar()] : [])],
    input: files.map((file) => path.join(folder, file)).join('\n'),
  };
}

export const describe = ({ seconds, cpuSeconds, megabytes }: Usage) =>
  `${seconds.toFixed(2)} s (${cpuSeconds.toFixed(2)} s of CPU), ${Math.round(megabytes)} MB`;
