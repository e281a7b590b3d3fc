import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { groupBy } from '../../../src/model/collections';
import type { Case } from '../../support/case-file';
import type { Judge, Observation } from '../judge';
import { compileAll } from '../node/compile';
import { sandboxWith } from '../node/sandbox';
import { NOT_RUN, writeFiles } from '../support';

const TIME_LIMIT_MS = 300_000;
/** Cases are compiled with Node's types alone. */
const JEST_GLOBALS = 'declare var jest: any, describe: any, it: any, beforeEach: any;';

interface JestReport {
  testResults: { name: string; status: string; message: string }[];
}

export function specsOf({ files }: Case): string[] {
  return Object.keys(files).filter((file) => file.endsWith('.spec.ts'));
}

/** Runs a case's spec files: with Jest if the case depends on it, else with Node's own runner. It starts if they pass. */
export const testJudge: Judge = {
  async run(programs) {
    const observations = new Map<Case, Observation>();
    const packagesOf = ({ files }: Case) => {
      const { dependencies, devDependencies } = JSON.parse(files['package.json']!);
      return JSON.stringify({ ...dependencies, ...devDependencies });
    };
    for (const [packages, group] of groupBy(programs, packagesOf)) {
      const { typescript, ...dependencies } = JSON.parse(packages);
      const scratch = fs.mkdtempSync(path.join(await sandboxWith(dependencies), 'run-'));
      try {
        const folders = group.map((_, index) => path.join(scratch, String(index)));
        group.forEach(({ files }, index) => writeFiles(folders[index]!, { ...files, 'globals.d.ts': JEST_GLOBALS }));
        const uncompiled = await compileAll(folders, typescript, scratch);
        const failures = dependencies.jest
          ? runJest(scratch, folders)
          : group.map((program, index) => runNode(folders[index]!, program));
        group.forEach((program, index) => {
          const error = uncompiled.get(folders[index]!) ?? failures[index];
          observations.set(program, { verdict: error === undefined ? 'starts' : 'fails', error, served: [] });
        });
      } finally {
        fs.rmSync(scratch, { recursive: true, force: true });
      }
    }
    return programs.map((program) => observations.get(program)!);
  },
};

/** Each folder is one project of a single run, since Jest is slow to start. */
function runJest(scratch: string, folders: string[]): (string | undefined)[] {
  const jest = path.join(scratch, '../node_modules/jest/bin/jest.js');
  const options = ['--runInBand', '--no-watchman', '--json', '--cacheDirectory', path.join(scratch, 'cache')];
  const { stdout, stderr } = node([jest, ...options, '--projects', ...folders], folders[0]!);
  const results = stdout ? (JSON.parse(stdout) as JestReport).testResults : [];
  return folders.map((folder) => {
    const own = results.filter(({ name }) => name.startsWith(folder + path.sep));
    if (own.length === 0) return `${NOT_RUN}Jest ran no test. ${stderr.slice(0, 300)}`;
    const failed = own.find(({ status }) => status === 'failed');
    return failed && tellingLine(failed.message);
  });
}

function runNode(folder: string, program: Case): string | undefined {
  const { status, stdout } = node(['--test', ...specsOf(program).map((file) => file.replace(/ts$/, 'js'))], folder);
  return status === 0 ? undefined : tellingLine(stdout);
}

function node(args: string[], cwd: string) {
  return spawnSync(process.execPath, args, { cwd, encoding: 'utf8', timeout: TIME_LIMIT_MS });
}

function tellingLine(output: string): string {
  const text = stripVTControlCharacters(output);
  return /(Nest |A circular dependency ).*/.exec(text)?.[0] ?? text.trim().slice(0, 300);
}
