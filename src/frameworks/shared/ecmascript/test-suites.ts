import type { Evaluator } from '../../../evaluator/evaluator';
import {
  type Call,
  callWith,
  type FunctionValue,
  type Handle,
  type LibraryCall,
  type LibraryValue,
  nativeFunction,
  UNDEFINED,
  unknown,
  type Value,
} from '../../../evaluator/values';
import { GLOBAL, resultOf } from '../../../languages/ecmascript/runtime/library';
import { mapDefined } from '../../../model/collections';
import {
  ASSERTION_LIBRARIES,
  EXPECT_FUNCTIONS,
  FAILURE_MATCHERS,
  MOCKING_OBJECTS,
  PENDING,
  TEST_CONDITIONS,
  TEST_FUNCTIONS,
  TEST_MODIFIERS,
  TEST_RUNNERS,
  TEST_TABLES,
  type TestMode,
} from './test-libraries';

/** What a framework tells the runner. */
export interface TestDriver {
  /** Whether a test or hook may use a container. The other tests are not run. */
  usesContainer(body: FunctionValue): boolean;
  /** Runs each `beforeEach` once, where it is declared, and no `afterEach`: for containers that tests do not change. */
  readonly setsUpOnce?: boolean;
  /** Wraps the call of each suite, hook and test. */
  around?(call: () => void, body: FunctionValue): void;
  /** Wraps each test with its hooks, for a container that is reset between tests. Hooks then run only for a test that is on. */
  aroundTest?(run: () => void): void;
  /** With `aroundTest`: whether a hook surely leaves the container alone. */
  isIdle?(hook: FunctionValue): boolean;
  /** Is told of a promise's result that the test expects to be rejected. */
  expectsRejection?(value: Value): void;
}

interface Test {
  readonly body: FunctionValue;
  readonly modes: readonly TestMode[];
}

class Suite {
  readonly beforeAll: FunctionValue[] = [];
  readonly beforeEach: FunctionValue[] = [];
  readonly afterEach: FunctionValue[] = [];
  readonly tests: Test[] = [];
  readonly suites: Suite[] = [];
  hasSkipped = false;
  /** Its hooks have been run without a test, alone or with idle ones after them. */
  hasRunBare = false;

  constructor(readonly isFocused = false) {}

  /** A runner leaves out the hooks of a suite whose tests are all switched off. */
  isSwitchedOff(): boolean {
    const hasAny = this.hasSkipped || this.suites.length > 0;
    return hasAny && this.tests.length === 0 && this.suites.every((inner) => inner.isSwitchedOff());
  }

  /** Whether it holds a test or suite that is marked `.only`. */
  hasFocus(): boolean {
    return this.tests.some(isFocused) || this.suites.some((inner) => inner.isFocused || inner.hasFocus());
  }
}

