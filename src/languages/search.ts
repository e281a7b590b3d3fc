import { cached, remembered } from '../model/collections';

/** Plain text, or a pattern without the `g` and `y` flags. Two searches that print alike are the same. */
export type Search = string | { test(text: string): boolean; toString(): string };

/** Remembered, since a pattern is slow to print. The mark tells it from a plain text that reads the same. */
const printed = remembered((search: object): string => `\u0001${String(search)}`);

export function idOf(search: Search): string {
  return typeof search === 'string' ? search : printed(search);
}

export function occursIn(text: string, search: Search): boolean {
  return typeof search === 'string' ? text.includes(search) : search.test(text);
}

/** Whether each search gives the same answer for both texts. */
export function findAlike(searches: Iterable<Search>, before: string, after: string): boolean {
  return [...searches].every((search) => occursIn(before, search) === occursIn(after, search));
}

/** The same for joint searches, each of which finds the texts that match all its parts. */
export function findJointlyAlike(joints: Iterable<readonly Search[]>, before: string, after: string): boolean {
  const [wasFound, isFound] = [finderIn(before), finderIn(after)];
  return [...joints].every((joint) => joint.every(wasFound) === joint.every(isFound));
}

/** Joint searches share their first parts, which are therefore run only once. */
function finderIn(text: string): (search: Search) => boolean {
  const answers = new Map<Search, boolean>();
  return (search) => cached(answers, search, () => occursIn(text, search));
}
