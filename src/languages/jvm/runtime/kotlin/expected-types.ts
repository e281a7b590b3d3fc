import type { Frame } from '../../../../evaluator/frame';
import { type Value } from '../../../../evaluator/values';
import { uniqueBy } from '../../../../model/collections';
import { methodsOf, typeAsMemberOf } from '../../hierarchy';
import { isVararg, parametersFor, withoutWildcard } from '../../kotlin/signatures';
import type { JavaMethod } from '../../members';
import type { ArgumentsForm, CallForm } from '../../syntax/kotlin/forms';
import { type JavaType, hasTypeVariable, substitute, typeId } from '../../types';
import { classOfValue, typeOf } from '../values';
import { calleesOf, classCalled } from './callees';
import { namedClassOf } from './properties';
import type { KotlinScope } from './scope';

/** The type that is expected of an argument is found before the argument is evaluated, so only by names and numbers. */

export function expectedOfArgument(
  scope: KotlinScope,
  form: CallForm,
  target: Value | undefined,
  frame: Frame,
  at: number,
  typeArguments: readonly JavaType[],
): JavaType | undefined {
  const holder = target && (namedClassOf(target) ?? classOfValue(target));
  const groups = [
    ...calleesOf(scope, form.name, target, frame).map(({ methods }) => methods),
    classCalled(scope, form, target)?.constructors ?? [],
    holder && !holder.isInWorkspace ? methodsOf(holder).filter(({ name }) => name === form.name) : [],
  ];
  const methods = groups.find((group) => group.some((method) => parametersFor(method, form)));
  return methods && parameterType(methods, form, at, typeArguments, typeOf(target));
}

/** The type of the parameter that an argument fills, if it is the same in all overloads that take the call. */
export function parameterType(
  methods: readonly JavaMethod[],
  form: ArgumentsForm,
  at: number,
  typeArguments: readonly JavaType[] = [],
  holder?: JavaType,
): JavaType | undefined {
  const types = methods.flatMap((method) => {
    const parameter = method.syntax.overloadOf ? undefined : parametersFor(method, form)?.[at];
    if (!parameter) return [];
    const declared = isVararg(parameter) && parameter.type.kind === 'array' ? parameter.type.element : parameter.type;
    const variables = method.isConstructor ? method.owner.typeParameters : method.typeParameters;
    const given = new Map(
      variables.flatMap((variable, nth) => (typeArguments[nth] ? [[variable, typeArguments[nth]] as const] : [])),
    );
    return [substitute(holder?.kind === 'class' ? typeAsMemberOf(declared, method, holder) : declared, given)];
  });
  const [only, other] = uniqueBy(types, typeId);
  const type = other ? undefined : withoutWildcard(only);
  return type && type.kind !== 'variable'
    ? hasTypeVariable(type) && type.kind === 'class' && !type.hasReceiver
      ? type.declaration.rawType
      : type
    : undefined;
}
