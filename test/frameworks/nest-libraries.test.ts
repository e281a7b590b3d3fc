import { describe, expect, it } from 'vitest';
import { analyzeFiles, fixesOf } from '../support/analyze';
import { applyEdits } from '../support/apply-edits';
import { loadCases } from '../support/case-file';

const faultsOf = async (files: Record<string, string>) =>
  (await analyzeFiles(files)).findings.filter(({ severity }) => severity !== 'hint');

function project(main: string, others: Record<string, string> = {}) {
  return {
    'package.json': '{ "name": "shop", "dependencies": { "@nestjs/core": "11.2.14" } }',
    'tsconfig.json': '{ "compilerOptions": { "module": "commonjs", "emitDecoratorMetadata": true } }',
    'src/main.ts': `import { Controller, Inject, Injectable, Module, UseGuards } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';\n${main}\nNestFactory.createApplicationContext(App);`,
    ...others,
  };
}

const verdictOf = async (main: string, others?: Record<string, string>) =>
  (await faultsOf(project(main, others))).map(({ severity, key }) => `${severity} ${key}`);

describe('advice', () => {
  it.each([
    [
      'jwt-global-flag-inside-the-factory',
      'global: true has no effect in what the factory returns. Put it beside useFactory in JwtModule.registerAsync().',
      'Add global: true to the options of JwtModule.registerAsync()',
    ],
    [
      'queue-registered-in-the-root-module',
      "BullModule.registerQueue() serves only AppModule, which imports it, so add BullModule.registerQueue({ name: 'ironing' }) to the imports of LaundryModule.",
      "Add BullModule.registerQueue({ name: 'ironing' }) to the imports of LaundryModule",
    ],
    [
      'repository-of-a-named-data-source',
      "TypeOrmModule.forFeature() registers Parcel for the connection 'depot', so ask for it with @InjectRepository(Parcel, 'depot').",
      "Use @InjectRepository(Parcel, 'depot')",
    ],
    [
      'service-listed-again-without-its-repository',
      'BedsModule lists SeedsService again, and so builds a second one. Take the one of SeedsModule instead.',
      'Remove SeedsService from the providers of BedsModule, and take it from SeedsModule',
    ],
    [
      'repository-without-inject-repository',
      'the type is not its token, so add @InjectRepository(User).',
      'Add @InjectRepository(User)',
    ],
    [
      'pino-demotes-missing-for-feature',
      'add TypeOrmModule.forFeature([User]) to the imports of AppModule.',
      'Add TypeOrmModule.forFeature([User]) to the imports of AppModule',
    ],
    [
      'pino-imported-bare',
      'AppModule imports LoggerModule bare, so import it as LoggerModule.forRoot().',
      'Import it as LoggerModule.forRoot()',
    ],
    [
      'terminus-service-without-module',
      'add TerminusModule to the imports of AppModule.',
      'Add TerminusModule to the imports of AppModule',
    ],
    [
      'throttler-guard-without-module',
      'add ThrottlerModule.forRoot() to the imports of AppModule.',
      'Add ThrottlerModule.forRoot() to the imports of AppModule',
    ],
    ['mongoose-feature-without-a-connection', 'add MongooseModule.forRoot(…) to the imports of AppModule.', undefined],
  ])('names the cause in %s', async (name, cause, title) => {
    const { files } = loadCases(`nest/${name}`)[0]!;
    const [finding] = await faultsOf(files);
    const [fix] = await fixesOf(finding);
    expect([finding!.message.slice(-cause.length), fix?.title]).toEqual([cause, title]);
    if (fix) expect(await faultsOf(applyEdits(files, fix.edits))).toEqual([]);
  });
});

