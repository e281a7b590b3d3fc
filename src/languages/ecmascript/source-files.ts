import { SAME_DATA, SAME_ITEMS } from '../../db/equality';
import { type Db, query } from '../../db/query';
import { flatMap } from '../../model/collections';
import type { Search } from '../../workspace/types';
import { workspaceOf } from '../../workspace/workspace';
import { SOURCE_EXTENSIONS } from './resolution/json-files';
import { allowsJsx } from './syntax/lexer';
import { outlineOf } from './syntax/outline';
import { writtenText } from './text/queries';

const isSource = (file: string): boolean => !/\.d\.[cm]?ts$/.test(file);

/** Without declaration files, sorted. */
export const sourceFiles = query(
  'TypeScript files',
  (db): readonly string[] =>
    flatMap(SOURCE_EXTENSIONS, (ending) => workspaceOf(db).files(ending))
      .filter(isSource)
      .sort(),
  SAME_ITEMS,
);

export const fileOutline = query(
  'TypeScript outline',
  (db, file: string) => outlineOf(writtenText(db, file), allowsJsx(file)),
  SAME_DATA,
);

/** The source files whose text has any of the searches, if only in a comment. Sorted. */
export function candidateFiles(db: Db, searches: readonly Search[]): string[] {
  const found = flatMap(searches, (search) => workspaceOf(db).filesContaining(SOURCE_EXTENSIONS, search));
  return [...new Set(found)].filter(isSource).sort();
}
