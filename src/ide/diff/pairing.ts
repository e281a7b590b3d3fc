import { groupBy } from '../../model/collections';

export interface Pairing<V> {
  readonly pairs: readonly (readonly [before: V, after: V])[];
  readonly removed: readonly V[];
  readonly added: readonly V[];
}

/** Says what two values must share to be the same thing. Undefined leaves a value to the later tests. */
export type Likeness<V> = (value: V, isOld: boolean) => unknown;

/** Pairs by the first likeness, then what is left by the next, and so on. Values that are alike pair in their order. */
export function pairUp<V>(before: readonly V[], after: readonly V[], likenesses: readonly Likeness<V>[]): Pairing<V> {
  const pairs: [V, V][] = [];
  let [removed, added] = [before, after];
  for (const likeness of likenesses) {
    if (removed.length === 0 || added.length === 0) break;
    const waiting = groupBy(removed.toReversed(), (value) => likeness(value, true));
    waiting.delete(undefined);
    const taken = new Set<V>();
    added = added.filter((value) => {
      const partner = waiting.get(likeness(value, false))?.pop();
      if (partner === undefined) return true;
      taken.add(partner);
      pairs.push([partner, value]);
      return false;
    });
    removed = removed.filter((value) => !taken.has(value));
  }
  return { pairs, removed, added };
}

/** A name or condition may quote code. This drops what a formatter changes in it. */
export function withoutLayout(text: string): string {
  return text.replace(/[\s,;()]+/g, '').replace(/["`]/g, "'");
}

/** The same for lists that differ only in their order or in repeats. */
export function asSet(items: Iterable<string>): string {
  return [...new Set(items)].sort().join('\n');
}
