import { type Call, type Handle, type Value, booleanOf, callWith, stringOf } from '../../../../evaluator/values';
import type { JavaRuntime } from '../../../../languages/jvm/runtime/runtime';
import { literalOf } from '../../../../languages/jvm/runtime/values';
import type { ClassType } from '../../../../languages/jvm/types';
import { pointByName } from '../../model';
import type { Definition } from './launch';

/** A `BeanDefinition`, its builder, or the `Spec` of a `BeanRegistrar`. */
export class DefinitionHandle implements Handle {
  readonly kind = 'handle';

  constructor(
    private readonly runtime: JavaRuntime,
    readonly definition: Definition,
    private readonly onSupplier?: (supplier: Value) => void,
  ) {}

  static of(runtime: JavaRuntime, { args: [first, second] }: Call): DefinitionHandle {
    const making = second?.kind === 'function' ? 'supplied' : second ? 'given' : 'autowired';
    return new DefinitionHandle(runtime, { type: classTypeOf(runtime, first), making, references: [] });
  }

  invoke(name: string, { args, span }: Call): Value {
    const { definition } = this;
    const [first] = args;
    const flag = booleanOf(first) ?? true;
    const reference = stringOf(args.at(-1));
    if (/^setBeanClass(Name)?$/.test(name)) definition.type = classTypeOf(this.runtime, first);
    else if (/^(setPrimary|primary)$/.test(name)) definition.isPrimary = flag;
    else if (/^(setFallback|fallback)$/.test(name)) definition.isFallback = flag;
    else if (/^(setLazyInit|lazyInit)$/.test(name)) definition.isLazy = flag;
    else if (/^(setScope|scope|prototype)$/.test(name)) definition.scope = stringOf(first) ?? 'prototype';
    else if (name === 'notAutowirable' || (name === 'setAutowireCandidate' && !flag)) definition.candidacy = 'none';
    else if (/^(setInstanceSupplier|supplier)$/.test(name)) definition.making = 'supplied';
    else if (/^set(Unique)?Factory/.test(name)) definition.type = undefined;
    else if (name.includes('ConstructorArg')) definition.making = 'given';
    if (name === 'supplier' && first) this.onSupplier?.(first);
    if (reference && name === 'addConstructorArgReference')
      definition.references.push(pointByName(reference, span, 'constructor', 'construction'));
    if (reference && name === 'addPropertyReference')
      definition.references.push(pointByName(reference, span, 'method', 'population'));
    return this;
  }

  /** Runs a customizer on it. */
  customize(customizer: Value, { span }: Call): void {
    this.runtime.evaluator.invoke(customizer, 'customize', callWith([this], span));
  }
}

/** The class that a literal or a qualified name means. */
export function classTypeOf({ program, sourceSet }: JavaRuntime, value: Value | undefined): ClassType | undefined {
  const name = stringOf(value);
  const type = name && sourceSet ? program.classNamed(name, sourceSet).rawType : literalOf(value);
  return type?.kind === 'class' ? type : undefined;
}
