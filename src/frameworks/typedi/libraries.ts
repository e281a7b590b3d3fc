export const TYPEDI = 'typedi';

/** Before this version a class needs no `@Service()`, and a subclass does not get the `@Inject` of its base's parameters. */
export const STRICT_SINCE = '0.9.0';

/** The libraries that, once they are given the container, ask it for each class that has one of these decorators. */
export const CONSUMERS: ReadonlyMap<string, readonly string[]> = new Map([
  ['routing-controllers', ['Controller', 'JsonController', 'Middleware', 'Interceptor']],
  ['socket-controllers', ['SocketController', 'Middleware']],
  ['type-graphql', ['Resolver']],
]);

/** The decorators of libraries that give a parameter or property its value themselves. */
export const SUPPLIERS: ReadonlyMap<string, readonly string[]> = new Map([
  [
    'typeorm-typedi-extensions',
    ['InjectRepository', 'InjectManager', 'InjectConnection', 'OrmRepository', 'OrmManager', 'OrmConnection'],
  ],
]);
