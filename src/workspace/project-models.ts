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

function buildFilesOf(db: Db): BuildFiles {
  const { fileSystem } = db.get(fileStore);
  return {
    files: (suffix) => db.get(filesUnderRoot, suffix),
    text: (file) => db.get(fileText, file),
    isFile: (path) => db.get(fileExists, path),
    folders: (directory) => db.get(folderNames, directory),
    canonical: (directory) => (isOutsideRoot(directory) ? fileSystem.realPath(directory) : directory),
  };
}
