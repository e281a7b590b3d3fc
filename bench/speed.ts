import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { tuneCompiler } from '../src/server/engine';
import { cacheFolder, inTemporaryFolder, writeFiles } from '../test/containers/support';
import { branching, guiceProject, nestProject } from '../test/support/large-projects';
import { SOAKS, editTimes, memoryOverEdits } from './speed/edits';
import { type Usage, check, coldCheck, compare, describe, parseOnly } from './speed/processes';
import { springTestsProject } from './speed/spring-tests';

/** `npm run bench -- [--cold DIR]... [--edits DIR]... [--doctor DIR] [--no-generated]`: see docs/measurements.md. */
const { values: options } = parseArgs({
  options: {
    cold: { type: 'string', multiple: true, default: [] },
    edits: { type: 'string', multiple: true, default: [] },
    doctor: { type: 'string' },
    'no-generated': { type: 'boolean' },
  },
});

const DOCTOR = 'nestjs-doctor@0.4.30';

function cold(folder: string) {
  const [ours, parsing] = compare(check(folder), parseOnly(folder));
  console.log(
    `${path.basename(folder)}: check ${describe(ours)}; parsing alone ${describe(parsing)}; ratio ${(ours.seconds / parsing.seconds).toFixed(2)}`,
  );
}

function againstDoctor(folder: string) {
  const home = cacheFolder('nestjs-doctor');
  const script = path.join(home, 'node_modules/nestjs-doctor/dist/cli/index.mjs');
  if (!fs.existsSync(script))
    execFileSync('npm', ['install', '--prefix', home, '--ignore-scripts', DOCTOR], { stdio: 'ignore' });
  const [ours, theirs] = compare(check(folder), { args: [script, folder, '--json'] });
  console.log(
    `${path.basename(folder)}: check ${describe(ours)}; ${DOCTOR} ${describe(theirs)}; ${(theirs.seconds / ours.seconds).toFixed(1)} times as fast`,
  );
}

async function edits(folder: string) {
  const { seconds } = coldCheck(folder);
  const { longestWait, ...kinds } = await editTimes(path.resolve(folder));
  for (const [kind, times] of Object.entries(kinds)) {
    const share = (quantile: number) => {
      const time = times[Math.ceil(quantile * times.length) - 1] ?? NaN;
      return `${Math.round(time * 1000)} ms (${((100 * time) / seconds).toFixed(1)}% of cold)`;
    };
    console.log(
      `${path.basename(folder)}, ${times.length} ${kind} edits: median ${share(0.5)}, 95th percentile ${share(0.95)}`,
    );
  }
  console.log(`${path.basename(folder)}: a hover waits at most ${Math.round(longestWait * 1000)} ms during analysis`);
}

function inProject<T>(files: Record<string, string>, work: (folder: string) => T | Promise<T>): Promise<T> {
  return inTemporaryFolder(async (folder) => {
    writeFiles(folder, files);
    return work(folder);
  });
}

async function springTests() {
  const small = await inProject(springTestsProject(400), coldCheck);
  const large = await inProject(springTestsProject(4000), coldCheck);
  const usage = ({ cpuSeconds, megabytes }: Usage) => `${cpuSeconds.toFixed(2)} s of CPU, ${Math.round(megabytes)} MB`;
  const growth = `time ${(large.cpuSeconds / small.cpuSeconds).toFixed(1)} times, memory ${(large.megabytes / small.megabytes).toFixed(1)} times`;
  console.log(`Spring: 80 tests over 400 beans ${usage(small)}; 800 over 4,000 ${usage(large)}; ${growth}`);
}

async function generated() {
  await springTests();
  for (const [name, project] of Object.entries({ Guice: guiceProject, NestJS: nestProject })) {
    const small = await inProject(project(2000, branching(2000)), coldCheck);
    const large = await inProject(project(20_000, branching(20_000)), coldCheck);
    const growth = `time ${(large.seconds / small.seconds).toFixed(1)} times, memory ${(large.megabytes / small.megabytes).toFixed(1)} times`;
    console.log(`${name}: 2,000 files ${describe(small)}; 20,000 files ${describe(large)}; ${growth}`);
    for (const [kind, edited] of Object.entries(SOAKS)) {
      const [early, late] = await inProject(project(200, branching(200)), (folder) => memoryOverEdits(folder, edited));
      console.log(
        `${name}, adding ${kind}: ${early.toFixed(1)} MB after 100 edits, ${late.toFixed(1)} MB after 1,000; ratio ${(late / early).toFixed(2)}`,
      );
    }
  }
}

async function main() {
  // Edits are timed in this process, so it is set up as the editor's server is.
  tuneCompiler();
  options.cold.forEach(cold);
  if (options.doctor) againstDoctor(options.doctor);
  for (const folder of options.edits) await edits(folder);
  if (!options['no-generated']) await generated();
}

void main();
