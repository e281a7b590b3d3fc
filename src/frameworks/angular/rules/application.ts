import type { Pausing } from '../../../db/query';
import { gapOf, item, type Item } from '../../../evaluator/values';
import type { Root } from '../../../graph/wiring';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import { cached, lazy, mapDefined } from '../../../model/collections';
import type { Span } from '../../../model/span';
import { type Demand, type Gap, lowestDemand } from '../../../model/wiring';
import { listedNameAt } from '../explain/labels';
import { HTTP } from '../libraries';
import type { AngularBinding, AngularKey, Bootstrap, InjectorRef, Place, Request } from '../model';
import type { AngularApi } from '../read/api';
import { isDeclarable, type Leaf, leavesOf, listedIn, metadataOf, optionOf } from '../read/metadata';
import type { Declarable } from '../read/markup/directives';
import { OPENS } from '../read/uses';
import { type Callback, ProviderList } from '../read/providers';
import { type Creation, type Recording, requestsFor } from '../read/recorder';
import { alwaysPasses, type Route, type RouteCallback, RouteConfigs, routesTo } from '../read/routes';
import type { Templates } from '../read/markup/templates';
import { entryBinding, nameOfFunction } from './bindings';
import { type Element, ElementTree, type HostElement } from './element-tree';
import { Environment, type EnvironmentOptions, somewhereBelow } from './environment';
import { isNeededAtStart, OPTIONAL_COVERS_DEPENDENCIES } from './built-ins';

/** From this version on, a routed component no longer falls back on the standalone injector of the component around its outlet. */
const ROUTES_SKIP_STANDALONE_INJECTOR = 18;

/** The injectors of one application, and the code that Angular runs in them. */
export class Application {
  readonly root: Environment;
  readonly tree: ElementTree;
  /** Each with how surely it is created. */
  readonly environments = new Map<Environment, Demand>();
  /** Guards, resolvers and the program's own start. */
  readonly entries: Root<AngularBinding>[] = [];
  readonly gaps: Gap[] = [];
  /** The doubts about routed components. These surely belong to this application, wherever they are shown. */
  readonly unfoundOutlets = new Set<Gap>();
  private readonly standalone = new Map<Environment, Map<TypeScriptClass, Environment>>();
  private readonly created = new Map<InjectorRef, Environment>();
  /** The classes whose code and template were searched for components that they create. */
  private readonly creators = new Set<TypeScriptClass>();
  private readonly callbacks = new Map<Callback, AngularBinding | undefined>();
  private readonly ownKeys = lazy(() => {
    const tables = [
      ...[...this.environments.keys()].map(({ table }) => table),
      ...[...this.tree.directives.values()].flatMap(({ providers, viewProviders }) => [providers, viewProviders]),
    ];
    return new Set(
      tables.flatMap(({ list }) =>
        mapDefined(list.providers, ({ key, inLibrary }) => (inLibrary ? undefined : key.id)),
      ),
    );
  });

  /** `modules` are installed in the root of a library, which nothing starts. */
  constructor(
    readonly api: AngularApi,
    readonly templates: Templates,
    readonly bootstrap: Bootstrap,
    modules: readonly TypeScriptClass[] = [],
  ) {
    const { runtime } = api;
    const { span, module, config, platformProviders, test } = bootstrap;
    this.tree = new ElementTree(api, templates);
    const platformList = new ProviderList(runtime).addProviders(platformProviders && item(platformProviders, span));
    const platform = this.addEnvironment('platform', undefined, { list: platformList, scope: 'platform' }, 'certain');
    const list = new ProviderList(runtime);
    if (test) list.addImports(test.imports).addProviders(test.providers);
    else list.addProviders(optionOf(runtime, config, module ? 'applicationProviders' : 'providers', span));
    for (const imported of module ? [module] : modules) list.addImports(item(imported, span));
    this.root = this.addEnvironment('root', span, { list, parent: platform, scope: 'root' }, 'certain');
  }

