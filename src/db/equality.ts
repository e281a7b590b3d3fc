import { isDeepStrictEqual } from 'node:util';

/** For strings, numbers and objects with an identity. */
export const SAME_VALUE = { equals: Object.is } as const;

/** For lists of those. */
export const SAME_ITEMS = { equals: haveSameItems } as const;

/** For plain data. Not for anything that holds a class or a source set, since those lead to the whole program. */
export const SAME_DATA = { equals: (old: unknown, fresh: unknown): boolean => isDeepStrictEqual(old, fresh) } as const;

export function haveSameItems(old: readonly unknown[], fresh: readonly unknown[]): boolean {
  return old === fresh || (old.length === fresh.length && old.every((item, index) => item === fresh[index]));
}
