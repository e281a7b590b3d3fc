import { build } from 'esbuild';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import type { Case } from '../../support/case-file';
import type { Judge, Observation } from '../judge';
import { NOT_RUN, writeFiles } from '../support';
import { compileAll, compileJavaScript } from './compile';
import { OUTCOME_FILE, type Outcome } from './harness';
import { withProbes } from './probes';
import { sandboxWith } from './sandbox';

/** A container that builds a loop without end is stopped by this. */
const HEAP_LIMIT = '--max-old-space-size=400';

export interface NodeJudgeOptions {
  /** The file that exports the framework's `Observer` as `observer`, from the project's root. */
  observer?: string;
  /** Packages that the observer needs beside the program's own. */
  extraDependencies?: Record<string, string>;
  /** For a container whose global state cannot be reset. It costs a load of the container for each program. */
  processPerProgram?: boolean;
  /** The container also checks classes that it does not build, whose points then tell nothing. */
  checksUnbuilt?: boolean;
}

/** A judge for programs in which every `main.ts` or `main.js` is an entry point. One that names no `typescript` is JavaScript. */
export function nodeJudge(options: NodeJudgeOptions = {}): Judge {
  return {
    async run(programs) {
      const groups = new Map<string, Case[]>();
      for (const program of programs) {
        const { dependencies, devDependencies } = JSON.parse(program.files['package.json']!);
        const key = JSON.stringify([{ ...dependencies, ...options.extraDependencies }, devDependencies?.typescript]);
        groups.set(key, [...(groups.get(key) ?? []), program]);
      }
      const observations = new Map<Case, Observation>();
      for (const [key, group] of groups) {
        const [dependencies, compilerVersion] = JSON.parse(key);
        const outcomes = await runInSandbox(group, await sandboxWith(dependencies), compilerVersion, options);
        group.forEach((program, index) => observations.set(program, observationOf(program, outcomes[index]!, options)));
      }
      return programs.map((program) => observations.get(program)!);
    },
  };
}

async function runInSandbox(
  programs: Case[],
  sandbox: string,
  compiler: string | undefined,
  options: NodeJudgeOptions,
): Promise<Outcome[]> {
  const scratch = fs.mkdtempSync(path.join(sandbox, 'run-'));
  try {
    const folders = programs.map((_, index) => path.join(scratch, String(index)));
    programs.forEach((program, index) => writeFiles(folders[index]!, withProbes(program)));
    const errors = compiler ? await compileAll(folders, compiler, scratch) : compileJavaScript(folders);
    const harness = await bundleHarness(options.observer, scratch);
    const outcomeFile = (folder: string) => path.join(folder, OUTCOME_FILE);
    let waiting = folders.filter((folder) => !errors.has(folder));
    while (waiting.length > 0) {
      const batch = (options.processPerProgram ? waiting.slice(0, 1) : waiting).map((folder) => path.basename(folder));
      const [code, signal] = await once(
        spawn(process.execPath, [HEAP_LIMIT, harness, ...batch], { cwd: scratch, stdio: 'ignore' }),
        'exit',
      );
      const death =
        signal === 'SIGABRT' ? 'The program ran out of memory.' : `${NOT_RUN}the process died (${signal ?? code}).`;
      if (!fs.existsSync(outcomeFile(waiting[0]!))) errors.set(waiting[0]!, death);
      waiting = waiting.filter((folder) => !errors.has(folder) && !fs.existsSync(outcomeFile(folder)));
    }
    return folders.map((folder) =>
      errors.has(folder)
        ? { error: errors.get(folder), served: {} }
        : JSON.parse(fs.readFileSync(outcomeFile(folder), 'utf8')),
    );
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

/** Bundled, so that no TypeScript loader stands between Node and the programs. */
async function bundleHarness(observer: string | undefined, scratch: string): Promise<string> {
  const outfile = path.join(scratch, 'harness.cjs');
  const contents = `
    import path from 'node:path';
    import { runPrograms } from './test/containers/node/harness';
    ${observer ? `import { observer } from ${JSON.stringify(path.resolve(observer))};` : 'const observer = {};'}
    runPrograms(observer, process.argv.slice(2).map((folder) => path.resolve(folder)));`;
  await build({
    stdin: { contents, resolveDir: process.cwd() },
    bundle: true,
    platform: 'node',
    packages: 'external',
    outfile,
  });
  return outfile;
}

function observationOf(program: Case, { error, served }: Outcome, { checksUnbuilt }: NodeJudgeOptions): Observation {
  if (error !== undefined) return { verdict: 'fails', error, served: [] };
  const all = program.markers.flatMap((marker, index) =>
    served[index] || !checksUnbuilt ? [{ marker, providers: served[index] ?? [] }] : [],
  );
  return { verdict: 'starts', served: all.filter(({ marker }) => marker.kind === 'resolves') };
}