  /** Shows the root components and the routes. `main` is the code that starts it. */
  *start(main: Recording): Pausing {
    const {
      api,
      root,
      bootstrap: { module, components, span },
    } = this;
    const written = components.flatMap((component) => leavesOf(api.runtime, item(component.value, component.span)));
    const shown = this.classesAmong([
      ...written,
      ...(isClass(module) ? listedIn(api.runtime, module, 'bootstrap') : []),
    ]);
    for (const type of shown) yield* this.show(type);
    this.addPreloading(shown.length > 0);

    const configs = new RouteConfigs(api, (name, at, list, parent) =>
      this.addEnvironment(name, at, { list, parent }, 'possible'),
    );
    const routes = configs.routesOf(root);
    this.gaps.push(...configs.gaps);
    const { callbacks, libraries } = root.table.list;
    const atStart = [
      main,
      ...shown.map((type) => api.consumers.ofClass(type)),
      ...callbacks.filter(({ runsAtStart }) => runsAtStart).map(({ value }) => api.consumers.ofFunction(value)),
    ];
    const has = (feature: string): boolean => libraries.some(({ value }) => value.name === feature);
    const navigatesItself = shown.length > 0 && !has('withDisabledInitialNavigation()');
    const asked = atStart.flatMap((recording) => recording.urls);
    const urls = [...(navigatesItself ? ['/'] : []), ...asked];
    const mayBlock =
      has('withEnabledBlockingInitialNavigation()') ||
      libraries.some(
        ({ value, span: at }) =>
          value.name === 'RouterModule.forRoot()' &&
          optionOf(api.runtime, value.call?.args[1], 'initialNavigation', at),
      );
    const visited = new Set(urls.flatMap((url) => routesTo(url, routes)));
    const [only] = shown;
    const isShared = only && api.versionAt(span.file) < ROUTES_SKIP_STANDALONE_INJECTOR;
    yield* this.addRoutes(routes, {
      visited,
      runsResources: has('withRouterResources()'),
      mayLendContext: mayBlock || asked.length > 0,
      around: shown,
      demand: 'certain',
      fallback: isShared ? this.environmentFor(only, root) : root,
    });
    for (const creation of main.created) yield* this.addCreated(creation, 'certain', []);
  }

  /** Creates a component with nothing around it. */
  *show(type: TypeScriptClass): Pausing {
    yield* this.addHost(type, this.root, { demand: 'certain' });
  }

  /** Adds the classes that no route or template leads to, and the components that they and `services` create. It is called last. */
  *addUnplaced(candidates: readonly TypeScriptClass[], services: readonly TypeScriptClass[]): Pausing {
    const { tree, templates, api } = this;
    for (const service of services.filter(({ span }) => api.program.index.has(span.file, OPENS))) {
      for (const creation of api.consumers.ofClass(service).created)
        if (creation.opener) yield* this.addCreated(creation, 'possible', []);
    }
    const unplaced = candidates.filter((type) => isDeclarable(type) && !tree.directives.has(type));
    const used = new Set<Declarable>();
    for (const view of unplaced) {
      for (const type of templates.elementsOf(view).flatMap(({ directives }) => directives))
        if (type !== view) used.add(type);
      yield;
    }
    yield* this.addCreations();
    // One that is only extended is never built itself.
    const bases = new Set(
      [...unplaced, ...[...tree.directives.keys()].filter(isClass)].flatMap((type) => type.lineage().slice(1)),
    );
    for (const type of [...unplaced.filter((candidate) => !used.has(candidate)), ...unplaced]) {
      if (tree.directives.has(type)) continue;
      const reason = `${type.name} is in no template or route that was read, so the injectors around it are not known`;
      const uncertainty = { reason, span: type.span };
      yield* this.addHost(type, this.homeOf(type), { demand: bases.has(type) ? 'none' : 'possible', uncertainty });
    }
    yield* this.addCreations();
  }

  /** Where a lookup starts that a consumer makes. Undefined if that is in another application. */
  placeOf(ref: InjectorRef, consumer: AngularBinding): Place | undefined {
    switch (ref.kind) {
      case 'own':
        return consumer.place;
      case 'environment':
        return consumer.place.environment?.() ?? consumer.place;
      case 'application':
        return ref.bootstrap === this.bootstrap ? this.root : undefined;
      case 'unknown':
        return somewhereBelow(consumer.place, ref.gap);
      case 'created': {
        const parent = ref.parent && this.placeOf(ref.parent, consumer);
        if (ref.parent && !parent) return undefined;
        const list = (): ProviderList => new ProviderList(this.api.runtime).addProviders(item(ref.providers, ref.span));
        return cached(this.created, ref, () =>
          this.addEnvironment(ref.name, ref.span, { list: list(), parent }, 'possible'),
        );
      }
    }
  }

  /** What an injector builds or calls of its own accord, and what it only offers. */
  rootsOf(environment: Environment): Root<AngularBinding>[] {
    const { table, group } = environment;
    const demand = this.environments.get(environment) ?? 'possible';
    const hasRouter = table.list.libraries.some(
      ({ value }) => value.name === 'provideRouter()' || value.name === 'RouterModule.forRoot()',
    );
    const isEager = ({ key, type }: AngularBinding): boolean =>
      (type && table.list.modules.has(type)) || isNeededAtStart(key, environment === this.root, hasRouter);
    const callbacks = table.list.callbacks.flatMap((callback): Root<AngularBinding>[] => {
      const binding = this.bindingOf(callback, environment);
      return binding
        ? [{ binding, demand: callback.runsAtStart && callback.when.length === 0 ? demand : 'possible' }]
        : [];
    });
    const starts = table.list.starts.map(({ recipe, span, when }): AngularBinding => ({
      library: recipe.library,
      conditions: when,
      isInternal: true,
      ...entryBinding(recipe.name, span, environment, recipe.requests, group),
    }));
    const offered = table.all().filter(({ isInternal }) => !isInternal);
    return [
      ...offered.map((binding) => ({ binding, demand: isEager(binding) ? demand : 'possible' })),
      ...callbacks,
      ...starts.map((binding) => ({ binding, demand })),
    ];
  }

