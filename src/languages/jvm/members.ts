import { cached } from '../../model/collections';
import type { Span } from '../../model/span';
import { Annotation } from './annotations';
import type { JavaClass } from './java-class';
import { isOpenedByPlugin } from './kotlin/all-open';
import { isApplied, landingOf } from './kotlin/annotation-use';
import type {
  DeclarationSyntax,
  FieldSyntax,
  MethodSyntax,
  ParameterSyntax,
  TypeParameterSyntax,
  TypeSyntax,
} from './syntax/declarations';
import { OPENABLE } from './syntax/kotlin/jvm-names';
import type { JavaType, TypeVariable } from './types';

export type Visibility = 'public' | 'protected' | 'package' | 'private';

const VISIBILITIES = ['public', 'protected', 'private'] as const;

/** Anything that can carry annotations. */
export abstract class Annotated {
  private resolvedAnnotations?: readonly Annotation[];
  private facts?: Map<unknown, unknown>;

  protected abstract get declared(): DeclarationSyntax | undefined;
  /** The class in which the names in it are looked up. */
  protected abstract get place(): JavaClass;

  get annotations(): readonly Annotation[] {
    return (this.resolvedAnnotations ??=
      this.declared?.annotations.map((syntax) => new Annotation(syntax, this.place)).filter(isApplied) ?? []);
  }

  /** The first that is written on it of the annotations with these qualified names. */
  annotation(...qualifiedNames: string[]): Annotation | undefined {
    for (const annotation of this.annotations) if (annotation.is(...qualifiedNames)) return annotation;
    return undefined;
  }

  /** See `declaredFact`. */
  fact<Fact>(find: (element: this) => Fact): Fact {
    return cached((this.facts ??= new Map<unknown, unknown>()), find, () => find(this)) as Fact;
  }

  /** The keyword is written on it, or Kotlin's compiler gives it that. */
  has(modifier: string): boolean {
    if (!this.declared?.modifiers.includes(modifier)) return false;
    return modifier !== 'final' || !this.has(OPENABLE) || !this.place.fact(isOpenedByPlugin);
  }

  protected writtenVisibility(): Visibility | undefined {
    return VISIBILITIES.find((keyword) => this.has(keyword));
  }
}

/** A fact that follows from declarations alone. It is kept on the class or member, and so lasts just as long as they do. */
export function declaredFact<Element extends Annotated, Fact>(
  find: (element: Element) => Fact,
): (element: Element) => Fact {
  return (element) => element.fact(find);
}

abstract class Member<Syntax extends DeclarationSyntax> extends Annotated {
  readonly name: string;
  /** With modifiers and annotations. */
  readonly span: Span;
  readonly nameSpan: Span;

  constructor(
    readonly syntax: Syntax,
    readonly owner: JavaClass,
  ) {
    super();
    ({ name: this.name, span: this.span, nameSpan: this.nameSpan } = syntax);
  }

  get visibility(): Visibility {
    return this.writtenVisibility() ?? (this.owner.isInterface ? 'public' : 'package');
  }

  protected get declared(): DeclarationSyntax {
    return this.syntax;
  }

  protected get place(): JavaClass {
    return this.owner;
  }

  protected annotationsOn(type: TypeSyntax): readonly Annotation[] {
    return type.annotations?.map((syntax) => new Annotation(syntax, this.owner)) ?? [];
  }
}

export type JavaMember = JavaField | JavaMethod;

export class JavaField extends Member<FieldSyntax> {
  readonly kind = 'field';
  private resolvedType?: JavaType;

  get type(): JavaType {
    return (this.resolvedType ??= this.owner.resolveType(this.syntax.type));
  }

  /** Those inside its type that apply to the type as a whole: `Outer.@Nullable Inner`. Leading ones are in `annotations`. */
  get typeAnnotations(): readonly Annotation[] {
    return this.annotationsOn(this.syntax.type);
  }