/** Collects the suites of Jest, Vitest, Jasmine, Mocha and node:test while a file runs, then runs them in the test runner's order. */
export class TestSuites {
  /** The running code is meant to throw. */
  expectsFailure = false;
  private current = new Suite();
  private readonly setUps: Suite[] = [];
  /** The running test, or a hook before it, has told the runner to skip it. */
  private isSkipped = false;
  private readonly takingRows = new WeakSet<FunctionValue>();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly driver: TestDriver,
  ) {}

  /** Undefined for a call that is no part of a test library. */
  intercept(call: LibraryCall): Value | undefined {
    if (!ASSERTION_LIBRARIES.has(call.library)) return undefined;
    if (call.library === GLOBAL && call.name === PENDING) return this.skip(call);
    // `it.skip.each(table)(…)` is named `it.skip.each()`.
    const path = call.name.replaceAll('()', '').split('.');
    return this.declare(call, path) ?? this.assert(call, path);
  }

  /** Runs what has been collected since the last run. */
  run(): void {
    const top = this.current;
    this.current = new Suite();
    top.beforeAll.unshift(...this.setUps.flatMap(({ beforeAll }) => beforeAll));
    this.runSuite(top, this.setUps);
  }

  /** Makes the hooks that have been collected those of every later run, as a global set-up file does. */
  keepAsSetUp(): void {
    this.setUps.push(this.current);
    this.current = new Suite();
  }

  private declare({ library, args, callee }: LibraryCall, path: readonly string[]): Value | undefined {
    // The default export of node:test is `test`.
    const names = library === 'node:test' ? ['test', ...path] : path;
    if (!TEST_RUNNERS.has(library) || !TEST_FUNCTIONS.has(names[0] ?? '')) return undefined;
    const declared = mapDefined(names, (name) => TEST_FUNCTIONS.get(name)).at(-1);
    const body = args.find((argument) => argument.kind === 'function');
    if (!declared || !body) return undefined;
    const { part, mode } = declared;
    const modifiers = [...path, ...args.flatMap(optionsSetIn)];
    const modes = [...(mode ? [mode] : []), ...mapDefined(modifiers, (name) => TEST_MODIFIERS.get(name))];
    const isOff = modes.includes('skipped') || this.mayBeOff(callee);
    this.current.hasSkipped ||= isOff;
    if (part === 'afterAll' || isOff) return UNDEFINED;
    if (path.some((name) => TEST_TABLES.has(name))) this.takingRows.add(body);

    const { current } = this;
    if (part === 'suite') {
      current.suites.push((this.current = new Suite(modes.includes('focused'))));
      this.call(body);
      this.current = current;
    } else if (part === 'test') {
      current.tests.push({ body, modes });
    } else {
      current[part].push(body);
    }
    return UNDEFINED;
  }

  /** A test under a condition may be off just where its container would fail, so it counts only if it surely runs. */
  private mayBeOff(callee: LibraryValue | undefined): boolean {
    if (!callee) return false;
    const [test] = callee.call?.items ?? [];
    const runsIf = TEST_CONDITIONS.get(callee.parent?.name.split('.').at(-1) ?? '');
    const isOff = test && runsIf !== undefined && this.evaluator.truthOf(test.value, test.span) !== runsIf;
    return isOff === true || this.mayBeOff(callee.parent);
  }

  /** The runner throws here, so no failure in the rest of the function counts. Vitest takes a condition. */
  private skip({ items: [test] }: Call): Value {
    if (test?.value.kind === 'constant' && test.value.value === false) return UNDEFINED;
    this.isSkipped = this.evaluator.isCaught = true;
    return UNDEFINED;
  }

  private assert({ name, args: [subject = UNDEFINED] }: LibraryCall, path: readonly string[]): Value | undefined {
    if (subject.kind !== 'function' && !this.driver.expectsRejection) return undefined;
    if (EXPECT_FUNCTIONS.has(name)) return this.expectation(subject);
    if (name.includes('(') || !FAILURE_MATCHERS.has(path.at(-1) ?? '')) return undefined;
    this.expectFailure(subject);
    return UNDEFINED;
  }

  /** What `expect(subject)` gives. */
  private expectation(subject: Value, isNegated = false): Handle {
    const next = (name: string): Handle => {
      if (!FAILURE_MATCHERS.has(name)) return this.expectation(subject, isNegated !== (name === 'not'));
      if (!isNegated) this.expectFailure(subject);
      else if (subject.kind === 'function') this.evaluator.maybe('the test calls it', () => this.call(subject));
      // The matchers after `rejects` are about the error.
      return this.expectation(UNDEFINED);
    };
    return { kind: 'handle', read: next, invoke: next };
  }

  /** A function that throws may stop anywhere, so all that it does is conditional. */
  private expectFailure(subject: Value): void {
    const { evaluator, expectsFailure } = this;
    if (subject.kind !== 'function') return this.driver.expectsRejection?.(subject);
    this.expectsFailure = true;
    evaluator.catching(true, () => evaluator.maybe('the test has not thrown yet', () => this.call(subject)));
    this.expectsFailure = expectsFailure;
  }

  private runSuite(suite: Suite, outer: readonly Suite[]): void {
    if (suite.isSwitchedOff()) return;
    const { driver, evaluator } = this;
    const nest = [...outer, suite];
    const hasFocus = suite.hasFocus();
    const tests = suite.tests.filter((test) => (!hasFocus || isFocused(test)) && driver.usesContainer(test.body));
    /** False if one of them skips what follows. */
    const runHooks = (hooks: readonly FunctionValue[]): boolean =>
      hooks.every((hook) => {
        this.isSkipped = false;
        evaluator.run(() => this.call(hook));
        return !this.isSkipped;
      });
    const runTest = ({ body, modes }: Test): void =>
      evaluator.run(() => (modes.includes('failing') ? this.expectFailure(body) : this.call(body)));
    const betweenHooks = (test?: Test): void => {
      this.isSkipped = false;
      if (!runHooks(nest.flatMap(({ beforeEach }) => beforeEach))) return;
      if (test) runTest(test);
      if (!this.isSkipped) runHooks(nest.toReversed().flatMap(({ afterEach }) => afterEach));
    };

    if (!runHooks(suite.beforeAll)) return;
    if (driver.setsUpOnce) {
      if (!runHooks(suite.beforeEach)) return;
      for (const test of tests) runTest(test);
    } else if (driver.aroundTest) {
      // One run of the hooks stands for all the tests that add nothing to it.
      const hasOthers = suite.tests.some((test) => !hasFocus || isFocused(test));
      for (const test of tests) driver.aroundTest(() => betweenHooks(test));
      if (tests.length === 0 && hasOthers && !this.lastThatMatters(nest).hasRunBare) {
        driver.aroundTest(betweenHooks);
        // Asked again, since the hooks may have only now set the helpers that they call.
        if (!this.isSkipped) this.lastThatMatters(nest).hasRunBare = true;
      }
    } else {
      for (const test of tests) betweenHooks(test);
      if (tests.length === 0 && suite.beforeEach.some((hook) => driver.usesContainer(hook))) betweenHooks();
    }
    for (const inner of suite.suites) if (!hasFocus || inner.isFocused || inner.hasFocus()) this.runSuite(inner, nest);
  }

  /** The suites inside it add only hooks that leave the container as they find it. */
  private lastThatMatters(nest: readonly Suite[]): Suite {
    const matters = ({ beforeAll, beforeEach }: Suite): boolean =>
      beforeAll.length > 0 || beforeEach.some((hook) => !this.driver.isIdle?.(hook));
    // The suites of set-up files serve every file, so the search ends at the file's own.
    return nest.findLast((suite, depth) => depth === this.setUps.length || matters(suite)) as Suite;
  }

  private call(body: FunctionValue): void {
    const { parameters, span } = body.routine;
    const given = unknown('the test runner supplies it', span);
    const context: Handle = {
      kind: 'handle',
      read: (name) => (name === 'skip' ? nativeFunction((skipping) => this.skip(skipping)) : given),
      invoke: (name, invoked) => (name === 'skip' ? this.skip(invoked) : undefined),
    };
    const args = parameters.map((_, index) => (index === 0 && !this.takingRows.has(body) ? context : given));
    const call = (): void => void this.evaluator.apply(body, callWith(args, span), context);
    if (this.driver.around) this.driver.around(call, body);
    else call();
  }
}

/** The result of `jest.fn(…)`, `vi.mock(…)` and the like, whose callbacks are not run. */
export function interceptMocking(call: LibraryCall): Value | undefined {
  const [owner = '', method] = call.name.split('.');
  return method !== undefined && TEST_RUNNERS.has(call.library) && MOCKING_OBJECTS.has(owner)
    ? resultOf(call)
    : undefined;
}

function isFocused({ modes }: Test): boolean {
  return modes.includes('focused');
}

/** An option is set by `true`, or by a string that gives the reason. One that a run decides may be set. */
function optionsSetIn(options: Value): string[] {
  if (options.kind !== 'object') return [];
  return [...options.fields].filter(([, value]) => value.kind !== 'constant' || value.value).map(([name]) => name);
}
