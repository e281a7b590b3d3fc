import { describe, expect, it } from 'vitest';
import { analyzeFiles } from './support/analyze';
import { cleanedUp, cleanUpOf } from './support/clean-up';

type Files = Record<string, string>;

const TSCONFIG = '{ "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true } }';
const manifest = (dependencies: object, more = {}) => JSON.stringify({ private: true, dependencies, ...more });

async function verdicts(files: Files) {
  const { findings, unjudged } = await cleanUpOf(files);
  return {
    found: findings.map(({ code, key }) => `${code} ${key}`),
    doubts: unjudged.map(({ name, doubt }) => `${name}: ${doubt.reason}`).join('\n'),
  };
}

describe('NestJS', () => {
  const DEPENDENCIES = { '@nestjs/core': '11.0.0', '@nestjs/common': '11.0.0' };
  const HEAD = `import { Controller, Global, Inject, Injectable, Logger, Module, Optional, UseGuards } from '@nestjs/common';
    import { DiscoveryModule, DiscoveryService, ModuleRef, NestFactory } from '@nestjs/core';
    import { Cron } from '@nestjs/schedule';
    import { register, unread } from 'some-library';\n`;
  const nest = (code: string, more: Files = {}): Files => ({
    'package.json': manifest(DEPENDENCIES),
    'tsconfig.json': TSCONFIG,
    'src/main.ts': `${HEAD}${code}\nNestFactory.create(App);`,
    ...more,
  });
  const app = (lists: string) => `\n@Module({ ${lists} }) export class App {}`;
  const DEAD = '@Injectable() export class Dead { private log = new Logger(Dead.name); private seen = new Map(); }';
  const STORE = '@Injectable() export class Store {}';
  const PAGE = '@Controller() class Page { constructor(store: Store) {} }';

  it.each([
    ['seed.mjs', `import { Dead } from './main'; globalThis.app.get(Dead);`],
    ['seed.js', `const { Dead } = require('./main'); globalThis.app.get(Dead);`],
  ])('keeps a provider that only %s looks up', async (name, code) => {
    const { found } = await verdicts(nest(DEAD + app('providers: [Dead]'), { [`src/${name}`]: code }));
    expect(found).toEqual([]);
  });

  it('finds a dead provider beside a computed lookup and an unread list, which cannot name it', async () => {
    const code = `${DEAD} @Controller() class Page { constructor(private ref: ModuleRef) {} find(name) { this.ref.get(name); } }`;
    const lists = `controllers: [Page], providers: [Dead, { provide: 'NAME', useValue: 1 }, ...globalThis.more]`;
    const { found, doubts } = await verdicts(nest(code + app(lists)));
    expect([found, doubts]).toEqual([
      ['unused-binding Dead'],
      expect.stringMatching(/^'NAME': a token that is worked/),
    ]);
  });

  it.each([
    ['a hook', '@Injectable() class Job { onModuleInit() {} }', 'lifecycle hook'],
    ['an inherited hook', 'class Base { onModuleDestroy() {} } @Injectable() class Job extends Base {}', 'hook'],
    [
      'a constructor that subscribes',
      '@Injectable() class Job { constructor() { process.on("exit", () => 1); } }',
      'runs code',
    ],
    ['a field that starts a timer', '@Injectable() class Job { timer = setInterval(() => 1); }', 'runs code'],
    [
      'a static field that it sets',
      '@Injectable() class Job { static it; constructor() { Job.it = this; } }',
      'runs code',
    ],
    ["a library's decorator", '@Injectable() class Job { @Cron("* * * * *") run() {} }', 'decorator'],
    ['a decorator of its own', 'const Plugin = () => () => {}; @Plugin() @Injectable() class Job {}', 'decorator'],
    ['a library that is handed it', '@Injectable() class Job {} register(Job);', 'gets hold'],
    ['a list that is handed on', '@Injectable() class Job {} const JOBS = [Job]; JOBS.forEach(register);', 'gets hold'],
    [
      'a consumer that nothing builds',
      '@Injectable() class Job {} @Injectable() class Late { constructor(job: Job) {} }',
      'asks for it',
    ],
  ])('keeps a provider with %s, and says why', async (_, code, reason) => {
    const { found, doubts } = await verdicts(nest(DEAD + code + app('providers: [Dead, Job]')));
    expect([found, doubts]).toEqual([['unused-binding Dead'], expect.stringMatching(new RegExp(`^Job: .*${reason}`))]);
  });

  it.each([
    'useFactory: () => register()',
    'useFactory: () => ({ onModuleInit() {} })',
    'useValue: { onApplicationShutdown() {} }',
    'useValue: unread',
  ])('keeps %s', async (recipe) => {
    expect((await verdicts(nest(app(`providers: [{ provide: 'X', ${recipe} }]`)))).found).toEqual([]);
  });

  it('keeps what a test or a script looks up, under any name', async () => {
    const spec = `import { Dead as Service } from './main'; it('works', () => globalThis.app.get(Service));`;
    expect((await verdicts(nest(DEAD + app('providers: [Dead]'), { 'src/a.spec.ts': spec }))).found).toEqual([]);
  });

  it('keeps what code that goes over all providers may pick', async () => {
    const code = `${DEAD} @Controller() class Page { constructor(discovery: DiscoveryService) {} }`;
    const lists = 'imports: [DiscoveryModule], controllers: [Page], providers: [Dead]';
    expect((await verdicts(nest(code + app(lists)))).doubts).toContain('goes over all providers');
  });

  it('judges nothing of a published package', async () => {
    const published = { 'package.json': manifest(DEPENDENCIES, { private: false, types: 'index.d.ts' }) };
    expect((await verdicts(nest(DEAD + app('providers: [Dead]'), published))).doubts).toContain('"private"');
  });

  it('finds an import and an export that serve nobody, and keeps those that do', async () => {
    const code = `${STORE} ${PAGE} @Injectable() class Inner { onModuleInit() {} } @Injectable() class Spare {}
      @Module({ providers: [Store, Inner], exports: [Store, Inner] }) class Data {}
      @Module({ providers: [Spare] }) class Idle {}`;
    expect((await verdicts(nest(code + app('imports: [Data, Idle], controllers: [Page]')))).found).toEqual([
      'unused-export Inner',
      'unused-binding Spare',
      'unused-import Idle',
    ]);
  });

  it.each([
    ['a controller', '@Controller() class Page {} @Module({ controllers: [Page] }) class Other {}'],
    ['a global module', '@Global() @Module({}) class Shared {} @Module({ imports: [Shared] }) class Other {}'],
    ['a job', '@Injectable() class Job { @Cron("") run() {} } @Module({ providers: [Job] }) class Other {}'],
    ['middleware', '@Module({}) class Other { configure(consumer) {} }'],
    ["a library's module", '@Module({ imports: [unread.forRoot()] }) class Other {}'],
  ])('keeps an import that brings %s', async (_, code) => {
    expect((await verdicts(nest(code + app('imports: [Other]')))).found).toEqual([]);
  });

  it('never lets both ways to a job go', async () => {
    const code = `@Injectable() class Job { @Cron("") run() {} } @Module({ providers: [Job] }) class Jobs {}
      @Controller() class A {} @Module({ imports: [Jobs], controllers: [A] }) class Feature {}`;
    const { findings } = await cleanUpOf(nest(code + app('imports: [Feature, Jobs]')));
    expect(findings.map(({ message }) => message)).toEqual(['Feature uses nothing of Jobs.']);
  });

  it('keeps an import that decides the order of routes', async () => {
    const code = `@Controller() class A {} @Controller() class B {} @Controller() class C {}
      @Module({ controllers: [A] }) class Exact {} @Module({ controllers: [B] }) class Fallback {}
      @Module({ imports: [Exact], controllers: [C] }) class First {}`;
    const { unjudged } = await cleanUpOf(nest(code + app('imports: [First, Fallback, Exact]')));
    expect(unjudged.map(({ name, doubt }) => `${name} ${doubt.reason}`)).toEqual([
      expect.stringMatching(/^Exact .*order/),
    ]);
  });

  it.each([
    ['private hits = new Map(); add(key) { this.hits.set(key, 1); }', ['duplicate-instance Store']],
    ['private count = 0; add() { this.count++; }', ['duplicate-instance Store']],
    ['private names = ["a"]; has(name) { return this.names.includes(name); }', []],
  ])('judges two copies of a class with %s', async (body, expected) => {
    const code = `@Injectable() class Store { ${body} } ${PAGE} @Controller() class Admin { constructor(store: Store) {} }
      @Module({ controllers: [Admin], providers: [Store] }) class Other {}`;
    const lists = 'imports: [Other], controllers: [Page], providers: [Store]';
    expect((await verdicts(nest(code + app(lists)))).found).toEqual(expected);
  });

  it.each([
    ['[Dead, Store]', '[Store]'],
    ['[Store, Dead]', '[Store]'],
    ['[\r\n  Dead, // old\r\n  Store, // new\r\n]', '[\r\n  Store, // new\r\n]'],
    ['[\n  Store,\n  Dead\n]', '[\n  Store,\n]'],
  ])('removes a provider from %j, with its export and its import', async (before, after) => {
    const code = (names: string, providers: string, exports: string) =>
      `import { ${names} } from './services'; ${PAGE}${app(`controllers: [Page], providers: ${providers}, exports: [${exports}]`)}`;
    const services = { 'src/services.ts': HEAD + DEAD + STORE };
    const { files, titles } = await cleanedUp(nest(code('Dead, Store', before, 'Dead'), services));
    expect([titles, files]).toEqual([['Remove Dead'], nest(code('Store', after, ''), services)]);
  });

  it('is part of a check only where the configuration asks for it, and can be suppressed', async () => {
    const files = nest(DEAD + app('providers: [Dead]'));
    const configured = { ...files, 'di-graph.json': '{ "severity": { "unused-binding": "warning" } }' };
    expect((await analyzeFiles(files)).findings).toEqual([]);
    expect((await analyzeFiles(configured)).findings).toMatchObject([{ severity: 'warning', key: 'Dead' }]);
    const suppressed = nest(`${DEAD}${app('providers: [Dead]')} // di-graph-ignore unused-binding`);
    expect((await verdicts(suppressed)).found).toEqual([]);
  });
});

