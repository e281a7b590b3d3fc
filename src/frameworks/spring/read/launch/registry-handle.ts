import { optionsOf } from '../../../../evaluator/choices';
import {
  type Call,
  type Handle,
  type Value,
  UNDEFINED,
  callWith,
  constant,
  stringOf,
  unknown,
} from '../../../../evaluator/values';
import { asSupertype } from '../../../../languages/jvm/hierarchy';
import type { JavaRuntime } from '../../../../languages/jvm/runtime/runtime';
import { isJavaObject, literalOf, typeOf } from '../../../../languages/jvm/runtime/values';
import { type ClassType, type JavaType, classOf } from '../../../../languages/jvm/types';
import type { Gap } from '../../../../model/wiring';
import { keyOf, nameKey } from '../../model';
import type { ContextHandle } from './context-handle';
import { DefinitionHandle } from './definition-handle';
import type { Definition } from './launch';

/** The `BeanRegistry` that a `BeanRegistrar` is given. */
export class RegistryHandle implements Handle {
  readonly kind = 'handle';

  constructor(
    private readonly runtime: JavaRuntime,
    private readonly context: ContextHandle,
  ) {}

  escape(gap: Gap): void {
    this.context.escape(gap);
  }

  invoke(name: string, call: Call): Value {
    if (name === 'registerBean') return this.registerBean(call);
    if (name !== 'register') return this.context.invoke(name, call);
    this.run(call.args[0] ?? UNDEFINED, call);
    return UNDEFINED;
  }

  run(registrar: Value, { span }: Call): void {
    const environment = unknown('the environment is known only at run time', span);
    this.runtime.evaluator.invoke(registrar, 'register', callWith([this, environment], span));
  }

  /** Takes an optional name, a type, and an optional customizer. The class's own annotations do not count. */
  private registerBean(call: Call): Value {
    const [first, second] = call.args;
    const isNamed = call.args.length === 3 || (second !== undefined && second.kind !== 'function' && !typeIn(first));
    const [subject, customizer] = call.args.slice(isNamed ? 1 : 0);
    const definition: Definition = { type: typeIn(subject), making: 'autowired', references: [] };
    const spec = new DefinitionHandle(this.runtime, definition, (supplier) => this.supply(supplier, definition, call));
    if (customizer) this.runtime.evaluator.invoke(customizer, 'accept', callWith([spec], call.span));
    const name = isNamed ? first : definition.type && constant(this.freeName(definition.type));
    this.context.define(call, name, definition);
    return name ?? unknown('the name is chosen at run time', call.span);
  }

  private freeName({ declaration: { binaryName } }: ClassType): string {
    const { length } = this.context.launch.sources.filter(
      (source) => source.kind === 'definition' && source.name?.startsWith(`${binaryName}#`),
    );
    return `${binaryName}#${length}`;
  }

  /** Runs a supplier, whose lookups are the bean's points. */
  private supply(supplier: Value, definition: Definition, call: Call): void {
    const { evaluator } = this.runtime;
    const { path } = evaluator;
    const lookups: Handle = {
      kind: 'handle',
      invoke(name, { args, span }) {
        const type = typeIn(args.at(-1));
        const beanName = args.length > 1 ? stringOf(args[0]) : undefined;
        const key = args.length > 1 ? beanName !== undefined && nameKey(beanName) : type && keyOf(type);
        const isSure = evaluator.since(path).length === 0 && !evaluator.isCaught;
        if (key)
          definition.references.push({
            key,
            span,
            type,
            beanName,
            via: 'lookup',
            phase: 'construction',
            ...((name !== 'bean' || !isSure) && { deferred: true, demand: 'possible' }),
            ...(name !== 'bean' && { optional: true, allowsSeveral: true }),
          });
        return unknown('the context makes it', span, name === 'bean' ? type : undefined);
      },
    };
    const results = optionsOf(evaluator.invoke(supplier, 'apply', callWith([lookups], call.span)));
    definition.results = results
      .flatMap(({ value }) => (isJavaObject(value) && typeOf(value)) || [])
      .filter((type: JavaType) => type.kind === 'class')
      .filter(({ declaration }) => declaration !== classOf(definition.type));
  }
}

/** The type that a class literal or a `ParameterizedTypeReference` stands for. */
function typeIn(value: Value | undefined): ClassType | undefined {
  const type =
    literalOf(value) ?? asSupertype(typeOf(value), 'org.springframework.core.ParameterizedTypeReference')?.args[0];
  return type?.kind === 'class' ? type : undefined;
}
