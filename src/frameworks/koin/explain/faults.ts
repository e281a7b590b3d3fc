import type { Advice } from '../../../graph/wiring';
import { keyOf } from '../keys';
import type { Point } from '../rules/planner';
import type { Clash } from '../rules/registry';

export function explainClash({ earlier, later }: Clash): Advice & { readonly key: string } {
  const key = keyOf(later.type, later.qualifier).label;
  const [first, second] = [earlier, later].map(({ definition }) => definition.module?.name ?? 'a declaration');
  const cause =
    earlier.definition === later.definition ? `${first} is loaded twice` : `${first} and ${second} both define it`;
  return {
    key,
    message: `${key} is defined twice, and overrides are switched off: ${cause}.`,
    notes: [
      { text: `The first definition is in ${first}.`, span: earlier.definition.span },
      { text: 'Remove one of them, or give each a qualifier.' },
    ],
  };
}

export function explainCycle([first, ...others]: readonly Point[]): Partial<Advice> {
  const text =
    first && others.length === 0
      ? `This definition is the one that Koin has for ${first.key.label}. To wrap another, ask for that one by its own class or by a qualifier.`
      : 'Koin follows the loop until the stack overflows. Let one of the classes take a Lazy, and pass it inject() in place of get().';
  return { notes: [{ text }] };
}
