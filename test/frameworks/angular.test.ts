import { describe, expect, it } from 'vitest';
import { providersOf } from '../../src/graph/paths';
import { injectionsOf } from '../../src/ide/report';
import { analyzeFiles, fixesOf } from '../support/analyze';
import { applyEdits } from '../support/apply-edits';

const HEADER = `import { Component, Directive, Injectable, InjectionToken, Injector, InjectFlags, NgModule, inject, injectAsync } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter } from '@angular/router';
@Injectable() export class Clock {}\n`;

const app = (body: string, providers = '', options = "template: ''") =>
  `@Component({ ${options} }) class App { ${body} } bootstrapApplication(App, { providers: [${providers}] });`;

const project = (main: string, others: Record<string, string> = {}) => ({
  'package.json': '{ "name": "shop", "dependencies": { "@angular/core": "19.2.0" } }',
  'src/main.ts': HEADER + main,
  ...others,
});

/** Each finding as "severity code", and each point as "key: providers" or "key: status". */
async function read(main: string, others?: Record<string, string>) {
  const { findings: all, graphs } = await analyzeFiles(project(main, others));
  const findings = all.filter(({ severity }) => severity !== 'hint');
  const points = graphs.flatMap((graph) =>
    [...injectionsOf(graph)].map(
      (edge) =>
        `${edge.point.key.label}: ${edge.answer.status === 'resolved' ? providersOf(graph, edge).map(({ name }) => name) : edge.answer.status}`,
    ),
  );
  return { faults: findings.map(({ severity, code }) => `${severity} ${code}`), points, findings, graphs };
}

const PAGE = "@Component({ selector: 'x-page', template: '' }) class Page { clock = inject(Clock); }";

it('does not warn of a component that is only a base class', async () => {
  const base = "@Component({ template: '' }) class Base { constructor(clock: Clock) {} }";
  const derived = "@Component({ template: '' }) class Derived extends Base { constructor() { super(new Clock()); } }";
  expect((await read(`${base} ${app('')}`)).faults).toEqual(['warning missing-binding']);
  expect((await read(`${base} ${derived} ${app('')}`)).faults).toEqual([]);
});

describe('what the first render shows', () => {
  const fields =
    "mode = 'list'; rows = [1]; none = []; options = { open: true }; grown = []; ngOnInit() { this.grown.push(1); }";

  it.each([
    ['@if (rows.length > 0 && options.open) { <x-page /> }', 'error'],
    ['@if (none.length) { <x-page /> }', 'warning'],
    ['@if (!grown.length) { <x-page /> }', 'warning'],
    ['@if (mode === "grid") {} @else if (!rows) {} @else { <x-page /> }', 'error'],
    ['@if (other) {} @else { <x-page /> }', 'warning'],
    ['@switch (mode) { @case ("list") { <x-page /> } }', 'error'],
    ['@switch (mode) { @case ("list") {} @default { <x-page /> } }', 'warning'],
    ['@for (row of none; track row) {} @empty { <x-page /> }', 'error'],
    ['<ng-template #rest><x-page /></ng-template> <p *ngIf="none.length; else rest"></p>', 'error'],
    ['<ng-template #rest><x-page /></ng-template> <p *ngIf="rows.length; else rest"></p>', 'warning'],
    ['<ng-template #rest><x-page /></ng-template> @if (other) { <p *ngTemplateOutlet="rest"></p> }', 'warning'],
  ])('%s', async (template, severity) => {
    expect((await read(PAGE + app(fields, '', `imports: [Page], template: '${template}'`))).faults).toEqual([
      `${severity} missing-binding`,
    ]);
  });
});

