import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { cacheFolder, inTemporaryFolder, writeFiles } from '../test/containers/support';
import { branching, guiceProject, nestProject } from '../test/support/large-projects';
import { keystrokeTimes } from './speed/keystrokes';
import { type Usage, check, coldCheck, compare, describe, parseOnly } from './speed/processes';
import { SOAKS, memoryOverEdits } from './speed/soak';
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
const LARGE_PROJECT = 500;

const milliseconds = (seconds: number) => `${Math.round(seconds * 1000)} ms`;
const percent = (share: number) => `${(100 * share).toFixed(1)}%`;
const medianOf = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1]!;

/** Gives the seconds of the bare parse. */
function cold(folder: string): number {
  const [ours, parsing] = compare(check(folder), parseOnly(folder));
  console.log(
    `${path.basename(folder)}: check ${describe(ours)}; parsing alone ${describe(parsing)}; ratio ${(ours.seconds / parsing.seconds).toFixed(2)}`,
  );
  return parsing.seconds;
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

/** Gives the median time to a diagnostic, as a share of the bare parse, if the project is a large one. */
async function edits(folder: string): Promise<number | undefined> {
  const [name, parsing] = [path.basename(folder), cold(folder)];
  const files = parseOnly(folder)
    .input!.split('\n')
    .map((file) => path.relative(folder, file));
  const times = await keystrokeTimes(folder, files);
  if (!times?.toDiagnostic.length) return void console.log(`${name}: no deleted binding to time`);
  const { toDiagnostic, deletions, hoverDuringEdits, hoverDuringStart } = times;
  const share = (time: number) => `${milliseconds(time)} (${percent(time / parsing)})`;
  console.log(
    `${name}: ${files.length} files; ${toDiagnostic.length} of ${deletions} deleted bindings reported, ` +
      `after a median of ${share(medianOf(toDiagnostic))} and at most ${share(toDiagnostic.at(-1)!)}; ` +
      `a hover waits at most ${milliseconds(hoverDuringEdits)}, and ${milliseconds(hoverDuringStart)} in the first analysis`,
  );
  return files.length > LARGE_PROJECT ? medianOf(toDiagnostic) / parsing : undefined;
}

async function editsOfAll(folders: string[]) {
  const shares: number[] = [];
  for (const folder of folders) {
    const share = await edits(folder);
    if (share !== undefined) shares.push(share);
  }
  if (shares.length === 0) return;
  console.log(
    `Keystroke to diagnostic in ${shares.length} projects of over ${LARGE_PROJECT} files: ` +
      `${percent(medianOf(shares))} of the bare parse for the median, ${percent(Math.max(...shares))} for the worst`,
  );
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
  options.cold.filter((folder) => !options.edits.includes(folder)).forEach(cold);
  if (options.doctor) againstDoctor(options.doctor);
  await editsOfAll(options.edits);
  if (!options['no-generated']) await generated();
}

void main();
