import { describe, expect, it } from 'vitest';
import { providersOf } from '../../src/graph/paths';
import { injectionsOf } from '../../src/ide/report';
import { analyzeFiles, fixesOf } from '../support/analyze';
import { applyEdits } from '../support/apply-edits';
import { loadCases } from '../support/case-file';

const factory = (type: string, deps = '[]') => `static ɵfac = i0.ɵɵngDeclareFactory({ type: ${type}, deps: ${deps} });`;
const injectable = (type: string, options = '', deps?: string) =>
  `${factory(type, deps)} static ɵprov = i0.ɵɵngDeclareInjectable({ type: ${type}, ${options} });`;
const directive = (type: string, options: string) =>
  `${factory(type)} static ɵdir = i0.ɵɵngDeclareDirective({ type: ${type}, isStandalone: true, ${options} });`;
const CORE = `import * as i0 from '@angular/core';
import { inject, InjectionToken, makeEnvironmentProviders, provideAppInitializer } from '@angular/core';\n`;

/** A library as Angular's packager writes one: two entry points that share a chunk, with the keys renamed on the way. */
const MAPS = {
  'node_modules/maps/package.json': JSON.stringify({
    name: 'maps',
    version: '1.0.0',
    peerDependencies: { '@angular/core': '*' },
    exports: { '.': { types: './index.d.ts', default: './fesm/maps.mjs' }, './pins': './fesm/pins.mjs' },
  }),
  'node_modules/maps/fesm/chunk.mjs': `${CORE}
    const API_KEY = new InjectionToken('key');
    const ZOOM = new InjectionToken('zoom', { factory: () => 3 });
    class Tiles { zoom = inject(ZOOM); constructor(key) {} ${injectable('Tiles', "providedIn: 'root'", '[{ token: API_KEY }]')} }
    class Geocoder { ${injectable('Geocoder')} }
    export { API_KEY as A, ZOOM as Z, Tiles as T, Geocoder as G };`,
  'node_modules/maps/fesm/maps.mjs': `${CORE}
    import { A as API_KEY, G as Geocoder, T as Tiles } from './chunk.mjs';
    export { A as API_KEY, Z as ZOOM, T as Tiles, G as Geocoder } from './chunk.mjs';
    export * from 'maps/pins';
    function provideMaps(...features) {
      return makeEnvironmentProviders([{ provide: API_KEY, useValue: 1 }, features.map((feature) => feature.ɵproviders)]);
    }
    function withSearch() { return { ɵproviders: [Geocoder] }; }
    function providePrefetch() { return provideAppInitializer(() => inject(Tiles).load()); }
    function provideAnything() { return window.providers; }
    class MapsModule {
      static forRoot(options) { return { ngModule: MapsModule, providers: [{ provide: API_KEY, useValue: 1 }, options.search ? Geocoder : []] }; }
      static { this.ɵfac = i0.ɵɵngDeclareFactory({ type: MapsModule, deps: [] }); }
      static { this.ɵmod = i0.ɵɵngDeclareNgModule({ type: MapsModule }); }
    }
    export { provideMaps, withSearch, providePrefetch, provideAnything, MapsModule };`,
  'node_modules/maps/fesm/pins.mjs': `${CORE}
    import { G as Geocoder } from './chunk.mjs';
    const LAYER = new InjectionToken('layer');
    class Layer { ${directive('Layer', "selector: '[layer]', providers: [{ provide: LAYER, useExisting: Layer }]")} }
    class Pin { layer = inject(LAYER); ${directive('Pin', "selector: '[pin]'")} }
    class Search {
      geocoder = inject(Geocoder, { optional: true });
      constructor() { if (!this.geocoder) throw new Error('Search needs a Geocoder.'); }
      ${directive('Search', "selector: '[search]'")}
    }
    class Hint { geocoder = inject(Geocoder, { optional: true }); ${directive('Hint', "selector: '[hint]'")} }
    export { LAYER, Layer, Pin, Search, Hint };`,
};

const other = (name: string, peers: string[]) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({
    name,
    version: '1.0.0',
    peerDependencies: Object.fromEntries(['@angular/core', ...peers].map((peer) => [peer, '*'])),
  }),
});

interface App {
  header?: string;
  body?: string;
  providers?: string;
  template?: string;
  files?: Record<string, string>;
  versions?: Record<string, string>;
}

