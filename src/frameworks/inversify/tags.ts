import { areEqual, constant, type Item, UNDEFINED } from '../../evaluator/values';
import { NAME_TAG } from '../common/registry/keys';
import type { Need, Tag } from '../common/registry/types';

/** Undefined where only a run can tell. */
export type Verdict = boolean | undefined;

export function nameTag({ value, span }: Pick<Item, 'value' | 'span'>): Tag {
  return { key: constant(NAME_TAG), value, span };
}

export function tagOf(key: Item, value: Item | undefined): Tag {
  return { key: key.value, value: value?.value ?? UNDEFINED, span: (value ?? key).span };
}

export function some(verdicts: readonly Verdict[]): Verdict {
  return verdicts.includes(true) || (verdicts.includes(undefined) ? undefined : false);
}

export function hasTag({ tags = [] }: Need, wanted: Pick<Tag, 'key' | 'value'>): Verdict {
  return some(tags.map(({ key, value }) => {
    const [sameKey, sameValue] = [areEqual(key, wanted.key), areEqual(value, wanted.value)];
    return sameKey === false || sameValue === false ? false : sameKey && sameValue;
  }));
}
