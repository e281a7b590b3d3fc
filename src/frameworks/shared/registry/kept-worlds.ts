import type { Pausing } from '../../../db/query';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import type { WideSearch } from '../../../languages/ecmascript/sources';
import { keepIfSame, remembered } from '../../../model/collections';
import type { ProgramRun } from './read/program-run';

interface Kept {
  readonly world: ProgramRun;
  /** The program's, when the world was run. */
  readonly revision: number;
  readonly searches: readonly WideSearch[];
}

const keptBy = remembered<TypeScriptProgram, Map<string, Kept>>(() => new Map());

/**
 * The world that an earlier analysis ran under this id, if it read no file that has been edited since, and its searches find the same.
 * Not for a world that is loaded along its imports, which an edit to any file may change.
 */
export function* keptWorld(
  program: TypeScriptProgram,
  id: string,
  run: () => Pausing<ProgramRun>,
): Pausing<ProgramRun> {
  const kept = keptBy(program);
  const known = kept.get(id);
  if (known && holds(known, program)) return known.world;
  kept.delete(id);
  const {
    revision,
    wideSearches,
    wideSearches: { length },
  } = program;
  const world = yield* run();
  kept.set(id, { world, revision, searches: wideSearches.slice(length) });
  return world;
}

function holds({ world: { loaded, runtime }, revision, searches }: Kept, program: TypeScriptProgram): boolean {
  return (
    !program.editedSince(revision).some((file) => loaded.has(file) || runtime.hasOpened(file)) &&
    searches.every(({ searches: asked, found }) => keepIfSame(found, program.filesMentioning(...asked)) === found)
  );
}
