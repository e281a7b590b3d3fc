import { createHash } from 'node:crypto';

/** Numbers in [0, 1) that depend on nothing but the seed. */
export function seededRandom(seed: string | number): () => number {
  let drawn = 0;
  return () => createHash('sha1').update(`${seed}/${drawn++}`).digest().readUInt32LE() / 2 ** 32;
}

export function pick<T>(values: readonly T[], random: () => number): T {
  return values[Math.floor(random() * values.length)]!;
}

export function shuffled<T>(values: readonly T[], random: () => number): T[] {
  return values
    .map((value) => ({ value, order: random() }))
    .sort((a, b) => a.order - b.order)
    .map(({ value }) => value);
}
