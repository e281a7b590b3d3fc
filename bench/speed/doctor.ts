import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { cacheFolder } from '../../test/containers/support';
import { check, compare, describe } from './processes';

const DOCTOR = 'nestjs-doctor@0.4.30';

export async function againstDoctor(name: string, folder: string): Promise<void> {
  const home = cacheFolder('nestjs-doctor');
  const script = path.join(home, 'node_modules/nestjs-doctor/dist/cli/index.mjs');
  if (!fs.existsSync(script))
    execFileSync('npm', ['install', '--prefix', home, '--ignore-scripts', DOCTOR], { stdio: 'ignore' });
  const [ours, theirs] = await compare(check(folder), { args: [script, folder, '--json'] });
  console.log(
    `${name}: check ${describe(ours)}; ${DOCTOR} ${describe(theirs)}; ${(theirs.seconds / ours.seconds).toFixed(1)} times as fast`,
  );
}
