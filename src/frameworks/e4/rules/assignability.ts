import { type Value, isNullish } from '../../../evaluator/values';
import { isAssignable } from '../../../languages/jvm/hierarchy';
import { classOfValue, isJavaObject, typeOf } from '../../../languages/jvm/runtime/values';
import { type JavaType, boxed, classOf, erasure, isClass } from '../../../languages/jvm/types';
import { CONTEXT_FUNCTION } from '../names';

export function isFunction(value: Value): boolean {
  return classOfValue(value)?.isSubclassOf(CONTEXT_FUNCTION) ?? false;
}

/** False only where the value's class is known exactly. */
export function fits(value: Value, type: JavaType): boolean {
  if (isNullish(value) || isFunction(value)) return true;
  const wanted = boxed(erasure(type));
  if (value.kind === 'class') return !classOf(wanted)?.isInWorkspace;
  if (value.kind !== 'constant') return !isJavaObject(value) || isAssignable(typeOf(value) ?? wanted, wanted) !== false;
  if (typeof value.value !== 'string') return !isClass(wanted, 'java.lang.String') && !classOf(wanted)?.isInWorkspace;
  return !classOf(wanted)?.isInWorkspace && !classOf(wanted)?.isSubclassOf('java.lang.Number', 'java.lang.Boolean');
}
