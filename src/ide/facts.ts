import { uniqueBy } from '../model/collections';
import type { Missing } from '../model/graph';
import type { Span } from '../model/span';
import type { Binding, BindingKind } from '../model/wiring';
import { homeOf } from './links';
import { shortened } from './wording';

/** For a binding that has no name but its key's. */
const NAMELESS: Partial<Record<BindingKind, string>> = {
  value: 'a value',
  method: 'a factory',
  collection: 'a collection',
};

/** How a medium, such as Markdown or a terminal, writes the user's own words. */
export interface Style {
  text(text: string): string;
  code(text: string): string;
  link(text: string, span: Span | undefined): string;
  readonly arrow: string;
}

/** A chain of bindings in short phrases: what is at its end, then its module, scope, conditions and steps. */
export function factsOf(chain: readonly Binding[], style: Style): string[] {
  const end = chain.at(-1);
  if (!end) return [];
  const declared = chain.find(({ module, implicit }) => module && !implicit);
  const scope = chain.find((binding) => binding.scope)?.scope;
  const conditions = uniqueBy(
    chain.flatMap((binding) => binding.conditions ?? []),
    ({ text }) => text,
  );
  const steps = uniqueBy(chain, ({ key }) => key.label).map(({ key, span }) => style.link(key.label, span));
  const library = chain.find((binding) => binding.library)?.library;
  return [
    style.link(shortTitleOf(end), homeOf(end)),
    declared?.module && `bound in ${style.link(declared.module.name, declared.span ?? declared.module.span)}`,
    end.kind !== 'collection' && chain.every(({ implicit }) => implicit) && 'made on demand',
    library && `from ${style.text(library)}`,
    scope && `scope ${style.text(scope)}`,
    conditions.length > 0 && `when ${conditions.map(({ text }) => style.code(text)).join(' and ')}`,
    chain.some(({ assumed }) => assumed) && 'assumed, as the list of modules could not be read',
    steps.length > 1 && `chain ${shortened(steps, (gap) => gap).join(` ${style.arrow} `)}`,
  ].filter((fact): fact is string => Boolean(fact));
}

/** For use beside its key, which it does not repeat. */
export function shortTitleOf(binding: Binding): string {
  return (binding.name === binding.key.label && NAMELESS[binding.kind]) || titleOf(binding);
}

/** The ways in which a container refuses a point, in words. */
export const REFUSALS = { missing: 'missing', ambiguous: 'ambiguous', invalid: 'cannot be injected' } as const;

export type RefusalKind = keyof typeof REFUSALS;

export function refusalOf({ code = 'missing-binding' }: Missing): RefusalKind {
  return code === 'missing-binding' ? 'missing' : code === 'ambiguous-binding' ? 'ambiguous' : 'invalid';
}

/** A binding's name, with parentheses if it is a method's. */
export function titleOf({ kind, name }: Binding): string {
  return kind === 'method' && /^[\p{L}\p{N}_$]+$/u.test(name) ? `${name}()` : name;
}
