import type { CheckReport } from '../../src/ide/report';
import { inTemporaryFolder, writeFiles } from '../../test/containers/support';
import { type Usage, check, runOnce } from '../speed/processes';
import type { Plan } from './plan';
import { projectOf } from './project';
import type { Recipe } from './recipe';
import { shortcomingsOf } from './verify';

export function inProject<T>(recipe: Recipe, plan: Plan, work: (folder: string) => T | Promise<T>): Promise<T> {
  return inTemporaryFolder(async (folder) => {
    writeFiles(folder, projectOf(recipe, plan));
    return work(folder);
  });
}

/** Throws unless the check has analyzed the whole project. */
export async function coldCheck(recipe: Recipe, plan: Plan): Promise<Usage> {
  const { output, ...usage } = await inProject(recipe, plan, (folder) => runOnce(check(folder)));
  const shortcomings = shortcomingsOf(recipe, plan, JSON.parse(output) as CheckReport);
  if (shortcomings.length > 0) throw new Error(`${recipe.name}: ${shortcomings.slice(0, 5).join('; ')}`);
  return usage;
}
