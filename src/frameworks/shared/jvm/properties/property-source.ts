import type { Span } from '../../../../model/span';

/** What holds in a run that is given nothing from outside; `isFixed` if the workspace itself says so for every run. */
export interface Setting<T> {
  readonly value: T;
  readonly isFixed: boolean;
}

export interface Property {
  /** As written, with the keys of YAML joined: `mail.hosts[0]`. */
  readonly name: string;
  /** With its placeholders still in it. */
  readonly value: string;
  /** Of the name, if a file sets it. */
  readonly span?: Span;
}

/** A document of a file, or the properties that code gives. */
export interface PropertySource {
  /** By `relaxed` name. */
  readonly properties: ReadonlyMap<string, readonly Property[]>;
  /** Whether it takes part in a run. */
  readonly applies: Setting<boolean>;
  /** It was not read in full, and the unread part may set this name. */
  readonly maySet?: (name: string) => boolean;
}

export const EVERY_RUN: Setting<boolean> = { value: true, isFixed: true };
export const USUAL_RUN: Setting<boolean> = { value: true, isFixed: false };
export const OTHER_RUNS: Setting<boolean> = { value: false, isFixed: false };

/** It cannot be read, and may set anything. */
export const UNREAD: PropertySource = { properties: new Map(), applies: EVERY_RUN, maySet: () => true };

export function sourceOf(properties: Iterable<Property>): PropertySource {
  const byName = new Map<string, Property[]>();
  for (const property of properties) {
    const key = relaxed(property.name);
    byName.set(key, [...(byName.get(key) ?? []).filter(({ name }) => name !== property.name), property]);
  }
  return { properties: byName, applies: EVERY_RUN };
}

/** The source, for those runs only in which a condition holds too. */
export function under(condition: Setting<boolean>, source: PropertySource): PropertySource {
  return { ...source, applies: bothHold(condition, source.applies) };
}

export function bothHold(a: Setting<boolean>, b: Setting<boolean>): Setting<boolean> {
  return { value: a.value && b.value, isFixed: (a.isFixed && b.isFixed) || !mayHold(a) || !mayHold(b) };
}

export function mayHold({ value, isFixed }: Setting<boolean>): boolean {
  return value || !isFixed;
}

/** One name for `a.b-c`, `a.bC`, `a.b_c` and `a[bc]`. */
export function relaxed(name: string): string {
  return name
    .toLowerCase()
    .replace(/\.?\[/g, '.')
    .replace(/[-_\]]/g, '');
}

/** A list is one text with commas, or else `name[0]`, `name[1]` and so on. Its items come from one source. */
export function itemsIn({ properties }: PropertySource, name: string): string[] | undefined {
  const key = relaxed(name);
  const at = (path: string): string | undefined => properties.get(path)?.[0]?.value;
  const whole = at(key);
  if (whole !== undefined) return [whole];
  const items: string[] = [];
  for (let item = at(`${key}.0`); item !== undefined; item = at(`${key}.${items.length}`)) items.push(item);
  return items.length > 0 ? items : undefined;
}

export function splitAtCommas(text: string): string[] {
  return text
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);
}