describe('an installed library', () => {
  const manifest = (more = '') =>
    `{ "name": "lockers", "main": "index.js", ${more} "peerDependencies": { "@nestjs/common": "*" } }`;
  const commonJs = {
    'node_modules/lockers/package.json': manifest(),
    'node_modules/lockers/index.js': `var _a, _b, LockersModule_1;
      const common_1 = require("@nestjs/common");
      const core_1 = require("@nestjs/core");
      _a = new common_1.ConfigurableModuleBuilder().setClassMethodName('forRoot')
        .setExtras({ everywhere: false }, (module, { everywhere }) => ({ ...module, global: everywhere }))
        .build(), exports.Base = _a.ConfigurableModuleClass, exports.OPTIONS = _a.MODULE_OPTIONS_TOKEN;
      const getLockerToken = (name) => 'locker:' + name;
      exports.getLockerToken = getLockerToken;
      exports.InjectLocker = (name) => (target, key, index) => (0, common_1.Inject)(getLockerToken(name))(target, key, index);
      let Keys = class Keys { constructor(options) {} };
      exports.Keys = Keys;
      exports.Keys = Keys = __decorate([(0, common_1.Injectable)(), __param(0, (0, common_1.Inject)(exports.OPTIONS)),
        __metadata("design:paramtypes", [Object])], Keys);
      let KeyGuard = class KeyGuard { constructor(keys, reflector) {} };
      exports.KeyGuard = KeyGuard;
      exports.KeyGuard = KeyGuard = __decorate([(0, common_1.Injectable)(), __metadata("design:paramtypes",
        [Keys, typeof (_b = typeof core_1.Reflector !== "undefined" && core_1.Reflector) === "function" ? _b : Object])], KeyGuard);
      let LockersModule = LockersModule_1 = class LockersModule extends exports.Base {
        static forFeature(names) {
          const providers = names.map((name) => ({ provide: getLockerToken(name), useFactory: (keys) => keys, inject: [Keys] }));
          return { module: FeatureModule, providers, exports: providers };
        }
      };
      exports.LockersModule = LockersModule;
      exports.LockersModule = LockersModule = LockersModule_1 = __decorate([(0, common_1.Module)({ providers: [Keys], exports: [Keys] })], LockersModule);
      class FeatureModule {}`,
  };
  const app = (parameters: string, own: string, root: string, guard = '') => `
    import { InjectLocker, KeyGuard, Keys, LockersModule } from 'lockers'; import { JwtService } from '@nestjs/jwt';
    @Injectable() class Strict extends KeyGuard {}
    @Controller() @UseGuards(${guard}) class Desk { constructor(${parameters}) {} }
    @Module({ imports: [${own}], controllers: [Desk] }) class Office {} @Module({ imports: [Office, ${root}] }) class App {}`;
  const GLOBAL = 'LockersModule.forRoot({ everywhere: true })';
  const FEATURE = "LockersModule.forFeature(['gym'])";

  it.each([
    ['extras that make it global', app('keys: Keys', '', GLOBAL), []],
    ['extras that do not', app('keys: Keys', '', 'LockersModule.forRoot({})'), ['error Keys']],
    ['a bare import', app('', 'LockersModule', ''), ['error Symbol(MODULE_OPTIONS_TOKEN)']],
    ['its decorator', app('@InjectLocker("gym") locker', FEATURE, GLOBAL), []],
    ['its decorator and another name', app('@InjectLocker("pool") locker', FEATURE, GLOBAL), ["error 'locker:pool'"]],
    ['a feature without the root', app('', FEATURE, ''), ['error Keys']],
    ['its guard', app('', '', GLOBAL, 'KeyGuard'), []],
    ['its guard alone', app('', '', '', 'KeyGuard'), ['error Keys']],
    ['a subclass of its guard alone', app('', '', '', 'Strict'), ['error Keys']],
    ["another library's class", app('jwt: JwtService', '', GLOBAL), ['error JwtService']],
  ])('is read with %s', async (_, main, faults) => {
    expect(await verdictOf(main, commonJs)).toEqual(faults);
  });

  it('names its own remedy, on the line of the workspace', async () => {
    const [finding] = await faultsOf(project(app('@InjectLocker("pool") locker', '', GLOBAL), commonJs));
    expect(finding).toMatchObject({
      span: { file: 'src/main.ts' },
      message: expect.stringContaining("add LockersModule.forFeature(['pool']) to the imports of Office"),
    });
  });

  it('is read as an ES module, and wins over the summary of its name', async () => {
    const installed = {
      'node_modules/@nestjs/jwt/package.json': manifest('"type": "module",'),
      'node_modules/@nestjs/jwt/index.js': `import { Global, Module } from '@nestjs/common';
        export class JwtService {}
        let JwtModule = class JwtModule {};
        JwtModule = _ts_decorate([Global(), Module({ providers: [JwtService], exports: [JwtService] })], JwtModule);
        export { JwtModule };`,
    };
    const main = `import { JwtModule, JwtService } from '@nestjs/jwt'; @Injectable() class Desk { constructor(jwt: JwtService) {} }
      @Module({ providers: [Desk] }) class Office {} @Module({ imports: [Office, JwtModule] }) class App {}`;
    expect([await verdictOf(main, installed), await verdictOf(main)]).toEqual([[], ['error JwtService']]);
  });
});

