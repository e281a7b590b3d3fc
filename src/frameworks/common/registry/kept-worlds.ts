import type { TypeScriptProgram } from '../../../languages/typescript/program';
import { remembered } from '../../../model/collections';
import type { Pausing } from '../../framework';
import type { World } from './world';

interface Kept {
  readonly world: World;
  /** The program's, when the world was run. */
  readonly revision: number;
}

const keptBy = remembered<TypeScriptProgram, Map<string, Kept>>(() => new Map());

/**
 * The world that an earlier analysis ran under this id, if none of the files that it read has been edited since; otherwise a new one.
 * Not for a world that is loaded along its imports, which an edit to any file may change.
 */
export function* keptWorld(program: TypeScriptProgram, id: string, run: () => Pausing<World>): Pausing<World> {
  const kept = keptBy(program);
  const known = kept.get(id);
  const isRead = (file: string): boolean => known !== undefined && (known.world.loaded.has(file) || known.world.runtime.hasOpened(file));
  if (known && !program.editedSince(known.revision).some(isRead)) return known.world;
  kept.delete(id);
  const { revision, wideSearchCount } = program;
  const world = yield* run();
  if (program.wideSearchCount === wideSearchCount) kept.set(id, { world, revision });
  return world;
}
