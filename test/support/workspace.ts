import { openDatabase } from '../../src/workspace/inputs';
import type { FileSystem } from '../../src/workspace/types';
import { workspaceNotices, workspaceOf } from '../../src/workspace/workspace';

/** A workspace that is asked from outside any query, with the means to change it. */
export function createWorkspace(fileSystem: FileSystem) {
  const { database, store } = openDatabase(fileSystem);
  return Object.assign(workspaceOf(database.root), {
    database,
    notices: () => workspaceNotices(database.root),
    setUnsaved: store.setUnsaved.bind(store),
    changedOnDisk: store.changedOnDisk.bind(store),
  });
}

export type TestWorkspace = ReturnType<typeof createWorkspace>;