describe('Angular', () => {
  const angular = (code: string, root: string, providers = '', more: Files = {}): Files => ({
    'package.json': manifest({ '@angular/core': '20.0.0', '@angular/common': '20.0.0', '@angular/router': '20.0.0' }),
    'tsconfig.json': TSCONFIG,
    'src/main.ts': `import { Component, Directive, Injectable, InjectionToken, NgModule, Pipe, inject } from '@angular/core';
      import { AsyncPipe, CommonModule, NgIf } from '@angular/common';
      import { bootstrapApplication } from '@angular/platform-browser';
      import { provideRouter } from '@angular/router';
      ${code}
      @Component({ selector: 'app-root', ${root} }) export class App {}
      bootstrapApplication(App, { providers: [${providers}] });`,
    ...more,
  });
  const PARTS = `@Directive({ selector: '[tip]' }) export class Tip {} @Pipe({ name: 'loud' }) export class Loud {}`;

  it('finds providers that nothing asks for, and keeps those that a query or a service does', async () => {
    const code = `@Injectable() class Dead {} const URL = new InjectionToken('url'); const HOOKS = new InjectionToken('');
      @Injectable() class Queried {} contentChild(Queried);
      @Component({ selector: 'a-b', template: '' }) class Page { hooks = inject(HOOKS); }`;
    const providers = `Dead, Queried, { provide: URL, useValue: '' }, { provide: HOOKS, useValue: 1, multi: true }`;
    expect((await verdicts(angular(code, `imports: [Page], template: '<a-b />'`, providers))).found).toEqual([
      'unused-binding Dead',
      'unused-binding URL',
    ]);
  });

  it.each([
    ['<p>text</p>', ['Tip', 'Loud', 'NgIf', 'AsyncPipe']],
    ['<p *ngIf="a | async" [tip]="b | loud"></p>', []],
    ['@if (a | async) { <ng-template><p [(tip)]="b"></p></ng-template> }', ['Loud', 'NgIf']],
  ])('judges the imports of %s', async (template, names) => {
    const { found } = await verdicts(angular(PARTS, `imports: [Tip, Loud, NgIf, AsyncPipe], template: '${template}'`));
    expect(found).toEqual(names.map((name) => `unused-import ${name}`));
  });

  it('judges a module by all that it exports, and keeps one that brings providers', async () => {
    const code = `@Injectable() class Api {} @NgModule({ providers: [Api] }) class Data {} inject(Api);`;
    const found = async (template: string) =>
      (await verdicts(angular(code, `imports: [CommonModule, Data], template: '${template}'`))).found;
    expect([await found('<p></p>'), await found('{{ a | json }}')]).toEqual([['unused-import CommonModule'], []]);
  });

  it('does not judge by a template that is computed', async () => {
    const { found, doubts } = await verdicts(angular(PARTS, 'imports: [Tip], template: `<p>${globalThis.more}</p>`'));
    expect([found, doubts]).toEqual([[], 'Tip: a template could not be read']);
  });

  it('finds an export that no importer uses, unless a test imports the module', async () => {
    const code = `${PARTS} @NgModule({ imports: [Tip, Loud], exports: [Tip, Loud] }) export class Shared {}`;
    const root = `imports: [Shared], template: '<p tip></p>'`;
    const spec = `import { Shared } from './main'; TestBed.configureTestingModule({ imports: [Shared] });`;
    expect((await verdicts(angular(code, root))).found).toEqual(['unused-export Loud']);
    expect((await verdicts(angular(code, root, '', { 'src/a.spec.ts': spec }))).found).toEqual([]);
  });

  it('finds a service with state that a lazy module provides again', async () => {
    const code = `@Injectable() class Cart { items = []; add(item) { this.items.push(item); } }
      @Component({ template: '' }) class Home { cart = inject(Cart); }
      @Component({ template: '' }) class Shop { cart = inject(Cart); }
      @NgModule({ providers: [Cart] }) class Shared {}
      @Component({ template: '', imports: [Shared] }) class Lazy { cart = inject(Cart); }`;
    const providers = `Cart, provideRouter([{ path: '', component: Home }, { path: 'a', component: Lazy }])`;
    expect((await verdicts(angular(code, `template: '<router-outlet />'`, providers))).found).toEqual([
      'duplicate-instance Cart',
    ]);
  });
});

