export type TestPart = 'suite' | 'test' | 'beforeAll' | 'beforeEach' | 'afterEach' | 'afterAll';

export type TestMode = 'skipped' | 'focused' | 'failing';

/** The packages that export test functions. Jest, Jasmine and Mocha also define them as globals. */
export const TEST_RUNNERS = new Set(['global', 'vitest', 'mocha', '@jest/globals', 'node:test', 'bun:test']);

export const TEST_FUNCTIONS = new Map<string, { readonly part: TestPart; readonly mode?: TestMode }>([
  ['describe', { part: 'suite' }],
  ['suite', { part: 'suite' }],
  ['context', { part: 'suite' }],
  ['fdescribe', { part: 'suite', mode: 'focused' }],
  ['xdescribe', { part: 'suite', mode: 'skipped' }],
  ['xcontext', { part: 'suite', mode: 'skipped' }],
  ['it', { part: 'test' }],
  ['test', { part: 'test' }],
  ['specify', { part: 'test' }],
  ['fit', { part: 'test', mode: 'focused' }],
  ['xit', { part: 'test', mode: 'skipped' }],
  ['xtest', { part: 'test', mode: 'skipped' }],
  ['xspecify', { part: 'test', mode: 'skipped' }],
  ['before', { part: 'beforeAll' }],
  ['beforeAll', { part: 'beforeAll' }],
  ['suiteSetup', { part: 'beforeAll' }],
  ['beforeEach', { part: 'beforeEach' }],
  ['setup', { part: 'beforeEach' }],
  ['afterEach', { part: 'afterEach' }],
  ['teardown', { part: 'afterEach' }],
  ['after', { part: 'afterAll' }],
  ['afterAll', { part: 'afterAll' }],
  ['suiteTeardown', { part: 'afterAll' }],
]);

/** As in `it.skip(…)`, and in the options of `it('…', { skip: true }, …)`. */
export const TEST_MODIFIERS = new Map<string, TestMode>([
  ['skip', 'skipped'],
  ['todo', 'skipped'],
  ['only', 'focused'],
  ['failing', 'failing'],
  ['fails', 'failing'],
]);

/** As in `it.skipIf(test)(…)`, each with the outcome of the test that lets it run. */
export const TEST_CONDITIONS = new Map([
  ['skipIf', false],
  ['runIf', true],
  ['if', true],
]);

/** As in `it.each(table)(…)`, whose function gets a row and no context. */
export const TEST_TABLES = new Set(['each', 'for']);

/** Jasmine's way to skip the running test. The other runners have a `skip` on the test's context. */
export const PENDING = 'pending';

/** The objects whose methods make mocks. */
export const MOCKING_OBJECTS = new Set(['jest', 'vi']);

export const ASSERTION_LIBRARIES = new Set([...TEST_RUNNERS, 'chai', 'expect', 'assert', 'node:assert']);

export const EXPECT_FUNCTIONS = new Set(['expect', 'expectAsync']);

/** The matchers, and the functions of `assert`, that expect an exception or a rejected promise. */
export const FAILURE_MATCHERS = new Set([
  'toThrow',
  'toThrowError',
  'toThrowMatching',
  'toThrowErrorMatchingSnapshot',
  'toThrowErrorMatchingInlineSnapshot',
  'toBeRejected',
  'toBeRejectedWith',
  'toBeRejectedWithError',
  'throw',
  'throws',
  'rejects',
  'rejected',
  'rejectedWith',
]);
