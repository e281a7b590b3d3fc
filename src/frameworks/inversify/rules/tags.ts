import { areEqual, constant, type Item, UNDEFINED } from '../../../evaluator/values';
import { NONE } from '../../../model/collections';
import { NAME_TAG } from '../../shared/registry/keys';
import type { Need, Tag } from '../../shared/registry/model';

export const NAME_KEY = constant(NAME_TAG);

/** Undefined where only a run can tell. */
export type Verdict = boolean | undefined;

export function nameTag({ value, span }: Pick<Item, 'value' | 'span'>): Tag {
  return { key: NAME_KEY, value, span };
}

export function tagOf(key: Item, value: Item | undefined): Tag {
  return { key: key.value, value: value?.value ?? UNDEFINED, span: (value ?? key).span };
}

export function some(verdicts: readonly Verdict[]): Verdict {
  return verdicts.includes(true) || (verdicts.includes(undefined) ? undefined : false);
}

export function hasTag({ tags = NONE }: Need, wanted: Pick<Tag, 'key' | 'value'>): Verdict {
  let verdict: Verdict = false;
  for (const { key, value } of tags) {
    const sameValue = areEqual(value, wanted.value);
    const sameKey = sameValue !== false && areEqual(key, wanted.key);
    if (sameKey && sameValue) return true;
    if (sameKey !== false) verdict = undefined;
  }
  return verdict;
}