  /** What a request surely runs, if its client is that of an injector. */
  interceptorsOf(environment: Environment): AngularBinding[] {
    const { table } = environment;
    const { libraries, callbacks } = table.list;
    const functions = callbacks.filter(({ isInterceptor, when }) => isInterceptor && when.length === 0);
    const last = functions.findIndex(({ value }) => !this.api.consumers.ofInterceptor(value).passesOn);
    const usesClasses = libraries.some(({ value }) => HTTP.usesClasses.some((name) => name === value.name));
    return [
      ...mapDefined(last < 0 ? functions : functions.slice(0, last + 1), (callback) =>
        this.bindingOf(callback, environment),
      ),
      ...(usesClasses && last < 0 ? table.get(HTTP.classes).filter(({ isInternal }) => !isInternal) : []),
    ];
  }

  /** Whether the workspace's own code has a provider for a key, in any injector. */
  isProvidedByWorkspace({ id }: AngularKey): boolean {
    return this.ownKeys().has(id);
  }

  /** The router asks for its preloader, optionally, when the first component is bootstrapped. */
  private addPreloading(isBootstrapped: boolean): void {
    const { api, root } = this;
    for (const strategy of root.table.list.preloading) {
      const { span } = strategy;
      const requests = requestsFor(api.runtime, strategy, { span, via: 'lookup', from: { kind: 'own' } });
      const isSure = isBootstrapped && api.versionAt(span.file) < OPTIONAL_COVERS_DEPENDENCIES;
      const binding = entryBinding("the router's preloader", span, root, () => requests, root.group);
      this.entries.push({ binding, demand: isSure ? 'certain' : 'possible' });
    }
  }

  /** Undefined if the callback injects nothing. */
  private bindingOf(callback: Callback, environment: Environment): AngularBinding | undefined {
    return cached(this.callbacks, callback, ({ value, library, runsAtStart, isInterceptor }) => {
      const { consumers } = this.api;
      const { requests } = isInterceptor ? consumers.ofInterceptor(value) : consumers.ofFunction(value);
      const { span } = value.routine;
      const uncertainty = { reason: `${library} chooses the injector`, span };
      const place = library.startsWith('@angular/') ? environment : somewhereBelow(environment, uncertainty);
      const name = nameOfFunction(value, runsAtStart ? 'initializer' : `callback of ${library}`);
      return requests.length > 0 ? entryBinding(name, span, place, () => requests, environment.group) : undefined;
    });
  }

  private addEnvironment(
    name: string,
    span: Span | undefined,
    options: Omit<EnvironmentOptions, 'group'>,
    demand: Demand,
  ): Environment {
    const environment = new Environment(this.api, {
      ...options,
      group: { id: `${name} ${this.environments.size}`, name, span },
    });
    this.environments.set(environment, demand);
    this.gaps.push(...options.list.gaps);
    return environment;
  }

  /** A standalone component that is in no template gets an injector for the NgModules that it imports, at any depth. */
  private environmentFor(type: TypeScriptClass, parent: Environment): Environment {
    return cached(
      cached(this.standalone, parent, () => new Map<TypeScriptClass, Environment>()),
      type,
      () => {
        const list = new ProviderList(this.api.runtime).addImports(item(type, type.span));
        const isEmpty = list.providers.length + list.libraries.length + list.gaps.length === 0;
        return isEmpty
          ? parent
          : this.addEnvironment(`imports of ${type.name}`, type.span, { list, parent }, 'possible');
      },
    );
  }

  private *addHost(
    type: TypeScriptClass,
    parent: Environment,
    host: Omit<HostElement, 'directives' | 'environment'>,
  ): Pausing {
    const environment = this.environmentFor(type, parent);
    if (host.demand === 'certain' && environment !== parent) this.environments.set(environment, 'certain');
    yield* this.tree.add({ ...host, environment, directives: this.templates.withHostDirectives(type) });
  }

  private *addCreations(): Pausing {
    const { creators } = this;
    for (const [type, { elements }] of this.tree.directives) {
      if (!isClass(type) || creators.has(type)) continue;
      creators.add(type);
      const demand = this.isSurelyShown(elements) ? 'certain' : 'possible';
      // A view container puts what it creates beside its element, not inside it.
      const beside = elements.map((element) => ({ ...element, directives: [] }));
      for (const creation of this.api.consumers.ofClass(type).created)
        yield* this.addCreated(creation, demand, creation.isAnchored ? beside : []);
      for (const outlet of this.templates.elementsOf(type)) {
        if (outlet.shows) yield* this.addCreated({ ...outlet, type: outlet.shows }, demand, [outlet]);
      }
      yield;
    }
  }