describe('hooks', () => {
  const ASK = 'function ask() { inject(Clock); }';
  const lazy = {
    'src/lazy.ts': `import { inject, Injector } from '@angular/core'; export const ask = () => inject(Injector);`,
  };

  it.each([
    ['a method', '', 'ngOnInit() { this.load(); } load() { ask(); }'],
    ['a getter', '', 'ngOnInit() { const { value } = this; } get value() { return ask(); }'],
    ['a field', '', 'load = () => ask(); ngOnInit() { this.load(); }'],
    ['a closure', 'const wrap = (work) => () => work();', 'load = wrap(ask); ngOnInit() { this.load(); }'],
    ['a list', 'const STEPS = [{ run: ask }];', 'ngOnInit() { for (const step of STEPS) step.run(); }'],
    ['a computed name', '', "ngOnInit() { this['on' + 'Load'](); } onLoad() { ask(); }"],
    ['a default value', 'function load(clock = ask()) {}', 'ngOnInit() { load(); }'],
    ['a static method', 'class Tools { static load() { ask(); } }', 'ngOnInit() { Tools.load(); }'],
    ['a base constructor', 'class A { x = ask(); } class B extends A {}', 'ngOnInit() { new B(); }'],
    ['a class in a variable', 'class A { x = ask(); } const make = (T) => new T();', 'ngOnInit() { make(A); }'],
    [
      'an inherited method',
      'class A { go() { ask(); } } class B extends A {}',
      'b = new B(); ngOnInit() { this.b.go(); }',
    ],
    ['a namespace', 'namespace Tools { export function load() { ask(); } }', 'ngOnInit() { Tools.load(); }'],
    ['a field of a function', 'const tools = Object.assign(() => {}, { ask });', 'ngOnInit() { tools.ask(); }'],
    ['a loaded module', '', "async ngOnInit() { (await import('./lazy')).ask(); }"],
  ])('are followed to inject() through %s', async (_, declarations, body) => {
    expect((await read(`${ASK} ${declarations} ${app(body)}`, lazy)).faults).toContain('error invalid-injection');
  });

  it('are not run if they can ask for nothing', async () => {
    const doubling = `let all = [1]; ${'all = [...all, ...all];'.repeat(20)}`;
    const long = (first: string) => app(`ngOnInit() { ${first} ${doubling} }`, 'Clock');
    expect((await read(ASK + long(''))).faults).toEqual([]);
    expect((await read(ASK + long('ask();'))).faults).toContain('warning not-analyzed');
  });

  it('of a base class may change what the first render shows', async () => {
    const derived = (hook: string) => `@Directive() class Base { ngOnInit() { ${hook} } }
      @Component({ imports: [Page], template: '@if (isOpen) { <x-page /> }' }) class App extends Base { isOpen = true; }
      bootstrapApplication(App);`;
    expect((await read(PAGE + derived('this.isOpen = false;'))).faults).toEqual(['warning missing-binding']);
    expect((await read(PAGE + derived('this.other = false;'))).faults).toEqual(['error missing-binding']);
  });
});

it('assumes the one NgModule provider of the workspace behind a list that cannot be read', async () => {
  const plugin =
    "import { NgModule } from '@angular/core'; import { Clock } from './main'; @NgModule({ providers: [Clock] }) export class Plugin {}";
  const { faults, points } = await read(app('clock = inject(Clock);', '...JSON.parse(location.hash).map(load)'), {
    'src/plugin.ts': plugin,
  });
  expect({ faults, points }).toEqual({ faults: [], points: ['Clock: Clock'] });
});

describe('functions that inject by themselves', () => {
  it.each([
    ['ngOnInit() { effect(() => {}); }', ['error invalid-injection']],
    ['ngOnInit() { takeUntilDestroyed(); }', ['error invalid-injection']],
    ['constructor() { effect(() => {}); takeUntilDestroyed(); }', []],
    [
      'injector = inject(Injector); ngOnInit() { effect(() => {}, { injector: this.injector }); takeUntilDestroyed(this.ref); }',
      [],
    ],
  ])('%s', async (body, faults) => {
    const imports =
      "import { effect } from '@angular/core'; import { takeUntilDestroyed } from '@angular/core/rxjs-interop';";
    expect((await read(imports + app(body))).faults).toEqual(faults);
  });
});

