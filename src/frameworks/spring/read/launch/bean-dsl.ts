import { optionsOf } from '../../../../evaluator/choices';
import {
  type Call,
  type Handle,
  UNDEFINED,
  type Value,
  booleanOf,
  callWith,
  isNullish,
  stringOf,
  unknown,
} from '../../../../evaluator/values';
import { isUninferred } from '../../../../languages/jvm/kotlin/inference';
import {
  type KotlinFunction,
  argumentOf,
  callWithReceiver,
  kotlinDetailsOf,
} from '../../../../languages/jvm/runtime/kotlin/context';
import type { JavaRuntime } from '../../../../languages/jvm/runtime/runtime';
import { constantNameOf, typeOf } from '../../../../languages/jvm/runtime/values';
import { type ClassType, type JavaType, boxed } from '../../../../languages/jvm/types';
import { uniqueBy } from '../../../../model/collections';
import type { Gap } from '../../../../model/wiring';
import { type Traits, keyOf } from '../../model';
import { mayBeGenerated } from '../../rules/gaps';
import { unread } from '../loading/verdicts';
import type { ContextHandle, Surroundings } from './context-handle';
import type { Definition } from './launch';
import { SupplierHandle } from './supplier-handle';

/** By the function that defines a bean: its parameters, in `beans { }` and in a `BeanRegistrarDsl`. */
const PARAMETERS: ReadonlyMap<string, readonly string[]> = new Map([
  ['bean', 'name scope isLazyInit isPrimary isAutowireCandidate'.split(' ')],
  [
    'registerBean',
    'name autowirable backgroundInit description fallback infrastructure lazyInit order primary prototype'.split(' '),
  ],
]);

/** What `beans { }` gives, and the library's part of a `BeanRegistrarDsl`. Its block runs when it is given a context. */
export class BeansHandle implements Handle {
  readonly kind = 'handle';

  constructor(
    private readonly around: Surroundings,
    private readonly block: Value,
  ) {}

  invoke(name: string, call: Call): Value | undefined {
    const context = name === 'initialize' ? this.around.contextOf(call.args[0]) : undefined;
    if (context) this.fill(context, call);
    return context && UNDEFINED;
  }

  fill(context: ContextHandle, call: Pick<Call, 'span'>): void {
    new DslHandle(this.around.runtime, context).run(this.block, call);
  }
}

/** The receiver of a block of Kotlin's bean DSL. */
class DslHandle implements Handle {
  readonly kind = 'handle';

  constructor(
    private readonly runtime: JavaRuntime,
    private readonly context: ContextHandle,
  ) {}

  /** A library's extension of the DSL can define only the library's beans. */
  escape(gap: Gap): void {
    this.context.escape({ ...gap, affects: (wanted) => mayBeGenerated(this.runtime.program, wanted) });
  }

  read(name: string, span: Call['span']): Value | undefined {
    if (name === 'context') return this.context;
    return name === 'env' ? unknown('the environment is known only at run time', span) : undefined;
  }

  invoke(name: string, call: Call): Value | undefined {
    const parameters = PARAMETERS.get(name);
    const profile = name === 'profile' ? stringOf(call.args[0]) : undefined;
    const runBlock = (): void => this.run(call.args.at(-1) ?? UNDEFINED, call);
    if (parameters) this.define(call, parameters);
    else if (profile !== undefined) this.context.within({ profiles: [profile], when: [] }, runBlock);
    else if (name === 'profile' || name === 'environment') {
      const when = unread('the environment passes a test', `${call.span.file} ${call.span.start}`);
      this.context.within({ profiles: [], when }, runBlock);
    } else if (name === 'register' || name === 'registerAlias') this.context.invoke(name, call);
    else return undefined;
    return UNDEFINED;
  }

  run(block: Value, { span }: Pick<Call, 'span'>): void {
    if (block.kind === 'function') callWithReceiver(this.runtime.evaluator, block, this, callWith([], span));
    else this.context.escape({ reason: 'a block of bean definitions is known only at run time', span });
  }

  private define(call: Call, parameters: readonly string[]): void {
    const maker = call.args.find(({ kind }) => kind === 'function') as KotlinFunction | undefined;
    const shift = maker !== undefined && maker === call.args[0] && call.args.length > 1 ? 1 : 0;
    const argument = (name: string): Value | undefined => {
      const given = parameters.includes(name) ? argumentOf(call, parameters.indexOf(name) + shift, name) : undefined;
      return given === maker || isNullish(given) ? undefined : given;
    };
    const definition: Definition = {
      ...traitsFrom(argument),
      type: asClass(kotlinDetailsOf(call)?.typeArguments[0]),
      making: maker ? 'supplied' : 'autowired',
      prefersPrimary: true,
      references: [],
    };
    if (maker) this.supply(maker, definition, call);
    this.context.define(call, argument('name') ?? this.context.freeName(definition.type), definition);
  }

  private supply(maker: KotlinFunction, definition: Definition, { span }: Call): void {
    const [referenced, other] = maker.referenced?.().filter(({ syntax }) => !syntax.overloadOf) ?? [];
    if (referenced && !other) {
      definition.type ??= asClass(maker.constructs?.rawType ?? referenced.returnType);
      for (const { type, span: place } of referenced.parameters)
        definition.references.push({ key: keyOf(type), span: place, type, via: 'lookup', phase: 'construction' });
    } else if (maker.referenced) {
      definition.type ??= maker.constructs?.rawType;
    } else {
      const supplier = new SupplierHandle(this.runtime, definition);
      const result = callWithReceiver(
        this.runtime.evaluator,
        maker,
        supplier,
        callWith([], span),
        () => definition.type,
      );
      const types = uniqueBy(
        optionsOf(result).map(({ value }) => asClass(typeOf(value))),
        (type) => type?.declaration,
      );
      definition.type ??= types.length === 1 ? types[0] : undefined;
      definition.isFromLibrary = types.every((type) => !type?.declaration.isInWorkspace);
      supplier.finish(result);
    }
  }
}

function traitsFrom(argument: (name: string) => Value | undefined): Traits {
  const flag = (...names: string[]): boolean | undefined => booleanOf(names.map(argument).find(Boolean));
  return {
    isPrimary: flag('isPrimary', 'primary'),
    isFallback: flag('fallback'),
    isLazy: flag('isLazyInit', 'lazyInit'),
    scope: flag('prototype') || constantNameOf(argument('scope')) === 'PROTOTYPE' ? 'prototype' : undefined,
    candidacy: flag('isAutowireCandidate', 'autowirable') === false ? 'none' : undefined,
  };
}

function asClass(type: JavaType | undefined): ClassType | undefined {
  const known = type && !isUninferred(type) ? boxed(type) : undefined;
  return known?.kind === 'class' ? known : undefined;
}
