import { type Job, checked, discovered } from '../../src/analysis/containers';
import { type PlainJob, jobSharing } from '../../src/analysis/job-sharing';
import { createLanguages, loadInUse } from '../../src/analysis/languages';
import { readAsset } from '../../src/node/open-folder';
import { openDatabase } from '../../src/workspace/inputs';
import { createMemoryFileSystem } from '../support/memory-file-system';

/** A fresh database, in which jobs can be checked one by one. */
export async function openJobs(files: Record<string, string>) {
  const checkedSoFar: Job[] = [];
  const { database } = openDatabase(createMemoryFileSystem(files), (name, key) => {
    if (name === checked.name) checkedSoFar.push(key as Job);
  });
  database.provide(jobSharing, undefined);
  const languages = await loadInUse(createLanguages(database, readAsset));
  const frameworks = languages.flatMap((language) => language.frameworks);
  return {
    checkedSoFar: (): PlainJob[] => checkedSoFar.map(({ framework, ref }) => ({ framework: framework.name, ref })),
    discover: (): PlainJob[] =>
      frameworks.flatMap((one) => database.root.get(discovered, one).refs.map((ref) => ({ framework: one.name, ref }))),
    check: ({ framework, ref }: PlainJob) =>
      database.root.get(checked, { framework: frameworks.find(({ name }) => name === framework)!, ref }),
  };
}
