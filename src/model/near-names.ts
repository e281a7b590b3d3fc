import { distance } from 'fastest-levenshtein';

/** The names that `written` could be a misspelling of, nearest first. Case and separators count for nothing. */
export function nearNames(written: string, names: Iterable<string>): string[] {
  const wanted = lettersOf(written);
  const allowed = Math.min(3, Math.floor(wanted.length / 4));
  return [...new Set(names)]
    .map((name) => ({ name, letters: lettersOf(name) }))
    .filter(({ name, letters }) => name !== written && Math.abs(letters.length - wanted.length) <= allowed)
    .map(({ name, letters }) => ({ name, edits: distance(letters, wanted) }))
    .filter(({ edits }) => edits <= allowed)
    .sort((a, b) => a.edits - b.edits)
    .map(({ name }) => name);
}

/** A sentence to append to a message, with its leading space; empty if no name is near. */
export function didYouMean(written: string, names: Iterable<string>): string {
  const [nearest] = nearNames(written, names);
  return nearest === undefined ? '' : ` Did you mean ${nearest}?`;
}

function lettersOf(name: string): string {
  return name.toLowerCase().replace(/[-_.\s]/g, '');
}
