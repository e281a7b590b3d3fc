import type { Evaluator } from '../../../../evaluator/evaluator';
import { type Frame, inner } from '../../../../evaluator/frame';
import { type Call, type Handle, type Value, callOf, item } from '../../../../evaluator/values';
import { ALWAYS } from '../../../../model/condition';
import type { JavaClass } from '../../java-class';
import { FUNCTIONS } from '../../kotlin/built-ins';
import type { JavaMethod } from '../../members';
import type { ArgumentsForm } from '../../syntax/kotlin/forms';
import type { JavaType, Substitution } from '../../types';
import type { ClassScope } from '../scope';
import { type JavaFunction, typeOf } from '../values';

/** What Kotlin's code sees without naming it. It is kept in a variable that no code can name, so that lambdas capture it. */
export interface Context extends Handle {
  /** Those of lambdas and extensions, innermost first. */
  readonly receivers: readonly Receiver[];
  /** The type that the argument, variable or result which is being computed must have. */
  readonly expected?: ExpectedType;
  /** The type arguments of the functions around. */
  readonly types?: Substitution;
  /** The same with wildcards, as reflection finds them in the supertypes of an object expression. */
  readonly signatures?: Substitution;
}

export interface Receiver {
  readonly value: Value;
  /** The `name` of `this@name`. */
  readonly label?: string;
  /** The class whose code has it. */
  readonly owner: JavaClass;
}

export type ExpectedType = () => JavaType | undefined;

/** What a call in Kotlin has beyond the values of its arguments. */
export interface KotlinDetails extends ArgumentsForm {
  /** Those that are written, with the reified ones of the functions around filled in. */
  readonly typeArguments: readonly JavaType[];
  /** The same with the wildcards that reflection sees, as in `object : TypeLiteral<T>() {}`. */
  readonly signatures?: () => readonly JavaType[];
  /** The type of the parameter, variable or result that the call's value goes to, if that is known. */
  readonly expectedType: ExpectedType;
  /** The objects that `this` could mean, innermost first. */
  receivers(): readonly Value[];
}

export interface KotlinCall extends Call {
  readonly kotlin: KotlinDetails;
}

/** A lambda, a local function or a callable reference. */
export interface KotlinFunction extends JavaFunction {
  readonly label?: string;
  /** It is a local extension function. */
  readonly hasReceiver?: boolean;
  /** For a reference: the constructors or methods that it may mean, where their class can be read. */
  readonly referenced?: () => readonly JavaMethod[];
  /** For a reference to a constructor. */
  readonly constructs?: JavaClass;
}

const CONTEXT = '%context';
const EMPTY: Context = { kind: 'handle', receivers: [], expected: undefined, types: undefined, signatures: undefined };

/** Undefined for a call in Java. */
export function kotlinDetailsOf(call: Call): KotlinDetails | undefined {
  return (call as Partial<KotlinCall>).kotlin;
}

/** The argument with a name, or else the one without a name at a position. */
export function argumentOf(call: Call, position: number, name: string): Value | undefined {
  const { names = [], hasTrailingLambda = false } = kotlinDetailsOf(call) ?? {};
  const isPositional = names[position] === undefined && !(hasTrailingLambda && position === call.args.length - 1);
  return names.includes(name) ? call.args[names.indexOf(name)] : isPositional ? call.args[position] : undefined;
}

export function contextOf({ environment }: Frame): Context {
  return (environment.find(CONTEXT)?.value as Context | undefined) ?? EMPTY;
}

export function withContext(frame: Frame, change: Partial<Context>): Frame {
  const own = inner(frame);
  own.environment.declare(CONTEXT, { ...contextOf(frame), ...change }, ALWAYS);
  return own;
}

export function withReceiver(frame: Frame, value: Value, label: string | undefined): Frame {
  const { owner } = frame.scope as ClassScope;
  return withContext(frame, { receivers: [{ value, label, owner }, ...contextOf(frame).receivers] });
}

/** Runs a lambda in which `this` is `receiver`. Any other function gets it as its first argument. */
export function callWithReceiver(
  evaluator: Evaluator,
  callee: Value,
  receiver: Value,
  call: Call,
  expected?: ExpectedType,
): Value {
  return evaluator.map(callee, (option) => {
    const { label, referenced } = option as Partial<KotlinFunction>;
    if (option.kind !== 'function' || referenced || !(option.frame.scope as ClassScope).owner.isKotlin)
      return evaluator.apply(option, callOf([item(receiver, call.span), ...call.items], call.span, call.nameSpan));
    const frame = withReceiver(option.frame, receiver, label);
    return evaluator.apply({ ...option, frame: expected ? withContext(frame, { expected }) : frame }, call);
  });
}

export function hasReceiver(value: Value): boolean {
  const type = typeOf(value);
  if (type?.kind !== 'class') return (value as Partial<KotlinFunction>).hasReceiver ?? false;
  // A library's type alias has no class file. A lambda of such a type that names no parameter can only use a receiver.
  const mayBeAlias =
    type.declaration.origin === 'absent' &&
    type.declaration.packageName !== FUNCTIONS &&
    value.kind === 'function' &&
    value.routine.parameters.length === 0;
  return (value as Partial<KotlinFunction>).hasReceiver ?? (type.hasReceiver === true || mayBeAlias);
}

/** Calls a function as the JVM does, with its receiver as the first argument. */
export function applyFunction(evaluator: Evaluator, callee: Value, call: Call): Value {
  const [first, ...rest] = call.items;
  return first && hasReceiver(callee)
    ? callWithReceiver(evaluator, callee, first.value, callOf(rest, call.span, call.nameSpan))
    : evaluator.apply(callee, call);
}
