import { item, type LibraryValue, type Value } from '../../../../evaluator/values';
import { both, type Conditions } from '../../../../model/condition';
import type { Span } from '../../../../model/span';
import { type AngularRuntime, CORE } from '../../model';
import { keyOf } from '../keys';
import type { ProviderList } from '../providers';
import { entriesOfCall, isLibraryItem, type LibraryItem } from './catalogue';
import { type LibraryRecipe, recipeOf, recipeOfClass, requestsOfNeeds } from './needs';
import type { Entry } from './summary';

/** The workspace's line that brings something of a library in, and the circumstances under which that is added. */
export interface Origin {
  readonly span: Span;
  readonly when: Conditions;
  /** It is in a list of imports, not of providers. */
  readonly isImport?: boolean;
  /** The call there was given something that cannot be read. */
  readonly hasUnreadArgument?: boolean;
  /** It depends on the library's options, so nothing proves that its needs must be met. */
  readonly isOptional?: boolean;
}

/** Adds to a list what the modules, functions and constants of libraries provide. */
export class LibraryProviders {
  private readonly imported = new Set<LibraryItem>();
  /** The functions and lists that are being added, which may name each other. */
  private readonly open = new Set<readonly Entry[]>();

  constructor(
    private readonly runtime: AngularRuntime,
    private readonly list: ProviderList,
  ) {}

  /** An import or the result of a call. */
  add(value: LibraryValue, origin: Origin): void {
    const { libraries } = this.runtime;
    if (!value.call) return this.use(libraries.canonical(value), origin);
    const result = libraries.resultOf(value);
    if (result) this.addEntries(result.entries, result.owner, origin);
    else this.leaveUnread(value, origin);
  }

  addEntries(entries: readonly Entry[] | undefined, owner: LibraryItem, origin: Origin): void {
    if (!entries || this.open.has(entries)) return;
    this.open.add(entries);
    for (const entry of entries) this.addEntry(entry, owner, entry.maybe ? optionally(origin, owner) : origin);
    this.open.delete(entries);
  }

  private addEntry(entry: Entry, owner: LibraryItem, origin: Origin): void {
    const { runtime } = this;
    const { libraries } = runtime;
    const { span } = origin;
    if ('use' in entry) {
      this.use(libraries.resolve(entry.use, owner), origin);
    } else if ('call' in entry) {
      const callee = libraries.resolve(entry.call, owner);
      const entries = isLibraryItem(callee) && entriesOfCall(callee, entry.method);
      if (entries) this.addEntries(entries, callee, origin);
      else this.leaveUnread(callee, origin);
    } else if ('provide' in entry) {
      const key = libraries.resolve(entry.provide, owner);
      this.provide(key, recipeOf(runtime, entry, owner, keyOf(runtime, key, span).label, span), origin, entry.multi);
    } else if ('starts' in entry) {
      const { library, name } = owner;
      this.start({ library, name, requests: () => requestsOfNeeds(runtime, entry.starts, owner, span) }, origin);
    } else if ('imports' in entry) {
      this.addEntries(entry.imports, owner, { ...origin, isImport: true });
      this.addEntries(entry.providers, owner, { ...origin, isImport: false });
    } else if (entry.unread === 'code' || origin.hasUnreadArgument) {
      this.leaveUnread(owner, origin);
    }
  }

  private use(value: Value, origin: Origin): void {
    if (!isLibraryItem(value)) return this.leaveUnread(value, origin);
    const { kind, imports, providers } = value.declaration;
    const recipe = recipeOfClass(this.runtime, value, origin.span);
    if (kind === 'list') return this.addEntries(providers, value, origin);
    if (!origin.isImport) return this.provide(value, recipe, origin);
    if (this.imported.has(value)) return;
    this.imported.add(value);
    this.addEntries(imports, value, origin);
    if (kind !== 'NgModule') return;
    this.provide(value, recipe, origin);
    this.start(recipe, origin);
    this.addEntries(providers, value, { ...origin, isImport: false });
  }

  private provide(value: Value, recipe: LibraryRecipe, { span, when, isOptional }: Origin, multi?: boolean): void {
    this.list.providers.push({
      key: keyOf(this.runtime, value, span),
      form: 'useFactory',
      source: item(value, span),
      inLibrary: isOptional ? { ...recipe, requests: () => [] } : recipe,
      span,
      when,
      multi,
    });
  }

  private start(recipe: LibraryRecipe, { span, when, isOptional }: Origin): void {
    if (!isOptional) this.list.starts.push({ recipe, span, when });
  }

  private leaveUnread(value: Value, { span }: Origin): void {
    if (value.kind === 'library' && value.library !== CORE) this.list.unread.push({ value, span });
  }
}

function optionally(origin: Origin, { id, name }: LibraryItem): Origin {
  const condition = { id: `options of ${id}`, holds: true, text: `the options of ${name} call for it` };
  return { ...origin, when: both(origin.when, [condition]), isOptional: true };
}
