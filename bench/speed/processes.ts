import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { writeParser } from '../../scripts/parser-only-loader.mjs';
import { createNodeFileSystem } from '../../src/node/file-system';
import { createWorkspace } from '../../src/workspace/workspace';

const RUNS = 5;

export interface Usage {
  seconds: number;
  megabytes: number;
}

/** Node's arguments, and its standard input. */
interface Command {
  args: string[];
  input?: string;
}

function runOnce({ args, input = '' }: Command): Usage {
  const start = performance.now();
  const { output, status } = spawnSync(process.execPath, ['-r', path.resolve('bench/speed/usage.cjs'), ...args], { input, stdio: ['pipe', 'ignore', 'pipe', 'pipe'] });
  if (status !== 0 && status !== 1) throw new Error(`${args.join(' ')} failed: ${output[2]}`);
  return { seconds: (performance.now() - start) / 1000, megabytes: JSON.parse(String(output[3])).maxRSS / 1024 };
}

const repeat = <T>(run: () => T) => Array.from({ length: RUNS }, run);
const median = (runs: Usage[]) => runs.sort((a, b) => a.seconds - b.seconds)[RUNS >> 1]!;

/** The two take turns, so that a slow spell of the machine does not fall on one alone. */
export function compare(first: Command, second: Command): [Usage, Usage] {
  const rounds = repeat(() => [runOnce(first), runOnce(second)] as const);
  return [median(rounds.map((round) => round[0])), median(rounds.map((round) => round[1]))];
}

export const check = (folder: string): Command => ({ args: ['dist/cli.js', 'check', folder, '--format', 'json'] });

export const coldCheck = (folder: string) => median(repeat(() => runOnce(check(folder))));

export function sourceFiles(folder: string): string[] {
  const workspace = createWorkspace(createNodeFileSystem(folder));
  return ['.java', '.ts', '.tsx'].flatMap((suffix) => workspace.files(suffix));
}

export const parseOnly = (folder: string): Command => ({
  args: ['bench/speed/parse-only.mjs', writeParser()],
  input: sourceFiles(folder).map((file) => path.join(folder, file)).join('\n'),
});

export const describe = ({ seconds, megabytes }: Usage) => `${seconds.toFixed(2)} s, ${Math.round(megabytes)} MB`;
