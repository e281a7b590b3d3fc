import {
  booleanOf,
  type FunctionValue,
  gapOf,
  isNullish,
  item,
  type Item,
  type LibraryValue,
  type Token,
  type Value,
} from '../../../evaluator/values';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import { isExport } from '../../../languages/ecmascript/runtime/library';
import { reachable } from '../../../model/collections';
import { ALWAYS, both, type Conditions } from '../../../model/condition';
import type { Span } from '../../../model/span';
import type { Gap } from '../../../model/wiring';
import { COMMON, FEATURE, HTTP, INITIALIZER_FUNCTIONS, ROUTE_FUNCTIONS, ROUTER } from '../libraries';
import { isFramework } from '../rules/built-ins';
import type { AngularRuntime, AngularKey } from '../model';
import { keyOf } from './keys';
import type { LibraryItem } from './libraries/catalogue';
import { LibraryProviders } from './libraries/library-providers';
import type { LibraryRecipe } from './libraries/needs';
import { alternativesOf, type Leaf, leavesOf, listedIn, metadataOf, optionOf } from './metadata';
import { ANY_REFERENCE } from './uses';

const FORMS = ['useValue', 'useFactory', 'useExisting', 'useClass'] as const;

/** How an object is made. */
export interface Recipe {
  readonly form: (typeof FORMS)[number];
  readonly source: Item;
  readonly deps?: Item;
  /** A library's code says how, and the other fields tell nothing. */
  readonly inLibrary?: LibraryRecipe;
}

export interface Provider extends Recipe {
  readonly key: AngularKey;
  readonly span: Span;
  readonly when: Conditions;
  readonly multi?: boolean;
  /** It is handed to a library, which probably provides it; or only part of it can be read. */
  readonly assumed?: boolean;
  /** The NgModule that lists it. */
  readonly module?: TypeScriptClass;
}

/** A function that a library is given to call in the injector: an initializer, an interceptor, a configuration factory. */
export interface Callback {
  readonly value: FunctionValue;
  readonly library: string;
  readonly when: Conditions;
  readonly runsAtStart: boolean;
  readonly isInterceptor: boolean;
}

/** The recipes that a provider object or the options of `@Injectable` name; several if they depend on a condition. */
export function recipesOf(runtime: AngularRuntime, options: Value, fallback: Item): Recipe[] {
  const { span } = fallback;
  const deps = optionOf(runtime, options, 'deps', span);
  const form = FORMS.find((name) => options.kind === 'object' && options.fields.has(name));
  const source = (form && optionOf(runtime, options, form, span)) || fallback;
  // What is spread into the object may hold the recipe, but names no other key.
  if (!form && options.kind === 'object' && options.rest && isProviderObject(options))
    return [{ form: 'useValue', source: item(options.rest, span) }];
  if (form === 'useValue') return [{ form, source: { ...source, when: ALWAYS } }];
  return alternativesOf(runtime, source).map((leaf) => ({ form: form ?? 'useClass', source: leaf, deps }));
}

/** Everything that one injector is given, in the order in which Angular processes it. */
export class ProviderList {
  readonly providers: Provider[] = [];
  readonly modules = new Set<TypeScriptClass>();
  readonly routes: Item[] = [];
  readonly callbacks: Callback[] = [];
  /** The tokens that the router is told to look up as its preloading strategy. */
  readonly preloading: Leaf[] = [];
  /** The modules and provider functions of libraries. */
  readonly libraries: { readonly value: LibraryValue; readonly span: Span }[] = [];
  /** Those of them, and of what they bring along, that could not be read in full. */
  readonly unread: { readonly value: LibraryValue; readonly span: Span }[] = [];
  /** The NgModules and initializers of libraries, which run as soon as the injector exists. */
  readonly starts: { readonly recipe: LibraryRecipe; readonly span: Span; readonly when: Conditions }[] = [];
  /** The keys that a library was given, and so may provide. */
  readonly handed = new Map<string, Gap>();
  /** The entries that could not be read. One whose token `isString` can provide no class or `InjectionToken`. */
  readonly gaps: (Gap & { readonly isString?: boolean })[] = [];
  /** Tokens that are listed as if they were providers. */
  readonly bareTokens: (Leaf & { readonly value: Token })[] = [];
  private readonly components = new Set<TypeScriptClass>();

