import type { Expression, Primitive } from '../../../evaluator/code';
import type { Span } from '../../../model/span';

/** Declarations as they are written, with no name resolved. In a class file's, every class name is qualified, with dots throughout. */
export interface ClassSyntax extends DeclarationSyntax {
  readonly kind: 'class' | 'interface' | 'enum' | 'record' | 'annotation';
  readonly typeParameters: readonly TypeParameterSyntax[];
  /** Absent for `Object`, and for an interface. */
  readonly superclass?: TypeSyntax;
  readonly interfaces: readonly TypeSyntax[];
  /** Enum constants too. */
  readonly fields: readonly FieldSyntax[];
  readonly methods: readonly MethodSyntax[];
  readonly constructors: readonly MethodSyntax[];
  readonly recordComponents?: readonly ParameterSyntax[];
  readonly initializers: readonly { readonly isStatic: boolean; readonly body: Span }[];
  /** Empty for a class file, whose nested classes are found by name. */
  readonly nested: readonly ClassSyntax[];
  /** The braces and what is between them. */
  readonly body?: Span;
}

export interface DeclarationSyntax {
  /** Empty for an anonymous class. */
  readonly name: string;
  /** With modifiers and annotations. In a class file every span is an empty one in the jar. */
  readonly span: Span;
  readonly nameSpan: Span;
  /** Keywords as written: `public`, `static`, `abstract`, `default`. */
  readonly modifiers: readonly string[];
  readonly annotations: readonly AnnotationSyntax[];
}

export interface FieldSyntax extends DeclarationSyntax {
  readonly type: TypeSyntax;
  /** The expression after `=`; for an enum constant, all that follows its name. */
  readonly initializer?: Span;
  /** The value that a class file holds. */
  readonly constant?: Primitive;
  readonly isEnumConstant?: boolean;
}

export interface MethodSyntax extends DeclarationSyntax {
  readonly typeParameters: readonly TypeParameterSyntax[];
  readonly parameters: readonly ParameterSyntax[];
  /** Absent for a constructor. */
  readonly returnType?: TypeSyntax;
  readonly throws?: readonly TypeSyntax[];
  /** With its braces. */
  readonly body?: Span;
  /** Of an annotation's element. */
  readonly defaultValue?: ElementSyntax;
  /** A record's constructor with no parameter list. */
  readonly isCompact?: boolean;
  /** Its name in Kotlin, where `@JvmName` gives it another. */
  readonly kotlinName?: string;
  /** Set for a getter or setter of a Kotlin property. One without a body reads or writes the field, or asks the delegate. */
  readonly accessorOf?: { readonly property: string; readonly kind: 'get' | 'set' };
  /** Set where Kotlin's compiler adds it, to stand for a call of another that leaves out parameters with defaults. */
  readonly overloadOf?: MethodSyntax;
}

export interface ParameterSyntax extends DeclarationSyntax {
  /** An array type for variable arguments. */
  readonly type: TypeSyntax;
  readonly isVariadic?: boolean;
  /** In Kotlin: the code of its default. */
  readonly defaultValue?: Span;
}

export interface TypeParameterSyntax {
  readonly name: string;
  readonly bounds: readonly TypeSyntax[];
  readonly variance?: 'in' | 'out';
}

export type TypeSyntax = {
  readonly span: Span;
  /** Written on this very type: `Outer.@Nullable Inner`, `String @Nullable []`, the argument of `List<@Nullable String>`. */
  readonly annotations?: readonly AnnotationSyntax[];
} & KotlinTypeSyntax &
  /** A class, a type variable, a primitive or `void`. */
  (
    | { readonly kind: 'named'; readonly name: string; readonly args: readonly TypeSyntax[] }
    | { readonly kind: 'array'; readonly element: TypeSyntax }
    | { readonly kind: 'wildcard'; readonly bound?: TypeSyntax; readonly isSuper?: boolean }
  );

/** What only Kotlin says of a type. */
export interface KotlinTypeSyntax {
  readonly isNullable?: boolean;
  /** It is a function type, whose first argument is the receiver. */
  readonly hasReceiver?: boolean;
  /** Where it stands, which decides its wildcards. `element` is in an annotation class. */
  readonly position?: 'parameter' | 'result' | 'element' | 'supertype' | 'reified';
  /** What a `@JvmSuppressWildcards` on its parameter or property says. */
  readonly suppressesWildcards?: boolean;
  /** No type is written: it is that of this code. */
  readonly inferredFrom?: Span;
}

export interface TypeAliasSyntax {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly type: TypeSyntax;
}

export interface AnnotationSyntax {
  readonly name: string;
  readonly span: Span;
  /** A sole unnamed one is `value`. */
  readonly elements: ReadonlyMap<string, ElementSyntax>;
  /** In Kotlin: the arguments without names, which the annotation's class may give other names than `value`. */
  readonly positional?: readonly ElementSyntax[];
  /** It is written on a Kotlin property, and this is the part that it was emitted for. Its class's targets decide if it lands there. */
  readonly placement?: 'parameter' | 'field-of-parameter' | 'field' | 'property' | 'getter';
}

export type ElementSyntax = { readonly span: Span } & (
  | { readonly kind: 'annotation'; readonly annotation: AnnotationSyntax }
  | { readonly kind: 'array'; readonly items: readonly ElementSyntax[] }
  | { readonly kind: 'class'; readonly type: TypeSyntax }
  /** Only in a class file; source has an expression here. */
  | { readonly kind: 'enum'; readonly type: string; readonly name: string }
  | { readonly kind: 'expression'; readonly expression: Expression }
);

export interface ImportSyntax {
  /** Without `.*`. */
  readonly name: string;
  readonly isStatic: boolean;
  readonly isWildcard: boolean;
  /** In Kotlin: the name after `as`. */
  readonly alias?: string;
}

export interface FileSyntax {
  readonly packageName: string;
  readonly imports: readonly ImportSyntax[];
  /** The names after `import module`. */
  readonly moduleImports: readonly string[];
  readonly classes: readonly ClassSyntax[];
  readonly typeAliases?: readonly TypeAliasSyntax[];
  /** The first syntax error outside bodies. Declarations may be missing or wrong. */
  readonly error?: Span;
  /** It nests too deeply to be read at all. */
  readonly isTooDeep?: boolean;
}

/** A declaration while it is being read. */
export type Mutable<T> = { -readonly [K in keyof T]: T[K] extends readonly (infer E)[] ? E[] : T[K] };

export function emptyClass(kind: ClassSyntax['kind'], span: Span): Mutable<ClassSyntax> {
  return {
    kind,
    span,
    name: '',
    nameSpan: span,
    modifiers: [],
    annotations: [],
    typeParameters: [],
    interfaces: [],
    fields: [],
    methods: [],
    constructors: [],
    initializers: [],
    nested: [],
  };
}