describe('what fails only if someone asks', () => {
  it.each([
    ['a provider that nothing injects', `@Injectable() class Desk { clock = inject(Clock); } ${app('', 'Desk')}`],
    [
      'a route that the program does not visit',
      PAGE + app('', "provideRouter([{ path: 'a', component: Page }])", "template: '<router-outlet />'"),
    ],
    [
      'a route behind a guard',
      PAGE +
        app(
          '',
          "provideRouter([{ path: '', canMatch: [() => window.ok], component: Page }])",
          "template: '<router-outlet />'",
        ),
    ],
    [
      'a block on a field that changes',
      PAGE +
        app('on = true; ngOnInit() { this.on = false; }', '', "imports: [Page], template: '@if (on) { <x-page /> }'"),
    ],
    ['a dialog', PAGE + app('')],
    ['a lookup in a method', app('injector = inject(Injector); save() { this.injector.get(Clock); }')],
    ['a lazy lookup', app('clock = injectAsync(async () => Clock);')],
  ])('warns of %s', async (_, main) => {
    expect((await read(main)).faults).toEqual(['warning missing-binding']);
  });

  it('warns of inject() in an event handler, but not in a method that the constructor calls', async () => {
    const method = 'save() { inject(Clock); }';
    expect((await read(app(method, 'Clock', `template: '<a (click)="save()"></a>'`))).faults).toEqual([
      'warning invalid-injection',
    ]);
    expect(await read(app(`constructor() { this.save(); } ${method}`, 'Clock'))).toMatchObject({
      faults: [],
      points: ['Clock: Clock'],
    });
  });

  it('warns of a factory parameter that deps does not fill', async () => {
    expect((await read(app('', "{ provide: 'zone', useFactory: (clock: Clock) => clock }"))).faults).toEqual([
      'warning undefined-injection',
    ]);
  });

  it('says nothing of a lookup that is caught, optional or has a fallback', async () => {
    const body = `a = inject(Clock, InjectFlags.Optional | InjectFlags.Self); b = inject(Injector).get(Clock, null);
      constructor() { try { inject(Clock); } catch {} }`;
    expect((await read(app(body))).faults).toEqual([]);
  });

  it.each(['Promise.resolve().then(LOOKUP)', 'window.events.subscribe(LOOKUP)', 'setTimeout(LOOKUP)'])(
    'sees no cycle in %s',
    async (later) => {
      const main = `@Injectable() class A { constructor(injector: Injector) { ${later.replace('LOOKUP', '() => injector.get(B)')}; } }
      @Injectable() class B { a = inject(A); } ${app('b = inject(B);', 'A, B')}`;
      expect(await read(main)).toMatchObject({ faults: [], points: expect.arrayContaining(['A: A', 'B: B']) });
    },
  );

  it('keeps the injection context on a path that meets no await', async () => {
    const main = `async function load() { if (window.slow) { await window.ready; return; } return inject(Clock); } ${app('clock = load();', 'Clock')}`;
    expect(await read(main)).toMatchObject({ faults: [], points: ['Clock: Clock'] });
  });
});