  private readonly fromLibraries: LibraryProviders;

  constructor(private readonly runtime: AngularRuntime) {
    this.fromLibraries = new LibraryProviders(runtime, this);
  }

  /** The providers of a library's directive, which the workspace uses at `span`. */
  addOfDirective(directive: LibraryItem, name: 'providers' | 'viewProviders', span: Span): this {
    this.fromLibraries.addEntries(directive.declaration[name], directive, { span, when: ALWAYS });
    return this;
  }

  addProviders(source: Item | undefined, module?: TypeScriptClass): this {
    for (const leaf of leavesOf(this.runtime, source)) this.addProvider(leaf, module);
    return this;
  }

  /** A host directive of a library that was not read may have any providers. */
  addUnreadHostsOf(type: TypeScriptClass): this {
    const { runtime } = this;
    const hosted = type
      .lineage()
      .flatMap((owner) => listedIn(runtime, owner, 'hostDirectives'))
      .flatMap((leaf) =>
        leaf.value.kind === 'object'
          ? leavesOf(runtime, optionOf(runtime, leaf.value, 'directive', leaf.span))
          : [leaf],
      );
    for (const { value, span } of hosted)
      if (value.kind === 'library' && !runtime.libraries.find(value)) this.unread.push({ value, span });
    return this;
  }

  /** NgModules, and standalone components for the sake of the NgModules that they import. */
  addImports(source: Item | undefined): this {
    this.addImportLeaves(leavesOf(this.runtime, source), ALWAYS);
    return this;
  }

  private addImportLeaves(leaves: readonly Leaf[], outer: Conditions): void {
    const { runtime } = this;
    const extras: (() => void)[] = [];
    for (const { value, span, when: own } of leaves) {
      const when = both(outer, own);
      if (isClass(value)) {
        this.addImportedClass(value, span, when);
      } else if (value.kind === 'object') {
        const [module] = leavesOf(runtime, optionOf(runtime, value, 'ngModule', span));
        const providers = optionOf(runtime, value, 'providers', span);
        if (module) this.addImportLeaves([module], when);
        // The providers of `forRoot()` come after those of every module in the same list.
        extras.push(() =>
          this.addProviders(providers && { ...providers, when }, isClass(module?.value) ? module.value : undefined),
        );
      } else if (value.kind === 'library') {
        // The providers of `forRoot()` come last here too.
        const add = (): void => this.addLibrary(value, span, when, true);
        if (value.call) extras.push(add);
        else add();
      } else if (value.kind !== 'constant') {
        this.gaps.push(gapOf(value, span));
      }
    }
    for (const add of extras) add();
  }

  private addImportedClass(type: TypeScriptClass, span: Span, when: Conditions): void {
    const { runtime } = this;
    const metadata = metadataOf(type);
    const seen = metadata?.role === 'NgModule' ? this.modules : this.components;
    if (seen.has(type)) return;
    seen.add(type);
    const gap = metadata ? undefined : type.decorations().find((decoration) => decoration.gap)?.gap;
    if (gap) this.gaps.push(gap);
    const exported = listedIn(runtime, type, 'exports').filter(
      ({ value }) => !isClass(value) || metadataOf(value)?.role === 'NgModule',
    );
    this.addImportLeaves([...listedIn(runtime, type, 'imports'), ...exported], when);
    if (metadata?.role !== 'NgModule') return;
    this.providers.push({
      key: keyOf(runtime, type, span),
      form: 'useClass',
      source: item(type, span),
      span: type.span,
      when,
      module: type,
    });
    for (const leaf of listedIn(runtime, type, 'providers'))
      this.addProvider({ ...leaf, when: both(when, leaf.when) }, type);
  }

