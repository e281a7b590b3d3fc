/** One side of a branch that is decided at run time. A list of conditions means all of them. */
export interface Condition {
  /** Both sides of one test share an id. */
  readonly id: string;
  readonly holds: boolean;
  /** This side in the user's words, such as `config.useCache` or `!(config.useCache)`. */
  readonly text: string;
}

export type Conditions = readonly Condition[];

export const ALWAYS: Conditions = [];

export function negate({ id, holds, text }: Condition): Condition {
  return { id, holds: !holds, text: text.startsWith('!(') && text.endsWith(')') ? text.slice(2, -1) : `!(${text})` };
}

export function includesCondition(conditions: Conditions, { id, holds }: Condition): boolean {
  return conditions.some((other) => other.id === id && other.holds === holds);
}

/** True if no run satisfies both lists. */
export function areExclusive(a: Conditions, b: Conditions): boolean {
  return (
    a.length > 0 &&
    b.length > 0 &&
    a.some(({ id, holds }) => b.some((other) => other.id === id && other.holds !== holds))
  );
}

/** True if the lists have a test in common, on either side. */
export function areRelated(a: Conditions, b: Conditions): boolean {
  return b.length > 0 && a.some(({ id }) => b.some((other) => other.id === id));
}

/** True if every run that satisfies `given` satisfies `wanted`. */
export function implies(given: Conditions, wanted: Conditions): boolean {
  return wanted.length === 0 || wanted.every((condition) => includesCondition(given, condition));
}

export function without(conditions: Conditions, given: Conditions): Conditions {
  if (conditions === given || conditions.length === 0) return ALWAYS;
  return given.length === 0 ? conditions : conditions.filter((condition) => !includesCondition(given, condition));
}

export function both(a: Conditions, b: Conditions): Conditions {
  if (a.length === 0) return b;
  return b.length === 0 ? a : [...a, ...without(b, a)];
}
