/** The names by which code gets the test bed. */
export const TEST_BED_NAMES = ['TestBed', 'getTestBed'];

/** They wrap a test's function and change nothing of its wiring. */
export const TEST_WRAPPERS = new Set(['fakeAsync', 'waitForAsync', 'async']);

/** The methods of `TestBed` that neither configure it nor ask it for anything. */
export const NEUTRAL_METHODS = new Set([
  'compileComponents',
  'flushEffects',
  'getLastFixture',
  'resetTestEnvironment',
  'tick',
]);

export const METADATA_OVERRIDES = new Set(['overrideComponent', 'overrideDirective', 'overrideModule', 'overridePipe']);

/** The fields of a decorator that decide what is built and provided. */
export const WIRING_FIELDS = new Set([
  'declarations',
  'exports',
  'hostDirectives',
  'imports',
  'providers',
  'template',
  'templateUrl',
  'viewProviders',
]);

/** The packages that set the test environment up. */
export const SET_UP_LIBRARIES = ['jest-preset-angular', '@analogjs/vitest-angular'];

/** What shows that a file's hooks are for the runner of end-to-end tests. */
export const END_TO_END = {
  globals: ['cy', 'Cypress'],
  packages: ['protractor', '@playwright/test', '@wdio/globals'],
};

/** Their functions, each with the option that gives every test more providers. */
export const SET_UP_FUNCTIONS: ReadonlyMap<string, string> = new Map([
  ['setupZoneTestEnv', 'extraProviders'],
  ['setupZonelessTestEnv', 'extraProviders'],
  ['setupTestBed', 'providers'],
]);

export const NG_MOCKS = 'ng-mocks';

/** They configure the test bed themselves, and mock by rules of their own. */
export const CONFIGURING_LIBRARIES = new Set([
  NG_MOCKS,
  '@ngneat/spectator',
  '@openng/spectator',
  '@testing-library/angular',
  'shallow-render',
]);

/** Their functions are known to leave the test bed alone. */
export const NEUTRAL_LIBRARIES =
  /^(@angular\/|node:|(rxjs|tslib|zone\.js|core-js|reflect-metadata|@testing-library\/jest-dom)$)/;

/** By `package#name`, the functions that give a mock provider: for their first argument, or for each. */
export const MOCK_PROVIDERS: ReadonlyMap<string, 'first' | 'each'> = new Map([
  ['ng-mocks#MockProvider', 'first'],
  ['ng-mocks#MockProviders', 'each'],
  ['@ngneat/spectator#mockProvider', 'first'],
  ['@openng/spectator#mockProvider', 'first'],
  ['@testing-library/angular#provideMock', 'first'],
  ['@testing-library/angular#provideMockWithValues', 'first'],
]);

/** The functions of ng-mocks that replace a part of a template. */
export const MOCK_DECLARABLES = /^Mock(Component|Directive|Pipe|Declaration)s?$/;

/** The functions of the configuring libraries that leave the providers alone. */
export const NEUTRAL_FUNCTIONS =
  /^(MockService|MockInstance|createSpyObject|createMock|ngMocks\.(autoSpy|stub|defaultMock|defaultConfig))/;

/** Of the keys that an application asks for at its start, those that a test bed asks for too. */
export const TEST_START = new Set(['APP_INITIALIZER', 'ENVIRONMENT_INITIALIZER', 'LOCALE_ID']);
