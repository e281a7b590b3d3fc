import type { Intrinsic, Invocation } from '../../../evaluator/code';
import type { Frame, Scope } from '../../../evaluator/frame';
import { type Call, UNDEFINED, type Value } from '../../../evaluator/values';
import type { Span } from '../../../model/span';
import { SUPER_CONSTRUCTOR } from '../syntax/facts';
import type { TypeScriptClass } from './class';
import type { Runtime } from './runtime';

/** The scope of a class's members, which adds the meaning of `super`. */
export class ClassScope implements Scope {
  constructor(
    private readonly runtime: Runtime,
    private readonly owner: TypeScriptClass,
    private readonly isStatic: boolean,
    readonly outer: Scope,
  ) {}

  lookup(name: string, span: Span, frame: Frame): Value {
    return this.outer.lookup(name, span, frame);
  }

  assign(name: string, value: Value, span: Span, frame: Frame): void {
    this.outer.assign(name, value, span, frame);
  }

  intrinsic(expression: Intrinsic, frame: Frame): Value {
    return this.outer.intrinsic(expression, frame);
  }

  invoke({ name }: Invocation, call: Call, frame: Frame): Value {
    const { instances } = this.runtime.semantics;
    const self = frame.self ?? UNDEFINED;
    if (name !== SUPER_CONSTRUCTOR) return instances.invokeFrom(this.owner.base(), self, name, call, this.isStatic);
    if (self.kind === 'object') instances.runSuperConstructor(this.owner, self, call, frame);
    return UNDEFINED;
  }
}
