export type Mutable<T> = { -readonly [K in keyof T]: T[K] };

/** One empty list for the many that stay empty. */
export const NONE: readonly never[] = [];

/** The value under `key`, made and stored first if there is none. */
export function cached<K, V>(
  store: { get(key: K): V | undefined; has(key: K): boolean; set(key: K, value: V): unknown },
  key: K,
  make: (key: K) => V,
): V {
  const known = store.get(key);
  if (known !== undefined || store.has(key)) return known as V;
  const made = make(key);
  store.set(key, made);
  return made;
}

/** Works a fact out once for each subject, and keeps it for as long as the subject is in use. */
export function remembered<Subject extends object, Fact>(find: (subject: Subject) => Fact): (subject: Subject) => Fact {
  const facts = new WeakMap<Subject, Fact>();
  return (subject) => cached(facts, subject, find);
}

export function append<K, V>(groups: Map<K, V[]>, key: K, value: V): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

export function groupBy<K, V>(values: Iterable<V>, keyOf: (value: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const value of values) append(groups, keyOf(value), value);
  return groups;
}

/** For hot code: the method of this name takes about ten times as long in Node 20. */
export function flatMap<V, R>(values: Iterable<V>, compute: (value: V) => readonly R[]): R[] {
  const results: R[] = [];
  for (const value of values) for (const result of compute(value)) results.push(result);
  return results;
}

/** For hot code: `{ ...base, ...more }` takes about ten times as long in Node 20 if it adds a property. */
export function extended<Base extends object, const More extends object>(base: Base, more: More): Base & More {
  return Object.assign({}, base, more);
}

/** The results that are not undefined. */
export function mapDefined<V, R>(values: readonly V[], compute: (value: V) => R | undefined): R[] {
  const results: R[] = [];
  for (const value of values) {
    const result = compute(value);
    if (result !== undefined) results.push(result);
  }
  return trimmed(results);
}

/** For a list that is kept: one that was pushed to or spread into has room for sixteen more items. */
export function trimmed<V>(values: V[]): V[] {
  return values.length > 0 ? values.slice() : values;
}

/** The first value for each key, in order. */
export function uniqueBy<V>(values: Iterable<V>, keyOf: (value: V) => unknown): V[] {
  const first = new Map<unknown, V>();
  for (const value of values) {
    const key = keyOf(value);
    if (!first.has(key)) first.set(key, value);
  }
  return [...first.values()];
}

/** Computes on the first call, and remembers. */
export function lazy<V>(make: () => V): () => V {
  let made: { value: V } | undefined;
  return () => (made ??= { value: make() }).value;
}

/** Everything that `next` leads to from `starts`, themselves included, nearest first. */
export function reachable<V>(starts: Iterable<V>, next: (value: V) => Iterable<V>): Set<V> {
  const seen = new Set(starts);
  for (const value of seen) for (const following of next(value)) seen.add(following);
  return seen;
}

/** The index of the last of some ascending values that is not above `limit`; 0 if none is. */
export function lastAtMost<V extends number | string>(ascending: readonly V[], limit: V): number {
  let [low, high] = [0, ascending.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((ascending[middle] as V) <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}
