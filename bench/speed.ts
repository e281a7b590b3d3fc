import path from 'node:path';
import { parseArgs } from 'node:util';
import { growth } from './growth';
import { recipeNamed } from './growth/frameworks';
import { inProject } from './growth/measure';
import { planOf } from './growth/plan';
import { againstDoctor } from './speed/doctor';
import { useLibrariesOf } from './speed/libraries';
import { type Shares, summarize, timeProject } from './speed/projects';

const PARTS = ['cold', 'keystrokes', 'doctor', 'growth'];
const STAND_INS = ['Guice', 'Spring', 'NestJS', 'Angular'];
const STAND_IN_FILES = 2000;

/** `npm run bench -- [DIR...] [--doctor DIR]... [--only PART]... [--deletions N] [--framework NAME]...`: see docs/measurements.md. */
const { values: options, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    doctor: { type: 'string', multiple: true, default: [] },
    only: { type: 'string', multiple: true, default: PARTS },
    deletions: { type: 'string', default: '10' },
    framework: { type: 'string', multiple: true },
  },
});

const wants = (part: string) => options.only.includes(part);

type Work = (name: string, folder: string) => void | Promise<void>;

async function inEach(given: readonly string[], standIns: readonly string[], work: Work) {
  const run: Work = (name, folder) => {
    useLibrariesOf(folder);
    return work(name, folder);
  };
  for (const folder of given) await run(path.basename(folder), path.resolve(folder));
  for (const recipe of given.length === 0 ? standIns.map(recipeNamed) : [])
    await inProject(recipe, planOf('files', STAND_IN_FILES), (folder) => run(`generated ${recipe.name}`, folder));
}

async function main() {
  const unknown = options.only.find((part) => !PARTS.includes(part));
  if (unknown) throw new Error(`${unknown} is none of ${PARTS.join(', ')}`);
  if (wants('cold') || wants('keystrokes')) {
    if (folders.length === 0)
      console.log(
        'No folder is given, so generated projects stand in. They are all wiring, and have far higher ratios than real ones.',
      );
    const all: Shares[] = [];
    const deletions = wants('keystrokes') ? Number(options.deletions) : 0;
    await inEach(folders, STAND_INS, async (name, folder) => void all.push(await timeProject(name, folder, deletions)));
    summarize(all);
  }
  if (wants('doctor')) await inEach(options.doctor, ['NestJS'], againstDoctor);
  if (wants('growth')) await growth(options.framework);
}

void main();