async function read({ header = '', body = '', providers = '', template = '', files = MAPS, versions }: App) {
  const { findings: all, graphs } = await analyzeFiles({
    ...files,
    'package.json': JSON.stringify({ dependencies: { '@angular/core': '21.2.0', maps: '1.0.0', ...versions } }),
    'src/main.ts': `import { Component, importProvidersFrom, inject } from '@angular/core';
      import { bootstrapApplication } from '@angular/platform-browser';
      import * as maps from 'maps';
      import { Hint, Layer, Pin, Search } from 'maps/pins';
      ${header}
      @Component({ imports: [Hint, Layer, Pin, Search], template: '${template}' }) class App { ${body} }
      bootstrapApplication(App, { providers: [${providers}] });`,
  });
  const findings = all.filter(({ severity }) => severity !== 'hint');
  const points = graphs.flatMap((graph) =>
    [...injectionsOf(graph)].map((edge) =>
      edge.answer.status === 'resolved'
        ? providersOf(graph, edge)
            .map(({ name, conditions }) => name + (conditions ? '?' : ''))
            .join()
        : edge.answer.status,
    ),
  );
  return { faults: findings.map(({ severity, key }) => `${severity} ${key}`), points, findings, graphs };
}

describe('an installed library', () => {
  it.each([
    ['ZOOM', '', 'ZOOM', []],
    ['Tiles', '', 'Tiles', ['error API_KEY']],
    ['Tiles', 'maps.provideMaps()', 'Tiles', []],
    ['Tiles', '{ provide: maps.API_KEY, useValue: 2 }', 'Tiles', []],
    ['Geocoder', 'maps.provideMaps()', 'missing', ['error Geocoder']],
    ['Geocoder', 'maps.provideMaps(maps.withSearch())', 'Geocoder', []],
    ['Geocoder', 'maps.provideMaps(...window.features)', 'unknown', []],
    ['Geocoder', 'maps.provideAnything()', 'unknown', []],
    ['Geocoder', 'importProvidersFrom(maps.MapsModule)', 'missing', ['error Geocoder']],
    ['Geocoder', 'importProvidersFrom(maps.MapsModule.forRoot({ search: true }))', 'Geocoder?', []],
    ['Absent', '', 'unknown', []],
  ])('answers for %s with the providers [%s]', async (key, providers, point, faults) => {
    expect(await read({ body: `it = inject(maps.${key});`, providers })).toMatchObject({ faults, points: [point] });
  });

  it.each([
    ['<i pin></i>', ['error LAYER']],
    ['<b layer><i pin></i></b>', []],
    ['<b layer></b>@if (late()) { <i pin></i> }', ['warning LAYER']],
    ['<ng-template><i pin></i></ng-template>', []],
    ['<i hint></i>', []],
    ['<i search></i>', ['error Geocoder']],
  ])('has its needs checked in %s', async (template, faults) => {
    expect((await read({ template })).faults).toEqual(faults);
  });

  it('passes on the exports of another entry point', async () => {
    expect((await read({ body: 'it = inject(maps.LAYER);' })).points).toEqual(['missing']);
  });

  it('has its initializers run', async () => {
    expect((await read({ providers: 'maps.providePrefetch()' })).faults).toEqual(['error API_KEY']);
    expect((await read({ providers: 'maps.providePrefetch(), maps.provideMaps()' })).faults).toEqual([]);
  });

  it('names the function that provides a key', async () => {
    const { findings } = await read({ body: 'it = inject(maps.Tiles);' });
    expect(findings[0]?.message).toBe(
      "Tiles needs API_KEY, which the root injector does not provide. Add provideMaps() to the application's providers.",
    );
  });

  it('keeps the needs that are met out of the graph', async () => {
    const { graphs } = await read({ body: 'it = inject(maps.Tiles);', providers: 'maps.provideMaps()' });
    expect([...graphs[0]!.nodes.keys()].map(({ name }) => name).sort()).toEqual(['App', 'Tiles']);
  });

  it('wins over the summary', async () => {
    const app = {
      header: "import { Store } from '@ngrx/store';",
      body: 'it = inject(Store);',
      versions: { '@ngrx/store': '21.0.0' },
    };
    const files = {
      ...other('@ngrx/store', []),
      'node_modules/@ngrx/store/index.js': `${CORE} export class Store { ${injectable('Store', "providedIn: 'root'")} }`,
    };
    expect((await read(app)).points).toEqual(['missing']);
    expect((await read({ ...app, files })).points).toEqual(['Store']);
  });
});

describe('a library that cannot be read', () => {
  const app = {
    header: "import { provideKit } from 'kit';",
    body: 'it = inject(maps.Geocoder);',
    providers: 'provideKit()',
  };

  it('excuses only the keys of the packages that it depends on', async () => {
    expect((await read({ ...app, files: { ...MAPS, ...other('kit', []) } })).points).toEqual(['missing']);
    expect((await read({ ...app, files: { ...MAPS, ...other('kit', ['maps']) } })).points).toEqual(['unknown']);
  });

  it('may provide a key through a host directive', async () => {
    const tile = (
      options: string,
    ) => `import { Kit } from 'kit'; @Component({ template: '', ${options} }) class Tile { it = inject(maps.LAYER); }
      bootstrapApplication(Tile);`;
    expect((await read({ header: tile('') })).faults).toEqual(['error LAYER']);
    expect((await read({ header: tile('hostDirectives: [Kit]') })).faults).toEqual([]);
  });

  it('may depend on any package if nothing tells', async () => {
    expect((await read(app)).points).toEqual(['unknown']);
  });
});

