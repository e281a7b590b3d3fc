import { optionsOf } from '../../../../evaluator/choices';
import { type Call, type Handle, type Value, stringOf, unknown } from '../../../../evaluator/values';
import { asSupertype } from '../../../../languages/jvm/hierarchy';
import type { JavaRuntime } from '../../../../languages/jvm/runtime/runtime';
import { isJavaObject, literalOf, typeOf } from '../../../../languages/jvm/runtime/values';
import { type ClassType, classOf } from '../../../../languages/jvm/types';
import type { Conditions } from '../../../../model/condition';
import { keyOf, nameKey } from '../../model';
import { argumentsWithType } from '../../../shared/jvm/reified';
import type { Definition } from './launch';

/** By the method that looks a bean up: whether it does so at once. */
const LOOKUPS: ReadonlyMap<string, boolean> = new Map([
  ['bean', true],
  ['ref', true],
  ['beanProvider', false],
  ['provider', false],
]);

/** What a bean's supplier is given. Its lookups are the bean's points. */
export class SupplierHandle implements Handle {
  readonly kind = 'handle';
  private readonly path: Conditions;

  constructor(
    private readonly runtime: JavaRuntime,
    private readonly definition: Definition,
  ) {
    this.path = runtime.evaluator.path;
  }

  invoke(name: string, call: Call): Value | undefined {
    const isAtOnce = LOOKUPS.get(name);
    if (isAtOnce === undefined) return undefined;
    const { evaluator } = this.runtime;
    const { span } = call;
    const args = argumentsWithType(call, isAtOnce);
    const type = typeIn(args.at(-1));
    const isNamed = args.length > (type ? 1 : 0);
    const beanName = isNamed ? stringOf(args[0]) : undefined;
    const key = isNamed ? beanName !== undefined && nameKey(beanName) : type && keyOf(type);
    const isSure = evaluator.since(this.path).length === 0 && !evaluator.isCaught;
    if (key)
      this.definition.references.push({
        key,
        span,
        type,
        beanName,
        via: 'lookup',
        phase: 'construction',
        ...(!(isAtOnce && isSure) && { deferred: true, demand: 'possible' }),
        ...(!isAtOnce && { optional: true, allowsSeveral: true }),
      });
    return unknown('the context makes it', span, isAtOnce ? type : undefined);
  }

  /** Notes the classes of what the supplier returned. */
  finish(result: Value): void {
    this.definition.results = optionsOf(result)
      .flatMap(({ value }) => (isJavaObject(value) && typeOf(value)) || [])
      .filter((type) => type.kind === 'class')
      .filter(({ declaration }) => declaration !== classOf(this.definition.type));
  }
}

/** The type that a class literal or a `ParameterizedTypeReference` stands for. */
export function typeIn(value: Value | undefined): ClassType | undefined {
  const type =
    literalOf(value) ?? asSupertype(typeOf(value), 'org.springframework.core.ParameterizedTypeReference')?.args[0];
  return type?.kind === 'class' ? type : undefined;
}
