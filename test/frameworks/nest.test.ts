import { describe, expect, it } from 'vitest';
import { providersOf } from '../../src/graph/paths';
import { analyzeFiles, fixesOf } from '../support/analyze';
import { applyEdits } from '../support/apply-edits';

const HEADER = `import { Controller, Global, Inject, Injectable, Module, Optional, Scope, forwardRef } from '@nestjs/common';
import { ModuleRef, NestFactory } from '@nestjs/core';\n`;
const START = 'NestFactory.createApplicationContext(App);';
const SERVICES = '@Injectable() export class Clock {} @Injectable() export class Desk { constructor(clock: Clock) {} }';

const project = (main: string, others: Record<string, string> = {}) => ({
  'package.json': '{ "name": "shop", "dependencies": { "@nestjs/core": "11.2.14" } }',
  'tsconfig.json': '{ "compilerOptions": { "module": "commonjs", "emitDecoratorMetadata": true } }',
  'src/main.ts': HEADER + main,
  ...others,
});

/** Each finding as "severity code", and each point as "key: providers" or "key: status". */
async function read(main: string, others?: Record<string, string>) {
  const { findings: all, graphs } = await analyzeFiles(project(main, others));
  const findings = all.filter(({ severity }) => severity !== 'hint');
  const points = graphs.flatMap((graph) =>
    [...graph.nodes.values()]
      .flatMap(({ needs }) => needs)
      .filter(({ point }) => point.via !== 'link')
      .map(
        (edge) =>
          `${edge.point.key.label}: ${edge.answer.status === 'resolved' ? providersOf(graph, edge).map(({ name }) => name) : edge.answer.status}`,
      ),
  );
  return { faults: findings.map(({ severity, code }) => `${severity} ${code}`), points, findings, graphs };
}

it('starts each root that a destructured pair may hold', async () => {
  const { graphs } = await read(`@Module({}) class Free {} @Module({}) class Paid {}
    const load = () => (process.env.PAID ? [Paid, 'paid'] : [Free, 'free']); const [App] = load(); ${START}`);
  expect(graphs.map(({ container }) => container.name)).toEqual(['Paid', 'Free']);
});

it.each(['PassportStrategy(Strategy)', 'AuthGuard("jwt")'])(
  'serves the parameters of a class that extends %s',
  async (base) => {
    const { points } =
      await read(`import { AuthGuard, PassportStrategy } from '@nestjs/passport'; import { Strategy } from 'passport-jwt';
    @Injectable() class Door extends ${base} { constructor(modules: ModuleRef) { super(); } } @Module({ providers: [Door] }) class App {} ${START}`);
    expect(points).toEqual(['ModuleRef: ModuleRef']);
  },
);

it('lets a test get the mock that a provider was given', async () => {
  const spec = (token: string) => ({
    'src/desk.spec.ts': `import { Test } from '@nestjs/testing'; import { Clock, Desk } from './main';
    it('works', async () => { const test = await Test.createTestingModule({ providers: [Desk] }).useMocker(() => ({})).compile(); test.get(${token}); });`,
  });
  expect((await read(SERVICES, spec('Clock'))).faults).toEqual([]);
  expect((await read(SERVICES, spec('"Bell"'))).faults).toEqual(['warning missing-binding']);
});

