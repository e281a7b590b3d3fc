import {
  ALWAYS,
  type Conditions,
  areExclusive,
  areRelated,
  both,
  includesCondition,
  negate,
  without,
} from '../model/condition';
import { type Choice, type Option, type UnknownValue, type Value, areEqual, unknown } from './values';

/** Past this, a value is too uncertain to be worth following. */
const OPTION_LIMIT = 48;
/** The same for a value that is mere data and partly unknown. Each test of it multiplies the work, and it names no binding. */
const VAGUE_OPTION_LIMIT = 6;

export interface Possibility {
  readonly value: Value;
  readonly when: Conditions;
}

export function optionsOf(value: Value): readonly Option[] {
  return value.kind === 'choice' ? value.options : [{ value, when: ALWAYS }];
}

/** The simplest value that stands for all the possibilities. */
export function choose(possibilities: Iterable<Possibility>): Value {
  const options: Option[] = [];
  for (const { value, when } of possibilities) {
    for (const option of optionsOf(value)) {
      if (!areExclusive(when, option.when)) addOption(options, { value: option.value, when: both(when, option.when) });
    }
    if (options.length > OPTION_LIMIT) return unknown('the value depends on too many run-time conditions');
  }
  const [first] = options;
  if (!first) return unknown('the code that computes the value never returns');
  if (options.every(({ value }) => areEqual(value, first.value))) return first.value;
  return (options.length > VAGUE_OPTION_LIMIT && vagueValueOf(options)) || { kind: 'choice', options };
}

function vagueValueOf(options: readonly Option[]): UnknownValue | undefined {
  const vague = options.map(({ value }) => value).find(({ kind }) => kind === 'unknown') as UnknownValue | undefined;
  const isData = ({ value }: Option): boolean => value.kind === 'constant' || value.kind === 'unknown';
  return vague && options.every(isData) ? unknown(vague.reason, vague.span, vague.type) : undefined;
}

/** Joins the two sides of a test that give the same value. */
function addOption(options: Option[], added: Option): void {
  for (const [index, other] of options.entries()) {
    if (other.when.length !== added.when.length || !areEqual(other.value, added.value)) continue;
    const [differing, ...more] = without(added.when, other.when);
    if (!differing) return;
    if (more.length > 0 || !includesCondition(other.when, negate(differing))) continue;
    options.splice(index, 1);
    return addOption(options, { value: other.value, when: without(added.when, [differing]) });
  }
  options.push(added);
}

/** What is left of a value where `given` is known to hold. */
export function narrow(value: Value, given: Conditions): Value {
  return value.kind === 'choice' ? narrowChoice(value, given) : value;
}

function narrowChoice(value: Choice, given: Conditions): Value {
  if (!value.options.some(({ when }) => areRelated(when, given))) return value;
  return choose(
    value.options
      .filter(({ when }) => !areExclusive(when, given))
      .map((option) => ({ ...option, when: without(option.when, given) })),
  );
}

/** The value of a variable that was `old`, and was set to `fresh` only under `when`. */
export function overwrite(old: Value, fresh: Value, when: Conditions): Value {
  return when.length === 0 ? fresh : choose(eitherOf(old, fresh, when));
}

/** The old value stays on each way that parts from `when`. Its options are sifted as the ways go, since most were set on the same path. */
function* eitherOf(old: Value, fresh: Value, when: Conditions): Generator<Possibility> {
  yield { value: fresh, when };
  let left = optionsOf(old);
  for (const [index, condition] of when.entries()) {
    const parting = left.filter((option) => !includesCondition(option.when, condition));
    if (parting.length === 0) continue;
    const opposite = negate(condition);
    const way = [...when.slice(0, index), opposite];
    for (const option of parting) yield { value: option.value, when: both(way, option.when) };
    left = left.filter((option) => !includesCondition(option.when, opposite));
  }
}
