import { booleanOf, constant, item, type Item, stringOf, type Value } from '../../../evaluator/values';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import { cached } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { Gap, Module } from '../../../model/wiring';
import type { AngularRuntime, AngularBinding, AngularKey, Modifiers, Place, Search } from '../model';
import type { AngularApi } from '../read/api';
import { isInjectionToken, resolveForwardRef } from '../read/keys';
import { isLibraryItem, type LibraryItem } from '../read/libraries/catalogue';
import { recipeOf, recipeOfClass } from '../read/libraries/needs';
import { metadataOf, optionOf } from '../read/metadata';
import { type ProviderList, type Recipe, recipesOf } from '../read/providers';
import { BindingTable, instantiationOf } from './bindings';

/** How a class or token provides itself. */
export interface SelfProvision {
  /** `'root'`, `'platform'`, `'any'` or an NgModule. */
  readonly scope: Value;
  readonly recipes: readonly Recipe[];
  readonly span: Span;
}

const ROOT = constant('root');

export function selfProvisionOf(runtime: AngularRuntime, value: Value): SelfProvision | undefined {
  const fromFactory = (source: Item): Recipe[] => [{ form: 'useFactory', source }];
  if (isInjectionToken(value)) {
    const { options, span } = value;
    const factory = optionOf(runtime, options, 'factory', span);
    return (
      factory && {
        scope: optionOf(runtime, options, 'providedIn', span)?.value ?? ROOT,
        recipes: fromFactory(factory),
        span,
      }
    );
  }
  if (value.kind === 'library' && value.call && runtime.libraries.isMadeClass(value)) {
    const {
      args: [options],
      span,
    } = value.call;
    const scope = options?.kind === 'library' ? undefined : optionOf(runtime, options, 'providedIn', span)?.value;
    return scope && { scope, recipes: [{ form: 'useClass', source: item(value, span) }], span };
  }
  const metadata = isClass(value) && metadataOf(value, ['Injectable', 'Service']);
  if (!metadata) return undefined;
  const option = (name: string): Item | undefined => optionOf(runtime, metadata.options, name, metadata.span);
  const isService = metadata.role === 'Service';
  const scope = isService ? booleanOf(option('autoProvided')?.value) !== false && ROOT : option('providedIn')?.value;
  if (!scope) return undefined;
  const factory = isService && option('factory');
  const recipes = factory ? fromFactory(factory) : recipesOf(runtime, metadata.options, item(value, value.span));
  return { scope: resolveForwardRef(runtime, scope), recipes, span: value.span };
}

export interface EnvironmentOptions {
  readonly group: Module;
  readonly list: ProviderList;
  readonly parent?: Place;
  /** The `providedIn` that it answers to. */
  readonly scope?: 'root' | 'platform';
}

/** An injector that belongs to no element: the platform's, the application's, a route's, or one that the code creates. */
export class Environment implements Place {
  readonly table: BindingTable;
  readonly group: Module;
  private readonly selfProvided = new Map<string, readonly AngularBinding[]>();

  constructor(
    private readonly api: AngularApi,
    private readonly options: EnvironmentOptions,
  ) {
    this.group = options.group;
    this.table = new BindingTable(api, options.list, this, options.group);
  }

  search(key: AngularKey, { self, skipSelf }: Modifiers): Search {
    const found = skipSelf ? [] : this.own(key);
    if (found.length > 0) return { found, deadEnds: [] };
    const searched = skipSelf ? [] : [this.table.list];
    const above = self && !skipSelf ? undefined : this.options.parent?.search(key, { self });
    if (!above) return { found: [], deadEnds: [{ demand: 'certain', searched, environment: this }] };
    const deadEnds = above.deadEnds.map((end) => ({
      ...end,
      searched: [...searched, ...end.searched],
      environment: skipSelf ? end.environment : this,
    }));
    return { found: above.found, deadEnds };
  }

  private own(key: AngularKey): readonly AngularBinding[] {
    const listed = this.table.get(key.id);
    return listed.length > 0 ? listed : cached(this.selfProvided, key.id, () => this.provideOnDemand(key));
  }

  private provideOnDemand(key: AngularKey): AngularBinding[] {
    const { value, usedAt } = key;
    if (isLibraryItem(value) && usedAt) return this.provideOfLibrary(key, value, usedAt);
    const provision = selfProvisionOf(this.api.runtime, key.value);
    if (!provision || !this.answersTo(provision.scope)) return [];
    const { recipes, span } = provision;
    const scope = isClass(provision.scope) ? provision.scope.name : stringOf(provision.scope);
    const common = { key, span, scope, place: this, module: this.group, implicit: true };
    return recipes.map((recipe) => ({
      ...instantiationOf(this.api, key, recipe),
      ...common,
      conditions: recipe.source.when,
    }));
  }

  private provideOfLibrary(key: AngularKey, value: LibraryItem, usedAt: Span): AngularBinding[] {
    const { runtime } = this.api;
    const { providedIn: scope, making } = value.declaration;
    if (scope === undefined || !this.answersTo(constant(scope))) return [];
    const recipe = making ? recipeOf(runtime, making, value, key.label, usedAt) : recipeOfClass(runtime, value, usedAt);
    return [{ ...recipe, key, kind: 'library', scope, place: this, implicit: true, isInternal: true }];
  }

  private answersTo(scope: Value): boolean {
    if (isClass(scope)) return this.table.list.modules.has(scope);
    // Anything else that is no string is a library's module or is not readable; either is nearly always in the root.
    const name = stringOf(scope) ?? 'root';
    return name === 'any' || name === this.options.scope;
  }
}

/** A place of which only the outer part is known: there may be injectors before it. */
export function somewhereBelow(place: Place, uncertainty: Gap): Place {
  return {
    search(key) {
      const { found, deadEnds } = place.search(key, {});
      return { found, deadEnds: deadEnds.map((end) => ({ ...end, uncertainty })), isOutward: true };
    },
  };
}
