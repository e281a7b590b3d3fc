import type { Evaluator } from '../../../evaluator/evaluator';
import {
  callWith,
  type FunctionValue,
  type LibraryCall,
  UNDEFINED,
  unknown,
  type Value,
} from '../../../evaluator/values';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { MAKES_CONTAINER, USES_CONTAINER } from '../registry/read/mentions';
import type { Pruning } from '../registry/read/pruning';

interface Suite {
  readonly before: FunctionValue[];
  readonly beforeEach: FunctionValue[];
  readonly afterEach: FunctionValue[];
  readonly tests: FunctionValue[];
  readonly suites: Suite[];
}

const ROLES = new Map<string, Exclude<keyof Suite, 'suites'> | 'suite' | 'ignored'>([
  ['describe', 'suite'],
  ['suite', 'suite'],
  ['context', 'suite'],
  ['it', 'tests'],
  ['test', 'tests'],
  ['before', 'before'],
  ['beforeAll', 'before'],
  ['suiteSetup', 'before'],
  ['beforeEach', 'beforeEach'],
  ['setup', 'beforeEach'],
  ['afterEach', 'afterEach'],
  ['teardown', 'afterEach'],
  ['after', 'ignored'],
  ['afterAll', 'ignored'],
  ['xit', 'ignored'],
  ['xdescribe', 'ignored'],
]);
const RUNNERS = /^(global|vitest|mocha|@jest\/globals|node:test|bun:test)$/;

function emptySuite(): Suite {
  return { before: [], beforeEach: [], afterEach: [], tests: [], suites: [] };
}

/** Runs a test file's hooks and tests in a test runner's order. Of the tests that do not touch a container, only the set-up runs. */
export class TestSuites {
  private readonly top = emptySuite();
  private current = this.top;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly program: TypeScriptProgram,
    private readonly pruning: Pruning,
  ) {}

  intercept({ library, name, args }: LibraryCall): Value | undefined {
    const [first = '', modifier] = name.split('.');
    const role = RUNNERS.test(library) ? ROLES.get(first) : undefined;
    const body = args.find((argument) => argument.kind === 'function');
    if (!role || !body) return undefined;
    if (role === 'ignored' || modifier === 'skip') return UNDEFINED;
    const { current } = this;
    if (role === 'suite') {
      current.suites.push((this.current = emptySuite()));
      this.call(body);
      this.current = current;
    } else {
      current[role].push(body);
    }
    return UNDEFINED;
  }

  run(suite = this.top, outer: readonly Suite[] = []): void {
    const nest = [...outer, suite];
    const tests = suite.tests.filter((test) => this.usesContainer(test));
    const runs =
      tests.length === 0 && suite.beforeEach.some((hook) => this.usesContainer(hook))
        ? [[]]
        : tests.map((test) => [test]);
    const each = (run: FunctionValue[]): FunctionValue[] => [
      ...nest.flatMap(({ beforeEach }) => beforeEach),
      ...run,
      ...nest.toReversed().flatMap(({ afterEach }) => afterEach),
    ];
    for (const body of [...suite.before, ...runs.flatMap(each)]) this.evaluator.run(() => this.call(body));
    for (const inner of suite.suites) this.run(inner, nest);
  }

  private usesContainer({ routine }: FunctionValue): boolean {
    return [USES_CONTAINER, MAKES_CONTAINER].some((search) => this.program.mentions(routine.span, search));
  }

  private call(body: FunctionValue): void {
    const { parameters, span } = body.routine;
    const given = unknown('the test runner supplies it', span);
    this.pruning.during(true, () =>
      this.evaluator.apply(
        body,
        callWith(
          parameters.map(() => given),
          span,
        ),
        given,
      ),
    );
  }
}
