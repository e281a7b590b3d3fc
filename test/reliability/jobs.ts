import type { ContainerRef } from '../../src/frameworks/framework';
import { checked, discovered } from '../../src/analysis/containers';
import { createLanguages } from '../../src/analysis/languages';
import { readAsset } from '../../src/node/open-folder';
import { openDatabase } from '../../src/workspace/inputs';
import { createMemoryFileSystem } from '../support/memory-file-system';

export interface PlainJob {
  framework: string;
  ref: ContainerRef;
}

/** A fresh database, in which jobs can be checked one by one. */
export async function openJobs(files: Record<string, string>) {
  const { database } = openDatabase(createMemoryFileSystem(files));
  const languages = await Promise.all(createLanguages(database, readAsset).map((language) => language.load()));
  const frameworks = languages.flatMap((language) => language?.frameworks ?? []);
  return {
    discover: (): PlainJob[] =>
      frameworks.flatMap((one) => database.root.get(discovered, one).refs.map((ref) => ({ framework: one.name, ref }))),
    check: ({ framework, ref }: PlainJob) =>
      database.root.get(checked, { framework: frameworks.find(({ name }) => name === framework)!, ref }),
  };
}
