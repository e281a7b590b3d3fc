import { SAME_ITEMS } from '../db/equality';
import { query } from '../db/query';
import { CONFIGURATION_FILE, readConfiguration } from './configuration';
import { fileStore, fileText, treeRevision } from './inputs';
import { Walk } from './walk';

export const settings = query('settings', (db) => readConfiguration(db.get(fileText, CONFIGURATION_FILE)));

export const walk = query('walk', (db) => {
  db.get(treeRevision);
  return new Walk(db.get(fileStore), (file) => db.get(fileText, file), db.get(settings).configuration.exclude);
});

export const filesUnderRoot = query(
  'files under the root',
  (db, suffix: string): readonly string[] => db.get(walk).files(suffix),
  SAME_ITEMS,
);
