import { SAME_VALUE } from '../../../db/equality';
import { type Db, query } from '../../../db/query';
import { cached, flatMap, groupBy, lazy } from '../../../model/collections';
import { nameOf } from '../../../workspace/paths';
import { workspaceOf } from '../../../workspace/workspace';
import { SOURCE_EXTENSIONS } from '../javascript-files';

const listed = query(
  'listed TypeScript files',
  (db) => new Set(flatMap(SOURCE_EXTENSIONS, (ending) => workspaceOf(db).files(ending))),
);

const isListed = query('TypeScript file is listed', (db, file: string) => db.get(listed).has(file), SAME_VALUE);

/** Gives a file one path, whether it is reached through a link or by leaving the root and coming back. */
export class CanonicalPaths {
  private readonly byName = lazy(() => groupBy(this.db.get(listed), nameOf));
  private readonly realPaths = new Map<string, string>();

  constructor(private readonly db: Db) {}

  /** The path under which the workspace lists the file, or else its real one. */
  of(file: string): string {
    if (file.includes('node_modules/') || this.db.get(isListed, file)) return file;
    const real = this.realPathOf(file);
    if (this.db.get(isListed, real)) return real;
    // A file outside the root is listed under the link that leads to it.
    const namesakes = this.byName().get(nameOf(real));
    return namesakes?.find((other) => this.realPathOf(other) === real) ?? real;
  }

  private realPathOf(file: string): string {
    return cached(this.realPaths, file, () => workspaceOf(this.db).fileSystem.realPath(file));
  }
}
