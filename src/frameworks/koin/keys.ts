import { type JavaType, boxed, classOf, erasure, qualifiedLabel, typeLabel } from '../../languages/jvm/types';
import type { Span } from '../../model/span';
import type { Key } from '../../model/wiring';
import type { Qualifier } from './model';

const KOTLIN_NAMES: ReadonlyMap<string, string> = new Map([
  ['java.lang.Integer', 'Int'],
  ['java.lang.Character', 'Char'],
  ['java.lang.Object', 'Any'],
]);

/** Koin knows a type by the name of its class, so type arguments count for nothing. */
export function nameOfType(type: JavaType): string {
  return qualifiedLabel(erasure(boxed(type)));
}

export function labelOfType(type: JavaType): string {
  return KOTLIN_NAMES.get(nameOfType(type)) ?? typeLabel(erasure(boxed(type)));
}

/** `Builder` and `Factory` say little without the class around them. */
function fullLabelOf(type: JavaType): string {
  const outer = classOf(type)?.outer;
  return outer && !outer.has('facade') ? `${fullLabelOf(outer.rawType)}.${labelOfType(type)}` : labelOfType(type);
}

export function keyOf(type: JavaType | undefined, qualifier?: Qualifier): Key {
  return {
    id: `${type ? nameOfType(type) : '?'}:${qualifier?.value ?? ''}`,
    label: `${type ? fullLabelOf(type) : 'an inferred type'}${qualifier ? ` ${qualifier.label}` : ''}`,
    declaredAt: classOf(type)?.declaredAt,
  };
}

export function stringQualifier(value: string, span?: Span): Qualifier {
  return { value, label: `named(${JSON.stringify(value)})`, span };
}

export function typeQualifier(type: JavaType): Qualifier {
  const value = classOf(type)?.binaryName ?? nameOfType(type);
  return { value, label: `named<${labelOfType(type)}>()` };
}

/** Stands for a scope that one of Koin's libraries makes. */
export function libraryScope(name: string): Qualifier {
  return { value: `%${name}`, label: name };
}

/** Undefined if one of them is computed. */
export function areSameQualifiers(a: Qualifier | undefined, b: Qualifier | undefined): boolean | undefined {
  return a && b && (a.gap ?? b.gap) ? undefined : a?.value === b?.value;
}
