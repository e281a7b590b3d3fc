import { callWith, type Item } from '../../evaluator/values';
import type { Site } from '../shared/registry/points';
import type { Need } from '../shared/registry/types';
import type { World } from '../shared/registry/world';

export const TSYRINGE = 'tsyringe';

/** The package, or one of the forks that keep its API. */
export function isTsyringe(library: string): boolean {
  return /(^|\/)tsyringe(-neo)?$/.test(library);
}

/** The class inside `delay(() => …)`; undefined for any other token. */
export function unwrapDelay(
  { runtime, evaluator }: World,
  token: Pick<Item, 'value' | 'span'>,
): Pick<Item, 'value' | 'span'> | undefined {
  const { value, span } = token;
  const [read] =
    value.kind === 'library' && isTsyringe(value.library) && value.name === 'delay()' ? (value.call?.args ?? []) : [];
  return read && { span, value: runtime.isolated(span, () => evaluator.apply(read, callWith([], span))) };
}

/** A delayed class is built only when its proxy is first used. */
export function tokenNeed(world: World, token: Pick<Item, 'value' | 'span'>, site: Site): Need {
  const delayed = unwrapDelay(world, token);
  return delayed ? world.needOf(delayed, { ...site, deferred: true, demand: 'possible' }) : world.needOf(token, site);
}
