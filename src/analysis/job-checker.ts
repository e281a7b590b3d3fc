import { openDatabase } from '../workspace/inputs';
import type { FileSystem } from '../workspace/types';
import { type Checked, checked } from './containers';
import { type PlainJob, jobSharing } from './job-sharing';
import { createLanguages, loadInUse } from './languages';
import type { AssetReader } from './types';

/**
 * Checks single jobs for the analysis of another thread. Once it has met a file or library that cannot be read, it gives nothing:
 * that analysis must meet the same to report it.
 */
export async function openJobChecker(
  fileSystem: FileSystem,
  readAsset: AssetReader,
): Promise<(job: PlainJob) => Checked | undefined> {
  const { database, store } = openDatabase(fileSystem);
  database.provide(jobSharing, undefined);
  const languages = await loadInUse(createLanguages(database, readAsset));
  const frameworks = languages.flatMap((language) => language.frameworks);
  const metByAll = store.notices().length;
  return ({ framework: name, ref }) => {
    const framework = frameworks.find((one) => one.name === name);
    const result = framework && database.root.get(checked, { framework, ref });
    return store.notices().length > metByAll || framework?.hasMetDamagedLibrary() ? undefined : result;
  };
}
