import { extended } from '../../../model/collections';
import type { JavaClass } from '../java-class';
import type { JavaMethod } from '../members';
import { findClassAround, primitiveNamed, resolveClassName, typeVariable } from '../names';
import type { TypeSyntax } from '../syntax/declarations';
import { type JavaType, TYPE_DEPTH_LIMIT, boxed, isClass } from '../types';
import { BUILT_INS, type BuiltIn, type Variance, libraryVariances } from './built-ins';
import { findAlias } from './top-level';

/** A type as Kotlin sees it, with its names resolved and its aliases expanded. */
interface KotlinType {
  /** Without arguments. Absent for `*`. */
  readonly head?: JavaType;
  readonly args: readonly KotlinType[];
  /** Of its class's type parameters. */
  readonly variances: readonly Variance[];
  /** The `in` or `out` before it, as a type argument. */
  readonly projection?: Variance;
  readonly isNullable?: boolean;
  readonly hasReceiver?: boolean;
  /** What its `@JvmSuppressWildcards` says. */
  readonly suppresses?: boolean;
  /** It has `@JvmWildcard`. */
  readonly wantsWildcard?: boolean;
}

/** Whether the variance that a class declares becomes a wildcard where the class is used, as in the compiler's `TypeMappingMode`. */
interface Mode {
  readonly wildcards: 'never' | 'always' | 'unless-final';
  /** For the types inside arguments of each variance, where it is another mode. */
  readonly inside?: Partial<Record<'in' | 'out' | 'invariant', Mode>>;
}

const NEVER: Mode = { wildcards: 'never' };
const ALWAYS: Mode = { wildcards: 'always' };
const RESULT: Mode = { wildcards: 'never', inside: { in: { wildcards: 'unless-final' } } };
const MODES: Readonly<Record<NonNullable<TypeSyntax['position']>, Mode>> = {
  parameter: { wildcards: 'unless-final', inside: { invariant: RESULT } },
  result: RESULT,
  element: NEVER,
  reified: ALWAYS,
  supertype: { wildcards: 'never', inside: { in: ALWAYS, out: ALWAYS, invariant: ALWAYS } },
};

/** The JVM type that Kotlin's compiler writes for a type. */
export function resolveKotlinType(syntax: TypeSyntax, place: JavaClass, method?: JavaMethod): JavaType {
  const type = expand(syntax, place, method, new Map(), 0);
  const { position } = syntax;
  const suppresses = type.suppresses ?? (position && suppressionAround(syntax, place, method));
  const mode = suppresses === undefined ? (position ? MODES[position] : NEVER) : suppresses ? NEVER : ALWAYS;
  const mapped = toJvm(type, mode, place, position === 'element');
  return type.isNullable ? boxed(mapped) : mapped;
}

/** A parameter or property may ask for it, and so may the function or any class around it. */
function suppressionAround(
  { suppressesWildcards }: TypeSyntax,
  place: JavaClass,
  method?: JavaMethod,
): boolean | undefined {
  let found = suppressesWildcards ?? suppressionIn(method?.syntax);
  for (let around: JavaClass | undefined = place; around; around = around.outer) found ??= suppressionIn(around.syntax);
  return found;
}

function suppressionIn(annotated: Pick<TypeSyntax, 'annotations'> | undefined): boolean | undefined {
  const annotation = annotated?.annotations?.find(({ name }) => name.endsWith('JvmSuppressWildcards'));
  const [value] = annotation?.elements.values() ?? [];
  return (
    annotation && !(value?.kind === 'expression' && value.expression.kind === 'constant' && !value.expression.value)
  );
}

function expand(
  syntax: TypeSyntax,
  place: JavaClass,
  method: JavaMethod | undefined,
  given: ReadonlyMap<string, KotlinType>,
  depth: number,
): KotlinType {
  const inner = (part: TypeSyntax): KotlinType => expand(part, place, method, given, depth + 1);
  if (syntax.inferredFrom) return { head: place.resolveType(syntax, method), args: [], variances: [] };
  if (syntax.kind === 'wildcard')
    return syntax.bound
      ? { ...inner(syntax.bound), projection: syntax.isSuper ? 'in' : 'out' }
      : { args: [], variances: [] };
  const plain =
    syntax.kind === 'array'
      ? arrayOf(inner(syntax.element), place)
      : (given.get(syntax.name) ?? expandName(syntax.name, syntax.args.map(inner), place, method, depth));
  return extended(plain, {
    isNullable: syntax.isNullable ?? plain.isNullable,
    hasReceiver: syntax.hasReceiver ?? plain.hasReceiver,
    suppresses: suppressionIn(syntax) ?? plain.suppresses,
    wantsWildcard: syntax.annotations?.some(({ name }) => name.endsWith('JvmWildcard')) ?? plain.wantsWildcard,
  });
}

