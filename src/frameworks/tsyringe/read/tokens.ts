import { callWith, type Item } from '../../../evaluator/values';
import type { Need } from '../../shared/registry/model';
import type { Site } from '../../shared/registry/read/points';
import type { ProgramRun } from '../../shared/registry/read/program-run';
import { TSYRINGE_NAMES } from '../libraries';

export function isTsyringe(library: string): boolean {
  return TSYRINGE_NAMES.includes(library.slice(library.lastIndexOf('/') + 1));
}

/** The class inside `delay(() => …)`; undefined for any other token. */
export function unwrapDelay(
  { runtime, evaluator }: ProgramRun,
  token: Pick<Item, 'value' | 'span'>,
): Pick<Item, 'value' | 'span'> | undefined {
  const { value, span } = token;
  const [read] =
    value.kind === 'library' && isTsyringe(value.library) && value.name === 'delay()' ? (value.call?.args ?? []) : [];
  return read && { span, value: runtime.isolated(span, () => evaluator.apply(read, callWith([], span))) };
}

/** A delayed class is built only when its proxy is first used. */
export function tokenNeed(run: ProgramRun, token: Pick<Item, 'value' | 'span'>, site: Site): Need {
  const delayed = unwrapDelay(run, token);
  return delayed ? run.needOf(delayed, { ...site, deferred: true, demand: 'possible' }) : run.needOf(token, site);
}
