import type { Evaluator } from '../../../evaluator/evaluator';
import { copyFields } from '../../../evaluator/patterns';
import {
  type Call,
  callWith,
  constant,
  type Handle,
  item,
  type LibraryCall,
  stringOf,
  UNDEFINED,
  unknown,
  type Value,
} from '../../../evaluator/values';
import { spanId } from '../../../model/span';
import { COMMON } from '../libraries';
import { asyncOptions } from './async-options';
import { fieldOf, literalOf, libraryProvider } from './values';

/** The class that a builder makes. */
interface ConfigurableModule extends Handle {
  readonly methods: readonly string[];
}

export function isConfigurableModule(value: Value | undefined): value is ConfigurableModule {
  return value?.kind === 'handle' && 'methods' in value;
}

/** `new ConfigurableModuleBuilder()` */
export function configurableModuleBuilder(evaluator: Evaluator, { args: [options], span }: Call): Handle {
  let methodName = 'register';
  let extras: readonly Value[] = [];
  const given = fieldOf(evaluator, options, 'optionsInjectionToken', span).value;
  const moduleName = stringOf(fieldOf(evaluator, options, 'moduleName', span).value);
  const generated: Value = moduleName
    ? constant(
        `${moduleName
          .trim()
          .split(/(?=[A-Z])/)
          .join('_')
          .toUpperCase()}_MODULE_OPTIONS`,
      )
    : { kind: 'token', id: spanId(span), name: 'MODULE_OPTIONS_TOKEN', span };
  const token = given.kind === 'constant' && !given.value ? generated : given;

  function register(name: string, call: Call): Value | undefined {
    if (name !== methodName && name !== `${methodName}Async`) return undefined;
    const [passed = UNDEFINED] = call.args;
    const { imports, providers } =
      name === methodName
        ? { imports: [], providers: [item(libraryProvider(COMMON, token), call.span)] }
        : asyncOptions(evaluator, { library: COMMON, token, options: passed, span: call.span });
    const module = (call as Partial<LibraryCall>).receiver ?? unknown('the module class is not known', call.span);
    const definition = literalOf(evaluator, { module, imports, providers }, call.span);
    const [defaults, transform] = extras;
    if (!defaults || !transform) return definition;
    const merged = evaluator.object(call.span);
    for (const source of [defaults, passed]) copyFields(evaluator, source, merged, call.span);
    return evaluator.apply(transform, callWith([definition, merged], call.span));
  }

  const builder: Handle = {
    kind: 'handle',
    invoke(name, { args }) {
      if (name === 'setClassMethodName') methodName = stringOf(args[0]) ?? methodName;
      if (name === 'setExtras') extras = args;
      if (name !== 'build') return builder;
      const methods = [methodName, `${methodName}Async`];
      const base: ConfigurableModule = { kind: 'handle', methods, invoke: register, apply: () => UNDEFINED };
      return literalOf(
        evaluator,
        { ConfigurableModuleClass: base, MODULE_OPTIONS_TOKEN: token, OPTIONS_TYPE: constant(undefined) },
        span,
      );
    },
  };
  return builder;
}