  private *addCreated(
    { type, span, demand, opener }: Omit<Creation, 'isAnchored'>,
    outer: Demand,
    anchors: readonly Element[],
  ): Pausing {
    if (!metadataOf(type, ['Component'])) return;
    const uncertainty = { reason: `${type.name} is created at run time, with injectors that are not known`, span };
    yield* this.addHost(type, this.homeOf(type), {
      demand: lowestDemand(demand, outer),
      anchors: () => anchors,
      opener,
      uncertainty,
    });
  }

  private isSurelyShown(elements: readonly Element[], seen = new Set<Element>()): boolean {
    return elements.some(
      (element) =>
        element.demand === 'certain' &&
        !seen.has(element) &&
        ('environment' in element ||
          this.isSurelyShown(this.tree.directives.get(element.view)?.elements ?? [], seen.add(element))),
    );
  }

  /** The injector that has the NgModule of a class, or else the root. */
  private homeOf(type: TypeScriptClass): Environment {
    const module = this.templates.declarerOf(type);
    return (module && [...this.environments.keys()].find(({ table }) => table.list.modules.has(module))) || this.root;
  }

  private *addRoutes(routes: readonly Route[], outer: RouteContext): Pausing {
    const { api, tree } = this;
    const outlets = outer.around.flatMap((component) => tree.outletsOf(component));
    for (const route of routes) {
      const { name, span, guards } = route;
      const environment = route.environment === this.root ? outer.fallback : route.environment;
      const reached = outer.visited.has(route) ? outer.demand : 'possible';
      const demand = guards.every((guard) => alwaysPasses(api, guard)) ? reached : 'possible';
      if (reached === 'certain') this.environments.set(route.environment, 'certain');
      this.addCallbacks(route, guards, guards.length === 1 ? reached : demand, outer);
      this.addCallbacks(route, route.resolvers, demand, outer);
      this.addCallbacks(route, route.resources, outer.runsResources ? demand : 'possible', outer);
      this.addCallbacks(route, route.callbacks, 'possible', outer);
      const components = this.classesAmong(route.components);
      const uncertainty =
        outlets.length > 0 ? undefined : { reason: `the router outlet of ${name} was not found`, span };
      if (uncertainty) this.unfoundOutlets.add(uncertainty);
      const isSure = !uncertainty && route.components.every(({ when }) => when.length === 0);
      for (const type of components)
        yield* this.addHost(type, environment, {
          demand: isSure ? demand : 'possible',
          anchors: () => outlets,
          uncertainty,
        });
      const around = route.components.length > 0 ? components : outer.around;
      if (route.children.length > 0) yield* this.addRoutes(route.children, { ...outer, demand, around });
    }
  }

  /** A function is called in the route's injector, and a class is looked up there. */
  private addCallbacks(
    { name, environment }: Route,
    callbacks: readonly RouteCallback[],
    demand: Demand,
    { mayLendContext }: RouteContext,
  ): void {
    const { runtime, consumers } = this.api;
    const lookUp = (token: Item): Request[] =>
      requestsFor(runtime, token, { span: token.span, via: 'lookup', from: { kind: 'own' } });
    for (const callback of callbacks) {
      const { value, span, when, outside } = callback;
      const isToken = value.kind === 'class' || value.kind === 'token';
      const requests =
        value.kind === 'function' ? consumers.ofFunction(value, outside).requests : isToken ? lookUp(callback) : [];
      if (requests.length === 0) continue;
      const label = (value.kind === 'function' && listedNameAt(runtime, span)) || name;
      const binding = entryBinding(label, span, environment, () => requests, environment.group);
      this.entries.push({ binding, demand: when.length > 0 || (outside && mayLendContext) ? 'possible' : demand });
    }
  }

  private classesAmong(leaves: readonly Leaf[]): TypeScriptClass[] {
    for (const { value, span } of leaves) if (value.kind === 'unknown') this.gaps.push(gapOf(value, span));
    return leaves.flatMap(({ value }) => (isClass(value) ? [value] : []));
  }
}

interface RouteContext {
  /** The routes that the program navigates to by itself. */
  readonly visited: ReadonlySet<Route>;
  readonly runsResources: boolean;
  /** A navigation may begin in a constructor or an initializer, whose injection context then covers the loaders. */
  readonly mayLendContext: boolean;
  /** The components whose outlets show these routes. */
  readonly around: readonly TypeScriptClass[];
  readonly demand: Demand;
  /** The environment of a routed component where no route has an injector. */
  readonly fallback: Environment;
}
