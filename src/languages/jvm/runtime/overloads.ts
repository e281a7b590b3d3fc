import { optionsOf } from '../../../evaluator/choices';
import { type Value, isNullish } from '../../../evaluator/values';
import { isAssignable } from '../hierarchy';
import type { JavaMethod } from '../members';
import { type JavaType, boxed, classOf, erasure, isClass } from '../types';
import { type JavaClassValue, type JavaHandle, shapeOf, typeOf } from './values';

/** The evaluator has values and no static types, so an overload is chosen by how well each value fits. */
const NO = -100;
const MAYBE = 0;
const YES = 2;

const NUMBERS = ['Integer', 'Long', 'Short', 'Byte', 'Double', 'Float', 'Number'].map((name) => `java.lang.${name}`);
const CONSTANT_CLASSES: Readonly<Record<string, readonly string[]>> = {
  string: ['java.lang.String', 'java.lang.CharSequence', 'java.lang.Character'],
  number: NUMBERS,
  boolean: ['java.lang.Boolean'],
};
const PLAIN_CLASSES = [...Object.values(CONSTANT_CLASSES).flat(), 'java.lang.Class'];
const COLLECTION = /^(Iterable|Sequence|Pair|.*(Collection|List|Set|Queue|Deque))$/;

/** One that is running loses a tie: an overload hands on to another far more often than to itself or back. */
export function chooseOverload(
  methods: readonly JavaMethod[],
  args: readonly Value[],
  isRunning?: (method: JavaMethod) => boolean,
): JavaMethod | undefined {
  const candidates = methods.filter(({ parameters }) =>
    parameters.at(-1)?.syntax.isVariadic ? args.length >= parameters.length - 1 : args.length === parameters.length,
  );
  if (candidates.length <= 1) return candidates[0];
  const scored = candidates.map((method) => ({
    method,
    score: scoreOf(method, args) - (isRunning?.(method) ? 0.5 : 0),
  }));
  return scored.reduce((best, next) =>
    next.score > best.score || (next.score === best.score && isNarrower(next.method, best.method)) ? next : best,
  ).method;
}

/** False only if an argument surely has another type. */
export function accepts(method: JavaMethod, args: readonly Value[]): boolean {
  return scoreOf(method, args) > NO / 2;
}

/** False also where an argument is unlikely to have its parameter's type. */
export function isLikely(method: JavaMethod, args: readonly Value[]): boolean {
  return scoreOf(method, args) > NO / 8;
}

/** Whether an extension of a type may be called on a value. False without a type. */
export function fitsReceiver(value: Value, type: JavaType | undefined): boolean {
  return type !== undefined && optionsOf(value).some((option) => fit(option.value, type) >= MAYBE);
}

/** The last argument is the array of the variable arguments itself. */
export function passesArray({ parameters }: JavaMethod, args: readonly Value[]): boolean {
  const last = args.length === parameters.length ? args.at(-1) : undefined;
  return (
    last !== undefined &&
    optionsOf(last).some(({ value }) => shapeOf(value) === 'array' || typeOf(value)?.kind === 'array')
  );
}

export function scoreOf(method: JavaMethod, args: readonly Value[]): number {
  const { parameters } = method;
  const packs = Boolean(parameters.at(-1)?.syntax.isVariadic) && !passesArray(method, args);
  return args.reduce(
    (score, value, index) => {
      const type = parameters[Math.min(index, parameters.length - 1)]?.type;
      const wanted = packs && index >= parameters.length - 1 && type?.kind === 'array' ? type.element : type;
      return score + (wanted ? Math.max(...optionsOf(value).map((option) => fit(option.value, wanted))) : NO);
    },
    packs ? -1 : 0,
  );
}

function fit(value: Value, parameter: JavaType): number {
  const wanted = boxed(erasure(parameter));
  const declaration = classOf(wanted);
  const isIf = (holds: boolean | undefined): number => (holds ? YES : NO);
  if (isClass(wanted, 'java.lang.Object')) return MAYBE;
  switch (value.kind) {
    case 'constant':
      return isNullish(value) ? MAYBE : isIf(isClass(wanted, ...(CONSTANT_CLASSES[typeof value.value] ?? [])));
    case 'class':
      // A class's bare name is an object or companion of Kotlin's.
      if ((value as JavaClassValue).isName) return MAYBE;
      return isIf(isClass(wanted, 'java.lang.Class', 'java.lang.reflect.Type', 'kotlin.reflect.KClass'));
    case 'list': {
      const shape = shapeOf(value);
      return isIf(
        shape === 'array'
          ? wanted.kind === 'array'
          : shape
            ? declaration?.name.toLowerCase() === shape
            : COLLECTION.test(declaration?.name ?? ''),
      );
    }
    case 'map':
      return isIf(/Map$|^Properties$/.test(declaration?.name ?? ''));
    case 'function':
    case 'handle':
    case 'library': {
      if (declaration?.is((value as JavaHandle).javaClass ?? '') || declaration?.isSame(classOf(typeOf(value))))
        return YES;
      if (
        value.kind !== 'library' &&
        (!declaration || declaration.is(...PLAIN_CLASSES) || COLLECTION.test(declaration.name))
      )
        return NO;
      return declaration?.isInWorkspace && (value.kind !== 'function' || !declaration.isInterface) ? NO / 4 : MAYBE;
    }
    default: {
      const type = typeOf(value);
      if (!type)
        return value.kind === 'unknown' && value.template !== undefined
          ? isIf(isClass(wanted, 'java.lang.String'))
          : MAYBE;
      const isFit = isAssignable(erasure(type), wanted);
      if (!isFit && standsForSubtype(type)) return MAYBE;
      if (isFit !== undefined)
        return isFit || !isClass(boxed(type), ...NUMBERS) || !isClass(wanted, ...NUMBERS) ? isIf(isFit) : MAYBE;
      return declaration?.qualifiedName.startsWith('java.') ? NO / 4 : MAYBE;
    }
  }
}

/** A value keeps the type variable of the generic code that it came through, though its caller knows the type. */
function standsForSubtype(type: JavaType): boolean {
  return type.kind === 'array' ? standsForSubtype(type.element) : type.kind === 'variable' || type.kind === 'wildcard';
}

export function isNarrower(method: JavaMethod, other: JavaMethod): boolean {
  const isWithin = (a: JavaMethod, b: JavaMethod): boolean =>
    a.parameters.every(({ type }, index) => isAssignable(erasure(type), erasure(b.parameters[index]?.type ?? type)));
  return isWithin(method, other) && !isWithin(other, method);
}
