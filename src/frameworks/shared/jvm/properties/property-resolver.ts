import { cached } from '../../../../model/collections';
import {
  type Property,
  type PropertySource,
  type Setting,
  itemsIn,
  mayHold,
  relaxed,
  splitAtCommas,
} from './property-source';

type Text = Setting<string | undefined>;

const NO_VALUE: Text = { value: undefined, isFixed: false };
/** Maven's resource filtering replaces it. */
const BUILD_TOKEN = /@[\w.-]+@/;
const CANONICAL_NAME = /^[a-z\d.[\]-]+$/;
/** Against placeholders that multiply or nest without end. */
const MAX_LENGTH = 100_000;
const MAX_NESTING = 200;

/** What the sources say of one name. */
export interface Choices<T> {
  /** In a run that is given nothing from outside. */
  readonly usual?: T;
  /** In any run, strongest first. */
  readonly all: readonly T[];
  /** A source that sets it takes part in every run. */
  readonly isAlwaysSet: boolean;
  /** Something unread may give it another value. */
  readonly isOpen: boolean;
}

/** Looks names up in sources, of which the first is the strongest, and fills in placeholders. */
export class PropertyResolver {
  private readonly answers = new Map<string, Text>();
  private nesting = 0;

  constructor(
    readonly sources: readonly PropertySource[],
    readonly isRelaxed: boolean,
  ) {}

  /** Boot matches other spellings only for a name that is asked for in lower case with dashes. */
  settersOf(name: string): Choices<Property> {
    const key = relaxed(name);
    const isLoose = this.isRelaxed && CANONICAL_NAME.test(name);
    return this.choices(name, ({ properties }) => {
      const spellings = properties.get(key);
      return spellings?.find((one) => one.name === name) ?? (isLoose ? spellings?.[0] : undefined);
    });
  }

  /** A property that no source sets is not fixed, since the environment may supply it. */
  property(name: string): Text {
    return cached(this.answers, name, () => {
      // What a placeholder finds that leads back to this name.
      this.answers.set(name, NO_VALUE);
      const { usual, all, isAlwaysSet, isOpen } = this.settersOf(name);
      if (!usual) return NO_VALUE;
      const { value, isFixed } = this.resolve(usual.value);
      return { value, isFixed: isFixed && isAlwaysSet && !isOpen && all.every((one) => one.value === usual.value) };
    });
  }

  /** Empty if no source sets it, which is fixed unless one may. */
  list(name: string): Setting<string[]> {
    const { usual = [], all, isAlwaysSet, isOpen } = this.choices(name, (source) => itemsIn(source, name));
    const texts = usual.map((item) => this.resolve(item));
    const isAlike = all.length === 0 || (isAlwaysSet && all.every((items) => items.join() === usual.join()));
    return {
      value: texts
        .flatMap(({ value }, index) =>
          value === undefined
            ? splitAtCommas(usual[index] ?? '').filter((item) => !/[${}]/.test(item))
            : splitAtCommas(value),
        )
        .filter((item) => !BUILD_TOKEN.test(item)),
      isFixed: isAlike && !isOpen && texts.every(({ isFixed }) => isFixed),
    };
  }

  /** The text with its placeholders filled in; undefined if one has no value. */
  resolve(text: string): Text {
    let [value, isFixed, at] = ['', !BUILD_TOKEN.test(text), 0];
    for (let found = placeholderIn(text, at); found; found = placeholderIn(text, at)) {
      const filled = this.fill(found);
      if (filled.value === undefined || value.length + filled.value.length > MAX_LENGTH) return NO_VALUE;
      value += text.slice(at, found.start) + filled.value;
      isFixed &&= filled.isFixed;
      at = found.end;
    }
    return { value: value + text.slice(at), isFixed };
  }

  unsetIn(text: string, seen = new Set<string>()): string[] {
    const names: string[] = [];
    for (let found = placeholderIn(text, 0); found; found = placeholderIn(text, found.end)) {
      const name = this.resolve(found.name).value;
      if (name === undefined || name === '' || seen.has(name) || seen.size > MAX_NESTING) continue;
      seen.add(name);
      const { usual, all, isOpen } = this.settersOf(name);
      if (isOpen) continue;
      if (all.length > 0) names.push(...this.unsetIn(usual?.value ?? '', seen));
      else names.push(...(found.fallback === undefined ? [name] : []));
    }
    return names;
  }

  private fill({ name, fallback }: Placeholder): Text {
    if (this.nesting >= MAX_NESTING) return NO_VALUE;
    this.nesting++;
    const key = this.resolve(name);
    const set = key.value === undefined ? NO_VALUE : this.property(key.value);
    const value = set.value ?? (fallback === undefined ? undefined : this.resolve(fallback).value);
    this.nesting--;
    return { value, isFixed: key.isFixed && set.isFixed };
  }

  private choices<T>(name: string, find: (source: PropertySource) => T | undefined): Choices<T> {
    const all: T[] = [];
    let usual: T | undefined;
    let isOpen = false;
    for (const source of this.sources) {
      const { applies, maySet } = source;
      if (!mayHold(applies)) continue;
      isOpen ||= maySet?.(name) ?? false;
      const found = find(source);
      if (found === undefined) continue;
      all.push(found);
      if (applies.value) usual ??= found;
      if (applies.isFixed) return { usual, all, isAlwaysSet: true, isOpen };
    }
    return { usual, all, isAlwaysSet: false, isOpen };
  }
}

interface Placeholder {
  readonly start: number;
  readonly end: number;
  readonly name: string;
  readonly fallback?: string;
}

/** The next `${name:fallback}`. Either part may hold braces and placeholders of its own. */
function placeholderIn(text: string, from: number): Placeholder | undefined {
  const start = text.indexOf('${', from);
  let colon: number | undefined;
  for (let at = start + 2, depth = 1; start >= 0 && at < text.length; at++) {
    if (text[at] === '{') depth++;
    else if (text[at] === ':' && depth === 1) colon ??= at;
    else if (text[at] === '}' && --depth === 0) {
      const fallback = colon === undefined ? undefined : text.slice(colon + 1, at);
      return { start, end: at + 1, name: text.slice(start + 2, colon ?? at), fallback };
    }
  }
  return undefined;
}
