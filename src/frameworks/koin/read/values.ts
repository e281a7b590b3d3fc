import {
  type Call,
  type Handle,
  type Item,
  type Value,
  callWith,
  gapOf,
  isNullish,
  stringOf,
} from '../../../evaluator/values';
import { isUninferred } from '../../../languages/jvm/kotlin/inference';
import { kotlinDetailsOf } from '../../../languages/jvm/runtime/kotlin/context';
import type { JavaRuntime } from '../../../languages/jvm/runtime/runtime';
import {
  type JavaConstant,
  classOfValue,
  constantNameOf,
  isJavaObject,
  literalOf,
  shapeOf,
  typeOf,
} from '../../../languages/jvm/runtime/values';
import { type JavaType, boxed } from '../../../languages/jvm/types';
import { type Span, contains, spanId } from '../../../model/span';
import { stringQualifier, typeQualifier } from '../keys';
import type { Given, Origin, Parameters, Qualifier } from '../model';
import { QUALIFIER, isKoinName } from '../names';

export class QualifierValue implements Handle {
  readonly kind = 'handle';
  readonly javaClass = QUALIFIER;

  constructor(readonly qualifier: Qualifier) {}
}

export class ParametersValue implements Handle {
  readonly kind = 'handle';

  constructor(readonly parameters: Parameters) {}
}

/** Undefined for a type that says nothing. */
export function known(type: JavaType | undefined): JavaType | undefined {
  const plain = type?.kind === 'wildcard' ? type.bound : type;
  return plain && plain.kind !== 'variable' && !isUninferred(plain) ? boxed(plain) : undefined;
}

export function typeArgumentOf(call: Call): JavaType | undefined {
  return kotlinDetailsOf(call)?.typeArguments[0];
}

export function lambdaOf({ args }: Call): Value | undefined {
  return args.findLast(({ kind }) => kind === 'function');
}

function computedQualifier(value: Value, span: Span): Qualifier {
  const gap = { ...gapOf(value, span), reason: 'the qualifier is computed at run time' };
  return { value: `?${spanId(span)}`, label: 'named(…)', gap };
}

/** `named` and its synonyms, with a string, an enum constant or a type. */
export function qualifierNamed(call: Call): Qualifier {
  const [first] = call.items;
  const type = known(first ? literalOf(first.value) : typeArgumentOf(call));
  if (type) return typeQualifier(type);
  const text = stringOf(first?.value);
  if (text !== undefined) return stringQualifier(text, first?.span);
  return enumQualifier(first?.value) ?? computedQualifier(first?.value ?? { kind: 'handle' }, call.span);
}

export function enumQualifier(value: Value | undefined): Qualifier | undefined {
  const name = isJavaObject(value) ? constantNameOf(value) : undefined;
  const owner = classOfValue(value);
  if (!name || !owner || owner.methods.some((method) => method.name === 'toString')) return undefined;
  return { value: name.toLowerCase(), label: `named(${owner.name}.${name})` };
}

/** The qualifier that an argument stands for; undefined for `null`. */
export function qualifierOf(value: Value | undefined, span: Span): Qualifier | undefined {
  if (!value || isNullish(value)) return undefined;
  return value instanceof QualifierValue ? value.qualifier : computedQualifier(value, span);
}

/** False only for what surely is something else. */
export function mayBeQualifier(value: Value): boolean {
  if (value.kind === 'choice') return value.options.every((option) => mayBeQualifier(option.value));
  if (value instanceof QualifierValue || isNullish(value)) return true;
  const owner = classOfValue(value);
  if (!owner || isUninferred(owner.rawType)) return value.kind === 'unknown' && value.template === undefined;
  return isKoinName(owner.qualifiedName) || owner.isSubclassOf(QUALIFIER);
}

const CONSTANT_TYPES: Readonly<Record<string, string>> = { string: 'String', boolean: 'Boolean', number: 'Integer' };

export function givenOf({ program, sourceSet }: JavaRuntime, { value, span }: Item): Given {
  const named = (name: string): JavaType | undefined => sourceSet && program.classNamed(name, sourceSet).rawType;
  if (value.kind === 'constant') {
    if (isNullish(value)) return { span, type: named('java.lang.Void'), isExact: true };
    const box = program.index.typeOfLiterals(span) ?? CONSTANT_TYPES[typeof value.value];
    return { span, type: known((value as JavaConstant).declaredType?.()) ?? named(`java.lang.${box}`), isExact: true };
  }
  if (value.kind === 'map') return { span, type: named('java.util.Map') };
  if (value.kind === 'list' && !shapeOf(value))
    return { span, type: named(`java.util.${value.distinct ? 'Set' : 'List'}`) };
  if (value.kind === 'unknown' && value.template !== undefined) return { span, type: named('java.lang.String') };
  return { span, type: known(typeOf(value)), isExact: isJavaObject(value) && !value.rest };
}

/** An object that was made outside some code reaches it by a variable, whose declared type may be any of its supertypes. */
export function originOfHeld(value: Value | undefined, code: Span): Origin | undefined {
  const handed = isJavaObject(value) && !contains(code, value.span) ? classOfValue(value)?.ancestors : undefined;
  return handed?.length ? { libraries: [], code: [], handed } : undefined;
}

export function parametersOf(runtime: JavaRuntime, { items, span }: Call): ParametersValue {
  const open = items.find(({ many }) => many);
  const given = items.filter(({ many }) => !many).map((one) => givenOf(runtime, one));
  return new ParametersValue({ span, items: given, gap: open && gapOf(open.value, span) });
}

/** Takes what `parametersOf` made, or a function that gives it. */
export function parametersFrom(
  { evaluator }: JavaRuntime,
  value: Value | undefined,
  span: Span,
): Parameters | undefined {
  if (!value || isNullish(value)) return undefined;
  const result = value.kind === 'function' ? evaluator.apply(value, callWith([], span)) : value;
  if (result instanceof ParametersValue) return result.parameters;
  return { span, items: [], gap: { ...gapOf(result, span), reason: 'the parameters are computed at run time' } };
}
