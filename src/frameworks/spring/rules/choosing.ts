import type { Bean, Point } from '../model';
import { isNameLost } from '../read/classes/points';
import type { Context } from '../read/loading/context';
import { priorityOf } from './matching';

/** The one of several candidates that Spring takes; undefined if it cannot choose. */
export function chooseOne(candidates: readonly Bean[], point: Point, context: Context): Bean | undefined {
  if (candidates.length === 1) return candidates[0];
  const primaries = candidates.filter(({ isPrimary }) => isPrimary);
  if (primaries.length > 0) return sole(primaries) ?? sole(primaries.filter((bean) => context.has(bean)));

  const named = (name: string | undefined): Bean | undefined =>
    candidates.find(({ aliases }) => name !== undefined && aliases.includes(name));
  const namesake = isNameLost(point, context.version) ? undefined : named(point.name);
  const priorities = candidates.map(priorityOf);
  const highest = Math.min(...priorities.filter((priority) => priority !== undefined));
  const foremost = sole(candidates.filter((_, index) => priorities[index] === highest));
  if (!context.version.isAtLeast(6, 2)) return foremost ?? namesake;
  return (
    sole(candidates.filter(({ isFallback }) => !isFallback)) ??
    namesake ??
    named(point.qualifiers?.map((qualifier) => qualifier.string()).find(Boolean)) ??
    foremost ??
    sole(candidates.filter(({ candidacy }) => candidacy === undefined))
  );
}

function sole<T>(values: readonly T[]): T | undefined {
  return values.length === 1 ? values[0] : undefined;
}
