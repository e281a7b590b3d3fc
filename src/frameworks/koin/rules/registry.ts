import { type JavaType, classOf } from '../../../languages/jvm/types';
import { append, uniqueBy } from '../../../model/collections';
import { ALWAYS, type Conditions, areExclusive, both } from '../../../model/condition';
import { areSameQualifiers, keyOf, labelOfType, nameOfType } from '../keys';
import type { Definition, Inclusion, KoinModule, Load, Mapping, Omission, Qualifier } from '../model';
import type { Dialect } from './dialect';

/** A mapping in one container. */
export interface Entry extends Mapping {
  /** Absent if the definition's type is not known. */
  readonly type?: JavaType;
  readonly conditions: Conditions;
  /** Its module is not seen to be loaded, but one that cannot be read is. */
  readonly isAssumed?: boolean;
  /** Code that runs at any time loads it, so it neither replaces another nor is replaced. */
  readonly isLate?: boolean;
}

export interface Clash {
  readonly earlier: Entry;
  readonly later: Entry;
}

function slotOf({ type, qualifier, definition }: Entry): string {
  return `${keyOf(type, qualifier).id}:${definition.scope?.value ?? ''}`;
}

/** Koin's table of definitions, in which a later one takes the place of an earlier one with the same key. */
export class Registry {
  readonly modules = new Set<KoinModule>();
  readonly omissions: Omission[] = [];
  /** Overrides that were forbidden. */
  readonly clashes: Clash[] = [];
  /** Those whose type is not known for certain. */
  readonly untyped: Entry[] = [];
  /** By the simple name of their type. */
  private readonly entries = new Map<string, Entry[]>();
  private readonly unloaded = new Set<Entry>();
  private eager: Entry[] = [];

  constructor(private readonly dialect: Dialect) {}

  load({ modules, allowsOverride }: Pick<Load, 'modules' | 'allowsOverride'>, traits: Partial<Entry> = {}): void {
    for (const { module, conditions } of this.flatten(modules)) {
      this.modules.add(module);
      if (!traits.isAssumed) this.omissions.push(...module.omissions);
      const entries = module.mappings.map((mapping): Entry => ({
        ...mapping,
        type: mapping.bound ?? mapping.definition.body().type,
        conditions: both(conditions, mapping.definition.conditions),
        ...traits,
      }));
      for (const entry of entries) this.add(entry, allowsOverride || entry.definition.overrides === true, entries);
      for (const entry of uniqueBy(entries, ({ definition }) => definition)) {
        if (!entry.definition.isEager) continue;
        this.eager = [...this.eager.filter((other) => !entry.type || !areAlike(other, entry)), entry];
      }
    }
  }

  unload({ modules }: Load): void {
    const slots = new Set<string>();
    for (const { module, conditions } of this.flatten(modules))
      for (const mapping of conditions.length === 0 ? module.mappings : [])
        slots.add(slotOf({ ...mapping, type: mapping.bound ?? mapping.definition.body().type, conditions }));
    for (const entry of this.all()) if (slots.has(slotOf(entry))) this.unloaded.add(entry);
  }

  /** Those that are still to be created. */
  takeEager(): Entry[] {
    return this.eager.splice(0);
  }

  /** A lookup at an unknown time may come before a module is unloaded. */
  forgetUnloading(): void {
    this.unloaded.clear();
  }

  all(): Entry[] {
    return [...[...this.entries.values()].flat(), ...this.untyped.filter(({ type }) => !type)];
  }

  /** With any qualifier and in any scope. */
  ofType(type: JavaType): Entry[] {
    return (this.entries.get(labelOfType(type)) ?? []).filter(
      (entry) => entry.type && isSameType(entry.type, type) && !this.unloaded.has(entry),
    );
  }

  /** The definitions whose own or bound type it is, as long as any key still leads to them. */
  having(type: JavaType): Entry[] {
    const has = (definition: Definition): boolean =>
      (definition.module?.mappings ?? []).some(
        (mapping) => mapping.definition === definition && isSameType(mapping.bound ?? definition.body().type, type),
      );
    const live = this.all().filter((entry) => !this.unloaded.has(entry));
    const direct = new Set(this.ofType(type).map(({ definition }) => definition));
    return uniqueBy(live, ({ definition }) => definition).filter(
      ({ definition }) => direct.has(definition) || has(definition),
    );
  }

  private add(entry: Entry, mayOverride: boolean, ofSameModule: readonly Entry[]): void {
    const { type, definition, bound, conditions, isLate, isAssumed } = entry;
    if (!bound && definition.body().origin) this.untyped.push(entry);
    if (!type) return;
    const label = labelOfType(type);
    const slot = slotOf(entry);
    const rivals = (this.entries.get(label) ?? []).filter(
      (other) => slotOf(other) === slot && !other.isLate && !areExclusive(other.conditions, conditions),
    );
    if (isAssumed && rivals.some((other) => !other.isAssumed)) return;
    // A module has a table of its own, in which a definition replaces another in silence.
    const earlier = rivals.find((other) => !ofSameModule.includes(other) && !this.unloaded.has(other));
    if (earlier && !mayOverride) this.clashes.push({ earlier, later: entry });
    const replaced = rivals.filter(
      (other) => other.definition === definition || (conditions.length === 0 && !isLate && !isAssumed),
    );
    this.entries.set(
      label,
      (this.entries.get(label) ?? []).filter((other) => !replaced.includes(other)),
    );
    append(this.entries, label, entry);
    if (earlier && this.dialect.dropsOverriddenEager)
      this.eager = this.eager.filter((other) => !areAlike(other, entry));
  }

  /** Each module comes before those that it includes, and only once. */
  private flatten(modules: readonly Inclusion[]): Inclusion[] {
    const found: Inclusion[] = [];
    const visit = ({ module, conditions: own }: Inclusion, outer: Conditions): void => {
      const conditions = both(outer, own);
      if (found.some((one) => one.module === module && !areExclusive(one.conditions, conditions))) return;
      found.push({ module, conditions });
      for (const included of this.dialect.reversesIncludes ? module.includes.toReversed() : module.includes)
        visit(included, conditions);
    };
    for (const one of modules) visit(one, ALWAYS);
    return found;
  }
}

/** Koin takes two definitions for equal if their own keys are. */
function areAlike({ definition: a }: Entry, { definition: b }: Entry): boolean {
  return (
    isSameType(a.body().type, b.body().type) &&
    areSameQualifiers(a.qualifier, b.qualifier) === true &&
    areSameQualifiers(a.scope, b.scope) === true
  );
}

/** A library's class that a wildcard import brings is known only by its simple name. */
export function isSameType(a: JavaType | undefined, b: JavaType | undefined): boolean {
  if (!a || !b) return false;
  const [first, second] = [classOf(a), classOf(b)];
  const isGuess = (first?.isGuessed ?? false) || (second?.isGuessed ?? false);
  return nameOfType(a) === nameOfType(b) || (isGuess && first?.name === second?.name);
}

/** Whether a definition is in the scopes of a name; undefined if a name is computed. */
export function isInScope({ definition }: Entry, scope: Qualifier | undefined): boolean | undefined {
  return areSameQualifiers(definition.scope, scope);
}
