import { append } from '../../../../model/collections';
import { type Conditions, areExclusive, both, negate, without } from '../../../../model/condition';
import type { BindingElement, Element, PrivateElement } from '../../model';
import { isSameElement } from '../../rules/duplicates';

/** For each key, the conditions of each binding that replaces it. */
type Replacements = ReadonlyMap<string, readonly Conditions[]>;

/** What `Modules.override(base).with(overrides)` records. */
export function overrideElements(base: readonly Element[], overrides: readonly Element[]): Element[] {
  const isStatement = ({ kind }: Element): boolean => kind !== 'module';
  const only = base.find(isStatement);
  // A lone private module is overridden from the inside.
  if (only?.kind === 'private' && base.filter(isStatement).length === 1) {
    const exposures = only.elements.filter(({ kind }) => kind === 'expose');
    return [
      {
        ...only,
        elements: [
          ...exposures,
          ...replace(
            only.elements.filter(({ kind }) => kind !== 'expose'),
            overrides,
          ),
        ],
      },
    ];
  }
  return replace(base, overrides);
}

/** An unread module among the overrides may replace any binding. */
export function asOverride(element: Element): Element {
  return element.kind === 'gap' && element.bindingGap.kind === 'modules'
    ? { ...element, bindingGap: { ...element.bindingGap, onlyAdds: false } }
    : element;
}

function replace(base: readonly Element[], overrides: readonly Element[]): Element[] {
  const replacements = new Map<string, Conditions[]>();
  for (const element of overrides) {
    if (element.kind === 'binding') append(replacements, element.key.id, element.when);
    if (element.kind !== 'private') continue;
    for (const inner of element.elements) if (inner.kind === 'expose') append(replacements, inner.key.id, inner.when);
  }
  const scopes = new Set(overrides.filter((element) => element.kind === 'scope').map(({ annotation }) => annotation));
  const replaced = new Map<string, BindingElement[]>();
  const isRepeat = (element: BindingElement): boolean => {
    const { id } = element.key;
    if (!replacements.has(id)) return false;
    const earlier = element.target.kind === 'collection' ? [] : (replaced.get(id) ?? []);
    const repeats = earlier.some((other) => isSameElement(other, element) !== false);
    if (element.when.length === 0) append(replaced, id, element);
    return repeats;
  };
  const kept = base.filter((element) =>
    element.kind === 'scope' ? !scopes.has(element.annotation) : element.kind !== 'binding' || !isRepeat(element),
  );
  return overrides.concat(remaining(kept, replacements));
}

/** Guice replaces only the first binding of a key, so a second that differs, or is in a private module, clashes with the override. */
function remaining(
  elements: readonly Element[],
  replacements: Replacements,
  replaced = new Map<string, Conditions[]>(),
): Element[] {
  const takes = (id: string, when: Conditions): boolean => {
    if (!replacements.has(id) || replaced.get(id)?.some((other) => other.length === 0 && when.length === 0))
      return false;
    append(replaced, id, when);
    return true;
  };
  const leftOfBinding = (element: BindingElement): Element[] => {
    const isReplaced = takes(element.key.id, element.when) || element.target.kind === 'collection';
    return isReplaced ? unless(element, replacements.get(element.key.id) ?? []) : [element];
  };
  const leftOfPrivate = (element: PrivateElement): Element => {
    const exposed = new Set(element.elements.flatMap((inner) => (inner.kind === 'expose' ? [inner.key.id] : [])));
    const hidden: Replacements = new Map(
      [...exposed].filter((id) => takes(id, element.when)).map((id) => [id, replacements.get(id) ?? []]),
    );
    const kept = element.elements.flatMap((inner) =>
      inner.kind === 'expose' ? unless(inner, hidden.get(inner.key.id) ?? []) : [inner],
    );
    return { ...element, elements: remaining(kept, hidden) };
  };
  const left: Element[] = [];
  for (const element of elements) {
    if (element.kind === 'binding' && replacements.has(element.key.id)) left.push(...leftOfBinding(element));
    else left.push(element.kind === 'private' ? leftOfPrivate(element) : element);
  }
  return left;
}

/** The element, for the runs in which none of the cases holds. */
function unless(element: Element, cases: readonly Conditions[]): Element[] {
  if (cases.length === 0) return [element];
  let left: Conditions[] = [element.when];
  for (const replacing of cases) {
    left = left.flatMap((when) => {
      if (areExclusive(when, replacing)) return [when];
      const open = without(replacing, when);
      return open.map((condition, index) => both(when, [...open.slice(0, index), negate(condition)]));
    });
  }
  // One binding under what all those runs share keeps the graph small.
  const [first] = left;
  if (!first) return [];
  const shared = first.filter((condition) => left.every((when) => without([condition], when).length === 0));
  const rest =
    left.length > 1
      ? [
          {
            id: `not overridden ${cases
              .flat()
              .map(({ id }) => id)
              .join()}`,
            holds: true,
            text: 'it is not overridden',
          },
        ]
      : [];
  return [
    first === element.when && left.length === 1
      ? element
      : ({ ...element, when: [...shared, ...rest], isReplaceable: true } as Element),
  ];
}
