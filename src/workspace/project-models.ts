import { SAME_ITEMS } from '../db/equality';
import { type Db, query } from '../db/query';
import { fileExists, fileStore, fileText, folderNames } from './inputs';
import { isOutsideRoot } from './paths';
import type { BuildFiles } from './projects/build-files';
import { JvmProjects } from './projects/jvm-projects';
import { NpmProjects } from './projects/npm-projects';
import { filesUnderRoot } from './root-files';

const NPM_SOURCE = /\.([cm]?[jt]sx?|html)$|(^|\/)(package|[jt]sconfig[^/]*)\.json$/;

export const jvmProjects = query(
  'JVM projects',
  (db) => new JvmProjects(buildFilesOf(db), db.get(fileStore).fileSystem),
);

export const npmProjects = query('npm projects', (db) => new NpmProjects(buildFilesOf(db)));

/** Whether a file, or any with this suffix, belongs to an npm package rather than to a JVM project. */
export function isOfNpm(file: string): boolean {
  return NPM_SOURCE.test(file);
}

/** A query of its own, so that a new source file elsewhere does not renew the project model. */
const filesInFolder = query(
  'files in a folder',
  (db, key: string): readonly string[] => {
    const [directory = '', suffix = ''] = key.split('\0');
    return db.get(filesUnderRoot, suffix).filter((file) => file.startsWith(`${directory}/`));
  },
  SAME_ITEMS,
);

function buildFilesOf(db: Db): BuildFiles {
  const { fileSystem } = db.get(fileStore);
  return {
    files: (suffix) => db.get(filesUnderRoot, suffix),
    filesIn: (directory, suffix) => db.get(filesInFolder, `${directory}\0${suffix}`),
    text: (file) => db.get(fileText, file),
    isFile: (path) => db.get(fileExists, path),
    folders: (directory) => db.get(folderNames, directory),
    canonical: (directory) => (isOutsideRoot(directory) ? fileSystem.realPath(directory) : directory),
  };
}
