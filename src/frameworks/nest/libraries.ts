export const COMMON = '@nestjs/common';

export const CORE = '@nestjs/core';

export const TYPEORM = '@nestjs/typeorm';

export const MONGOOSE = '@nestjs/mongoose';

export const SEQUELIZE = '@nestjs/sequelize';

export const CONFIG = '@nestjs/config';

export const CACHE = '@nestjs/cache-manager';

export const BULL_PACKAGES = ['@nestjs/bull', '@nestjs/bullmq'];

export const SWAGGER = '@nestjs/swagger';

export type RegistrationKind =
  'global' | 'globalByDefault' | 'config' | 'cache' | 'typeorm' | 'mongoose' | 'sequelize' | 'bull' | 'clients';

export interface KnownModule {
  readonly libraries: readonly string[];
  readonly name: string;
  /** The package's classes that it exports however it is imported. */
  readonly exports?: readonly string[];
  /** How to import it, if not bare. */
  readonly usage?: string;
  /** What its static methods add to the dynamic module, beyond `exports`. */
  readonly registers?: RegistrationKind;
}

export const KNOWN_MODULES: readonly KnownModule[] = [
  { libraries: [CORE], name: 'DiscoveryModule', exports: ['DiscoveryService', 'MetadataScanner'] },
  { libraries: [CORE], name: 'RouterModule' },
  { libraries: [CONFIG], name: 'ConditionalModule' },
  { libraries: ['@nestjs/axios', COMMON], name: 'HttpModule', exports: ['HttpService'] },
  { libraries: ['@nestjs/jwt'], name: 'JwtModule', exports: ['JwtService'], usage: '.register({})' },
  { libraries: [CONFIG], name: 'ConfigModule', exports: ['ConfigService'], registers: 'config' },
  {
    libraries: ['@nestjs/cqrs'],
    name: 'CqrsModule',
    exports: ['CommandBus', 'QueryBus', 'EventBus', 'EventPublisher', 'UnhandledExceptionBus'],
    registers: 'global',
  },
  {
    libraries: ['@nestjs/event-emitter'],
    name: 'EventEmitterModule',
    usage: '.forRoot()',
    exports: ['EventEmitter2', 'EventEmitterReadinessWatcher'],
    registers: 'globalByDefault',
  },
  {
    libraries: ['@nestjs/schedule'],
    name: 'ScheduleModule',
    exports: ['SchedulerRegistry'],
    usage: '.forRoot()',
    registers: 'global',
  },
  {
    libraries: [CACHE, COMMON],
    name: 'CacheModule',
    exports: ['Cache'],
    usage: '.register()',
    registers: 'cache',
  },
  { libraries: [TYPEORM], name: 'TypeOrmModule', registers: 'typeorm' },
  { libraries: [MONGOOSE], name: 'MongooseModule', registers: 'mongoose' },
  { libraries: [SEQUELIZE], name: 'SequelizeModule', registers: 'sequelize' },
  { libraries: BULL_PACKAGES, name: 'BullModule', registers: 'bull' },
  { libraries: ['@nestjs/microservices'], name: 'ClientsModule', registers: 'clients' },
];

/** Tokens of other packages that only a known module provides. */
export const CONNECTION_TOKENS = [
  'typeorm:DataSource',
  'typeorm:EntityManager',
  'typeorm:Connection',
  'sequelize-typescript:Sequelize',
];

/** Exports that one package passes on from another. */
export const HOMES: Readonly<Record<string, string>> = { 'eventemitter2:EventEmitter2': '@nestjs/event-emitter' };

/** Functions that make a class, and whose arguments are names. */
export const NAMING_CALLS = new Set(['@nestjs/passport:AuthGuard()']);

/** Base classes that leave no injection metadata for their subclasses. */
export const PLAIN_BASES =
  /^(global|(node:)?events|typeorm|@prisma\/client|ioredis|@nestjs\/(bullmq|cqrs|terminus)):|:PassportStrategy\(/;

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
