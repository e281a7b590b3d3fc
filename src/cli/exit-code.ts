export const ExitCode = {
  passed: 0,
  /** `check` or `diff` found faults, or `why` found no such key. */
  failed: 1,
  /** The command could not run, or could not check everything. */
  noVerdict: 2,
} as const;

export type ExitCode = (typeof ExitCode)[keyof typeof ExitCode];
