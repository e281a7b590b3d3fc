import { expect, test } from 'vitest';
import { graphReport } from '../../src/ide/report';
import { analyzeFiles, fixesOf } from '../support/analyze';
import { applyEdits } from '../support/apply-edits';

const PROJECT = {
  'package.json': '{ "dependencies": { "@angular/core": "19.2.0", "@angular/router": "19.2.0" } }',
  'src/api.ts': `import { inject, Injectable, InjectionToken } from '@angular/core';
    export const URL = new InjectionToken('URL');
    @Injectable({ providedIn: 'root' }) export class Api { url = inject(URL); }
    @Injectable({ providedIn: 'root' }) export class Shop { api = inject(Api); }`,
};

async function faultsIn(files: Record<string, string>) {
  const { diagnostics } = graphReport(await analyzeFiles({ ...PROJECT, ...files }));
  return diagnostics
    .filter(({ code }) => code === 'missing-binding')
    .map(({ severity, file }) => `${severity} ${file}`);
}

function spec(head: string, providers = '') {
  return {
    'src/shop.spec.ts': `import { TestBed } from '@angular/core/testing';
      import { Api, Shop } from './api';
      ${head}
      it('starts', () => { TestBed.configureTestingModule({ providers: [${providers}] }); TestBed.inject(Shop); });`,
  };
}

test.each([
  ['nothing', '', ''],
  ['another key', `import { MockProvider } from 'ng-mocks';`, `MockProvider('other')`],
  ['another module', `jest.mock('lodash');`, ''],
])('a test that mocks %s gets a warning', async (_, head, providers) => {
  expect(await faultsIn(spec(head, providers))).toEqual(['warning src/shop.spec.ts']);
});

test.each([
  ['MockProvider', `import { MockProvider } from 'ng-mocks';`, 'MockProvider(Api)'],
  ['MockBuilder', `import { MockBuilder } from 'ng-mocks'; beforeEach(() => MockBuilder(Shop));`, ''],
  ['Spectator', `import { createServiceFactory } from '@ngneat/spectator/jest'; createServiceFactory(Shop);`, ''],
  ['a library that is handed the key', `import { provideAutoSpy } from 'auto-spies';`, 'provideAutoSpy(Api)'],
  ['a function of an unknown library', `import { useMocks } from 'house-kit'; beforeEach(() => useMocks());`, ''],
  ['a helper that is not there', `import { useMocks } from './generated'; beforeEach(() => useMocks());`, ''],
  ['a provider under a condition', '', `Api, process.env.CI ? { provide: Api, useValue: {} } : []`],
  ['jest.mock', `jest.mock('./api');`, ''],
  ['a list that cannot be read', `import { MOCKS } from './generated';`, '...MOCKS'],
])('what %s may mock is not missing', async (_, head, providers) => {
  expect(await faultsIn(spec(head, providers))).toEqual([]);
});

test.each([
  ['leaves the test bed alone', 'count++', 0],
  ['asks the test bed', 'TestBed.inject(Shop)', 1],
  ['calls a helper that asks', 'helpers.ask()', 1],
  ['calls what an outer hook has set', 'later()', 1],
])('an inner hook that %s gets the right number of warnings', async (_, hook, count) => {
  const file = `import { TestBed } from '@angular/core/testing';
    import { Shop } from './api';
    const helpers = { ask: () => TestBed.inject(Shop) };
    describe('shop', () => {
      let count = 0, later;
      beforeEach(() => { TestBed.inject('name', null); later = helpers.ask; });
      describe('first', () => { beforeEach(() => { count = 1; }); it('counts', () => {}); });
      describe('second', () => { beforeEach(() => { ${hook}; }); it('counts', () => {}); });
    });`;
  expect(await faultsIn({ 'src/shop.spec.ts': file })).toHaveLength(count);
});

const jest = (settings: string) => ({ 'jest.config.js': `module.exports = { ${settings} };` });
const mapperOf = (library: string) =>
  jest(`moduleNameMapper: { ...require('${library}').createEsmPreset().moduleNameMapper }`);
const FAKE = { 'test/fake.ts': 'export class Shop {}' };
const setUp = (code: string) => ({ ...jest(`setupFilesAfterEnv: ['./set-up.ts']`), 'set-up.ts': code });
const builder = (path: string) => ({
  'angular.json': JSON.stringify({ projects: { shop: { architect: { test: { options: { setupFiles: [path] } } } } } }),
});

