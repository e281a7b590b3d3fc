import { withCommas } from '../model/numbers';

/** "1 consumer", "3 consumers". */
export function counted(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** "1 error, 2 warnings"; empty if there is neither. */
export function faultCounts(errors: number, warnings: number): string {
  return [errors > 0 && counted(errors, 'error'), warnings > 0 && counted(warnings, 'warning')]
    .filter(Boolean)
    .join(', ');
}

/** The first `limit` values in words, and then how many more there are. */
export function firstFew<V>(values: readonly V[], limit: number, describe: (value: V) => string): string[] {
  const shown = values.slice(0, limit).map(describe);
  return values.length > limit ? [...shown, `and ${values.length - limit} more`] : shown;
}

const STEPS_AT_EACH_END = 6;

/** A path short enough to read: the middle of a long one gives way to `gap`. */
export function shortened<V>(steps: readonly V[], gap: (text: string) => V): readonly V[] {
  const left = steps.length - 2 * STEPS_AT_EACH_END;
  if (left < 2) return steps;
  return [...steps.slice(0, STEPS_AT_EACH_END), gap(`(${left} more)`), ...steps.slice(-STEPS_AT_EACH_END)];
}

/** Rounded down, so that 100% means all. */
export function percent(part: number, whole: number): string {
  return `${whole === 0 ? 100 : Math.floor((100 * part) / whole)}%`;
}