describe('other frameworks', () => {
  it('finds a Dagger provider that nothing needs', async () => {
    const source = `import dagger.*; @Module class M { @Provides String url(Integer port) { return ""; } }
      @Component(modules = M.class) interface App {}`;
    expect((await verdicts({ 'src/App.java': source })).found).toEqual(['unused-binding String']);
  });

  it('keeps a Guice binding whose key another injector serves, since a plugin may be built in either', async () => {
    const source = `import com.google.inject.*;
      public class Main {
        static class Clock {}
        static class Plugin { @Inject Clock clock; }
        public static void main(String[] args) {
          Guice.createInjector().getInstance(Plugin.class);
          Guice.createInjector(binder -> binder.bind(Clock.class).toInstance(new Clock()));
        }
      }`;
    expect(await verdicts({ 'src/Main.java': source })).toEqual({
      found: [],
      doubts: expect.stringMatching(/^Clock: its key/),
    });
  });

  it('lets an unread Guice module excuse only the keys that other code names', async () => {
    const files = {
      'src/Audit.java': 'public class Audit {}',
      'src/Clock.java': 'public class Clock {}',
      'src/Plugin.java': 'public class Plugin { @com.google.inject.Inject Clock clock; }',
      'src/Main.java': `import com.google.inject.*;
        public class Main extends AbstractModule {
          protected void configure() {
            bind(Audit.class);
            bind(Clock.class);
            java.util.ServiceLoader.load(com.google.inject.Module.class).forEach(this::install);
          }
          public static void main(String[] args) { Guice.createInjector(new Main()); }
        }`,
    };
    const { found, doubts } = await verdicts(files);
    expect([found, doubts]).toEqual([['unused-binding Audit'], expect.stringMatching(/^Clock: .*other code names it/)]);
  });
});
