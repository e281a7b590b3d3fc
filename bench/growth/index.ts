import type { Usage } from '../speed/processes';
import { RECIPES, dimensionsOf, recipeNamed } from './frameworks';
import { spring } from './frameworks/jvm';
import { nest } from './frameworks/typescript';
import { coldCheck, inProject } from './measure';
import { type Dimension, planOf } from './plan';
import type { Recipe } from './recipe';
import { SOAKS, memoryOverEdits } from './soak';

const FACTOR = 10;
const SMALL: Record<Dimension, number> = { files: 2000, tests: 80, applications: 15 };
/** The smallest project that has every kind of file: checking it is nearly all start-up. */
const START_UP_FILES = 60;
/** The figures are CPU times, so frameworks need not wait for each other. */
const AT_ONCE = 2;
const SOAKED = [spring, nest];
const SOAK_FILES = 100;

interface Growth {
  readonly label: string;
  readonly time: number;
  readonly timeAfterStart: number;
  readonly memory: number;
  readonly megabytes: number;
}

const count = (value: number) => value.toLocaleString('en');
const describe = ({ cpuSeconds, megabytes }: Usage) => `${cpuSeconds.toFixed(1)} s, ${Math.round(megabytes)} MB`;

async function growthOf(recipe: Recipe, dimension: Dimension, startUp: Usage): Promise<Growth> {
  const size = SMALL[dimension];
  const small = await coldCheck(recipe, planOf(dimension, size));
  const large = await coldCheck(recipe, planOf(dimension, size * FACTOR));
  const label = `${recipe.name}, ${dimension}`;
  const time = large.cpuSeconds / small.cpuSeconds;
  const timeAfterStart = (large.cpuSeconds - startUp.cpuSeconds) / (small.cpuSeconds - startUp.cpuSeconds);
  const memory = large.megabytes / small.megabytes;
  console.log(
    `${label}: ${count(size)} take ${describe(small)}; ${count(size * FACTOR)} take ${describe(large)}; ` +
      `CPU time ${time.toFixed(1)} times (${timeAfterStart.toFixed(1)} without start-up), memory ${memory.toFixed(1)} times`,
  );
  return { label, time, timeAfterStart, memory, megabytes: large.megabytes };
}

function summarize(all: readonly Growth[]): void {
  const worst = (figure: Exclude<keyof Growth, 'label'>, unit: string, digits = 1) => {
    const found = all.reduce((one, other) => (other[figure] > one[figure] ? other : one));
    return `${found[figure].toFixed(digits)} ${unit} (${found.label})`;
  };
  console.log(
    `Worst of ${all.length}: CPU time ${worst('time', 'times')}, without start-up ${worst('timeAfterStart', 'times')}; ` +
      `memory ${worst('memory', 'times')}; peak ${worst('megabytes', 'MB', 0)}`,
  );
}

async function soak(recipe: Recipe): Promise<void> {
  for (const [kind, edited] of Object.entries(SOAKS)) {
    const plan = planOf('files', SOAK_FILES);
    const [early, late] = await inProject(recipe, plan, (folder) => memoryOverEdits(folder, edited));
    console.log(
      `${recipe.name}, adding ${kind}: ${early.toFixed(1)} MB after 100 edits, ${late.toFixed(1)} MB after 1,000; ratio ${(late / early).toFixed(2)}`,
    );
  }
}

/** Prints what ten times the files, tests or applications cost, and the memory over many edits. */
export async function growth(names?: readonly string[]): Promise<void> {
  const recipes = names?.map(recipeNamed) ?? RECIPES;
  const all: Growth[] = [];
  const waiting = recipes.values();
  const work = async () => {
    for (const recipe of waiting) {
      const startUp = await coldCheck(recipe, planOf('files', START_UP_FILES));
      for (const dimension of dimensionsOf(recipe)) all.push(await growthOf(recipe, dimension, startUp));
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  summarize(all);
  for (const recipe of SOAKED) if (recipes.includes(recipe)) await soak(recipe);
}
