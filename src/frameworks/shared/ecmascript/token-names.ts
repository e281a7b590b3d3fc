import { mapDefined } from '../../../model/collections';
import { nearNames } from '../../../model/near-names';
import type { Key } from '../../../model/wiring';

/** A token's name without quotes, `Symbol()` or `Token()`. */
export function bareName({ label }: Key): string {
  return label.replace(/^'(.*)'$|^(?:Symbol|Token)\((.*)\)$/s, '$1$2');
}

/** The string tokens among some keys that a string token could be a misspelling of, nearest first. */
export function nearStrings<K extends Key>(wanted: Key, keys: Iterable<K>): K[] {
  if (!isString(wanted)) return [];
  const byName = new Map([...keys].filter(isString).map((key) => [bareName(key), key]));
  return mapDefined(nearNames(bareName(wanted), byName.keys()), (name) => byName.get(name));
}

function isString({ label }: Key): boolean {
  return label.startsWith("'");
}
