import { booleanOf, gapOf, isNullish, item, type Item, stringOf, type Value } from '../../../evaluator/values';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import type { Span } from '../../../model/span';
import type { Gap } from '../../../model/wiring';
import type { CallbackName } from '../libraries';
import type { Environment } from '../rules/environment';
import type { AngularApi } from './api';
import { lackOfContext } from './injection-contexts';
import { type Leaf, leavesOf, optionOf } from './metadata';
import { ProviderList } from './providers';

/** The router itself gives up after this many absolute redirects. */
const MAX_REDIRECTS = 31;
const GUARDS = ['canMatch', 'canLoad', 'canActivate'] as const;

/** A function that the router calls, or a class or token that it looks up to call. */
export interface RouteCallback extends Leaf {
  /** Where it runs, in words, if that is outside an injection context. */
  readonly outside?: string;
}

export interface Route {
  /** Undefined if only a run can tell which URLs it matches. */
  readonly segments?: readonly string[];
  readonly isFullMatch: boolean;
  /** As the user knows it: `route 'admin/users'`. */
  readonly name: string;
  readonly span: Span;
  readonly redirectTo?: Value;
  readonly environment: Environment;
  readonly components: readonly Leaf[];
  /** They decide whether it is entered. */
  readonly guards: readonly RouteCallback[];
  /** Resolvers and loaders, which run once the guards have passed. */
  readonly resolvers: readonly RouteCallback[];
  /** Run only by a router that has `withRouterResources()`. */
  readonly resources: readonly RouteCallback[];
  /** Guards and redirects that run on other occasions. */
  readonly callbacks: readonly RouteCallback[];
  readonly children: readonly Route[];
}

/** Makes the injector that a route or a lazy module adds. */
export type EnvironmentFactory = (name: string, span: Span, list: ProviderList, parent: Environment) => Environment;

/** Reads route configurations, lazy ones too. */
export class RouteConfigs {
  readonly gaps: Gap[] = [];
  /** The routes that are being read; a lazy configuration may load itself. */
  private readonly open = new Set<Value>();

  constructor(
    private readonly api: AngularApi,
    private readonly createEnvironment: EnvironmentFactory,
  ) {}

  /** The routes that an injector's providers and modules register. */
  routesOf(environment: Environment, prefix = ''): Route[] {
    const { list } = environment.table;
    const provided = list.providers
      .filter(({ key, inLibrary }) => key.id === '@angular/router#ROUTES' && !inLibrary)
      .map(({ form, source, deps }) =>
        form === 'useFactory' ? item(this.api.consumers.ofFactory(source, deps).result, source.span) : source,
      );
    return [...list.routes, ...provided].flatMap((routes) => this.readAll(routes, environment, prefix));
  }

  private readAll(routes: Item | undefined, environment: Environment, prefix: string): Route[] {
    return leavesOf(this.api.runtime, routes).flatMap((leaf) => {
      if (leaf.value.kind === 'unknown') this.gaps.push(gapOf(leaf.value, leaf.span));
      if (leaf.value.kind !== 'object' || this.open.has(leaf.value)) return [];
      this.open.add(leaf.value);
      const route = this.read(leaf, environment, prefix);
      this.open.delete(leaf.value);
      return [route];
    });
  }