describe('what cannot be read', () => {
  const LIBRARY = "import { provideLog, Log } from 'ngx-log';";

  it('lets no library excuse a missing class of the workspace', async () => {
    expect(await read(LIBRARY + app('log = inject(Log); clock = inject(Clock);', 'provideLog()'))).toMatchObject({
      faults: ['error missing-binding'],
      points: ['Log: unknown', 'Clock: missing'],
    });
  });

  it('assumes that a library provides the service that it is handed, and checks that service', async () => {
    const main = `${LIBRARY} @Injectable() class Sink { clock = inject(Clock); } ${app('sink = inject(Sink);', 'provideLog({ sinks: [Sink] })')}`;
    expect(await read(main)).toMatchObject({
      faults: ['warning missing-binding'],
      points: ['Sink: Sink', 'Clock: missing'],
    });
  });

  it('behind an unreadable list, warns only if no source lists the key', async () => {
    const main = `const { providers } = await import(window.plugin); ${app('clock = inject(Clock);', '...providers')}`;
    expect((await read(main)).faults).toEqual(['warning missing-binding']);
    expect(
      await read(main, { 'src/plugin.ts': "import { Clock } from './main'; export const providers = [Clock];" }),
    ).toMatchObject({ faults: [], points: ['Clock: unknown'] });
  });

  it('does not know what is around a dialog', async () => {
    expect(await read(PAGE + app('', '', "template: '', providers: [Clock]"))).toMatchObject({
      faults: [],
      points: ['Clock: unknown'],
    });
  });

  it('does not know the context of a callback that a library is given', async () => {
    const body =
      "ngOnInit() { window.dialog.open({ providers: [{ provide: 'now', useFactory: () => inject(Clock) }] }); }";
    expect(await read(app(body, 'Clock'))).toMatchObject({ faults: [], points: ['Clock: Clock'] });
  });

  it('takes both sides of a condition', async () => {
    const main = `class Fake {} ${app('clock = inject(Clock);', '{ provide: Clock, useClass: window.demo ? Fake : Clock }')}`;
    expect((await read(main)).points).toEqual(['Clock: Fake,Clock']);
  });

  it('leaves the open ends of a library to its users', async () => {
    const { faults, points, graphs } = await read(`${PAGE} @Injectable() class Desk { clock = inject(Clock); }`);
    expect([faults, points, graphs.map(({ container }) => container.role)]).toEqual([
      [],
      ['Clock: unknown', 'Clock: unknown'],
      ['library'],
    ]);
  });

  it('takes no provider from a test', async () => {
    const spec =
      "import { TestBed } from '@angular/core/testing'; import { Clock } from './main'; TestBed.configureTestingModule({ providers: [Clock] });";
    expect((await read(PAGE + app(''), { 'src/page.spec.ts': spec })).faults).toEqual(['warning missing-binding']);
  });
});

it('still meets the lookup that follows a long computation', async () => {
  const work = `function count() { let sum = 0; for (let i = 0; i < 4000; i++) sum += i; return sum; }
    const inner = () => { for (let i = 0; i < 200; i++) count(); return clock(); }; const clock = () => inject(Clock); const outer = () => inner();`;
  expect(await read(work + app('constructor() { outer(); }'))).toMatchObject({
    faults: ['error missing-binding'],
    points: ['Clock: missing'],
  });
});

describe('templates', () => {
  const SCOPE = "@Directive({ selector: '[scope]', providers: [Clock] }) class Scope {}";
  const showing = (template: string, body = '') =>
    read(PAGE + SCOPE + app(body, '', `imports: [Page, Scope], template: \`${template}\``));

  it.each([
    '<p [scope]="a > b"><x-page /></p>',
    '<p *scope><x-page /></p>',
    '<p scope>{{ a < b }}<br><img src="}"><x-page /></p>',
    '<p scope>{n, plural, =1 {one} other {many}}<x-page /></p>',
    '<svg scope><svg:g><x-page /></svg:g></svg>',
    '<p scope>@if (f(g(a))) { <b>x</b> } @else { } <x-page /></p>',
    '<p scope><x-page>',
  ])('finds the provider in %s', async (template) => {
    expect(await showing(template)).toMatchObject({ faults: [], points: ['Clock: Clock'] });
  });

  it.each(['<p scope /><x-page />', '<input scope><x-page />', '@if (a) { <p scope></p> } <x-page />'])(
    'misses it in %s',
    async (template) => {
      expect((await showing(template)).faults).toEqual(['error missing-binding']);
    },
  );

  it('follows ngComponentOutlet', async () => {
    expect((await showing('<p scope><ng-container *ngComponentOutlet="page" /></p>', 'page = Page;')).points).toEqual([
      'Clock: Clock',
    ]);
  });

  it('does not multiply components that are used many times over', async () => {
    const levels = Array.from(
      { length: 40 },
      (_, level) =>
        `@Component({ selector: 'x-${level + 1}', imports: [C${level}], template: '<x-${level} /><x-${level} />' }) class C${level + 1} {}`,
    );
    const leaf = "@Component({ selector: 'x-0', template: '' }) class C0 { clock = inject(Clock); }";
    expect(
      (await read(leaf + levels.join('\n') + app('', '', "imports: [C40], template: '<x-40 />', providers: [Clock]")))
        .points,
    ).toEqual(['Clock: Clock']);
  });
});

