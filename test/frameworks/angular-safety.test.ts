import { describe, expect, it } from 'vitest';
import { graphReport } from '../../src/ide/report';
import { analyzeFiles } from '../support/analyze';

const HEADER = `import { Component, Injectable, InjectionToken, NgModule, forwardRef, inject, signal } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import * as core from '@angular/core'; import * as interop from '@angular/core/rxjs-interop';
import { httpResource } from '@angular/common/http'; import { form, schema } from '@angular/forms/signals';
@Injectable() export class Clock {}
@Component({ selector: 'x-page', template: '' }) export class Page { clock = inject(Clock); }\n`;

const app = (body: string, providers = '', options = "template: ''") =>
  `@Component({ ${options} }) export class App { ${body} } bootstrapApplication(App, { providers: [${providers}] });`;

/** Leaves out the warning that the unused Page gets. */
async function read(main: string, others: Record<string, string> = {}) {
  const analysis = await analyzeFiles({
    'package.json': '{ "name": "shop", "dependencies": { "@angular/core": "22.3.4" } }',
    'src/main.ts': (main.includes('Page') ? HEADER : HEADER.replace('clock = inject(Clock);', '')) + main,
    ...others,
  });
  const findings = analysis.findings.filter(({ severity }) => severity !== 'hint');
  const notices = findings.filter(({ code }) => code === 'not-analyzed');
  const faults = findings
    .filter((found) => !notices.includes(found))
    .map(({ severity, code }) => `${severity} ${code}`);
  return { analysis, faults, notices };
}

it.each([
  ['core.resource({ loader })', 'core.resource({ loader, injector })'],
  ['interop.rxResource({ stream })', 'interop.rxResource({ stream, injector })'],
  ['httpResource.text(() => "/")', 'httpResource.text(() => "/", { injector })'],
  ['core.debounced(source, 1)', 'core.debounced(source, 1, { injector })'],
  ['interop.pendingUntilEvent()', 'interop.pendingUntilEvent(injector)'],
  ['interop.toSignal(source, { manualCleanup: false })', 'interop.toSignal(source, { manualCleanup: true })'],
  ['form(source, () => {})', 'form(source, () => {}, { injector })'],
  ['form(source, schema(rules))', 'form(source, schema(rules), window.options)'],
])('a hook may not call %s, but may call %s', async (wrong, right) => {
  const hook = (call: string) => app(`own = inject(core.Injector); ngOnInit() { const injector = this.own; ${call}; }`);
  expect((await read(hook(wrong))).faults).toEqual(['error invalid-injection']);
  expect((await read(hook(right))).faults).toEqual([]);
});

it.each([
  ['@switch (mode) { @case ("a") @case ("b") { <x-page /> } }', 'error'],
  ['@switch (mode) { @case ("a") {} @case ("b") { <x-page /> } }', 'warning'],
  ['@switch (mode) { @case ("a") @default { <x-page /> } }', 'error'],
  ['@switch (mode) { @default @case ("b") { <x-page /> } }', 'error'],
  ['@let mode = ""; @if (mode) { <x-page /> }', 'warning'],
  ['@boundary { <x-page /> } @error {}', 'warning'],
])('a fault in %s is an %s', async (template, severity) => {
  const { faults } = await read(app('mode = "a";', '', `imports: [Page], template: '${template}'`));
  expect(faults).toEqual([`${severity} missing-binding`]);
});

it.each([
  ['{ provide: [Clock], useValue: 1 }', ['error missing-binding']],
  ['{ provide: { Clock }, useValue: 1 }', ['error missing-binding']],
  ['{ provide: () => Clock, useValue: 1 }', ['error missing-binding']],
  ['{ provide: forwardRef(() => Clock), useValue: 1 }', []],
  ['{ ...JSON.parse(location.hash), provide: Other }', ['error missing-binding']],
  ['{ ...JSON.parse(location.hash), provide: Clock }', []],
  ['{ provide: Other, ...JSON.parse(location.hash) }', ['error missing-binding']],
  ['{ provide: Clock, useValue: 1, multi: true }, { ...JSON.parse(location.hash), provide: Clock }', []],
  ['{ ...JSON.parse(location.hash), provide: Clock }, { provide: Clock, useValue: 1, multi: true }', []],
  ['{ provide: `option ${location.hash}`, useValue: 1 }', ['error missing-binding']],
])('asks for Clock beside %s', async (provider, faults) => {
  expect((await read(`class Other {} ${app('clock = inject(Clock);', provider)}`)).faults).toEqual(faults);
});

