import { asSupertype } from '../hierarchy';
import type { JavaMethod, JavaParameter } from '../members';
import { CONTINUATION, RECEIVER } from '../syntax/kotlin/jvm-names';
import type { ArgumentsForm } from '../syntax/kotlin/forms';
import { type JavaType, type TypeVariable, boxed } from '../types';

/** How Kotlin's calls meet the methods of the JVM. */

/** The name by which Kotlin calls it. The accessors of its own properties have none, nor have the overloads that only Java sees. */
export function kotlinNameOf({ name, syntax }: JavaMethod): string | undefined {
  return syntax.accessorOf || syntax.overloadOf ? undefined : (syntax.kotlinName ?? name);
}

export function receiverOf({ parameters }: JavaMethod): JavaParameter | undefined {
  return parameters.find(({ name }) => name === RECEIVER);
}

export function isVararg(parameter: JavaParameter): boolean {
  return parameter.syntax.isVariadic === true || parameter.has('vararg');
}

/** The parameter that each argument fills; undefined if the method cannot take them. */
export function parametersFor(
  method: JavaMethod,
  { names, hasTrailingLambda }: ArgumentsForm,
): JavaParameter[] | undefined {
  const own = method.parameters.filter(
    (one) => one.name !== RECEIVER && one.name !== CONTINUATION && !one.has('context'),
  );
  const filled: JavaParameter[] = [];
  let next = 0;
  for (const [at, name] of names.entries()) {
    const isTrailing = hasTrailingLambda === true && at === names.length - 1;
    const parameter =
      name === undefined ? own[isTrailing ? own.length - 1 : next] : own.find((one) => one.name === name);
    if (!parameter || (filled.includes(parameter) && !isVararg(parameter))) return undefined;
    filled.push(parameter);
    next = own.indexOf(parameter) + Number(!isVararg(parameter));
  }
  // These have their defaults from another declaration.
  const mayLackAny = method.has('override') || method.has('actual');
  return own.every(
    (one) => filled.includes(one) || isVararg(one) || one.syntax.defaultValue !== undefined || mayLackAny,
  )
    ? filled
    : undefined;
}

export function withoutWildcard(type: JavaType | undefined): JavaType | undefined {
  return type?.kind === 'wildcard' ? type.bound : type;
}

/** Learns what the type variables in a declared type are from the type that stands there. The first that is learnt stays. */
export function unify(declared: JavaType, actual: JavaType | undefined, found: Map<TypeVariable, JavaType>): void {
  const [wanted, given] = [withoutWildcard(declared), withoutWildcard(actual)];
  if (!wanted || !given) return;
  if (wanted.kind === 'variable' && !found.has(wanted)) found.set(wanted, boxed(given));
  else if (wanted.kind === 'array' && given.kind === 'array') unify(wanted.element, given.element, found);
  else if (wanted.kind === 'class') {
    const { args = [] } = asSupertype(given, wanted.declaration) ?? {};
    wanted.args.forEach((argument, at) => unify(argument, args[at], found));
  }
}
