import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { writeParser } from '../../scripts/parser-only-loader.mjs';
import { createNodeFileSystem } from '../../src/node/file-system';
import { createWorkspace } from '../../src/workspace/workspace';

const RUNS = 3;

export interface Usage {
  seconds: number;
  megabytes: number;
}

/** The median of some fresh Node processes, by the clock. */
export function measure(args: string[], input = ''): Usage {
  const runs = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    const { output, status } = spawnSync(process.execPath, ['-r', path.resolve('bench/speed/usage.cjs'), ...args], { input, stdio: ['pipe', 'ignore', 'pipe', 'pipe'] });
    if (status !== 0 && status !== 1) throw new Error(`${args.join(' ')} failed: ${output[2]}`);
    return { seconds: (performance.now() - start) / 1000, megabytes: JSON.parse(String(output[3])).maxRSS / 1024 };
  });
  return runs.sort((a, b) => a.seconds - b.seconds)[RUNS >> 1]!;
}

export const coldCheck = (folder: string) => measure(['dist/cli.js', 'check', folder, '--format', 'json']);

export function sourceFiles(folder: string): string[] {
  const workspace = createWorkspace(createNodeFileSystem(folder));
  return ['.java', '.ts', '.tsx'].flatMap((suffix) => workspace.files(suffix));
}

export const parseOnly = (folder: string) =>
  measure(['bench/speed/parse-only.mjs', writeParser()], sourceFiles(folder).map((file) => path.join(folder, file)).join('\n'));

export const describe = ({ seconds, megabytes }: Usage) => `${seconds.toFixed(2)} s, ${Math.round(megabytes)} MB`;
