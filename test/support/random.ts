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

export class Dice {
  constructor(private readonly random: () => number) {}

  chance(probability: number) {
    return this.random() < probability;
  }

  below(limit: number) {
    return Math.floor(this.random() * limit);
  }

  pick<T>(values: readonly T[]): T {
    return pick(values, this.random);
  }

  oneOf<const T>(...values: T[]): T {
    return this.pick(values);
  }
}