function expandName(
  name: string,
  args: KotlinType[],
  place: JavaClass,
  method: JavaMethod | undefined,
  depth: number,
): KotlinType {
  const simple = (name === 'void' ? primitiveNamed(name, place) : undefined) ?? typeVariable(name, place, method);
  if (simple) return { head: simple, args: [], variances: [] };
  const file = place.definition?.file;
  const alias =
    file && depth < TYPE_DEPTH_LIMIT && !findClassAround(name, place, method) ? findAlias(name, file) : undefined;
  if (alias) {
    const given = new Map(
      alias.syntax.parameters.map((parameter, at) => [parameter, args[at] ?? { args: [], variances: [] }]),
    );
    return expand(alias.syntax.type, alias.place, undefined, given, depth + 1);
  }
  const declaration = resolveClassName(name, place, method);
  const builtIn = builtInMeant(name, declaration, place);
  const primitive = primitiveNamed(builtIn?.primitive ?? builtIn?.arrayOf ?? '', place);
  if (primitive)
    return { head: builtIn?.arrayOf ? { kind: 'array', element: primitive } : primitive, args: [], variances: [] };
  const variances =
    builtIn?.variances ??
    (declaration.isInWorkspace
      ? (declaration.syntax?.typeParameters.map(({ variance }) => variance) ?? [])
      : libraryVariances(declaration.qualifiedName, args.length));
  return { head: declaration.rawType, args, variances };
}

/** `List` is Kotlin's own, and covariant, unless the file imports Java's. */
function builtInMeant(written: string, declaration: JavaClass, place: JavaClass): BuiltIn | undefined {
  const builtIn = BUILT_INS.get(withoutKotlinPackage(written));
  const isJavas = (name: string): boolean => name.startsWith('java.') && name.endsWith(`.${written}`);
  return builtIn?.jvmName === declaration.qualifiedName &&
    !place.definition?.file?.imports.some(({ name }) => isJavas(name))
    ? builtIn
    : undefined;
}

export function withoutKotlinPackage(name: string): string {
  return name.startsWith('kotlin.') ? name.replace(/^kotlin\.(collections\.)?/, '') : name;
}

/** Variable arguments of a primitive type are an array of that, and not of its box. */
function arrayOf(element: KotlinType, place: JavaClass): KotlinType {
  if (element.head?.kind !== 'primitive' || element.isNullable)
    return classNamed('kotlin.Array', [{ ...element, projection: 'out' }], place);
  return { head: { kind: 'array', element: element.head }, args: [], variances: [] };
}

function classNamed(qualifiedName: string, args: KotlinType[], place: JavaClass): KotlinType {
  return { head: place.program.classNamed(qualifiedName, place.sourceSet).rawType, args, variances: [] };
}

function toJvm(type: KotlinType, mode: Mode, place: JavaClass, isInAnnotation: boolean): JavaType {
  const { args, variances, hasReceiver } = type;
  const head = type.head ?? place.program.classNamed('java.lang.Object', place.sourceSet).rawType;
  if (head.kind !== 'class' || args.length === 0) return head;
  const isArray = head.declaration.is('kotlin.Array');
  const mapped = args.map((argument, at): JavaType => {
    if (!argument.head && !isArray) return { kind: 'wildcard' };
    const own = argument.suppresses === undefined ? mode : argument.suppresses ? NEVER : ALWAYS;
    const declared = variances[at];
    const inside = own.inside?.[argument.projection ?? declared ?? 'invariant'] ?? own;
    const bound = boxed(toJvm(argument, inside, place, isInAnnotation));
    const variance = declared
      ? wildcardFor(declared, argument, argument.wantsWildcard ? ALWAYS : own)
      : argument.projection;
    return variance && !isArray ? { kind: 'wildcard', bound, isSuper: variance === 'in' } : bound;
  });
  if (isArray) return { kind: 'array', element: mapped[0] ?? head };
  const isClassLiteral = isInAnnotation && head.declaration.is('kotlin.reflect.KClass');
  const declaration = isClassLiteral ? place.program.classNamed('java.lang.Class', place.sourceSet) : head.declaration;
  return hasReceiver
    ? { kind: 'class', declaration, args: mapped, hasReceiver }
    : { kind: 'class', declaration, args: mapped };
}

function wildcardFor(declared: 'in' | 'out', argument: KotlinType, { wildcards }: Mode): Variance {
  if (wildcards !== 'unless-final') return wildcards === 'always' ? declared : undefined;
  return (declared === 'out' ? !canHaveSubtypes(argument) : isClass(argument.head, 'java.lang.Object'))
    ? undefined
    : declared;
}

/** A library's class that is not on disk is taken to be open, as the types that are injected mostly are. */
function canHaveSubtypes({ head, args, variances }: KotlinType): boolean {
  if (head?.kind !== 'class') return head?.kind !== 'primitive' && head?.kind !== 'array';
  const { declaration } = head;
  if (!declaration.has('final') && !declaration.is('kotlin.Array')) return true;
  return args.some((argument, at) => {
    const variance = argument.projection ?? variances[at];
    return (
      !argument.head ||
      (variance === 'out'
        ? canHaveSubtypes(argument)
        : variance === 'in' && !isClass(argument.head, 'java.lang.Object'))
    );
  });
}
