import { type Condition, type Conditions, without } from '../../../../model/condition';

/** A condition is decided, or else this is what must hold at run time. */
export type Verdict = boolean | Conditions;

/** A condition that only a run decides. Users see its text, so only its id may hold a configured value. */
export function unread(text: string, id = text): Condition[] {
  return [{ id, holds: true, text }];
}

export function all(verdicts: readonly Verdict[]): Verdict {
  const open = verdicts.flatMap((verdict) => (typeof verdict === 'boolean' ? [] : verdict));
  return !verdicts.includes(false) && (open.length === 0 || open);
}

/** What holds when one of two ways to a definition is taken. */
export function either(a: Conditions, b: Conditions): Conditions {
  const [onlyA, onlyB] = [without(a, b), without(b, a)];
  if (onlyA.length === 0 || onlyB.length === 0) return onlyA.length === 0 ? a : b;
  const common = without(a, onlyA);
  if (onlyA.length === 1 && onlyB.length === 1 && onlyA[0]?.id === onlyB[0]?.id) return common;
  const textOf = (side: Conditions): string => side.map(({ text }) => text).join(' and ');
  const idOf = (side: Conditions): string => side.map(({ id, holds }) => `${holds ? '+' : '-'}(${id})`).join();
  if (idOf(onlyA).includes(idOf(onlyB))) return a;
  return [...common, ...unread(`${textOf(onlyA)}, or ${textOf(onlyB)}`, `${idOf(onlyA)} or ${idOf(onlyB)}`)];
}
