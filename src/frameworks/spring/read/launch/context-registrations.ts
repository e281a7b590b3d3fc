import { type Call, isNullish, stringOf } from '../../../../evaluator/values';
import { kotlinDetailsOf } from '../../../../languages/jvm/runtime/kotlin/context';
import type { JavaRuntime } from '../../../../languages/jvm/runtime/runtime';
import { literalOf, typeOf } from '../../../../languages/jvm/runtime/values';
import { argumentsWithType } from '../../../shared/jvm/reified';
import type { ContextHandle } from './context-handle';
import { DefinitionHandle, classTypeOf } from './definition-handle';

/** `registerBean` with a class, or with a supplier and customizers. */
export function registerBean(runtime: JavaRuntime, context: ContextHandle, call: Call): void {
  const args = [...argumentsWithType({ ...call, args: runtime.spread(call.items).map(({ value }) => value) })];
  const name = args[0]?.kind === 'class' || args.length === 1 ? undefined : args.shift();
  const [literal, ...rest] = args;
  const handle = new DefinitionHandle(runtime, {
    type: classTypeOf(runtime, literal),
    making: 'autowired',
    isAnnotated: true,
    prefersPrimary: true,
    references: [],
  });
  const isLambdaOfKotlin = call.args.every(({ kind }) => kind !== 'class') && kotlinDetailsOf(call)?.hasTrailingLambda;
  for (const value of rest) {
    // A method reference gathers whatever it is given in one parameter, and is a supplier.
    const isCustomizer =
      value.kind === 'function' && value.routine.parameters.length === 1 && !value.routine.parameters[0]?.rest;
    if (isCustomizer && !isLambdaOfKotlin) handle.customize(value, call);
    else handle.definition.making = 'supplied';
  }
  context.define(call, isNullish(name) ? undefined : name, handle.definition);
}

/** `registerSingleton` and `registerResolvableDependency`, which take a ready object. */
export function registerSingleton(runtime: JavaRuntime, context: ContextHandle, call: Call): void {
  const [name, object] = call.args;
  const text =
    stringOf(object) === undefined
      ? undefined
      : runtime.program.classNamed('java.lang.String', context.launch.sourceSet).rawType;
  const type =
    literalOf(name) ?? classTypeOf(runtime, object?.kind === 'class' ? object : undefined) ?? text ?? typeOf(object);
  context.define(call, literalOf(name) ? undefined : name, {
    type: type?.kind === 'class' ? type : undefined,
    making: 'ready',
    references: [],
    isLate: context.isRefreshed,
  });
}
