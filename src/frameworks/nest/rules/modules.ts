import { constant, type Item, item, type LibraryValue, type Value } from '../../../evaluator/values';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import { append, cached, reachable, uniqueBy } from '../../../model/collections';
import { ALWAYS, both, type Conditions, includesCondition } from '../../../model/condition';
import { withCommas } from '../../../model/numbers';
import type { Span } from '../../../model/span';
import type { Binding, Gap, Module } from '../../../model/wiring';
import { CORE, BUILT_IN_CLASSES } from '../libraries';
import type { Definition, Need, Recipe, Scope } from '../model';
import { GLOBAL_ENHANCERS } from '../read/api';
import type { Bootstrap } from '../read/bootstraps';
import type { ClassName } from '../read/catalogue';
import { inheritedDecorations, isCommon } from '../read/classes';
import { isLibraryClass } from '../read/libraries/package';
import { classRecipe, ProviderList } from '../read/providers';
import type { NestSources } from '../read/sources';
import { classTokenOf, libraryExport, type Token, tokenOf } from '../tokens';
import type { Rules } from './version';

/** Dynamic modules that make each other without end would otherwise never be done. */
const MODULE_LIMIT = 25_000;
export const TOO_LARGE: Gap = { reason: `the application has more than ${withCommas(MODULE_LIMIT)} modules` };

const BUILT_INS: readonly Recipe[] = [
  ...BUILT_IN_CLASSES.map((name) => builtIn(libraryExport(CORE, name))),
  builtIn(constant('Reflector')),
  builtIn(constant('INQUIRER')),
  builtIn(constant('REQUEST'), 'request'),
];

function builtIn(value: Value, scope?: Scope): Recipe {
  const token = tokenOf(value);
  return { token, kind: 'library', name: token.label, library: CORE, when: ALWAYS, scope };
}

export type Role = 'provider' | 'controller' | 'enhancer' | 'middleware' | 'module' | 'created' | 'entry';

export interface NestBinding extends Binding {
  readonly key: Token;
  readonly scope?: Scope;
  readonly recipe: Recipe;
  /** Where its needs are looked up. */
  readonly host: ModuleNode;
  readonly role: Role;
  /** All that is known to hold when it exists. */
  readonly given: Conditions;
}

/** One instance of a module in one container. */
export class ModuleNode implements Module {
  readonly name: string;
  readonly span?: Span;
  readonly imports: { readonly node: ModuleNode; readonly when: Conditions }[] = [];
  /** By slot. Several under conditions; otherwise the last one listed. */
  readonly providers = new Map<string, NestBinding[]>();
  readonly exports = new Map<string, Conditions[]>();
  /** Controllers, enhancers and middleware, which nothing can inject. */
  readonly others: NestBinding[] = [];
  /** What holds on every way of importing it; undefined until it is reached. */
  when?: Conditions;

  constructor(
    readonly id: string,
    readonly definition: Definition,
    readonly importedAt: Span,
    /** The first module that imports it. */
    readonly importer?: ModuleNode,
  ) {
    this.name = definition.token.label;
    this.span = definition.type?.span ?? importedAt;
  }
}

/** The modules of one container and what they hold, as Nest's scanner leaves them. */
export class ModuleTree {
  /** In the order of Nest's depth-first scan. */
  readonly nodes: ModuleNode[] = [];
  readonly root: ModuleNode;
  readonly builtIns = new Map<string, NestBinding>();
  isTooLarge = false;
  private readonly byDefinition = new Map<Definition, ModuleNode>();
  private readonly counts = new Map<string, number>();
  private readonly overrides: { readonly provider: Map<string, Recipe>; readonly enhancer: Map<string, Recipe> };

  constructor(
    private readonly sources: NestSources,
    readonly rules: Rules,
    root: Definition,
    span: Span,
    private readonly bootstrap?: Bootstrap,
  ) {
    const replacing = (items: readonly Item[] = []): Map<string, Recipe> =>
      new Map(new ProviderList(sources.libraries, items).recipes.map((recipe) => [this.slotOf(recipe.token), recipe]));
    this.overrides = {
      provider: replacing(bootstrap?.providerOverrides),
      enhancer: replacing(bootstrap?.enhancerOverrides),
    };
    this.root = this.install(root, span, ALWAYS);
    this.installPlugins();
    // Filling a module may find lazy ones, which join the list.
    for (const node of this.nodes) this.fill(node);
    for (const recipe of BUILT_INS) {
      const binding = this.bind(
        this.overrides.provider.get(this.slotOf(recipe.token)) ?? recipe,
        this.root,
        'provider',
      );
      this.builtIns.set(this.slotOf(recipe.token), { ...binding, module: undefined });
    }
  }

