import { parse, type Selector, SelectorType } from 'css-what';

export interface Selectable {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
}

/** One of the comma-separated alternatives of a CSS selector. */
export interface SimpleSelector {
  /** An element or attribute name that every match has; empty if there is none. */
  readonly anchor: string;
  matches(element: Selectable): boolean;
}

/** Understands names, attributes, classes and `:not()`, like Angular. A malformed selector matches nothing. */
export function parseSelector(text: string): SimpleSelector[] {
  try {
    return parse(text.replaceAll('$', '\\$')).map((parts) => ({
      anchor: parts.find((part) => part.type === SelectorType.Tag || part.type === SelectorType.Attribute)?.name ?? '',
      matches: (element) => matchesAll(parts, element),
    }));
  } catch {
    return [];
  }
}

function matchesAll(parts: readonly Selector[], element: Selectable): boolean {
  return parts.every((part) => {
    if (part.type === SelectorType.Tag) return part.name === element.name;
    if (part.type === SelectorType.Pseudo)
      return !Array.isArray(part.data) || !part.data.some((inner) => matchesAll(inner, element));
    if (part.type !== SelectorType.Attribute) return true;
    const value = element.attributes.get(part.name)?.toLowerCase();
    if (value === undefined || part.value === '') return value !== undefined;
    return (part.name === 'class' ? value.split(/\s+/) : [value]).includes(part.value.toLowerCase());
  });
}
