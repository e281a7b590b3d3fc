import type { Call, Handle, LibraryCall, Value } from '../../../evaluator/values';
import type { JavaMethod } from '../../../languages/jvm/members';
import type { JavaProgram } from '../../../languages/jvm/program';
import type { JavaRuntime, RuntimeOptions } from '../../../languages/jvm/runtime/runtime';
import { TEST_LIBRARIES } from './libraries';
import { declaresFailure, isNeverRun } from './tests';

const { catchingAssertions, expectingRule, openAssertions } = TEST_LIBRARIES;

/** Owns a runtime that knows the test libraries, and tells when a container's failure would fail no test. */
export class ExpectedFailures {
  readonly runtime: JavaRuntime;
  /** The outermost method of the present run. */
  private entry?: JavaMethod;
  private mayEntryThrow = false;

  constructor(program: JavaProgram, options: RuntimeOptions) {
    this.runtime = program.createRuntime({
      ...options,
      intercept: (call) => this.intercept(call) ?? options.intercept?.(call),
      replace: (method, self, call) => {
        if (this.runtime.evaluator.callStack.length === 0) this.enter(method);
        return options.replace?.(method, self, call);
      },
    });
  }

  /** A test is running, and it catches a failure here, must throw, or is switched off. */
  get isExpected(): boolean {
    const { entry, runtime } = this;
    if (!runtime.sourceSet?.test) return false;
    return runtime.evaluator.isCaught || (this.mayEntryThrow && entry !== undefined && runtime.calls.isRunning(entry));
  }

  private enter(method: JavaMethod): void {
    this.entry = method;
    this.mayEntryThrow =
      method.owner.sourceSet.test && (declaresFailure(method) || isNeverRun(this.runtime.program, method));
  }

  private intercept(call: LibraryCall): Value | undefined {
    const { library, name } = call;
    if (library === expectingRule.type && expectingRule.methods.includes(name)) this.mayEntryThrow = true;
    if (catchingAssertions.test(name)) return this.runCallbacks(call, true);
    if (!openAssertions.starts.includes(name)) return undefined;
    const assertion: Handle = {
      kind: 'handle',
      invoke: (next) =>
        openAssertions.descriptions.includes(next)
          ? assertion
          : this.runCallbacks(call, next !== openAssertions.success),
    };
    return assertion;
  }

  private runCallbacks(call: Call, catches: boolean): Value {
    const { evaluator } = this.runtime;
    return evaluator.catching(catches, () => evaluator.unreadable(call, 'an assertion of a test library is given it'));
  }
}
