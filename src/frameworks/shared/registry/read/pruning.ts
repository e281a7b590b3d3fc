import type { Routine, Statement } from '../../../../evaluator/code';
import type { Evaluator } from '../../../../evaluator/evaluator';
import type { Call, FunctionValue, Value } from '../../../../evaluator/values';
import type { Use } from '../../../../languages/ecmascript/index/uses';
import type { TypeScriptProgram } from '../../../../languages/ecmascript/program';
import { isClass, type TypeScriptClass } from '../../../../languages/ecmascript/runtime/class';
import type { Runtime } from '../../../../languages/ecmascript/runtime/runtime';
import { contains, type Span } from '../../../../model/span';
import { CallBudget } from '../../ecmascript/call-budget';
import { Instance } from './instance';
import { USES_CONTAINER, CALLS_CONTAINER } from './uses';

/** For so many calls of one function, every call is followed. */
const FREE_CALLS = 100;
const MAKES_TOKENS: Use = { part: ['Symbol', 'inject', 'Inject', 'Token'] };

/** In providers, factories and tests, most calls are the application's own work. Once that grows long, those that can neither reach a container nor compute a token are left out. */
export class Pruning {
  /** Objects that the program got from a container. What they do is the application's own work too. */
  readonly handedOut = new WeakSet<Value>();
  /** The height of the call stack where the present pruned work began. */
  private base?: number;
  readonly budget: CallBudget;
  private isHosting = false;
  private readonly evaluator: Evaluator;
  private readonly callCounts = new Map<Routine, number>();

  constructor(
    runtime: Runtime,
    private readonly program: TypeScriptProgram,
    private readonly usesContainer: (code: Span) => boolean,
  ) {
    this.evaluator = runtime.evaluator;
    this.budget = new CallBudget(runtime, program, CALLS_CONTAINER);
  }

  during<T>(isOn: boolean, work: () => T): T {
    const { base } = this;
    this.base = isOn ? this.evaluator.callStack.length : undefined;
    try {
      return this.budget.during(work);
    } finally {
      this.base = base;
    }
  }

  /** Runs a whole program that a host starts, without its idle callbacks. */
  hosting(work: () => void): void {
    this.isHosting = true;
    try {
      work();
    } finally {
      this.isHosting = false;
    }
  }

  ignores(callee: FunctionValue | TypeScriptClass, call: Call): boolean {
    const self = callee.kind === 'function' ? callee.frame.self : undefined;
    const isCallback = callee.kind === 'function' && call.span === callee.routine.span;
    if (isCallback && this.isHosting && this.evaluator.callStack.length > 0 && !this.usesContainer(call.span))
      return true;
    if (isCallback && this.base !== undefined && this.evaluator.callStack.length > this.base)
      return !this.usesContainer(call.span);
    const isPruned = (self !== undefined && this.handedOut.has(self)) || this.isInPrunedWork(call);
    if (!isPruned && callee.kind === 'class') return false;
    if (!isPruned && callee.kind === 'function' && !this.isRepeated(callee)) return false;
    if (call.args.some((argument) => this.mayLeadToContainer(argument, 2))) return false;
    if (callee.kind === 'class') return !/Container|Module|Binding/.test(callee.name);
    const { routine } = callee;
    const isRelevant = (): boolean =>
      isConstructorOf(self, routine) ||
      this.usesContainer(routine.span) ||
      mayComputeToken(this.evaluator.bodyOf(routine), call);
    return isPruned ? this.budget.skips(callee, call, isRelevant) : !isRelevant();
  }

  /** Elsewhere, such a function is run, since it may compute configuration; but not without end. */
  private isRepeated({ routine }: FunctionValue): boolean {
    const count = (this.callCounts.get(routine) ?? 0) + 1;
    this.callCounts.set(routine, count);
    return count > FREE_CALLS && !this.program.index.has(routine.span, MAKES_TOKENS);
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
        return this.program.index.has(value.routine.span, USES_CONTAINER);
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

/** It has no branch or loop, as a wrapper has none; or it gives a result, and is given nothing that only a run knows. */
function mayComputeToken(body: readonly Statement[], { args }: Call): boolean {
  return body.every(isStraight) || (args.every(({ kind }) => kind !== 'unknown') && body.some(givesResult));
}

function isStraight({ kind }: Statement): boolean {
  return kind === 'expression' || kind === 'declare' || kind === 'return';
}

function givesResult(statement: Statement): boolean {
  switch (statement.kind) {
    case 'return':
      return statement.value !== undefined;
    case 'if':
      return statement.then.some(givesResult) || statement.otherwise.some(givesResult);
    case 'switch':
      return statement.cases.some(({ body }) => body.some(givesResult));
    default:
      return 'body' in statement && statement.body.some(givesResult);
  }
}

function isConstructorOf(self: Value | undefined, routine: Routine): boolean {
  return (
    self?.kind === 'object' &&
    isClass(self.type) &&
    self.type.lineage().some(({ syntax }) => syntax.ownConstructor === routine)
  );
}
