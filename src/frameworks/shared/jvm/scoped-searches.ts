import { SAME_DATA } from '../../../db/equality';
import { query } from '../../../db/query';
import { type JavaProgram, javaProgram } from '../../../languages/jvm/program';
import type { SourceSet } from '../../../workspace/types';

/** Takes the source sets that a search is about, and the paths of their files. */
export type InScope = (place: string | SourceSet) => boolean;

/**
 * Makes a query of a search that looks at the whole workspace and gives plain data about some source sets.
 * Its callers run again only if that data changes, and so not for an edit in another project.
 */
export function scopedSearch<Found, Question = void>(
  name: string,
  search: (java: JavaProgram, isInScope: InScope, question: Question) => Found,
): (java: JavaProgram, scope: Iterable<SourceSet>, question: Question) => Found {
  const found = query(
    name,
    (db, { ids, question }: { ids: readonly string[]; question: Question }) => {
      const java = javaProgram(db);
      const scope = new Set(ids);
      const isInScope: InScope = (place) =>
        scope.has((typeof place === 'string' ? java.workspace.sourceSetOf(place) : place).id);
      return search(java, isInScope, question);
    },
    { ...SAME_DATA, identify: (key) => JSON.stringify(key) },
  );
  return ({ db }, scope, question) => db.get(found, { ids: Array.from(scope, ({ id }) => id), question });
}