  /** What the container keys a token by. */
  slotOf({ id, label, value }: Token): string {
    return this.rules.keysClassesByName && (value.kind === 'class' || value.kind === 'library') ? `'${label}'` : id;
  }

  nodeOf(module: Value): ModuleNode | undefined {
    const definition = this.sources.definitions.of(module, this.root.importedAt);
    return definition && this.byDefinition.get(definition);
  }

  has({ file, name }: ClassName): boolean {
    return this.nodes.some(({ definition: { type } }) => type?.name === name && type.span.file === file);
  }

  /** The name of the decorator for which Nest refuses a class as a module. */
  refusalOf(module: Value): string | undefined {
    if (!this.rules.refusesProvidersAsModules || !isClass(module)) return undefined;
    return inheritedDecorations(module).find((decoration) => isCommon(decoration, 'Injectable', 'Controller', 'Catch'))
      ?.name;
  }

  /** The needs of a binding that Nest fills when it builds it. */
  injectedInto({ type, libraryClass, span, needs = [] }: Recipe): readonly Need[] {
    const { classes } = this.sources;
    if (type) return classes.needsOf(type, this.rules.inheritsOptional);
    return libraryClass && span ? classes.needsOfLibraryClass(libraryClass, span) : needs;
  }

  /** Whether a module of the value's package is imported. */
  hasLibraryOf({ library }: LibraryValue): boolean {
    return this.nodes.some(
      ({ definition: { token } }) => token.value.kind === 'library' && token.value.library === library,
    );
  }

  bind(recipe: Recipe, host: ModuleNode, role: Role): NestBinding {
    const { token, kind, name, span, type, library, libraryClass } = recipe;
    const { classes } = this.sources;
    const given = both(host.when ?? ALWAYS, recipe.when);
    const isWanted =
      role !== 'provider' ||
      token.origin === 'library' ||
      isGlobalEnhancer(token) ||
      (type !== undefined && classes.startsItself(type));
    return {
      key: token,
      kind,
      name,
      span,
      library,
      recipe,
      host,
      role,
      given,
      definition: type?.span,
      module: host,
      scope:
        recipe.scope ??
        (type ? classes.scopeOf(type) : libraryClass && span && classes.scopeOfLibraryClass(libraryClass, span)),
      conditions: given.length > 0 ? given : undefined,
      implicit: role === 'enhancer' || role === 'middleware' || role === 'created',
      selfStarting: isWanted,
    };
  }

  private install(definition: Definition, span: Span, when: Conditions): ModuleNode {
    const pending: { definition: Definition; node: ModuleNode; next: number }[] = [];
    const reach = (reached: Definition, importedAt: Span, importer?: ModuleNode): ModuleNode =>
      cached(this.byDefinition, reached, () => {
        const count = this.counts.get(reached.token.id) ?? 0;
        this.counts.set(reached.token.id, count + 1);
        const node = new ModuleNode(
          count === 0 ? reached.token.id : `${reached.token.id} ${count + 1}`,
          reached,
          importedAt,
          importer,
        );
        this.nodes.push(node);
        pending.push({ definition: reached, node, next: 0 });
        return node;
      });
    const first = reach(definition, span);
    for (let top = pending.at(-1); top; top = pending.at(-1)) {
      const entry = top.definition.imports[top.next++];
      this.isTooLarge ||= this.nodes.length > MODULE_LIMIT;
      if (!entry || this.isTooLarge) {
        pending.pop();
        continue;
      }
      const { value, span: place } =
        this.bootstrap?.moduleOverrides.find(({ old }) =>
          isSameModule(this.sources.libraries.meaningOf(old, entry.span), entry.value),
        )?.fresh ?? entry;
      const imported = this.sources.definitions.of(value, place);
      if (imported) top.node.imports.push({ node: reach(imported, place, top.node), when: entry.when });
    }
    spreadConditions(first, when);
    return first;
  }

  /** A list of imports that cannot be read is likely to hold the modules of the application's configuration. */
  private installPlugins(): void {
    const { plugins, definitions } = this.sources;
    const wrapper = this.bootstrap?.wrapper;
    const isOpen = ({ definition }: ModuleNode): boolean =>
      definition.unreadEntries.imports.some(({ source }) => !source);
    if (!wrapper || !this.nodes.some(isOpen)) return;
    const listed = {
      id: `plugins ${wrapper.name}`,
      holds: true,
      text: `the modules given to ${wrapper.name}() are imported`,
    };
    for (const { value, span, when } of plugins.givenTo(wrapper)) {
      const plugin = definitions.of(value, span);
      if (plugin) this.install(plugin, span, [...when, listed]);
    }
  }

