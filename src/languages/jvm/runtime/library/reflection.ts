import {
  type Call,
  type Value,
  UNDEFINED,
  constant,
  item,
  stringOf,
  unknown,
  unknownFrom,
} from '../../../../evaluator/values';
import { isAssignable } from '../../hierarchy';
import type { JavaClass } from '../../java-class';
import { type JavaType, classOf, erasure, qualifiedLabel, typeId, typeLabel } from '../../types';
import { isInstance } from '../intrinsics';
import type { JavaRuntime } from '../runtime';
import { type ConstructorHandle, classValue, constantNameOf, literalOf, typed } from '../values';
import { listOf } from './factories';

/** The methods of a `Class`. */
export function invokeOnClass(runtime: JavaRuntime, type: JavaType, name: string, call: Call): Value | undefined {
  const [first = UNDEFINED] = call.args;
  const declaration = classOf(type);
  const create = (construction: Call): Value | undefined =>
    type.kind === 'class' ? runtime.instantiate(type, construction) : undefined;
  switch (name) {
    case 'getSimpleName':
      return constant(typeLabel(type));
    case 'getCanonicalName':
      return constant(qualifiedLabel(type));
    case 'getName':
    case 'getTypeName':
      return constant(declaration?.binaryName ?? qualifiedLabel(type));
    case 'getPackageName':
      return declaration && constant(declaration.packageName);
    case 'getPackage':
      return (
        declaration && {
          kind: 'handle',
          invoke: (method) => (method === 'getName' ? constant(declaration.packageName) : undefined),
        }
      );
    case 'asSubclass':
      return classValue(type);
    case 'cast':
      return typed(first, () => type);
    case 'isInstance':
      return runtime.evaluator.map(first, (option) => isInstance(option, type, call.span));
    case 'isInterface':
      return declaration?.isInWorkspace ? constant(declaration.isInterface) : undefined;
    case 'isAssignableFrom': {
      const other = literalOf(first);
      const answer = other && isAssignable(other, type);
      return answer === undefined ? unknownFrom(first, call.span) : constant(answer);
    }
    case 'getEnumConstants':
      return declaration?.isInWorkspace ? invokeEnum(runtime, declaration, 'values', call) : undefined;
    case 'newInstance':
      return create(call);
    case 'getConstructor':
    case 'getDeclaredConstructor': {
      const wanted = runtime
        .spread(call.items)
        .map(({ value }) => (value.kind === 'class' ? value.id : '?'))
        .join();
      const constructor: ConstructorHandle = {
        kind: 'handle',
        reflected: declaration?.constructors.find(
          ({ parameters }) => parameters.map((parameter) => typeId(erasure(parameter.type))).join() === wanted,
        ),
        invoke: (method, construction) => (method === 'newInstance' ? create(construction) : UNDEFINED),
      };
      return constructor;
    }
    default:
      return undefined;
  }
}

/** `values()` and `valueOf(name)` of a workspace enum. */
export function invokeEnum(runtime: JavaRuntime, owner: JavaClass, name: string, call: Call): Value | undefined {
  if (owner.kind !== 'enum') return undefined;
  const constants = owner.fields
    .filter(({ syntax }) => syntax.isEnumConstant)
    .map((field) => item(runtime.fields.readStatic(field), field.span));
  if (name === 'values') return listOf(runtime, constants, call, 'array');
  const [wanted = UNDEFINED] = call.args;
  return (
    constants.find(({ value }) => constantNameOf(value) === stringOf(wanted))?.value ?? {
      ...unknownFrom(wanted, call.span),
      type: owner.rawType,
    }
  );
}

/** The static methods that find classes at run time. */
export function invokeReflection(runtime: JavaRuntime, member: string, call: Call): Value | undefined {
  if (member !== 'Class.forName' && member !== 'ServiceLoader.load') return undefined;
  runtime.hasUsedClassPath = true;
  const { program, sourceSet, evaluator } = runtime;
  const [first] = call.args;
  const [className, service] = [stringOf(first), classOf(literalOf(first))];
  if (member === 'Class.forName' && className && sourceSet) {
    const found = program.classes.named(className, sourceSet, call.span.file);
    return found.isInWorkspace ? classValue(found.rawType) : undefined;
  }
  if (member !== 'ServiceLoader.load' || !service) return undefined;
  const listed = program
    .serviceProviders(service, sourceSet)
    .map((provider) => item(runtime.instantiate(provider.rawType, { ...call, args: [], items: [] }), call.span));
  const others = unknown(
    `ServiceLoader may find more of ${service.name} on the class path`,
    call.span,
    service.rawType,
  );
  return evaluator.list([...listed, { ...item(others, call.span), many: true }], call.span);
}
