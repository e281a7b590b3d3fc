import { cached } from '../../model/collections';
import { type Search, occursIn } from '../search';
import type { SourceFile } from './source-files';

/** What one framework's reading has looked at, which tells whether its result outlasts an edit. */
export class Basis {
  /** Those whose classes it took directly. `Dependents` knows the files that these rest on. */
  readonly files = new Set<string>();
  /** Each for the files that match all its parts. */
  readonly searches = new Map<string, readonly Search[]>();

  /** `outdated` are the files whose classes the edits have dropped. */
  outlasts(edits: readonly (readonly [before: SourceFile, after: SourceFile])[], outdated: ReadonlySet<string>): boolean {
    return [...outdated].every((file) => !this.files.has(file))
      && edits.every(([before, after]) => before.isIndexedLike(after) && findJointlyAlike(this.searches.values(), before.text, after.text));
  }
}

/** Whether each joint search gives the same answer for both texts. */
export function findJointlyAlike(joints: Iterable<readonly Search[]>, before: string, after: string): boolean {
  const [wasFound, isFound] = [finderIn(before), finderIn(after)];
  return [...joints].every((joint) => joint.every(wasFound) === joint.every(isFound));
}

/** Joint searches share their first parts, which are therefore run only once. */
function finderIn(text: string): (search: Search) => boolean {
  const answers = new Map<Search, boolean>();
  return (search) => cached(answers, search, () => occursIn(text, search));
}
