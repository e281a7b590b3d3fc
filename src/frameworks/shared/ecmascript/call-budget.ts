import type { Call, FunctionValue } from '../../../evaluator/values';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import type { Runtime } from '../../../languages/ecmascript/runtime/runtime';
import type { Uses } from '../../../languages/ecmascript/index/uses';
import { cached } from '../../../model/collections';
import { withCommas } from '../../../model/numbers';
import type { Gap } from '../../../model/wiring';

/** For this many steps of one constructor, hook, factory or test, every call is followed. */
export const FOLLOWED_STEPS = 20_000;

/** Most calls are the application's own work. Once that has taken its steps, the calls that seem not to use a container are skipped. */
export class CallBudget {
  /** The first skipped call that might have led to a lookup all the same. */
  gap?: Gap;
  /** The runtime's count of steps at the first call of the present work. */
  private firstStep?: number;
  private readonly reachesLookup = new Map<string, boolean>();

  /** `lookups` finds the files that may make a lookup without being handed a container. */
  constructor(
    private readonly runtime: Runtime,
    private readonly program: TypeScriptProgram,
    private readonly lookups: Uses,
  ) {}

  /** Gives some work a budget of its own. */
  during<T>(work: () => T): T {
    const { firstStep } = this;
    this.firstStep = undefined;
    try {
      return work();
    } finally {
      this.firstStep = firstStep;
    }
  }

  /** `isRelevant` is asked only once the budget is spent. */
  skips({ routine }: FunctionValue, { span }: Call, isRelevant: () => boolean): boolean {
    const { stepCount } = this.runtime;
    if (stepCount - (this.firstStep ??= stepCount) < FOLLOWED_STEPS || isRelevant()) return false;
    // A callback that a library was handed may never run, and the functions that it calls are checked on their own.
    const isCallback = span === routine.span;
    if (
      !this.gap &&
      !isCallback &&
      makesCall(this.runtime.evaluator.bodyOf(routine)) &&
      cached(this.reachesLookup, routine.span.file, (file) => this.leadsToLookup(file))
    ) {
      const name = routine.name || 'a function';
      this.gap = {
        reason: `${name} is called after more than ${withCommas(FOLLOWED_STEPS)} steps of other work`,
        span,
      };
    }
    return true;
  }

  private leadsToLookup(start: string): boolean {
    const { program, lookups } = this;
    const files = new Set([start]);
    for (const file of files) {
      if (program.index.has(file, lookups)) return true;
      for (const imported of program.importsOf(file)) files.add(imported);
    }
    return false;
  }
}

/** Whether lowered code holds a call or a `new`. A function that it only defines is not looked into. */
function makesCall(code: unknown): boolean {
  if (typeof code !== 'object' || code === null) return false;
  if ('kind' in code && (code.kind === 'function' || code.kind === 'constant')) return false;
  return 'args' in code || Object.values(code).some(makesCall);
}
