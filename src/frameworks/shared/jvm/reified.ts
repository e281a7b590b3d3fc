import type { Call, Value } from '../../../evaluator/values';
import { kotlinDetailsOf } from '../../../languages/jvm/runtime/kotlin/context';
import { classValue } from '../../../languages/jvm/runtime/values';
import { boxed, hasTypeVariable } from '../../../languages/jvm/types';

/**
 * A call's arguments as Java would give them: a container's Kotlin extensions take the class as a type argument, and Java's methods after the
 * bean's name. With `isInferred`, a type argument that is left out is the type that the result must have.
 */
export function argumentsWithType(call: Call, isInferred = false): readonly Value[] {
  const details = kotlinDetailsOf(call);
  const { args } = call;
  if (!details || args.some(({ kind }) => kind === 'class')) return args;
  const type = details.typeArguments[0] ?? (isInferred ? details.expectedType() : undefined);
  if (!type || hasTypeVariable(type)) return args;
  const names = args[0] && args[0].kind !== 'function' ? 1 : 0;
  return [...args.slice(0, names), classValue(boxed(type)), ...args.slice(names)];
}