  private read({ value, span, when }: Leaf, outer: Environment, prefix: string): Route {
    const { runtime } = this.api;
    const option = (name: string): Item | undefined => optionOf(runtime, value, name, span);
    const version = this.api.versionAt(span.file);
    const listed = (...names: CallbackName[]): RouteCallback[] =>
      names.flatMap((name) =>
        leavesOf(runtime, option(name)).map((leaf) => ({ ...leaf, outside: lackOfContext(name, version) })),
      );
    const functions = (...names: CallbackName[]): RouteCallback[] =>
      listed(...names).filter((leaf) => leaf.value.kind === 'function');
    const written = stringOf(option('path')?.value);
    const path = [prefix, written].filter(Boolean).join('/');
    const name = `route '${path}'`;
    const providers = option('providers');
    const environment = providers
      ? this.createEnvironment(name, span, new ProviderList(runtime).addProviders(providers), outer)
      : outer;
    const resolvers = listed('resolve').flatMap((data) =>
      (data.value.kind === 'object' ? [...data.value.fields.keys()] : []).flatMap((key) =>
        leavesOf(runtime, optionOf(runtime, data.value, key, data.span)),
      ),
    );
    return {
      name,
      span,
      environment,
      segments: when.length === 0 && !option('outlet') ? written?.split('/').filter(Boolean) : undefined,
      isFullMatch: stringOf(option('pathMatch')?.value) === 'full',
      redirectTo: option('redirectTo')?.value,
      components: [...leavesOf(runtime, option('component')), ...this.load(listed('loadComponent'))],
      guards: listed(...GUARDS),
      resolvers: [
        ...resolvers,
        ...listed('title').filter((title) => title.value.kind !== 'constant'),
        ...functions('loadChildren', 'loadComponent'),
      ],
      resources: functions('resources'),
      callbacks: [...listed('canActivateChild', 'canDeactivate'), ...functions('redirectTo', 'runGuardsAndResolvers')],
      children: [
        ...this.readAll(option('children'), environment, path),
        ...this.readLazy(listed('loadChildren'), environment, path),
      ],
    };
  }

  private readLazy(loaders: readonly RouteCallback[], parent: Environment, path: string): Route[] {
    return this.load(loaders).flatMap((loaded) => {
      const { value } = loaded;
      if (!isClass(value)) return this.readAll(loaded, parent, path);
      if (this.open.has(value)) return [];
      this.open.add(value);
      const list = new ProviderList(this.api.runtime).addImports(loaded);
      const routes = this.routesOf(this.createEnvironment(value.name, value.span, list, parent), path);
      this.open.delete(value);
      return routes;
    });
  }

  private load(loaders: readonly RouteCallback[]): Leaf[] {
    const { api } = this;
    return loaders.flatMap((leaf) =>
      leaf.value.kind === 'function'
        ? leavesOf(api.runtime, {
            ...leaf,
            value: api.loaded(api.consumers.ofFunction(leaf.value, leaf.outside).result, leaf.span),
          })
        : [leaf],
    );
  }
}

/** The routes that a navigation to a URL activates, outermost first. Empty if that cannot be told. */
export function routesTo(url: string, routes: readonly Route[]): readonly Route[] {
  let redirects = 0;
  const split = (text: string): string[] =>
    text
      .replace(/[?#].*/, '')
      .split('/')
      .filter(Boolean);
  // Undefined means that none matches. `isFinal` marks a match that an absolute redirect started over.
  const match = (
    candidates: readonly Route[],
    segments: readonly string[],
  ): { chain: Route[]; isFinal?: boolean } | undefined => {
    for (const route of candidates) {
      const rest = route.segments && remainder(route, route.segments, segments);
      if (!route.segments) return { chain: [], isFinal: true };
      if (!rest) continue;
      if (!isNullish(route.redirectTo)) {
        const target = stringOf(route.redirectTo);
        if (target === undefined || (target.startsWith('/') && ++redirects > MAX_REDIRECTS))
          return { chain: [], isFinal: true };
        if (target.startsWith('/')) return { chain: match(routes, split(target))?.chain ?? [], isFinal: true };
        return match(
          candidates.filter((other) => other !== route),
          [...split(target), ...rest],
        );
      }
      const inner = match(route.children, rest);
      if (inner?.isFinal) return inner;
      if (inner || rest.length === 0) return { chain: [route, ...(inner?.chain ?? [])] };
    }
    return undefined;
  };
  return match(routes, split(url))?.chain ?? [];
}

function remainder(
  { isFullMatch }: Route,
  own: readonly string[],
  segments: readonly string[],
): readonly string[] | undefined {
  if (own[0] === '**') return [];
  const fits =
    own.length <= segments.length && own.every((part, index) => part.startsWith(':') || part === segments[index]);
  return fits && (!isFullMatch || own.length === segments.length) ? segments.slice(own.length) : undefined;
}

/** Whether a guard lets every navigation through. */
export function alwaysPasses({ consumers }: AngularApi, { value }: Leaf): boolean {
  const results = isClass(value)
    ? GUARDS.flatMap((method) => consumers.resultOfMethod(value, method) ?? [])
    : [value.kind === 'function' ? consumers.ofFunction(value).result : value];
  return results.length > 0 && results.every((result) => booleanOf(result) === true);
}
