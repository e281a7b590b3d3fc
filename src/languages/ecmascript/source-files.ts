import { SAME_DATA, SAME_ITEMS } from '../../db/equality';
import { type Db, query } from '../../db/query';
import { flatMap } from '../../model/collections';
import { literally } from '../../model/patterns';
import { workspaceOf } from '../../workspace/workspace';
import { isSource, SOURCE_EXTENSIONS } from './javascript-files';
import { allowsJsx } from './syntax/lexer';
import { outlineOf } from './syntax/outline';
import { writtenText } from './text/queries';

/** Without declaration files, bundles and build output, sorted. */
export const sourceFiles = query(
  'TypeScript files',
  (db): readonly string[] =>
    flatMap(SOURCE_EXTENSIONS, (ending) => workspaceOf(db).files(ending))
      .filter((file) => isSource(db, file))
      .sort(),
  SAME_ITEMS,
);

export const fileOutline = query(
  'TypeScript outline',
  (db, file: string) => outlineOf(writtenText(db, file), allowsJsx(file)),
  SAME_DATA,
);

/** The source files whose text has any of the words, if only in a comment. Sorted. */
export function candidateFiles(db: Db, words: readonly string[]): string[] {
  if (words.length === 0) return [];
  // One pass for all the words, and a pattern is quicker than `includes` where the first letter is a common one.
  const search = new RegExp([...new Set(words)].map(literally).join('|'));
  return workspaceOf(db)
    .filesContaining(SOURCE_EXTENSIONS, search)
    .filter((file) => isSource(db, file));
}
