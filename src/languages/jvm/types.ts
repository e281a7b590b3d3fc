import { cached } from '../../model/collections';
import type { JavaClass } from './java-class';

export type JavaType = ClassType | PrimitiveType | ArrayType | TypeVariable | WildcardType;

export interface ClassType {
  readonly kind: 'class';
  readonly declaration: JavaClass;
  /** Empty for a raw type. */
  readonly args: readonly JavaType[];
  /** It is a Kotlin function type, whose first argument is the receiver. */
  readonly hasReceiver?: boolean;
}

export interface PrimitiveType {
  readonly kind: 'primitive';
  readonly name: string;
  readonly box: ClassType;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly element: JavaType;
}

/** One object for each declared type parameter. */
export interface TypeVariable {
  readonly kind: 'variable';
  readonly name: string;
  /** Never empty: `Object` if none is written. */
  bounds(): readonly JavaType[];
}

export interface WildcardType {
  readonly kind: 'wildcard';
  readonly bound?: JavaType;
  readonly isSuper?: boolean;
}

export type Substitution = ReadonlyMap<TypeVariable, JavaType>;

/** Types that expand themselves (`A<T>` needs `A<List<T>>`) are not followed deeper than this. */
export const TYPE_DEPTH_LIMIT = 16;

export function classType(declaration: JavaClass, ...args: JavaType[]): ClassType {
  return { kind: 'class', declaration, args };
}

export function classOf(type: JavaType | undefined): JavaClass | undefined {
  return type?.kind === 'class' ? type.declaration : undefined;
}

/** The type is one of the named classes itself, with any arguments. */
export function isClass(type: JavaType | undefined, ...qualifiedNames: string[]): boolean {
  return classOf(type)?.is(...qualifiedNames) ?? false;
}

export function boxed(type: JavaType): JavaType {
  return type.kind === 'primitive' ? type.box : type;
}

/** Equal for the same type, by declarations. */
export function typeId(type: JavaType): string {
  return type.kind === 'class' && type.args.length === 0
    ? type.declaration.id
    : print(type, (declaration) => declaration.id);
}

/** As a person writes it, with simple names. */
export function typeLabel(type: JavaType): string {
  return print(type, (declaration) => declaration.name);
}

/** As source that needs no import. */
export function qualifiedLabel(type: JavaType): string {
  return print(type, (declaration) => declaration.qualifiedName);
}

export function erasure(type: JavaType, depth = 0): JavaType {
  switch (type.kind) {
    case 'class':
      return type.args.length === 0 ? type : type.declaration.rawType;
    case 'array':
      return { kind: 'array', element: erasure(type.element, depth) };
    case 'variable':
      return depth > TYPE_DEPTH_LIMIT ? type : erasure(type.bounds()[0] ?? type, depth + 1);
    case 'wildcard':
      return type.bound && !type.isSuper ? erasure(type.bound, depth) : type;
    default:
      return type;
  }
}

/** What a type's arguments make of its class's type parameters. */
export function substitutionOf({ declaration, args }: ClassType): Substitution {
  if (args.length === 0) return NO_SUBSTITUTION;
  return new Map(
    declaration.typeParameters.flatMap((variable, index) => (args[index] ? [[variable, args[index]] as const] : [])),
  );
}

const NO_SUBSTITUTION: Substitution = new Map();

export function substitute(type: JavaType, substitution: Substitution): JavaType {
  if (substitution.size === 0) return type;
  switch (type.kind) {
    case 'variable':
      return substitution.get(type) ?? type;
    case 'class':
      return type.args.length === 0
        ? type
        : { ...type, args: type.args.map((argument) => substitute(argument, substitution)) };
    case 'array':
      return { kind: 'array', element: substitute(type.element, substitution) };
    case 'wildcard': {
      const bound = type.bound && substitute(type.bound, substitution);
      return bound?.kind === 'wildcard' ? bound : { ...type, bound };
    }
    default:
      return type;
  }
}

/** The type and every type that is written inside it. */
export function partsOf(type: JavaType): JavaType[] {
  return [type, ...innerTypes(type).flatMap(partsOf)];
}

/** One object for all equal types, by which facts about a type can be kept. It lasts only as long as all its classes do. */
export function sharedType(type: ClassType): ClassType {
  if (type.args.length === 0) return type.declaration.rawType;
  let node = type.declaration.parameterizations;
  for (const part of partsOf(type)) {
    const holder = part.kind === 'variable' ? part : classOf(part);
    if (holder) node = cached(node.next, holder, newTypeTrie);
  }
  return cached(node.types, typeId(type), () => type);
}

export interface TypeTrie {
  readonly next: WeakMap<object, TypeTrie>;
  readonly types: Map<string, ClassType>;
}

export function newTypeTrie(): TypeTrie {
  return { next: new WeakMap(), types: new Map() };
}

export function hasTypeVariable(type: JavaType): boolean {
  return type.kind === 'variable' || innerTypes(type).some(hasTypeVariable);
}

/** Past the depth limit, or with so many parts that only a type that expands itself gets there. */
export function isTooDeep(type: JavaType): boolean {
  let level = [type];
  for (let depth = 0; depth < TYPE_DEPTH_LIMIT && level.length > 0 && level.length < 256; depth++)
    level = level.flatMap(innerTypes);
  return level.length > 0;
}

function innerTypes(type: JavaType): readonly JavaType[] {
  if (type.kind === 'class') return type.args;
  if (type.kind === 'array') return [type.element];
  return type.kind === 'wildcard' && type.bound ? [type.bound] : [];
}

function print(type: JavaType, nameOf: (declaration: JavaClass) => string): string {
  switch (type.kind) {
    case 'class':
      return (
        nameOf(type.declaration) +
        (type.args.length > 0 ? `<${type.args.map((argument) => print(argument, nameOf)).join(', ')}>` : '')
      );
    case 'array':
      return `${print(type.element, nameOf)}[]`;
    case 'wildcard':
      return !type.bound || (!type.isSuper && isClass(type.bound, 'java.lang.Object'))
        ? '?'
        : `? ${type.isSuper ? 'super' : 'extends'} ${print(type.bound, nameOf)}`;
    default:
      return type.name;
  }
}
