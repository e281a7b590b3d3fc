import { compareConstants } from '../../../../evaluator/sorting';
import { type Call, type Value, UNDEFINED, callWith, constant, nativeFunction } from '../../../../evaluator/values';
import type { JavaClass } from '../../java-class';
import { applyFunction } from '../kotlin/context';
import type { JavaRuntime } from '../runtime';
import { classValue, hasOwnEquality, isJavaObject, literalOf, typeOf } from '../values';
import { asResult, invokeComparing } from './comparators';
import { constructCollection, createCollection } from './factories';
import { asList, invokeOnList } from './lists';
import { invokeOnMap } from './maps';
import { invokeEnum, invokeOnClass, invokeReflection } from './reflection';
import { formatText, invokeOnString } from './strings';

/** The JDK and Guava, as far as configuration code uses them. Each function gives undefined for what it does not know. */

const RETURNS_ITS_ARGUMENT =
  /^(Objects\.requireNonNull|Preconditions\.checkNotNull|Verify\.verifyNotNull|Suppliers\.memoize|(Integer|Long|Boolean)\.valueOf)$/;
const ONLY_CHECKS = /^(Preconditions|Verify|Assert|Validate)\./;
const OBJECT_METHODS = /^(getClass|equals|hashCode|toString)$/;

export function invokeStaticBuiltIn(
  runtime: JavaRuntime,
  owner: JavaClass,
  name: string,
  call: Call,
): Value | undefined {
  if (owner.isInWorkspace) return invokeEnum(runtime, owner, name, call);
  const member = `${owner.name}.${name}`;
  const [first = UNDEFINED, second = UNDEFINED] = call.args;
  if (RETURNS_ITS_ARGUMENT.test(member)) return first;
  if (ONLY_CHECKS.test(member)) return UNDEFINED;
  if (/^(Function|UnaryOperator)\.identity$/.test(member)) return nativeFunction(({ args }) => args[0]);
  if (/^Objects\.(nonNull|isNull|equals)$/.test(member)) {
    return runtime.compare(first, name === 'equals' ? second : constant(null), call.span, name !== 'nonNull');
  }
  if (owner.is('java.lang.String')) return formatText(runtime, name, call);
  return (
    invokeComparing(runtime, member, call) ??
    createCollection(runtime, owner, name, call) ??
    invokeReflection(runtime, member, call)
  );
}

export function constructBuiltIn(runtime: JavaRuntime, owner: JavaClass, call: Call): Value | undefined {
  return owner.packageName.startsWith('java.util') ? constructCollection(runtime, owner.name, call) : undefined;
}

export function invokeBuiltIn(runtime: JavaRuntime, target: Value, name: string, call: Call): Value | undefined {
  const { evaluator } = runtime;
  const [first = UNDEFINED] = call.args;
  if (name === 'equals' && call.args.length === 1)
    return target !== first && hasOwnEquality(target) ? undefined : runtime.compare(target, first, call.span);
  const literal = literalOf(target);
  if (literal) return invokeOnClass(runtime, literal, name, call);
  if (target.kind === 'constant' && name === 'compareTo') return asResult(compareConstants(target, first));
  if (target.kind === 'constant')
    return typeof target.value === 'string' ? invokeOnString(runtime, target.value, name, call) : undefined;
  if (target.kind === 'map') return invokeOnMap(runtime, target, name, call);
  if (target.kind === 'function' && !OBJECT_METHODS.test(name)) {
    if (name !== 'andThen' && name !== 'compose') return applyFunction(evaluator, target, call);
    const [before, after] = name === 'andThen' ? [target, first] : [first, target];
    return runtime.lambda((inner) => {
      const result = evaluator.apply(before, inner);
      return evaluator.apply(after, typeNameOf(target)?.endsWith('Consumer') ? inner : callWith([result], inner.span));
    });
  }
  if (isJavaObject(target)) {
    if (name === 'getClass')
      return classValue(target.type.type.kind === 'class' ? target.type.type.declaration.rawType : target.type.type);
    if (target.enumConstant && (name === 'name' || name === 'toString')) return constant(target.enumConstant.name);
  }
  const list = asList(runtime, target, name, call.span);
  return list && invokeOnList(runtime, list, name, call);
}

function typeNameOf(value: Value): string | undefined {
  const type = typeOf(value);
  return type?.kind === 'class' ? type.declaration.name : undefined;
}