  private addProvider(written: Leaf, module: TypeScriptClass | undefined): void {
    const { runtime } = this;
    const leaf = withSpreadImport(runtime, written);
    const { value, span, when } = leaf;
    const kind = runtime.libraries.find(value)?.declaration.kind;
    const isMade = runtime.libraries.isMadeClass(value);
    // An import that was not read may be a class or a list of providers.
    if (value.kind === 'library' && !isMade && (!kind || kind === 'list'))
      this.addLibrary(value, span, when, false, module);
    if (isClass(value) || isMade || (value.kind === 'library' && !value.call && kind !== 'list')) {
      this.providers.push({ key: keyOf(runtime, value, span), form: 'useClass', source: leaf, span, when, module });
    } else if (value.kind === 'object' && (!value.rest || isProviderObject(value))) {
      this.addProviderObject(leaf, module);
    } else if (value.kind === 'token') {
      this.bareTokens.push({ value, span, when });
    } else if (value.kind !== 'library' && value.kind !== 'constant') {
      this.gaps.push(gapOf((value.kind === 'object' && value.rest) || value, span));
    }
  }

  private addProviderObject({ value, span, when }: Leaf, module: TypeScriptClass | undefined): void {
    const { runtime } = this;
    const written = optionOf(runtime, value, 'multi', span)?.value;
    // Where `multi` cannot be read, the provider is taken to agree with the others of its key.
    const assumed = (written && written.kind !== 'constant') || undefined;
    for (const token of alternativesOf(runtime, optionOf(runtime, value, 'provide', span))) {
      if (token.value.kind === 'unknown')
        this.gaps.push({ ...gapOf(token.value, token.span), isString: token.value.template !== undefined });
      if (token.value.kind === 'unknown' || isNullish(token.value)) continue;
      const key = keyOf(runtime, token.value, token.span);
      const multi = assumed ? this.providers.findLast((other) => other.key.id === key.id)?.multi : booleanOf(written);
      for (const recipe of recipesOf(runtime, value, token)) {
        this.providers.push({
          key,
          span,
          multi,
          assumed,
          module,
          when: both(both(when, token.when), recipe.source.when),
          ...recipe,
        });
      }
    }
  }

  private addLibrary(
    value: LibraryValue,
    span: Span,
    when: Conditions,
    isImport: boolean,
    module?: TypeScriptClass,
  ): void {
    const given = (value.call?.items ?? []).map((argument) => ({ ...argument, when: both(when, argument.when) }));
    const name = value.library.startsWith('@angular/') ? value.name : '';
    if (name === 'makeEnvironmentProviders()') {
      this.addProviders(given[0], module);
    } else if (name === 'importProvidersFrom()') {
      this.addImportLeaves(
        given.flatMap((argument) => leavesOf(this.runtime, argument)),
        ALWAYS,
      );
    } else {
      if (ROUTE_FUNCTIONS.includes(name)) this.routes.push(...given.splice(0, 1));
      this.handOver(value, given, span, when, isImport);
    }
  }

