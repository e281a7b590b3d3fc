import { cached, reachable } from '../../model/collections';
import { findAlike } from '../search';
import type { SourceFile } from './source-files';

/** Stands for the files of libraries and outlines, whose classes are never dropped one by one. */
export const LIBRARY_FILE = '';

/** Which files' classes rest on which, so that an edit drops no more of them than it could change. */
export class Dependents {
  private readonly users = new Map<string, Set<string>>();
  private readonly passing = new Set<string>();
  /** The texts that guesses at a name were made from, wherever they stand. */
  readonly clues = new Set<string>();

  /** What was worked out for the `user` holds only as long as the `used` file's classes do. */
  note(user: string, used: string): void {
    if (user !== used) cached(this.users, used, () => new Set()).add(user);
  }

  /** What was worked out for the file depends on the order of asking, and so holds for one analysis only. */
  notePassing(file: string): void {
    this.passing.add(file);
  }

  /** The files whose classes must be read again after some edits; undefined if that may be all. Forgets who used them. */
  takeOutdated(edits: readonly (readonly [before: SourceFile, after: SourceFile])[]): ReadonlySet<string> | undefined {
    if (edits.some(([before, after]) => !before.declaresLike(after) || !findAlike(this.clues, before.text, after.text)))
      return undefined;
    const outdated = reachable(
      [...edits.map(([{ path }]) => path), ...this.passing],
      (file) => this.users.get(file) ?? [],
    );
    for (const file of outdated) this.users.delete(file);
    this.passing.clear();
    return outdated.has(LIBRARY_FILE) ? undefined : outdated;
  }
}
