/** Modules that do nothing but offer providers, by the id of their class. Any other library's may work by being imported. */
export const PASSIVE_MODULES = new Set([
  '@nestjs/axios:HttpModule',
  '@nestjs/jwt:JwtModule',
  '@nestjs/config:ConfigModule',
]);

/** Classes whose constructors only make an object. */
export const PASSIVE_CLASSES = new Set([
  ...['Map', 'Set', 'WeakMap', 'WeakSet', 'Array', 'Date', 'RegExp', 'URL', 'Error'].map((name) => `global:${name}`),
  ...['Subject', 'BehaviorSubject', 'ReplaySubject'].map((name) => `rxjs:${name}`),
  '@nestjs/common:Logger',
]);

/** Methods of injected objects that only read a setting or name a logger, by the id of their class. */
export const PASSIVE_METHODS: ReadonlyMap<string, readonly string[]> = new Map([
  ['@nestjs/config:ConfigService', ['get']],
  ['nestjs-pino:PinoLogger', ['setContext']],
]);

/** The classes through which code can go over all providers. */
export const EXPLORERS = new Set(['@nestjs/core:DiscoveryService', '@nestjs/core:ModulesContainer']);
