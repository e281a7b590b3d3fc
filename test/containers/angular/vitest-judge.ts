import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { groupBy } from '../../../src/model/collections';
import type { Case } from '../../support/case-file';
import type { Judge, Observation } from '../judge';
import { sandboxWith } from '../node/sandbox';
import { NOT_RUN, writeFiles } from '../support';

const TIME_LIMIT_MS = 300_000;

interface VitestReport {
  testResults: { name: string; status: string; message: string; assertionResults: { failureMessages: string[] }[] }[];
}

function packagesOf({ files }: Case): Record<string, string> {
  const { dependencies, devDependencies } = JSON.parse(files['package.json']!);
  return { ...dependencies, ...devDependencies };
}

export function usesVitest(program: Case): boolean {
  return 'vitest' in packagesOf(program);
}

/** For the cases about Vitest's own configuration. Each is one project of a single run. */
export const vitestJudge: Judge = {
  async run(programs) {
    const observations = new Map<Case, Observation>();
    for (const [packages, group] of groupBy(programs, (program) => JSON.stringify(packagesOf(program)))) {
      // Later versions of Vite need a later Node.
      const sandbox = await sandboxWith({ ...JSON.parse(packages), jsdom: '26.1.0', vite: '6.3.5' });
      const scratch = fs.mkdtempSync(path.join(sandbox, 'run-'));
      try {
        const projects = group.map((_, index) => path.join(scratch, String(index)));
        group.forEach(({ files }, index) => writeFiles(projects[index]!, files));
        writeFiles(scratch, { 'vitest.config.mjs': `export default ${JSON.stringify({ test: { projects } })};` });
        const args = [path.join(sandbox, 'node_modules/vitest/vitest.mjs'), 'run', '--reporter=json', '--maxWorkers=1'];
        const { stdout, stderr } = spawnSync(process.execPath, args, {
          cwd: scratch,
          encoding: 'utf8',
          timeout: TIME_LIMIT_MS,
        });
        const results = stdout ? (JSON.parse(stdout) as VitestReport).testResults : [];
        group.forEach((program, index) => {
          const own = results.filter(({ name }) => path.normalize(name).startsWith(projects[index] + path.sep));
          const failed = own.find(({ status }) => status === 'failed');
          const error =
            own.length === 0
              ? `${NOT_RUN}Vitest ran no test. ${stderr.slice(0, 300)}`
              : failed && (failed.assertionResults.flatMap((one) => one.failureMessages)[0] ?? failed.message);
          observations.set(program, { verdict: error === undefined ? 'starts' : 'fails', error, served: [] });
        });
      } finally {
        fs.rmSync(scratch, { recursive: true, force: true });
      }
    }
    return programs.map((program) => observations.get(program)!);
  },
};
