import { Database, type RunListener } from '../db/database';
import { haveSameItems } from '../db/equality';
import { input, service } from '../db/query';
import { FileStore } from './file-store';
import type { FileSystem } from './types';

export const fileStore = service<FileStore>('file store');

export const fileText = input('text', (db, file: string) => db.get(fileStore).text(file));

export const fileExists = input('file exists', (db, path: string) => db.get(fileStore).isFile(path));

/** Without the files beside them, so that a new file changes nothing. */
export const folderNames = input(
  'folder names',
  (db, directory: string) =>
    db
      .get(fileStore)
      .entries(directory)
      .filter(({ kind }) => kind === 'directory')
      .map(({ name }) => name),
  haveSameItems,
);

/** Changes when any file may have come or gone. */
export const treeRevision = input('tree revision', (db) => db.get(fileStore).treeRevision);

/** A database whose inputs are the files of one root. Changes to them go through `store`. */
export function openDatabase(fileSystem: FileSystem, onRun?: RunListener): { database: Database; store: FileStore } {
  const database = new Database(onRun);
  const store = new FileStore(fileSystem, () => database.advance());
  database.provide(fileStore, store);
  return { database, store };
}
