import type { Evaluator } from '../../../../evaluator/evaluator';
import type { Frame } from '../../../../evaluator/frame';
import { type Call, type Item, type Value, UNDEFINED, callOf, item } from '../../../../evaluator/values';
import { mapDefined } from '../../../../model/collections';
import { isVararg, parametersFor, receiverOf, unify } from '../../kotlin/signatures';
import type { JavaMethod } from '../../members';
import { type JavaType, type TypeVariable, classType, hasTypeVariable, substitute } from '../../types';
import { isNarrower, scoreOf } from '../overloads';
import { type JavaList, literalOf, typeOf } from '../values';
import { type KotlinCall, contextOf, kotlinDetailsOf, withContext, withReceiver } from './context';

/** A method, and a call with one argument for each of its parameters. One that was left out is `UNDEFINED`. */
export interface Match {
  readonly method: JavaMethod;
  readonly call: Call;
}

/** The overload that takes a call's named, default and variable arguments best. `receiver` is given for extensions. */
export function matchOf(
  evaluator: Evaluator,
  methods: readonly JavaMethod[],
  call: Call,
  receiver?: Value,
): Match | undefined {
  const matches = mapDefined(methods, (method) =>
    method.syntax.overloadOf ? undefined : arrange(evaluator, method, call, receiver),
  );
  if (matches.length <= 1) return matches[0];
  const scored = matches.map((match) => {
    const leftOut =
      match.call.args.filter((value) => value === UNDEFINED).length + Number(match.method.parameters.some(isVararg));
    return { match, score: scoreOf(match.method, match.call.args) - leftOut / 100 };
  });
  return scored.reduce((best, next) =>
    next.score > best.score || (next.score === best.score && isNarrower(next.match.method, best.match.method))
      ? next
      : best,
  ).match;
}

function arrange(evaluator: Evaluator, method: JavaMethod, call: Call, receiver: Value | undefined): Match | undefined {
  const kotlin = kotlinDetailsOf(call);
  const filled = parametersFor(method, kotlin ?? { names: call.items.map(() => undefined) });
  if (!filled) return undefined;
  const items = method.parameters.map((parameter): Item => {
    if (parameter === receiverOf(method)) return item(receiver ?? UNDEFINED, call.span);
    const given = call.items.filter((_, at) => filled[at] === parameter);
    const [first] = given;
    const isNamedArray = first?.value.kind === 'list' && kotlin?.names.includes(parameter.name) === true;
    if (!isVararg(parameter) || (!first && parameter.syntax.defaultValue)) return first ?? item(UNDEFINED, call.span);
    const packed: JavaList = {
      ...evaluator.list(isNamedArray ? evaluator.itemsOf(first.value, call.span) : given, call.span),
      shape: 'array',
    };
    return item(packed, call.span);
  });
  return { method, call: { kotlin, ...callOf(items, call.span, call.nameSpan) } as KotlinCall };
}

/** A call of one of the overloads that `@JvmOverloads` adds, as a call of the function itself. */
export function withDefaults(overload: JavaMethod, call: Call): Match | undefined {
  const { owner, syntax, parameters, isConstructor } = overload;
  const method = (isConstructor ? owner.constructors : owner.methods).find(
    (one) => !one.syntax.overloadOf && one.span === syntax.overloadOf?.span,
  );
  const items = method?.parameters.map(
    ({ name }) => call.items[parameters.findIndex((one) => one.name === name)] ?? item(UNDEFINED, call.span),
  );
  return method && items && { method, call: callOf(items, call.span, call.nameSpan) };
}

/** The frame of a Kotlin function for one call: with its receiver, its type arguments, and the type that is expected of its result. */
export function frameForCall(frame: Frame, method: JavaMethod, call: Call, arranged: Call): Frame {
  const { typeParameters, syntax } = method;
  const types = new Map([
    ...(contextOf(frame).types ?? []),
    ...(typeParameters.length > 0 ? typeArgumentsOf(method, call) : []),
  ]);
  const expected = (): JavaType | undefined =>
    syntax.returnType?.inferredFrom ? undefined : substitute(method.returnType, types);
  const written = typeParameters.length > 0 ? (kotlinDetailsOf(call)?.signatures?.() ?? []) : [];
  const signatures = new Map(
    [...types].map(([variable, type]) => [variable, written[typeParameters.indexOf(variable)] ?? type]),
  );
  const own = withContext(frame, { types, signatures, expected });
  const receiver = arranged.args[receiverOf(method)?.index ?? -1];
  return receiver ? withReceiver(own, receiver, syntax.accessorOf?.property ?? method.name) : own;
}

function typeArgumentsOf(method: JavaMethod, call: Call): Map<TypeVariable, JavaType> {
  const kotlin = kotlinDetailsOf(call);
  const found = new Map<TypeVariable, JavaType>();
  method.typeParameters.forEach((variable, at) => unify(variable, kotlin?.typeArguments[at], found));
  if (found.size === method.typeParameters.length) return found;
  method.parameters.forEach(({ type }, at) => {
    const value = call.args[at];
    const literal = literalOf(value);
    const given =
      literal && type.kind === 'class'
        ? classType(type.declaration, literal)
        : value?.kind === 'function'
          ? undefined
          : typeOf(value);
    unify(type, given, found);
  });
  if (!method.syntax.returnType?.inferredFrom && hasTypeVariable(method.returnType))
    unify(method.returnType, kotlin?.expectedType(), found);
  return found;
}
