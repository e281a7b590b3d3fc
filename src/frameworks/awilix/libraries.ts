export const AWILIX = 'awilix';

/** The first major version that has the option `strict`. */
export const STRICT_SINCE = 10;

/** What an export of a web library does. */
export type WebRole =
  /** Puts a scope of the container that it is given on each request. */
  | 'scope'
  /** Builds its argument in the scope of a request. Old versions of `inject` take names instead. */
  | 'build'
  /** The same for the default exports of the files that a glob names. */
  | 'load'
  /** The same as `scope`, for the option `container` that it is registered with. */
  | 'plugin'
  /** A container that the library makes itself. */
  | 'container'
  | 'classic container';

export interface WebLibrary {
  /** The property of a request, or of its `state`, that holds the scope. */
  readonly holder: string;
  readonly exports: Readonly<Record<string, WebRole>>;
}

const ROUTER: WebLibrary = {
  holder: 'container',
  exports: {
    scopePerRequest: 'scope',
    makeInvoker: 'build',
    makeClassInvoker: 'build',
    makeFunctionInvoker: 'build',
    makeResolverInvoker: 'build',
    inject: 'build',
    controller: 'build',
    createController: 'build',
    loadControllers: 'load',
    importControllers: 'load',
  },
};

const FASTIFY: WebLibrary = {
  holder: 'diScope',
  exports: { fastifyAwilixPlugin: 'plugin', diContainer: 'container', diContainerClassic: 'classic container' },
};

export const WEB_LIBRARIES: ReadonlyMap<string, WebLibrary> = new Map([
  ['awilix-express', ROUTER],
  ['awilix-koa', ROUTER],
  ['awilix-router-core', ROUTER],
  ['@fastify/awilix', FASTIFY],
  ['fastify-awilix', FASTIFY],
]);

/** A library's exports that have one of some roles. */
export function exportsWith({ exports }: WebLibrary, ...roles: readonly WebRole[]): string[] {
  return Object.entries(exports).flatMap(([name, role]) => (roles.includes(role) ? [name] : []));
}