describe('a library that cannot be read', () => {
  const main = `import { AuthModule } from 'house-auth'; import { JwtService } from '@nestjs/jwt';
    @Injectable() class Desk { constructor(jwt: JwtService) {} } @Module({ imports: [AuthModule.forRoot()], providers: [Desk] }) class App {}`;
  const locked = (...names: string[]) => {
    const peerDependencies = Object.fromEntries(names.map((name) => [name, '*']));
    return { 'package-lock.json': JSON.stringify({ packages: { 'node_modules/house-auth': { peerDependencies } } }) };
  };

  it.each([
    ['depends on the owner of the key', locked('@nestjs/common', '@nestjs/jwt'), []],
    ['is in no lock file', {}, []],
    ['is unrelated', locked('@nestjs/common'), ['error JwtService']],
  ])('%s', async (_, lock, faults) => {
    expect(await verdictOf(main, lock)).toEqual(faults);
  });
});

describe('a summary', () => {
  const app = (parameter: string, imports: string) => `
    import { InjectRepository, TypeOrmModule } from '@nestjs/typeorm'; import { BullModule, InjectQueue } from '@nestjs/bullmq';
    import { BaseEntity, DataSource, EntitySchema, Repository } from 'typeorm'; import { settings } from 'settings';
    class Book extends BaseEntity {} class Shelves extends Repository<Book> {} const Loan = new EntitySchema({ name: 'Loan' });
    @Injectable() class Desk { constructor(${parameter}) {} } @Module({ imports: [${imports}], providers: [Desk] }) class App {}`;
  const ROOT = 'TypeOrmModule.forRoot({}), ';

  it.each([
    ['@InjectRepository(Book) books', `${ROOT}TypeOrmModule.forFeature([Loan, Book])`, []],
    ['@InjectRepository(Loan) loans', `${ROOT}TypeOrmModule.forFeature([Loan])`, []],
    ['@InjectRepository(Loan) loans', `${ROOT}TypeOrmModule.forFeature([Book])`, ["error 'LoanRepository'"]],
    ['shelves: Shelves', `${ROOT}TypeOrmModule.forFeature([Shelves])`, []],
    ['@InjectRepository(Book) books', `${ROOT}TypeOrmModule.forFeature(settings.entities)`, []],
    ['source: DataSource', 'TypeOrmModule.forRoot(settings.database)', []],
    ['source: DataSource', 'TypeOrmModule.forRoot({ ...settings.database })', []],
    ['source: DataSource', "TypeOrmModule.forRoot({ name: 'old' })", ['error DataSource']],
    ['@InjectQueue("b") queue', "BullModule.registerQueue({ name: 'a' }, { name: 'b' })", []],
    ['@InjectQueue("b") queue', 'BullModule.registerQueue({ name: process.env.QUEUE })', []],
    ['@Inject("b") other', 'BullModule.registerQueue({ name: process.env.QUEUE })', ["error 'b'"]],
    ['@InjectQueue("b") queue', 'BullModule.forRootAsync({ useFactory: () => ({}) })', ["error 'BullQueue_b'"]],
  ])('serves %s with %s', async (parameter, imports, faults) => {
    expect(await verdictOf(app(parameter, imports))).toEqual(faults);
  });
});

describe('nestjs-kysely', () => {
  const FACTORY = 'useFactory: () => ({})';

  it.each([
    ['', `KyselyModule.forRootAsync({ ${FACTORY} })`, []],
    ['', 'KyselyModule.forRoot({ dialect: {} })', []],
    ["'old'", `KyselyModule.forRootAsync({ namespace: 'old', ${FACTORY} })`, []],
    ["'old'", "KyselyModule.forRoot({ namespace: 'old' })", []],
    ["'old'", "KyselyModule.forRoot([{ namespace: 'new' }, { namespace: 'old' }])", []],
    ["'old'", `KyselyModule.forRootAsync({ ${FACTORY} })`, ["error 'KyselyModuleConnectionToken_old'"]],
    ['', '', ["error 'KyselyModuleConnectionToken'"]],
  ])('serves @InjectKysely(%s) with %s', async (namespace, imports, faults) => {
    const main = `import { InjectKysely, KyselyModule } from 'nestjs-kysely';
      @Injectable() class Desk { constructor(@InjectKysely(${namespace}) db) {} }
      @Module({ imports: [${imports}], providers: [Desk] }) class App {}`;
    const manifest = JSON.stringify({ dependencies: { '@nestjs/core': '11.2.14', 'nestjs-kysely': '3.1.4' } });
    expect(await verdictOf(main, { 'package.json': manifest })).toEqual(faults);
  });
});
