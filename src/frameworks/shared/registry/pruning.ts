import type { Routine } from '../../../evaluator/code';
import type { Evaluator } from '../../../evaluator/evaluator';
import type { Call, FunctionValue, Value } from '../../../evaluator/values';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import { contains, type Span } from '../../../model/span';
import { Instance } from './instance';
import { USES_CONTAINER } from './mentions';

/** A function this short may be what computes a token. */
const SHORT_FUNCTION = 160;
const REPEAT_LIMIT = 100;
const HOSTED_CALL_LIMIT = 10_000;
const MAKES_TOKENS = /Symbol|[iI]nject|Token/;

/** In providers, factories and tests, most calls are the application's own work. Those that cannot reach a container are left out. */
export class Pruning {
  /** Objects that the program got from a container. What they do is the application's own work too. */
  readonly handedOut = new WeakSet<Value>();
  /** The height of the call stack where the present pruned work began. */
  private base?: number;
  private hostedCalls?: number;
  private readonly callCounts = new Map<Routine, number>();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly program: TypeScriptProgram,
    private readonly usesContainer: (code: Span) => boolean,
  ) {}

  during<T>(isOn: boolean, work: () => T): T {
    const { base } = this;
    this.base = isOn ? this.evaluator.callStack.length : undefined;
    try {
      return work();
    } finally {
      this.base = base;
    }
  }

  /** Runs a whole program that a host starts, without its idle callbacks and only so far. False if that was not far enough. */
  hosting(work: () => void): boolean {
    this.hostedCalls = 0;
    try {
      work();
      return this.hostedCalls <= HOSTED_CALL_LIMIT;
    } finally {
      this.hostedCalls = undefined;
    }
  }

  ignores(callee: FunctionValue | TypeScriptClass, call: Call): boolean {
    const self = callee.kind === 'function' ? callee.frame.self : undefined;
    const isCallback = callee.kind === 'function' && call.span === callee.routine.span;
    if (this.hostedCalls !== undefined && this.evaluator.callStack.length > 0) {
      if (++this.hostedCalls > HOSTED_CALL_LIMIT || (isCallback && !this.usesContainer(call.span))) return true;
    }
    if (isCallback && this.base !== undefined && this.evaluator.callStack.length > this.base)
      return !this.usesContainer(call.span);
    const isPruned = (self !== undefined && this.handedOut.has(self)) || this.isInPrunedWork(call);
    if (!isPruned && callee.kind === 'class') return false;
    if (!isPruned && callee.kind === 'function' && !this.isRepeated(callee)) return false;
    if (call.args.some((argument) => this.mayLeadToContainer(argument, 2))) return false;
    if (callee.kind === 'class') return !/Container|Module|Binding/.test(callee.name);
    const {
      routine,
      routine: { span },
    } = callee;
    return span.end - span.start > SHORT_FUNCTION && !isConstructorOf(self, routine) && !this.usesContainer(span);
  }

  /** Elsewhere, such a function is run, since it may compute configuration; but not without end. */
  private isRepeated({ routine }: FunctionValue): boolean {
    const count = (this.callCounts.get(routine) ?? 0) + 1;
    this.callCounts.set(routine, count);
    return count > REPEAT_LIMIT && !this.program.mentions(routine.span, MAKES_TOKENS);
  }

  /** False in a constant that is computed on first use, which is kept and so has to be computed in full. */
  private isInPrunedWork(call: Call): boolean {
    const {
      base,
      evaluator: { callStack },
    } = this;
    if (base === undefined || callStack.length <= base) return false;
    return callStack.every(
      ({ routine }, index) => index < base || contains(routine.span, (callStack[index + 1]?.call ?? call).span),
    );
  }

  private mayLeadToContainer(value: Value, depth: number): boolean {
    switch (value.kind) {
      case 'handle':
        return !(value instanceof Instance);
      case 'function':
        return this.program.mentions(value.routine.span, USES_CONTAINER);
      case 'object':
        return depth > 0 && [...value.fields.values()].some((field) => this.mayLeadToContainer(field, depth - 1));
      case 'list':
        return depth > 0 && value.items.some((found) => this.mayLeadToContainer(found.value, depth - 1));
      case 'class':
        return true;
      case 'choice':
        return value.options.some((option) => this.mayLeadToContainer(option.value, depth));
      default:
        return false;
    }
  }
}

function isConstructorOf(self: Value | undefined, routine: Routine): boolean {
  return (
    self?.kind === 'object' &&
    isClass(self.type) &&
    self.type.lineage().some(({ syntax }) => syntax.ownConstructor === routine)
  );
}
