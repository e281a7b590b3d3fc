import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { cacheFolder } from '../test/containers/support';
import { growth } from './growth';
import { keystrokeTimes } from './speed/keystrokes';
import { check, compare, describe, parseOnly } from './speed/processes';

/** `npm run bench -- [--cold DIR]... [--edits DIR]... [--doctor DIR] [--framework NAME]... [--no-generated]`: see docs/measurements.md. */
const { values: options } = parseArgs({
  options: {
    cold: { type: 'string', multiple: true, default: [] },
    edits: { type: 'string', multiple: true, default: [] },
    doctor: { type: 'string' },
    framework: { type: 'string', multiple: true },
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

async function main() {
  options.cold.filter((folder) => !options.edits.includes(folder)).forEach(cold);
  if (options.doctor) againstDoctor(options.doctor);
  await editsOfAll(options.edits);
  if (!options['no-generated']) await growth(options.framework);
}

void main();