describe('entryPoints', () => {
  const named = (name: string) => ({ 'di-graph.json': `{ "entryPoints": ["src/main.ts#${name}"] }` });
  const module = (providers: string) =>
    `@NgModule({ bootstrap: [Page], providers: [${providers}] }) export class Shop {}`;

  it.each(['Shop', 'Page'])('makes an application of %s', async (name) => {
    expect((await read(module(''))).faults).toEqual([]);
    expect((await read(module(''), named(name))).faults).toEqual(['error missing-binding']);
  });

  it('is quiet for a sound module', async () => {
    expect((await read(module('Clock'), named('Shop'))).faults).toEqual([]);
  });

  it('does not start again, without its providers, what the code starts', async () => {
    expect((await read(app('clock = inject(Clock);', 'Clock'), named('App'))).faults).toEqual([]);
  });
});

describe('a template that cannot be read', () => {
  const external = app('clock = inject(Clock);', '', "templateUrl: './app.html'");

  it.each([
    [external, {}, 'src/main.ts', 'There is no file src/app.html'],
    [external, { 'src/app.html': '<p></div>' }, 'src/app.html', 'Unexpected closing tag "div"'],
    [app('clock = inject(Clock);', '', "template: '@if (a) {'"), {}, 'src/main.ts', 'Unclosed block "if"'],
  ])('is named, and costs no other result (%#)', async (main, others, file, cause) => {
    const { faults, notices } = await read(main, others);
    expect(faults).toEqual(['error missing-binding']);
    expect(notices).toMatchObject([
      { omission: 'input', span: { file }, message: `The template of App was not read. ${cause}.` },
    ]);
  });

  it('is accepted by exclude', async () => {
    const others = { 'src/app.html': '</div>', 'di-graph.json': '{ "exclude": ["src/app.html"] }' };
    expect((await read(external, others)).notices).toEqual([]);
  });
});

it('warns once when a budget ends a constructor', async () => {
  const { notices } = await read(
    `const deep = (n) => { inject(core.Injector); deep(n + 1); }; ${app('constructor() { deep(0); } ngOnInit() {}')}`,
  );
  expect(notices).toMatchObject([{ omission: 'budget', severity: 'warning' }]);
});

it('shows no provided or configured value', async () => {
  const { analysis } = await read(`import { AuthModule, provideAuth, makeStore } from 'auth';
    const KEY = new InjectionToken('key'); const OWN = new InjectionToken('own', { factory: () => 'CANARY' });
    const options = { provide: window.token, useValue: 'CANARY' };
    @NgModule({}) class Mail { static forRoot(key) { return { ngModule: Mail, providers: [{ provide: 'mail', useValue: key }] }; } }
    ${app(
      "a = inject(KEY); b = inject(OWN); c = inject('mail'); d = inject(Clock); e = inject('absent');",
      `{ provide: KEY, useValue: 'CANARY' }, { ...options }, { provide: Clock, useClass: makeStore('CANARY') },
       { provide: 'made', useFactory: () => 'CANARY' }, 'CANARY', provideAuth({ secret: 'CANARY' }),
       core.importProvidersFrom(Mail.forRoot('CANARY'), AuthModule.forRoot('CANARY'))`,
    )}`);
  const json = JSON.stringify(graphReport(analysis));
  expect(json).toContain("'mail'");
  expect(json).not.toContain('CANARY');
});

describe('a service that calls get with a capitalized name', () => {
  const shop = (store: string, work: string, providers = '') => `const Keys = { Clock };
    @Injectable({ providedIn: 'root' }) export class Store { ${store} }
    @Injectable({ providedIn: 'root' }) export class Shop {
      store = inject(Store);
      open() { this.store.get(Keys.Clock); ${work} }
    }
    ${app('constructor() { inject(Shop).open(); }', providers)}`;
  const LOCATOR = 'injector = inject(core.Injector); get(key) { return this.injector.get(key); }';

  it('makes a lookup if the other service passes it to an injector', async () => {
    expect((await read(shop(LOCATOR, ''))).faults).toContain('error missing-binding');
    expect((await read(shop(LOCATOR, '', 'Clock'))).faults).toEqual([]);
  });

  it('makes a lookup if its own get passes it to an injector of any name', async () => {
    const body =
      'source = inject(core.Injector); get(key) { return this.source.get(key); } open() { this.get(Clock); }';
    expect((await read(app(body))).faults).toEqual(['warning missing-binding']);
    expect((await read(app(body, 'Clock'))).faults).toEqual([]);
  });

  it('is not run if the other service only holds settings', async () => {
    const long = 'const sum = (depth) => (depth > 0 ? sum(depth - 1) + sum(depth - 1) : 1); sum(16);';
    const { faults, notices } = await read(shop('values = new Map(); get(key) { return this.values.get(key); }', long));
    expect([faults, notices]).toEqual([[], []]);
  });
});
