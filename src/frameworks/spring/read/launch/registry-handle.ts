import { type Call, type Handle, type Value, UNDEFINED, callWith, unknown } from '../../../../evaluator/values';
import type { JavaRuntime } from '../../../../languages/jvm/runtime/runtime';
import type { Gap } from '../../../../model/wiring';
import type { ContextHandle } from './context-handle';
import { DefinitionHandle } from './definition-handle';
import type { Definition } from './launch';
import { SupplierHandle, typeIn } from './supplier-handle';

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

  invoke(name: string, call: Call): Value | undefined {
    if (name === 'registerBean') return this.registerBean(call);
    if (name !== 'register') return this.context.invoke(name, call);
    this.run(call.args[0] ?? UNDEFINED, call);
    return UNDEFINED;
  }

  run(registrar: Value, { span }: Call): void {
    if (this.context.fillFromDsl(registrar, span)) return;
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
    const name = isNamed ? first : this.context.freeName(definition.type);
    this.context.define(call, name, definition);
    return name ?? unknown('the name is chosen at run time', call.span);
  }

  private supply(supplier: Value, definition: Definition, call: Call): void {
    const lookups = new SupplierHandle(this.runtime, definition);
    lookups.finish(this.runtime.evaluator.invoke(supplier, 'apply', callWith([lookups], call.span)));
  }
}
