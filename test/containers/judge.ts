import type { Case, Marker } from '../support/case-file';

/** What the real container did with a program. */
export interface Observation {
  verdict: 'starts' | 'fails';
  /** The telling line of the container's error. */
  error?: string;
  /** What served each marked point, by the names that `resolves` markers use. */
  served: { marker: Marker; providers: string[] }[];
}

/** Runs programs on a real container. Each `test/containers/<framework>/judge.ts` exports one as `judge`. */
export interface Judge {
  /**
   * Installs the version that each program's manifest names, and runs them all in as few processes as it can.
   * It observes the point of every `resolves` marker in a program that starts, and never reads a marker's value.
   */
  run(programs: Case[]): Promise<Observation[]>;
}

/** Writes random programs. Each `test/containers/<framework>/generator.ts` exports one as `generator`. */
export interface Generator<Plan = unknown> {
  /** About half of the plans have a fault. `random` is seeded and gives numbers in [0, 1). */
  plan(random: () => number): Plan;
  /** A case file's text, with `resolves: ?` on every point whose edge is to be compared. */
  write(plan: Plan): string;
  /** Plans that each lack one part of this one, to shrink a disagreement. */
  smaller(plan: Plan): Plan[];
}