test.each([
  ['a mapper to a fake', { ...FAKE, ...jest(`moduleNameMapper: { '^./api$': '<rootDir>/test/fake' }`) }, 0],
  ['a mapper to the source', jest(`moduleNameMapper: { '^./api$': '<rootDir>/src/api' }`), 1],
  ['a mapper of styles', jest(`moduleNameMapper: { 'css$': 'identity-obj-proxy' }`), 1],
  ["a package's set-up file", jest(`setupFilesAfterEnv: ['house-kit/set-up']`), 0],
  ["a package's preset", jest(`preset: 'house-kit'`), 0],
  ['the usual preset', jest(`preset: 'jest-preset-angular'`), 1],
  ["the usual preset's mapper", mapperOf('jest-preset-angular/presets'), 1],
  ["a package's mapper", mapperOf('house-kit/presets'), 0],
  ['automock', jest('automock: true'), 0],
  ["a package's set-up file that is imported", setUp(`import 'house-kit/set-up';`), 0],
  ["the preset's set-up file", setUp(`import 'jest-preset-angular/setup-jest'; import 'zone.js';`), 1],
  [
    'a package of which the set-up takes a value',
    setUp(`import { DATA } from 'house-kit'; globalThis.data = DATA;`),
    1,
  ],
  ["a package's set-up file in angular.json", builder('node_modules/house-kit/set-up.js'), 0],
  ["Cypress's support file", { 'cypress/support.ts': `import 'cypress-axe'; beforeEach(() => cy.clearCookies());` }, 1],
  ['hooks that may be for any test', { 'test/support.ts': `import 'house-kit'; beforeEach(() => {});` }, 0],
  ['a harmless one', builder('node_modules/zone.js/testing.js'), 1],
])('with %s, a failing test has the right number of warnings', async (_, files, count) => {
  expect(await faultsIn({ ...spec(''), ...files })).toHaveLength(count);
});

test('the stand-in for a list of providers may have others', async () => {
  const files = {
    ...spec(`import { MORE } from './more';`, 'MORE'),
    'src/more.ts': `export const MORE = [{ provide: 'other', useValue: 1 }];`,
  };
  const mapped = { ...files, ...FAKE, ...jest(`moduleNameMapper: { more$: '<rootDir>/test/fake' }`) };
  expect([await faultsIn(files), await faultsIn(mapped)]).toEqual([['warning src/shop.spec.ts'], []]);
});

test.each([
  ['', '{ provide: URL, useValue: {} }'],
  [`import { MockService } from 'ng-mocks'; MockService(Api);`, 'MockProvider(URL)'],
])('the fix after %j adds %s', async (head, provider) => {
  const files = { ...PROJECT, ...spec(head) };
  const [fix] = await fixesOf((await analyzeFiles(files)).findings[0]);
  const fixed = applyEdits(files, fix!.edits);
  expect(fixed['src/shop.spec.ts']).toContain(`providers: [${provider}]`);
  expect(await faultsIn(fixed)).toEqual([]);
});

test("the builder's providersFile serves every test", async () => {
  const options = { providersFile: 'src/providers.ts' };
  const files = {
    'angular.json': JSON.stringify({ projects: { shop: { root: '', architect: { test: { options } } } } }),
    'src/providers.ts': `import { URL } from './api'; export default [{ provide: URL, useValue: '' }];`,
  };
  expect(await faultsIn({ ...spec(''), ...files })).toEqual([]);
});

test.each([
  'provideRouter([], withPreloading(Eager))',
  'importProvidersFrom(RouterModule.forRoot([], { preloadingStrategy: Eager }))',
])('%s asks for the strategy', async (router) => {
  const main = (providers: string) => ({
    'src/main.ts': `import { Component, importProvidersFrom, Injectable } from '@angular/core';
      import { bootstrapApplication } from '@angular/platform-browser';
      import { provideRouter, RouterModule, withPreloading } from '@angular/router';
      import { URL } from './api';
      @Injectable() class Eager {}
      @Component({ template: '' }) class App {}
      bootstrapApplication(App, { providers: [{ provide: URL, useValue: '' }, ${router}, ${providers}] });`,
  });
  expect(await faultsIn(main(''))).toEqual(['error src/main.ts']);
  expect(await faultsIn(main('Eager'))).toEqual([]);
});

test("a library's key has the name under which it is exported", async () => {
  const { findings } = await analyzeFiles({
    'package.json': '{ "dependencies": { "@angular/core": "21.2.0", "@angular/router": "21.2.0" } }',
    'src/link.spec.ts': `import { TestBed } from '@angular/core/testing';
      import { RouterLinkWithHref } from '@angular/router';
      it('starts', () => TestBed.inject(RouterLinkWithHref));`,
  });
  expect(findings.map(({ key }) => key)).toEqual(['RouterLinkWithHref']);
});

test.each([
  ['jest.config.js', `module.exports = { setupFilesAfterEnv: ['<rootDir>/set-up.js'] };`],
  ['vitest.config.ts', `export default { test: { setupFiles: ['./all.js'] } };`],
  ['angular.json', JSON.stringify({ projects: { a: { architect: { test: { options: { main: 'set-up.js' } } } } } })],
])('a set-up file in JavaScript that %s names serves every test', async (name, configuration) => {
  const files = (providers: string) => ({
    ...spec(''),
    [name]: configuration,
    'all.js': `import './set-up.js';`,
    'set-up.js': `const { TestBed } = require('@angular/core/testing');
      const { URL } = require('./src/api');
      beforeEach(() => TestBed.configureTestingModule({ providers: [${providers}] }));`,
  });
  expect(await faultsIn(files(`{ provide: URL, useValue: '' }`))).toEqual([]);
  expect(await faultsIn(files(''))).toEqual(['warning src/shop.spec.ts']);
});
