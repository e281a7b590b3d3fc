import type { Evaluator } from '../../../evaluator/evaluator';
import type { Call, FunctionValue, Value } from '../../../evaluator/values';
import type { TypeScriptProgram } from '../../../languages/typescript/program';
import type { TypeScriptClass } from '../../../languages/typescript/runtime/class';
import { contains } from '../../../model/span';
import { Instance } from './instance';

const USES_CONTAINER = /ontainer|\b(ctx|context)\b|\bbind\(\w+\)\./;
/** A function this short may be what computes a token. */
const SHORT_FUNCTION = 160;

/** In providers, factories and tests, most calls are the application's own work. Those that cannot reach a container are left out. */
export class Pruning {
  /** Objects that the program got from a container. What they do is the application's own work too. */
  readonly handedOut = new WeakSet<Value>();
  /** The height of the call stack where the present pruned work began. */
  private base?: number;

  constructor(private readonly evaluator: Evaluator, private readonly program: TypeScriptProgram) {}

  during<T>(isOn: boolean, work: () => T): T {
    const { base } = this;
    this.base = isOn ? this.evaluator.callStack.length : undefined;
    try {
      return work();
    } finally {
      this.base = base;
    }
  }

  ignores(callee: FunctionValue | TypeScriptClass, call: Call): boolean {
    const self = callee.kind === 'function' ? callee.frame.self : undefined;
    if (!(self && this.handedOut.has(self)) && !this.isInPrunedWork(call)) return false;
    if (call.args.some((argument) => this.mayLeadToContainer(argument, 2))) return false;
    if (callee.kind === 'class') return !/Container|Module|Binding/.test(callee.name);
    const { span, name } = callee.routine;
    return span.end - span.start > SHORT_FUNCTION && name !== 'constructor' && !this.program.mentions(span, USES_CONTAINER);
  }

  /** False in a constant that is computed on first use, which is kept and so has to be computed in full. */
  private isInPrunedWork(call: Call): boolean {
    const { base, evaluator: { callStack } } = this;
    if (base === undefined || callStack.length <= base) return false;
    return callStack.every(({ routine }, index) => index < base || contains(routine.span, (callStack[index + 1]?.call ?? call).span));
  }

  private mayLeadToContainer(value: Value, depth: number): boolean {
    switch (value.kind) {
      case 'handle': return !(value instanceof Instance);
      case 'function': return this.program.mentions(value.routine.span, USES_CONTAINER);
      case 'object': return depth > 0 && [...value.fields.values()].some((field) => this.mayLeadToContainer(field, depth - 1));
      case 'list': return depth > 0 && value.items.some((found) => this.mayLeadToContainer(found.value, depth - 1));
      case 'class': return true;
      case 'choice': return value.options.some((option) => this.mayLeadToContainer(option.value, depth));
      default: return false;
    }
  }
}