  /** Those that Kotlin puts on the property that it backs. Reflection does not find them on the field, but Dagger's compiler does. */
  get propertyAnnotations(): readonly Annotation[] {
    return this.syntax.annotations
      .filter(({ placement }) => placement)
      .map((syntax) => new Annotation(syntax, this.owner))
      .filter((annotation) => landingOf(annotation) === 'property');
  }

  get isStatic(): boolean {
    return this.has('static') || this.owner.isInterface;
  }

  get isFinal(): boolean {
    return this.has('final') || this.owner.isInterface;
  }
}

/** Who wrote a member that is not in the source. A generated constructor or setter stores each parameter in the field of its name. */
export type Generator = 'compiler' | 'lombok';

/** A method or a constructor. */
export class JavaMethod extends Member<MethodSyntax> {
  readonly kind = 'method';
  private madeParameters?: readonly JavaParameter[];
  private madeTypeParameters?: readonly TypeVariable[];
  private resolvedReturn?: JavaType;

  constructor(
    syntax: MethodSyntax,
    owner: JavaClass,
    readonly isConstructor: boolean,
    readonly generatedBy?: Generator,
  ) {
    super(syntax, owner);
  }

  get parameters(): readonly JavaParameter[] {
    return (this.madeParameters ??= this.syntax.parameters.map(
      (parameter, index) => new JavaParameter(parameter, this, index),
    ));
  }

  get typeParameters(): readonly TypeVariable[] {
    return (this.madeTypeParameters ??= typeVariables(this.syntax.typeParameters, (bound) => this.resolveType(bound)));
  }

  /** Its class, for a constructor. */
  get returnType(): JavaType {
    return (this.resolvedReturn ??= this.syntax.returnType
      ? this.resolveType(this.syntax.returnType)
      : this.owner.type);
  }

  get isStatic(): boolean {
    return this.has('static');
  }

  /** The launcher can start a program with it. From Java 25 on, it need not be static or have a parameter. */
  get isMain(): boolean {
    if (this.name !== 'main' || this.isConstructor) return false;
    const { returnType, parameters } = this.syntax;
    const isVoid = returnType?.kind === 'named' && returnType.name === 'void';
    const takesArguments = parameters.length === 1 && parameters[0]?.type.kind === 'array';
    return this.isStatic || (isVoid && !this.has('private') && (parameters.length === 0 || takesArguments));
  }

  get isAbstract(): boolean {
    if (this.has('abstract')) return true;
    return (
      this.owner.isInterface &&
      this.owner.origin !== 'library' &&
      !this.syntax.body &&
      !this.has('default') &&
      !this.isStatic
    );
  }

  resolveType(syntax: TypeSyntax): JavaType {
    return this.owner.resolveType(syntax, this);
  }
}

export class JavaParameter extends Member<ParameterSyntax> {
  readonly kind = 'parameter';
  private resolvedType?: JavaType;

  constructor(
    syntax: ParameterSyntax,
    readonly method: JavaMethod,
    readonly index: number,
  ) {
    super(syntax, method.owner);
  }

  get type(): JavaType {
    return (this.resolvedType ??= this.method.resolveType(this.syntax.type));
  }

  /** Those inside its type that apply to the type as a whole: `Outer.@Nullable Inner`. Leading ones are in `annotations`. */
  get typeAnnotations(): readonly Annotation[] {
    return this.annotationsOn(this.syntax.type);
  }
}

export function typeVariables(
  parameters: readonly TypeParameterSyntax[],
  resolve: (bound: TypeSyntax) => JavaType,
): TypeVariable[] {
  return parameters.map(({ name, bounds }) => {
    const written: readonly TypeSyntax[] =
      bounds.length > 0 ? bounds : [{ kind: 'named', name: 'java.lang.Object', args: [], span: NOWHERE }];
    let resolved: readonly JavaType[] | undefined;
    return { kind: 'variable', name, bounds: () => (resolved ??= written.map(resolve)) };
  });
}

export const NOWHERE: Span = { file: '', start: 0, end: 0 };
