import { SAME_ITEMS, SAME_VALUE } from '../../../db/equality';
import { query } from '../../../db/query';
import { NONE, flatMap } from '../../../model/collections';
import { workspaceOf } from '../../../workspace/workspace';
import { byOwnName, sourceFile } from '../sources';
import { type FileTest, filesPassing } from './queries';

/** At least the files whose classes, functions or properties a file names. */
const filesNamedIn = query(
  'named files',
  (db, path: string): string[] => {
    const source = db.get(sourceFile, path);
    const [words, declarers] = [source.words(), db.get(byOwnName)];
    const isInSight = (packageName: string): boolean =>
      packageName === source.packageName() || packageName.split('.').every((part) => words.has(part));
    return [...new Set(flatMap(words, (word) => declarers.get(word) ?? NONE))]
      .filter((other) => isInSight(db.get(sourceFile, other).packageName()))
      .sort();
  },
  SAME_ITEMS,
);

/** See `JvmIndex.fileLeadsTo`. */
export const leadsTo = query(
  'file leads to',
  (db, { path, test }: { path: string; test: FileTest }): boolean => {
    const workspace = workspaceOf(db);
    const goals = new Set(db.get(filesPassing, test));
    const homes = [...new Set(Array.from(goals, (goal) => workspace.sourceSetOf(goal)))];
    const seen = new Set([path]);
    for (const file of seen) {
      if (goals.has(file)) return true;
      const own = workspace.sourceSetOf(file);
      if ([own, ...(own.variants ?? [])].some(({ visible }) => homes.some((home) => visible.has(home))))
        for (const named of db.get(filesNamedIn, file)) seen.add(named);
    }
    return false;
  },
  { ...SAME_VALUE, identify: ({ path, test }) => `${path} ${test.id}` },
);
