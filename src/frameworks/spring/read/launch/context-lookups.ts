import { type Call, type Value, stringOf, unknown } from '../../../../evaluator/values';
import type { JavaRuntime } from '../../../../languages/jvm/runtime/runtime';
import { literalOf, typeOf } from '../../../../languages/jvm/runtime/values';
import type { Conditions } from '../../../../model/condition';
import type { Demand } from '../../../../model/wiring';
import { argumentsWithType } from '../../../shared/jvm/reified';
import { type Point, keyOf, nameKey, outsideBean } from '../../model';

/** What code asks of a context. */
export class ContextLookups {
  readonly points: Point[] = [];

  /** `born` are the conditions under which the context was made. */
  constructor(
    private readonly runtime: JavaRuntime,
    private readonly born: Conditions,
    private readonly expectsFailure: () => boolean,
  ) {}

  /** The context injects an object that is none of its beans. */
  serveOutsider(method: string, { args: [first], span }: Call): Value {
    const { evaluator } = this.runtime;
    const type = method === 'createBean' ? literalOf(first) : first && typeOf(first);
    if (type?.kind === 'class' && type.declaration.isInWorkspace) {
      const target = outsideBean(
        { key: keyOf(type), kind: 'class', name: type.declaration.name, span: type.declaration.declaredAt },
        {
          types: [type],
          populated: [type],
          constructed: method === 'createBean' ? type : undefined,
          scope: 'prototype',
          isInner: true,
        },
      );
      const demand = this.demandOfLookup();
      this.points.push({
        key: target.key,
        span,
        via: 'lookup',
        phase: 'population',
        target,
        conditions: evaluator.since(this.born),
        demand,
      });
    }
    return unknown('the context makes it', span, type);
  }

  private demandOfLookup(): Demand | undefined {
    return this.expectsFailure() ? 'none' : this.runtime.evaluator.isCaught ? 'possible' : undefined;
  }

  lookUp(method: string, call: Call): Value {
    const { span } = call;
    const [first, second] = argumentsWithType(call, call.args.length === 0);
    const { evaluator } = this.runtime;
    const beanName = stringOf(first);
    const type = literalOf(first) ?? literalOf(second);
    const key = beanName === undefined ? type && keyOf(type) : nameKey(beanName);
    if (key && method === 'getBean' && (beanName !== undefined || first?.kind === 'class')) {
      const conditions = evaluator.since(this.born);
      const hasArguments = second !== undefined && second.kind !== 'class';
      const demand = this.demandOfLookup() ?? (hasArguments ? 'possible' : undefined);
      this.points.push({
        key,
        span,
        via: 'lookup',
        phase: 'population',
        type,
        beanName,
        conditions,
        demand,
        deferred: hasArguments,
      });
    }
    return unknown('the context makes it', span, method === 'getBean' ? type : undefined);
  }
}
