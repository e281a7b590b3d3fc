import type { Evaluator } from '../../../evaluator/evaluator';
import {
  callWith,
  type Handle,
  type Item,
  item,
  type ObjectValue,
  UNDEFINED,
  type Value,
} from '../../../evaluator/values';
import type { Runtime } from '../../../languages/ecmascript/runtime/runtime';
import { lazy } from '../../../model/collections';
import { type Conditions, negate } from '../../../model/condition';
import type { Span } from '../../../model/span';
import type { Libraries } from './libraries/libraries';

interface ForwardReference extends Handle {
  target(): Value;
}

/** A provider whose code is a library's. */
export interface LibraryProvider extends Handle, ProviderDetails {
  readonly token: Value;
  readonly library: string;
  readonly inject: readonly Item[];
}

export interface ProviderDetails {
  /** The library is known only by convention. */
  readonly isGuess?: boolean;
  /** The needs at this place are the library's own. */
  readonly span?: Span;
  readonly scope?: Value;
}

export function forwardReference(runtime: Runtime, callback: Value, span: Span): ForwardReference {
  return {
    kind: 'handle',
    target: lazy(() => runtime.evaluator.run(() => runtime.evaluator.apply(callback, callWith([], span)))),
    read: (name) => (name === 'forwardRef' ? callback : UNDEFINED),
  };
}

export function isForwardReference(value: Value): value is ForwardReference {
  return value.kind === 'handle' && 'target' in value;
}

export function libraryProvider(
  library: string,
  token: Value,
  inject: readonly Item[] = [],
  details: ProviderDetails = {},
): LibraryProvider {
  return {
    kind: 'handle',
    token,
    library,
    inject,
    ...details,
    read: (name) => (name === 'provide' ? token : UNDEFINED),
  };
}

export function isLibraryProvider(value: Value): value is LibraryProvider {
  return value.kind === 'handle' && 'inject' in value;
}

/** Each thing that the items may be, with `forwardRef` taken off. */
export function unwrapped(libraries: Libraries, items: readonly Item[]): (Item & { readonly isForward?: boolean })[] {
  return libraries
    .alternatives(items)
    .flatMap((found) =>
      isForwardReference(found.value)
        ? libraries
            .alternatives([{ ...found, value: found.value.target() }])
            .map((own) => ({ ...own, isForward: true }))
        : [found],
    );
}

/** A field of an options object, with the place where it is written. */
export function fieldOf(evaluator: Evaluator, owner: Value | undefined, name: string, span: Span): Item {
  if (!owner) return item(UNDEFINED, span);
  const value = evaluator.map(owner, (option) =>
    option.kind === 'constant' ? UNDEFINED : evaluator.readMember(option, name, span),
  );
  return item(value, (owner.kind === 'object' && owner.spans.get(name)) || span);
}

export function listIn(evaluator: Evaluator, owner: Value | undefined, name: string, span: Span): Item[] {
  const field = fieldOf(evaluator, owner, name, span);
  return evaluator.itemsOf(field.value, field.span);
}

/** False only if the value is surely falsy. */
export function mayHold(evaluator: Evaluator, { value, span }: Item): boolean {
  return evaluator.truthOf(value, span) !== false;
}

export function literalOf(
  evaluator: Evaluator,
  fields: Readonly<Record<string, Value | readonly Item[]>>,
  span: Span,
): ObjectValue {
  const object = evaluator.object(span);
  for (const [name, field] of Object.entries(fields))
    object.fields.set(name, 'kind' in field ? field : evaluator.list(field, span));
  return object;
}

/** Whether every run satisfies one of these lists of conditions. */
export function isExhaustive(cases: readonly Conditions[]): boolean {
  if (cases.some((when) => when.length === 0)) return true;
  const split = cases[0]?.[0];
  return (
    split !== undefined &&
    [split, negate(split)].every((side) =>
      isExhaustive(
        cases
          .filter((when) => !when.some(({ id, holds }) => id === side.id && holds !== side.holds))
          .map((when) => when.filter(({ id }) => id !== side.id)),
      ),
    )
  );
}