describe('messages', () => {
  it('names the provider that is lower in the tree', async () => {
    const main = `@Injectable({ providedIn: 'root' }) class Desk { clock = inject(Clock); } ${app('desk = inject(Desk);', '', "template: '', providers: [Clock]")}`;
    const [finding] = (await read(main)).findings;
    expect([finding!.message, ...finding!.notes!.map(({ text }) => text)]).toEqual([
      'Desk needs Clock, which the root injector does not provide.',
      'App has it in providers, which the injector of Desk does not reach.',
      'Clock has @Injectable() without providedIn, so it needs a provider.',
    ]);
  });

  it('calls a token by its variable, whatever comments stand in between', async () => {
    const main = app('zone = inject(ZONE);').replace(
      '@Component',
      "const /* local */ ZONE = // for now\n new InjectionToken('time zone');\n@Component",
    );
    expect((await read(main)).findings.map(({ key }) => key)).toEqual(['ZONE']);
  });

  it('names the template in which a component is not served', async () => {
    const [finding] = (await read(PAGE + app('', '', "imports: [Page], template: '<x-page />'"))).findings;
    expect(finding!.notes![0]!.text).toBe('It is not served where the template of App shows Page.');
  });

  it.each(['inject(Clock)', 'inject<Clock>(/* the time */ Clock // of day\n)'])(
    'offers several fixes for %j, each of which clears the error',
    async (call) => {
      const main = app(`clock = ${call};`);
      const fixes = await fixesOf((await read(main)).findings[0]);
      expect(fixes.map(({ title }) => title)).toEqual([
        'Provide Clock in root',
        "Add Clock to the application's providers",
        'Add Clock to the providers of App',
        'Make Clock optional',
      ]);
      for (const { edits } of fixes) {
        expect(
          (await analyzeFiles(applyEdits(project(main), edits))).findings.filter(({ severity }) => severity !== 'hint'),
        ).toEqual([]);
      }
    },
  );
});

describe.each([
  ['a method', (parameter: string, code: string) => ['', `open(${parameter}) { ${code} }`]],
  ['a function', (parameter: string, code: string) => [`export function open(${parameter}) { ${code} }`, '']],
])('get on an injector that %s is passed', (_, write) => {
  const readWith = (parameter: string, code: string, providers = '') => {
    const [outside = '', inside = ''] = write(parameter, code);
    return read(`${outside} ${app(inside, providers)}`);
  };

  it.each([
    ['from: Injector', 'from.get(Clock);', ['warning missing-binding']],
    ['from?: Injector', 'from?.get(Clock);', ['warning missing-binding']],
    ['from: Injector', 'from.get(Clock, null);', []],
    ['from: Map<unknown, Injector>', 'from.get(Clock);', []],
  ])('%s: %s', async (parameter, code, faults) => {
    expect((await readWith(parameter, code)).faults).toEqual(faults);
  });

  it('is a point', async () => {
    const { faults, points } = await readWith('from: Injector', 'from.get(Clock);', 'Clock');
    expect([faults, points]).toEqual([[], ['Clock: Clock']]);
  });

  it('is unknown where a component provides the key', async () => {
    const page = "@Component({ selector: 'x-page', template: '', providers: [Clock] }) class Page {}";
    const [outside = '', inside = ''] = write('from: Injector', 'from.get(Clock);');
    const { faults, points } = await read(`${page} ${outside} ${app(inside)}`);
    expect([faults, points]).toEqual([[], ['Clock: unknown']]);
  });
});
