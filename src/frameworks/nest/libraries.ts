// What cannot be read from the packages themselves. The rest is in their code, or in read/libraries/summaries.json.

export const COMMON = '@nestjs/common';

export const CORE = '@nestjs/core';

export const TESTING = '@nestjs/testing';

export const CONFIG = '@nestjs/config';

export const SWAGGER = '@nestjs/swagger';

/** Exports that were part of `@nestjs/common` up to version 8 or 9, with the package that has them since. */
export const MOVED_FROM_COMMON: ReadonlyMap<string, string> = new Map([
  ['HttpModule', '@nestjs/axios'],
  ['HttpService', '@nestjs/axios'],
  ['CacheModule', '@nestjs/cache-manager'],
  ['CacheInterceptor', '@nestjs/cache-manager'],
  ['CACHE_MANAGER', '@nestjs/cache-manager'],
]);

/** Functions that make a class, and whose arguments are names. */
export const NAMING_CALLS = new Set(['@nestjs/passport:AuthGuard()']);

/** Base classes that leave no injection metadata for their subclasses, though their code may not be at hand. */
export const PLAIN_BASES = /^(global|(node:)?events|typeorm|@prisma\/client|ioredis):|:PassportStrategy\(/;

/** The classes that token helpers test for with `instanceof`, each with its subclasses in the same package. */
export const SUBCLASSES: ReadonlyMap<string, readonly string[]> = new Map([
  ['typeorm:Repository', ['TreeRepository', 'MongoRepository']],
  ['typeorm:AbstractRepository', []],
  ['typeorm:EntitySchema', []],
]);

/** Functions that give another string at each call, which libraries use to tell instances of a module apart. */
export const ID_GENERATORS = new Set([
  `${COMMON}:randomStringGenerator`,
  'crypto:randomUUID',
  'node:crypto:randomUUID',
  'global:crypto.randomUUID',
  'uid:uid',
  'uuid:v4',
]);

/** Functions that copy the named fields of an object, as a plugin's decorator does for `Module`. */
export const PICKERS = new Set(['lodash:pick', 'lodash-es:pick', 'underscore:pick', 'lodash.pick:']);

/** Gives a string as it is, and the name of anything else. */
export const ENTITY_NAMER = '@mikro-orm/core:Utils.className';

/** Modules that start when they are imported bare, but are of no use then. */
export const USELESS_BARE = new Set(['@nestjs/jwt:JwtModule']);

/** Packages whose module is meant to be imported by each module that uses it. The others are often made global. */
export const IMPORTED_WHERE_USED = new Set(['@nestjs/axios', '@nestjs/terminus']);

/** Static methods that run without their options, though their types ask for an object. */
export const NEEDS_OBJECT = new Set(['nest-winston:WinstonModule.forRoot', '@nestjs/passport:PassportModule.register']);

/** Static methods whose settings only the user knows, so that no quick fix can write the call. */
export const NEEDS_SETTINGS = new Set([
  '@nestjs/typeorm:TypeOrmModule.forRoot',
  '@nestjs/mongoose:MongooseModule.forRoot',
  '@nestjs/sequelize:SequelizeModule.forRoot',
  '@mikro-orm/nestjs:MikroOrmModule.forRoot',
  '@nestjs/graphql:GraphQLModule.forRoot',
  '@nestjs/elasticsearch:ElasticsearchModule.register',
  '@nestjs-modules/mailer:MailerModule.forRoot',
  '@nestjs-modules/ioredis:RedisModule.forRoot',
  'nestjs-i18n:I18nModule.forRoot',
]);

/** A decorator that gives the token for a parameter of some type. `takes` is what it must be given. */
export interface TokenDecorator {
  readonly library: string;
  readonly name: string;
  readonly takes: 'type argument' | 'name' | 'nothing';
}

/** Types that are no tokens, though they look like one in a constructor. */
export const TOKEN_DECORATORS: ReadonlyMap<string, TokenDecorator> = new Map([
  ['typeorm:Repository', { library: '@nestjs/typeorm', name: 'InjectRepository', takes: 'type argument' }],
  ['typeorm:TreeRepository', { library: '@nestjs/typeorm', name: 'InjectRepository', takes: 'type argument' }],
  ['typeorm:MongoRepository', { library: '@nestjs/typeorm', name: 'InjectRepository', takes: 'type argument' }],
  [
    '@mikro-orm/core:EntityRepository',
    { library: '@mikro-orm/nestjs', name: 'InjectRepository', takes: 'type argument' },
  ],
  ['mongoose:Model', { library: '@nestjs/mongoose', name: 'InjectModel', takes: 'name' }],
  ['mongoose:Connection', { library: '@nestjs/mongoose', name: 'InjectConnection', takes: 'nothing' }],
  ['bull:Queue', { library: '@nestjs/bull', name: 'InjectQueue', takes: 'name' }],
  ['bullmq:Queue', { library: '@nestjs/bullmq', name: 'InjectQueue', takes: 'name' }],
  ['bullmq:FlowProducer', { library: '@nestjs/bullmq', name: 'InjectFlowProducer', takes: 'name' }],
]);

/** For a decorator, the function of its package that gives the same token for the same arguments. */
export const TOKEN_HELPERS: ReadonlyMap<string, string> = new Map([
  ['InjectRepository', 'getRepositoryToken'],
  ['InjectDataSource', 'getDataSourceToken'],
  ['InjectEntityManager', 'getEntityManagerToken'],
  ['InjectModel', 'getModelToken'],
  ['InjectConnection', 'getConnectionToken'],
  ['InjectQueue', 'getQueueToken'],
  ['InjectFlowProducer', 'getFlowProducerToken'],
]);

export const BUILT_IN_CLASSES = [
  'ModuleRef',
  'ApplicationConfig',
  'Reflector',
  'HttpAdapterHost',
  'ModulesContainer',
  'LazyModuleLoader',
  'ExternalContextCreator',
  'SerializedGraph',
];

/** The classes of `@nestjs/core` that only `DiscoveryModule` provides. Nest may supply any other by itself. */
export const DISCOVERY_CLASSES = ['DiscoveryService', 'MetadataScanner'];

/** The lifecycle hooks. */
export const HOOKS = [
  'onModuleInit',
  'onApplicationBootstrap',
  'onModuleDestroy',
  'beforeApplicationShutdown',
  'onApplicationShutdown',
];