describe('what cannot be read', () => {
  it('leaves unknown a lookup from a table that was not seen to be filled', async () => {
    const result = await read(`const exporters = new Map(); @Module({ providers: [] }) class App {}
      async function start() { (await NestFactory.createApplicationContext(App)).get(exporters.get('csv')); } start();`);
    expect(result).toMatchObject({ faults: [], points: ['a computed token: unknown'] });
  });

  it.each([
    ['named by a decorator of a class that it is handed', '@Entity({ repository: Books })', '[Book]', []],
    ['named there by a callback', '@Entity({ repository: () => Books })', '[Book]', []],
    ['named by a class that it is not handed', '@Entity({ repository: () => Books })', '[]', ['error missing-binding']],
    ['named nowhere', '@Entity()', '[Book]', ['error missing-binding']],
  ])("decides whether a library's module may provide a class that is %s", async (_, decorator, entities, expected) => {
    const { faults } =
      await read(`import { Entity, EntityRepository } from '@mikro-orm/core'; import { MikroOrmModule } from '@mikro-orm/nestjs';
      class Books extends EntityRepository<object> {} ${decorator} class Book {} @Injectable() class Desk { constructor(books: Books) {} }
      @Module({ imports: [MikroOrmModule.forFeature(${entities})], providers: [Desk] }) class App {} ${START}`);
    expect(faults).toEqual(expected);
  });

  const withLibrary = (parameter: string, module = 'LogModule.forRoot()') => `import { LogModule, Log } from 'nest-log';
    @Injectable() class Clock {} @Injectable() class Desk { constructor(${parameter}) {} }
    @Module({ imports: [${module}], providers: [Desk] }) class App {} ${START}`;

  it.each([
    ['a class of the workspace', withLibrary('clock: Clock'), ['error missing-binding'], 'Clock: missing'],
    ['a class that it is handed', withLibrary('clock: Clock', 'LogModule.forFeature([Clock])'), [], 'Clock: unknown'],
    ['a class of a library', withLibrary('log: Log'), [], 'Log: unknown'],
    ['a string that names the library', withLibrary('@Inject("LOG_SINK") sink'), [], "'LOG_SINK': unknown"],
    [
      'any other string',
      withLibrary('@Inject("CURRENCY") currency'),
      ['warning missing-binding'],
      "'CURRENCY': missing",
    ],
  ])('a module from a library, and %s', async (_, main, faults, point) => {
    expect(await read(main)).toMatchObject({ faults, points: [point] });
  });

  it('an unread provider list gives a warning only if no module provides the class', async () => {
    const main = `${SERVICES} @Module({ providers: [Desk, ...JSON.parse('')] }) class App {} ${START}`;
    expect((await read(main)).faults).toEqual(['warning missing-binding']);
    expect(await read(`${main} @Module({ providers: [Clock] }) class Other {}`)).toMatchObject({
      faults: [],
      points: ['Clock: unknown'],
    });
  });

  it('providers made from a list that decorators fill give no report', async () => {
    const logging = `${HEADER} const prefixes = [];
      export function Log(prefix) { prefixes.push(prefix); return Inject('log:' + prefix); }
      export const logs = () => prefixes.map((prefix) => ({ provide: 'log:' + prefix, useValue: prefix }));`;
    expect(
      await read(
        `import { Log, logs } from './logging'; @Injectable() class Desk { constructor(@Log('desk') log) {} }
      @Module({ providers: [Desk, ...logs()] }) class App {} ${START}`,
        { 'src/logging.ts': logging },
      ),
    ).toMatchObject({ faults: [], points: ["'log:desk': unknown"] });
  });

  it("a library's class may be its default export too", async () => {
    expect(
      await read(`import Client, { Redis } from 'ioredis'; @Injectable() class Desk { constructor(redis: Redis) {} }
      @Module({ providers: [Desk, { provide: Client, useValue: {} }] }) class App {} ${START}`),
    ).toMatchObject({ faults: [], points: ['Redis: unknown'] });
  });

  it('a syntax error in a module gives only its notice', async () => {
    const { faults } = await read(
      `import { Time } from './time'; ${SERVICES} @Module({ imports: [Time], providers: [Desk] }) class App {} ${START}`,
      { 'src/time.ts': `${HEADER} @Module({ providers: [Clock, }) export class Time {}` },
    );
    expect(faults).toEqual(['warning not-analyzed']);
  });

  it('endless code gets no error', async () => {
    const { faults } = await read(`${SERVICES} const all = (): any[] => [...all(), Clock];
      @Module({ providers: [Desk, ...all()] }) class App {} ${START}`);
    expect(faults).toEqual([]);
  });
});

describe('an installed package', () => {
  const installed = {
    'node_modules/nest-log/package.json': '{ "name": "nest-log", "main": "dist/index.js", "types": "dist/index.d.ts" }',
    'node_modules/nest-log/dist/index.d.ts': 'export interface Level {} export declare class Log {}',
    'node_modules/nest-log/dist/index.js': '__exportStar(require("./module"), exports);',
    'node_modules/nest-log/dist/module.js': `var LogModule_1;
      exports.LogModule = exports.Log = exports.SINK = void 0;
      const common_1 = require("@nestjs/common");
      exports.SINK = Symbol('sink');
      class Log {}
      exports.Log = Log;
      let LogModule = LogModule_1 = class LogModule {
        static forRoot() { return { module: LogModule_1, providers: [{ provide: exports.SINK, useValue: 1 }], exports: [exports.SINK] }; }
      };
      exports.LogModule = LogModule;
      exports.LogModule = LogModule = LogModule_1 = __decorate([(0, common_1.Global)(), (0, common_1.Module)({ providers: [Log], exports: [Log] })], LogModule);`,
  };
  const main = (parameters: string) => `import { LogModule, Log, Level, SINK } from 'nest-log';
    @Injectable() class Desk { constructor(${parameters}) {} } @Module({ providers: [Desk] }) class Office {}
    @Module({ imports: [LogModule.forRoot(), Office] }) class App {} ${START}`;

  it('serves what its compiled module exports', async () => {
    expect(await read(main('log: Log, @Inject(SINK) sink'), installed)).toMatchObject({
      faults: [],
      points: ['Log: Log', 'SINK: Symbol(sink)'],
    });
  });

  it('tells its interfaces from its classes', async () => {
    expect((await read(main('level: Level'), installed)).faults).toEqual(['error invalid-injection']);
  });
});

