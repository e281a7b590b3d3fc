import { type Call, type Value, callWith } from '../../../../evaluator/values';
import type { JavaMethod } from '../../members';
import { INTERFACE_DELEGATE } from '../../syntax/kotlin/jvm-names';
import { classOf } from '../../types';
import type { JavaRuntime } from '../runtime';
import { classOfValue, isJavaObject } from '../values';
import { argumentOf } from './context';

/** The methods that Kotlin's compiler writes. */

/** `copy` and `component1` to `componentN`. */
export function callOnDataClass(runtime: JavaRuntime, target: Value, name: string, call: Call): Value | undefined {
  const owner = classOfValue(target);
  if (!owner?.isKotlin || !owner.has('data')) return undefined;
  const fields = owner.fields.filter((field) => field.has('parameter'));
  const component = fields.find((_, at) => name === `component${at + 1}`);
  if (component) return runtime.dispatch.readField(component, target);
  if (name !== 'copy') return undefined;
  const args = fields.map((field, at) => argumentOf(call, at, field.name) ?? runtime.dispatch.readField(field, target));
  return runtime.instantiate(owner.rawType, callWith(args, call.span));
}

/** The object to which `class A : B by c` hands a method of `B` that it does not declare. */
export function delegateFor({ dispatch }: JavaRuntime, target: Value, { owner }: JavaMethod): Value | undefined {
  const field = (owner.isInterface && isJavaObject(target) ? classOfValue(target)?.lineage : undefined)
    ?.flatMap((holder) => (holder.isKotlin ? holder.fields : []))
    .find((one) => one.name.startsWith(INTERFACE_DELEGATE) && classOf(one.type)?.isSubclassOf(owner));
  return field && dispatch.readField(field, target);
}
