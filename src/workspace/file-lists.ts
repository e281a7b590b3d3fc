import { SAME_ITEMS } from '../db/equality';
import { query } from '../db/query';
import { reachable } from '../model/collections';
import { fileStore, treeRevision } from './inputs';
import { childOf } from './paths';
import { isOfNpm, jvmProjects } from './project-models';
import { filesUnderRoot } from './root-files';
import type { DirectoryEntry } from './types';

/** Where the root is one module of a larger JVM build: the files of the modules that it depends on. */
const filesBesideRoot = query(
  'files beside the root',
  (db): readonly string[] => {
    db.get(treeRevision);
    const pathsIn = (folder: string, wanted: DirectoryEntry['kind']): string[] =>
      db
        .get(fileStore)
        .entries(folder)
        .filter(
          ({ name, kind, isLink }) => kind === wanted && !isLink && !name.startsWith('.') && name !== 'node_modules',
        )
        .map(({ name }) => childOf(folder, name));
    const folders = reachable(db.get(jvmProjects).foldersOutsideRoot(), (folder) => pathsIn(folder, 'directory'));
    return [...folders].flatMap((folder) => pathsIn(folder, 'file')).sort();
  },
  SAME_ITEMS,
);

export const filesEndingIn = query(
  'files',
  (db, suffix: string): readonly string[] => [
    ...(isOfNpm(suffix) ? [] : db.get(filesBesideRoot).filter((file) => file.endsWith(suffix))),
    ...db.get(filesUnderRoot, suffix),
  ],
  SAME_ITEMS,
);