describe('warnings', () => {
  it.each([
    [
      'a provider under a condition',
      `${SERVICES} @Module({ providers: process.env.A ? [Desk] : [] }) class App {}`,
      'missing-binding',
    ],
    [
      'an unused request-scoped provider',
      '@Injectable({ scope: Scope.REQUEST }) class Cart { constructor(@Inject("A") a) {} } @Module({ providers: [Cart] }) class App {}',
      'missing-binding',
    ],
    [
      'a lookup outside the hooks',
      '@Injectable() class Pay { constructor(private ref: ModuleRef) {} run() { this.ref.get("A") } } @Module({ providers: [Pay] }) class App {}',
      'missing-binding',
    ],
    [
      'a factory with no inject list',
      '@Module({ providers: [{ provide: "A", useFactory: (clock) => clock }] }) class App {}',
      'undefined-injection',
    ],
    [
      'a class with no decorator',
      'class Clock {} class Desk { constructor(clock: Clock) {} } @Module({ providers: [Clock, Desk] }) class App {}',
      'undefined-injection',
    ],
  ])('%s', async (_, main, code) => {
    expect((await read(main + START)).faults).toEqual([`warning ${code}`]);
  });
});

describe('a fault of a testing module', () => {
  it('is told once, in the test', async () => {
    const spec = `import { Test } from '@nestjs/testing'; import { Desk } from './main';
      describe('desk', () => { beforeEach(async () => { await Test.createTestingModule({ providers: [Desk] }).compile(); }); });`;
    expect((await read(SERVICES, { 'src/desk.spec.ts': spec })).findings).toMatchObject([
      {
        severity: 'warning',
        span: { file: 'src/desk.spec.ts' },
        message: 'This test fails at start: Desk needs Clock, which no module of the test provides.',
      },
    ]);
  });
});

describe('containers', () => {
  it('follow a wrapper to its caller', async () => {
    const { faults, graphs } = await read(
      `import { start } from './start'; ${SERVICES} @Module({ providers: [Desk] }) class App {} start(App);`,
      { 'src/start.ts': `${HEADER} export async function start(root) { await NestFactory.create(root); }` },
    );
    expect([faults, graphs.map(({ container }) => container.name)]).toEqual([['error missing-binding'], ['App']]);
  });

  it('make a library of modules that nothing starts, whose open ends are requirements', async () => {
    const { faults, points, graphs } = await read(`export abstract class Store {}
      @Injectable() class Desk { constructor(store: Store, @Inject('OPTIONS') options) {} }
      @Module({ providers: [Desk] }) export class Office {
        static forRoot(options) { return { module: Office, providers: [{ provide: 'OPTIONS', useValue: options }] }; }
      }`);
    expect([faults, points, graphs.map(({ container }) => container.role)]).toEqual([
      [],
      ['Store: unknown', "'OPTIONS': 'OPTIONS'"],
      ['library'],
    ]);
  });
});

describe('a missing provider', () => {
  const app = (time: string, imports: string) =>
    `${SERVICES} @Module({ providers: [Clock]${time} }) class Time {} @Module({ imports: [${imports}], providers: [Desk] }) class Office {}
    @Module({ imports: [Time, Office] }) class App {} ${START}`;

  it.each([
    [app('', 'Time'), 'Time provides it but does not export it.', 'Export Clock from Time'],
    [
      app(', exports: [Clock]', ''),
      'Time exports it, but Office does not import Time.',
      'Add Time to the imports of Office',
    ],
  ])('says why, and offers the cure', async (main, note, title) => {
    const {
      findings: [finding],
    } = await read(main);
    const [fix] = await fixesOf(finding);
    expect([finding!.message, finding!.notes![0]!.text, fix!.title]).toEqual([
      'Desk needs Clock, which Office cannot see.',
      note,
      title,
    ]);
    expect(
      (await analyzeFiles(applyEdits(project(main), fix!.edits))).findings.filter(
        ({ severity }) => severity !== 'hint',
      ),
    ).toEqual([]);
  });
});

it.each([
  ['names it', 'AppModule'],
  ['gets it from a function of another file', 'rootModule()'],
])('a second script that %s shares the container of a root', async (_, root) => {
  const script = (module: string) => `import { NestFactory } from '@nestjs/core';
    import { AppModule, rootModule } from './app';
    NestFactory.create(${module});`;
  const { graphs } = await analyzeFiles({
    'package.json': '{ "dependencies": { "@nestjs/core": "11.0.0" } }',
    'src/app.ts': `import { Module } from '@nestjs/common';
      @Module({}) export class AppModule {}
      export const rootModule = () => AppModule;`,
    'src/main.ts': script('AppModule'),
    'src/worker.ts': script(root),
  });
  expect(graphs.map(({ container }) => container.name)).toEqual(['AppModule']);
});