  private handOver(
    callee: LibraryValue,
    given: readonly Item[],
    span: Span,
    when: Conditions,
    isImport: boolean,
  ): void {
    const { runtime, fromLibraries } = this;
    const { library, name } = callee;
    const parts = [
      ...reachable(
        given.map(({ value }) => value),
        partsOf,
      ),
    ];
    const hasUnreadArgument = parts.some((part) => part.kind === 'unknown' || (part.kind === 'object' && part.rest));
    const interceptors = parts.flatMap((part) =>
      isExport(part, COMMON, HTTP.usesFunctions) ? [...reachable([part], partsOf)] : [],
    );
    this.libraries.push({ value: callee, span });
    fromLibraries.add(callee, { span, when, isImport, hasUnreadArgument });
    const strategies = [callee, ...parts].flatMap((part) =>
      alternativesOf(runtime, preloadingStrategyIn(runtime, part)),
    );
    this.preloading.push(...strategies.map((strategy) => ({ ...strategy, when: both(when, strategy.when) })));
    for (const part of parts) {
      if (strategies.some(({ value }) => value === part)) continue;
      if (!isFramework(callee)) this.assumeProvided(part, span, when);
      if (part.kind === 'function')
        this.callbacks.push({
          value: part,
          library,
          when,
          runsAtStart: INITIALIZER_FUNCTIONS.includes(name),
          isInterceptor: interceptors.includes(part),
        });
      if (part.kind === 'library' && FEATURE.test(part.name)) {
        this.libraries.push({ value: part, span });
        fromLibraries.add(part, { span, when, isImport: part.name.includes('Module'), hasUnreadArgument });
      }
      if (
        part.kind === 'class' ||
        part.kind === 'token' ||
        (part.kind === 'library' && (!part.call || runtime.libraries.isMadeClass(part)))
      )
        this.handed.set(keyOf(runtime, part, span).id, { reason: `it is handed to ${name} of ${library}`, span });
    }
  }

  /** As with `provideEffects(CartEffects)`, or a provider object among the options of `forRoot`. */
  private assumeProvided(value: Value, span: Span, when: Conditions): void {
    const { runtime } = this;
    const isService =
      isClass(value) &&
      !value.isAbstract &&
      metadataOf(value)?.role === 'Injectable' &&
      listedIn(runtime, value, 'providedIn').length === 0;
    if (value.kind === 'choice' || !(isService || isProviderObject(value))) return;
    const { providers } = new ProviderList(runtime).addProviders(
      item(value, value.kind === 'object' ? value.span : span, when),
    );
    const fresh = providers.filter(
      ({ key }) => !this.providers.some((other) => other.key.id === key.id && !other.inLibrary),
    );
    this.providers.push(...fresh.map((provider) => ({ ...provider, assumed: true })));
  }
}

/** Provider lists nest, so a library's list that is spread means the same as one that is not, and keeps its owner. */
function withSpreadImport(runtime: AngularRuntime, leaf: Leaf): Leaf {
  const { value, span, many } = leaf;
  if (!many || value.kind !== 'unknown') return leaf;
  const [only, ...others] = runtime.sources.index.referencesIn(span, ANY_REFERENCE);
  if (!only || others.length > 0 || runtime.linker.importOf(span.file, only.name)?.origin.kind !== 'library')
    return leaf;
  const imported = runtime.valueOf(span.file, only.name);
  return imported.kind === 'library' && gapOf(imported).reason === value.reason ? { ...leaf, value: imported } : leaf;
}

function preloadingStrategyIn(runtime: AngularRuntime, value: Value): Item | undefined {
  const call = value.kind === 'library' && value.call;
  if (!call) return undefined;
  if (isExport(value, ROUTER, 'withPreloading()')) return call.items[0];
  const options = isExport(value, ROUTER, 'RouterModule.forRoot()') ? call.args[1] : undefined;
  return options?.kind === 'object' && options.fields.has('preloadingStrategy')
    ? optionOf(runtime, options, 'preloadingStrategy', call.span)
    : undefined;
}

export function isProviderObject(value: Value): boolean {
  return value.kind === 'object' && value.fields.has('provide');
}

/** What a library is given along with a value. */
export function partsOf(value: Value): Iterable<Value> {
  switch (value.kind) {
    case 'list':
      return value.items.map((found) => found.value);
    case 'choice':
      return value.options.map((option) => option.value);
    case 'library':
      return value.call?.args ?? [];
    case 'object':
      return value.type || isProviderObject(value) ? [] : value.fields.values();
    default:
      return [];
  }
}
