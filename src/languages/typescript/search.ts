import { withoutLiterals } from './syntax/literals';

/** Plain text, or a pattern without the `g` and `y` flags. Two searches that print alike are the same. */
export type Search = string | { test(text: string): boolean; toString(): string };

export function occursIn(text: string, search: Search): boolean {
  return typeof search === 'string' ? text.includes(search) : search.test(text);
}

/** Finds a pattern only outside comments, strings and templates. */
export function inCode(pattern: RegExp): Search {
  return { test: (text) => pattern.test(text) && pattern.test(withoutLiterals(text)), toString: () => `code ${pattern}` };
}