describe('summaries', () => {
  it.each([
    ['17.0.0', 'missing'],
    ['20.3.0', 'missing'],
    ['21.0.0', 'HttpClient'],
    ['30.0.0', 'HttpClient'],
  ])('know HttpClient in Angular %s', async (version, point) => {
    const header = "import { HttpClient } from '@angular/common/http';";
    const { points } = await read({ header, body: 'it = inject(HttpClient);', versions: { '@angular/core': version } });
    expect(points).toEqual([point]);
  });

  it('prove nothing about a newer version of a library', async () => {
    const header = "import { Store } from '@ngrx/store';";
    expect((await read({ header, body: 'it = inject(Store);', versions: { '@ngrx/store': '30.0.0' } })).points).toEqual(
      ['unknown'],
    );
  });

  it('have the testing entry points', async () => {
    const header = "import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';";
    const app = { header, body: 'it = inject(HttpTestingController);' };
    expect((await read(app)).points).toEqual(['missing']);
    expect((await read({ ...app, providers: 'provideHttpClientTesting()' })).points).toEqual([
      'HttpClientTestingBackend',
    ]);
  });
});

it('gives the tokens of a dialog to a component that a service of the workspace opens', async () => {
  const header = `import { Injectable } from '@angular/core';
    import { MAT_DIALOG_DATA, MatDialog } from '@angular/material/dialog';
    @Component({ template: '' }) class Confirm { data = inject(MAT_DIALOG_DATA); }
    @Injectable({ providedIn: 'root' }) class Dialogs { dialog = inject(MatDialog); openWide(type) { this.dialog.open(type); } }`;
  const opened = await read({ header, body: 'dialogs = inject(Dialogs); ask() { this.dialogs.openWide(Confirm); }' });
  expect(opened.points.sort()).toEqual(['Dialogs', 'MAT_DIALOG_DATA', 'MatDialog']);
  expect((await read({ header })).points.sort()).toEqual(['MatDialog', 'unknown']);
});

it('takes the options of a tsconfig.app.json that stands alone in the source folder', async () => {
  const files = {
    'tsconfig.json': '{ "files": [], "references": [{ "path": "./src/tsconfig.app.json" }] }',
    'src/tsconfig.app.json': '{ "compilerOptions": { "baseUrl": ".." } }',
    'src/clock.ts': 'export class Clock {}',
  };
  const { points } = await read({ files, header: "import { Clock } from 'src/clock';", body: 'it = inject(Clock);' });
  expect(points).toEqual(['missing']);
});

describe('advice', () => {
  it.each([
    ['pipe-imported-not-provided', 'Having DatePipe in imports serves only the template', 'Add DatePipe to'],
    ['router-link-without-router', 'RouterLink needs ActivatedRoute', 'Add provideRouter() to'],
    ['datepicker-without-date-adapter', 'Add provideNativeDateAdapter()', 'Add provideNativeDateAdapter() to'],
    ['effects-without-store', 'Add provideStore()', 'Add provideStore() to'],
    ['transloco-not-provided', 'Add provideTransloco()', 'Add provideTransloco() to'],
    ['toast-without-message-service', 'list it in providers', 'Add MessageService to'],
    ['signal-store-not-provided', 'App needs Books', 'Add Books to'],
    ['dialog-data-in-a-template', 'Only a component that MatDialog opens', 'Make MAT_DIALOG_DATA optional'],
  ])('for %s names the remedy, and its fix mends it', async (name, words, title) => {
    const { files } = loadCases(`angular/library-${name}`)[0]!;
    const errorsOf = async (texts: typeof files) =>
      (await analyzeFiles(texts)).findings.filter(({ severity }) => severity === 'error');
    const [error] = await errorsOf(files);
    const [fix] = await fixesOf(error);
    expect(error?.message).toContain(words);
    expect(fix?.title).toContain(title);
    expect(await errorsOf(applyEdits(files, fix!.edits))).toEqual([]);
  });

  it('names the request that closes a loop', async () => {
    const { findings } = await analyzeFiles(loadCases('angular/library-interceptor-class-closes')[0]!.files);
    expect(findings[0]?.message).toBe(
      'Tenant sends an HTTP request while it is being constructed, and the interceptor TenantInterceptor needs Tenant, which does not exist yet.',
    );
  });
});