  private fill(node: ModuleNode): void {
    const { dynamicLookups, classes } = this.sources;
    const { type, token, providers, controllers, exports } = node.definition;
    const replaced = (recipe: Recipe, kind: 'provider' | 'enhancer'): Recipe => {
      const override = this.overrides[kind].get(this.slotOf(recipe.token));
      return override ? { ...override, when: recipe.when } : recipe;
    };
    if (type) this.provide(node, this.bind(classRecipe(token, item(type, type.span)), node, 'module'));
    else if (isLibraryClass(token.value))
      this.provide(node, this.bind(classRecipe(token, item(token.value, node.importedAt)), node, 'module'));
    for (const recipe of providers) this.provide(node, this.bind(replaced(recipe, 'provider'), node, 'provider'));
    for (const recipe of uniqueBy(controllers, (own) => own.token.id))
      node.others.push(this.bind(recipe, node, 'controller'));
    for (const entry of exports) append(node.exports, this.slotOf(entry.token), entry.when);

    const recipesOf = (items: readonly Item[]): Recipe[] =>
      uniqueBy(
        items.toSorted((a, b) => a.when.length - b.when.length),
        ({ value }) => (value.kind === 'library' ? tokenOf(value).id : value),
      ).map((found) => classRecipe(classTokenOf(found.value), found));
    const enhancers = [...controllers, ...providers].flatMap((recipe) =>
      recipe.type && recipe.type === recipe.token.value
        ? classes.enhancersOf(recipe.type).map((found) => ({ ...found, when: both(recipe.when, found.when) }))
        : [],
    );
    for (const recipe of recipesOf(enhancers))
      node.others.push(this.bind(replaced(recipe, 'enhancer'), node, 'enhancer'));
    if (type && this.bootstrap?.servesHttp !== false) {
      for (const recipe of recipesOf(dynamicLookups.middlewareOf(type)))
        node.others.push(this.bind(recipe, node, 'middleware'));
    }

    for (const { recipe } of bindingsOf(node)) {
      for (const { value, span, when, demand } of recipe.type ? dynamicLookups.containerUseOf(recipe.type).loads : []) {
        const lazy = this.sources.definitions.of(value, span);
        const asked =
          demand === 'certain'
            ? when
            : [...when, { id: `lazy ${lazy?.token.id}`, holds: true, text: 'it is loaded lazily' }];
        if (lazy) this.install(lazy, span, both(node.when ?? ALWAYS, asked));
      }
    }
  }

  private provide(node: ModuleNode, binding: NestBinding): void {
    const {
      key,
      recipe: { when },
    } = binding;
    if (isGlobalEnhancer(key) || key.origin === 'unknown') return void node.others.push(binding);
    const slot = this.slotOf(key);
    const earlier = node.providers.get(slot) ?? [];
    // A scoped class that is listed by itself does not replace an earlier provider.
    if (earlier.length > 0 && isScoped(binding) && binding.recipe.type === key.value && !binding.recipe.scope) return;
    const isReplaced = (other: NestBinding): boolean =>
      when.every((condition) => includesCondition(other.recipe.when, condition));
    node.providers.set(slot, [binding, ...earlier.filter((other) => !isReplaced(other))]);
  }
}

export function bindingsOf({ providers, others }: ModuleNode): NestBinding[] {
  return [...[...providers.values()].flat(), ...others];
}

/** It is part of a library's module. */
export function isOfLibrary({ definition: { token } }: ModuleNode): boolean {
  return token.value.kind === 'library' && token.value.library !== '';
}

export function isScoped({ scope }: NestBinding): boolean {
  return scope === 'request' || scope === 'transient';
}

export function isGlobalEnhancer({ value }: Token): boolean {
  return value.kind === 'constant' && GLOBAL_ENHANCERS.includes(String(value.value));
}

function isSameModule(a: Value, b: Value): boolean {
  return a === b || (a.kind === 'library' && tokenOf(a).id === tokenOf(b).id);
}

/** Gives each module the conditions that all ways of importing it share. */
function spreadConditions(first: ModuleNode, when: Conditions): void {
  const pending = [{ node: first, offered: when }];
  for (const { node, offered } of pending) {
    const shared = node.when?.filter((condition) => includesCondition(offered, condition)) ?? offered;
    if (shared.length === node.when?.length) continue;
    node.when = shared;
    for (const edge of node.imports) pending.push({ node: edge.node, offered: both(shared, edge.when) });
  }
  // Ways with nothing in common may still all be shut.
  const certain = reachable([first], (node) =>
    node.imports.filter((edge) => edge.when.length === 0).map((edge) => edge.node),
  );
  for (const { node } of pending) {
    if (!certain.has(node) && node.when?.length === 0) {
      node.when = [{ id: `imported ${node.id}`, holds: true, text: `${node.name} is imported` }];
    }
  }
}
