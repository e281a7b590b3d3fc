import { type Condition, type Conditions, negate, without } from '../../../../model/condition';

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

/** What is known of a context's open conditions, by their ids. */
export class Truths {
  /** Whether each holds in a run that is given nothing from outside, where that is known. */
  readonly usual = new Map<string, boolean>();
  /** The properties that no file sets, of which one would change its usual truth. */
  readonly unset = new Map<string, readonly string[]>();

  /** Where a condition is what is left of several alternatives: the labels of those that are ruled out. */
  readonly ruledOut = new Map<string, readonly string[]>();

  copy(): Truths {
    const copy = new Truths();
    for (const [id, truth] of this.usual) copy.usual.set(id, truth);
    for (const [id, names] of this.unset) copy.unset.set(id, names);
    for (const [id, labels] of this.ruledOut) copy.ruledOut.set(id, labels);
    return copy;
  }

  /** A condition that only a run decides. */
  open(text: string, usual: boolean | undefined, id = text): Condition[] {
    if (usual !== undefined) this.usual.set(id, usual);
    return unread(text, id);
  }

  usually(conditions: Conditions): boolean | undefined {
    const truths = conditions.map(({ id, holds }) => (this.usual.has(id) ? this.usual.get(id) === holds : undefined));
    return truths.includes(false) ? false : truths.includes(undefined) ? undefined : true;
  }

  /** The unset properties for want of which some conditions fail. */
  wantedBy(conditions: Conditions): string[] {
    return conditions.flatMap((one) => (this.usually([one]) === false && this.unset.get(one.id)) || []);
  }

  /** `text` and `id` are for the condition that stands for several alternatives. */
  any(verdicts: readonly Verdict[], text: string, id: string): Verdict {
    const open = verdicts.filter((verdict) => typeof verdict !== 'boolean');
    if (verdicts.includes(true) || open.some(({ length }) => length === 0)) return true;
    return open.length > 1 ? this.merged(open, text, id) : (open[0] ?? false);
  }

  /** `text` words what is denied. */
  not(verdict: Verdict, text: string, id: string): Verdict {
    if (typeof verdict === 'boolean') return !verdict;
    return (verdict.length === 1 ? verdict : this.merged([verdict], text, id)).map(negate);
  }

  private merged(alternatives: readonly Conditions[], text: string, id: string): Condition[] {
    const truths = alternatives.map((one) => this.usually(one));
    const usual = truths.includes(true) || (truths.includes(undefined) ? undefined : false);
    const wanted = alternatives.map((one) => this.wantedBy(one));
    if (wanted.every(({ length }) => length > 0)) this.unset.set(id, [...new Set(wanted.flat())]);
    return this.open(text, usual, id);
  }
}
