import { NONE, cached, uniqueBy } from '../../model/collections';
import type { Span } from '../../model/span';
import type { Gap } from '../../model/wiring';
import type { SourceSet } from '../../workspace/types';
import type { CodeSearch, JavaCode } from './code';
import type { JavaFile } from './java-file';
import { lombokConstructors, lombokSetters } from './lombok';
import { Annotated, JavaField, JavaMethod, NOWHERE, type Visibility, typeVariables } from './members';
import { resolveClassName, resolveTypeSyntax } from './names';
import type { JavaProgram } from './program';
import { sourceWithCodeAt } from './sources';
import type { ClassSyntax, TypeSyntax } from './syntax/declarations';
import {
  type ClassType,
  type JavaType,
  type Substitution,
  type TypeTrie,
  type TypeVariable,
  classType,
  isTooDeep,
  newTypeTrie,
  substitute,
  substitutionOf,
  typeId,
} from './types';

/** A class's syntax, and the file by whose imports its names are read. A class file needs no file. */
export interface Definition {
  readonly syntax: ClassSyntax;
  readonly file?: JavaFile;
  /** `outline`: a framework's or the JDK's short description, or a library's summary, which has only some members. */
  readonly origin: 'workspace' | 'library' | 'outline';
  readonly library?: string;
}

export interface ClassIdentity {
  readonly id: string;
  readonly packageName: string;
  /** Empty for an anonymous class, and where half-typed code leaves a name out. */
  readonly simpleName: string;
  readonly outer?: JavaClass;
  /** Where it is declared; for a library's class, one that has its jar. */
  readonly sourceSet: SourceSet;
  readonly isInWorkspace: boolean;
  /** The path of the jar that holds it. */
  readonly jar?: string;
  /** The method around a local or anonymous class; null if it is in an initializer. */
  readonly method?: JavaMethod | null;
  /** Set where its name was guessed: the other qualified names that the source could mean. */
  readonly rivals?: readonly string[];
  /** For an object expression in an inline function of Kotlin, of which each call has its own copy: the type arguments. */
  readonly reified?: Substitution;
}

interface Supertypes {
  readonly superclass: ClassType | undefined;
  readonly interfaces: readonly ClassType[];
}

/** What leads back to its own class, if that extends itself. */
type Walk = 'supertypes' | 'ancestors' | 'lineage';

const NO_SUPERTYPES: Supertypes = { superclass: undefined, interfaces: [] };

/** A class of the workspace or of a library, even of one that is not on disk. All is read on first use.
 * There is one object for each class of the workspace, but one for each version of a library's: compare those with `isSame`, or by `id`. */
export class JavaClass extends Annotated {
  readonly id: string;
  /** The simple name; `new Supertype() {…}` for an anonymous class. */
  readonly name: string;
  /** With dots throughout. */
  readonly qualifiedName: string;
  readonly packageName: string;
  readonly outer?: JavaClass;
  readonly sourceSet: SourceSet;
  /** Known without opening a jar, unlike `origin`. */
  readonly isInWorkspace: boolean;
  readonly rawType: ClassType = classType(this);
  /** The classes that were met in its bodies so far. */
  private anonymousClasses?: WeakMap<ClassSyntax, JavaClass>;
  private localClasses?: Map<number, JavaClass>;
  private madeExternalMembers?: Map<string, JavaClass>;
  private madeCodeSearches?: Map<string, CodeSearch>;
  private madeParameterizations?: TypeTrie;
  private madeCode?: readonly JavaCode[];
  private isDefined = false;
  private madeDefinition?: Definition;
  private madeTypeParameters?: readonly TypeVariable[];
  private madeSupertypes?: Supertypes;
  private madeAncestors?: readonly ClassType[];
  private madeLineage?: readonly JavaClass[];
  private madeFields?: readonly JavaField[];
  private madeMethods?: readonly JavaMethod[];
  private madeConstructors?: readonly JavaMethod[];
  private madeNested?: readonly JavaClass[];
  private hasKnownHierarchy?: boolean;
  private readonly underWay: Record<Walk, boolean> = { supertypes: false, ancestors: false, lineage: false };

  constructor(
    readonly program: JavaProgram,
    readonly identity: ClassIdentity,
    private readonly define: () => Definition | undefined,
  ) {
    super();
    ({
      id: this.id,
      packageName: this.packageName,
      outer: this.outer,
      sourceSet: this.sourceSet,
      isInWorkspace: this.isInWorkspace,
    } = identity);
    const isAnonymous = !identity.simpleName && identity.method !== undefined;
    const supertype = isAnonymous ? this.syntax?.superclass : undefined;
    this.name = isAnonymous ? `new ${supertype?.kind === 'named' ? supertype.name : ''}() {…}` : identity.simpleName;
    this.qualifiedName = [this.outer?.qualifiedName ?? this.packageName, this.name].filter(Boolean).join('.');
  }

  get definition(): Definition | undefined {
    if (!this.isDefined) {
      this.madeDefinition = this.define();
      this.isDefined = true;
    }
    return this.madeDefinition;
  }

  get syntax(): ClassSyntax | undefined {
    return this.definition?.syntax;
  }

  /** `absent`: only its name is known. It is in a library that is not on disk, or generated, or in another JVM language. */
  get origin(): Definition['origin'] | 'absent' {
    return this.definition?.origin ?? 'absent';
  }

  /** It is declared in a Kotlin file of the workspace. */
  get isKotlin(): boolean {
    return this.isInWorkspace && this.definition?.file?.isKotlin === true;
  }

  /** The library's name, or else its package. */
  get library(): string | undefined {
    return this.isInWorkspace ? undefined : (this.definition?.library ?? this.packageName);
  }

  /** No import says which package it is from, so the same class may have another id elsewhere. */
  get isGuessed(): boolean {
    return this.identity.rivals !== undefined;
  }

  /** Set if its file has a syntax error outside bodies, so that members may be missing. */
  get damage(): Gap | undefined {
    return this.isInWorkspace ? this.definition?.file?.damage : undefined;
  }

  /** As `Class.getName` gives it. */
  get binaryName(): string {
    return this.outer ? `${this.outer.binaryName}$${this.name}` : this.qualifiedName;
  }

  get kind(): ClassSyntax['kind'] | undefined {
    return this.syntax?.kind;
  }

  get span(): Span {
    return this.syntax?.span ?? NOWHERE;
  }

  get nameSpan(): Span {
    return this.syntax?.nameSpan ?? NOWHERE;
  }

  /** Its name in the workspace's source; absent for a library's class. */
  get declaredAt(): Span | undefined {
    return this.isInWorkspace ? this.nameSpan : undefined;
  }

  get isInterface(): boolean {
    return this.kind === 'interface' || this.kind === 'annotation';
  }

  get isAbstract(): boolean {
    return this.isInterface || this.has('abstract');
  }

  /** Declared in a body, with or without a name. */
  get isLocal(): boolean {
    return this.identity.method !== undefined;
  }

  /** Nested and not static, so it needs an enclosing object. */
  get isInner(): boolean {
    return (
      this.outer !== undefined &&
      this.kind === 'class' &&
      !this.has('static') &&
      (this.isLocal || !this.outer.isInterface)
    );
  }

  get visibility(): Visibility {
    return this.writtenVisibility() ?? (this.outer?.isInterface ? 'public' : 'package');
  }

  get typeParameters(): readonly TypeVariable[] {
    return (this.madeTypeParameters ??= typeVariables(this.syntax?.typeParameters ?? [], (bound) =>
      this.resolveType(bound),
    ));
  }

  /** With its own type parameters as the arguments. */
  get type(): ClassType {
    return this.typeParameters.length === 0 ? this.rawType : classType(this, ...this.typeParameters);
  }

  /** Absent for `Object`. An anonymous class has here what follows `new`, even an interface. */
  get superclass(): ClassType | undefined {
    return this.supertypes.superclass;
  }

  get interfaces(): readonly ClassType[] {
    return this.supertypes.interfaces;
  }

  /** All supertypes but `Object`: the superclasses, nearest first, and then the interfaces. */
  get ancestors(): readonly ClassType[] {
    if (this.underWay.ancestors) return [];
    return (this.madeAncestors ??= this.walk('ancestors', () => {
      const withAncestors = (type: ClassType): ClassType[] => {
        const substitution = substitutionOf(type);
        return [type, ...type.declaration.ancestors.map((ancestor) => substitute(ancestor, substitution) as ClassType)];
      };
      const found = [...(this.superclass ? [this.superclass] : []), ...this.interfaces].flatMap(withAncestors);
      return uniqueBy(found, ({ declaration }) => declaration.id)
        .filter(({ declaration }) => declaration !== this)
        .map((type) => (isTooDeep(type) ? type.declaration.rawType : type));
    }));
  }

  /** Itself and its superclasses but `Object`, nearest first. */
  get lineage(): readonly JavaClass[] {
    if (this.underWay.lineage) return [];
    return (this.madeLineage ??= this.walk('lineage', () => [this, ...(this.superclass?.declaration.lineage ?? [])]));
  }

  /** No supertype of it is absent. */
  get isHierarchyKnown(): boolean {
    return (this.hasKnownHierarchy ??= [this.rawType, ...this.ancestors].every(
      ({ declaration }) => declaration.origin !== 'absent' && !declaration.damage,
    ));
  }

  /** Its own, a record's components among them. */
  get fields(): readonly JavaField[] {
    if (this.madeFields) return this.madeFields;
    const components =
      this.syntax?.recordComponents?.map((component) => ({ ...component, modifiers: ['private', 'final'] })) ?? [];
    const all = [
      ...(this.origin === 'library' && this.syntax?.fields.length ? [] : components),
      ...(this.syntax?.fields ?? []),
    ];
    return (this.madeFields = all.map((field) => new JavaField(field, this)));
  }

  /** Its own. `methodsOf` gives the inherited ones too. */
  get methods(): readonly JavaMethod[] {
    return (this.madeMethods ??= [
      ...(this.syntax?.methods.map((method) => new JavaMethod(method, this, false)) ?? []),
      ...(this.isInWorkspace ? lombokSetters(this) : []),
    ]);
  }

  /** Those that the compiler or Lombok writes too. Empty for an interface and for an absent class. */
  get constructors(): readonly JavaMethod[] {
    return (this.madeConstructors ??= this.readConstructors());
  }

  /** Its member classes, where it was read from source. */
  get nested(): readonly JavaClass[] {
    return (this.madeNested ??= (this.syntax?.nested ?? []).map((syntax) =>
      this.isInWorkspace
        ? this.declareInside(syntax, `${this.id}.${syntax.name}`)
        : this.program.classes.memberOf(this, syntax.name),
    ));
  }

  /** Its fields, initializers, constructors and methods. */
  get code(): readonly JavaCode[] {
    return (this.madeCode ??= [
      ...this.fields,
      ...(this.syntax?.initializers ?? []).map(({ isStatic, body }): JavaCode => ({
        kind: 'initializer',
        owner: this,
        isStatic,
        span: body,
      })),
      ...this.constructors,
      ...this.methods,
    ]);
  }

  /** For `sharedType`. */
  get parameterizations(): TypeTrie {
    return (this.madeParameterizations ??= newTypeTrie());
  }

  /** For `codeWhere`. */
  get codeSearches(): Map<string, CodeSearch> {
    return (this.madeCodeSearches ??= new Map<string, CodeSearch>());
  }

  /** For `ClassRegistry.memberOf`: the member classes that were named and are not in the workspace. */
  get externalMembers(): Map<string, JavaClass> {
    return (this.madeExternalMembers ??= new Map<string, JavaClass>());
  }

  /** Also true for the same class in another version of its library. */
  isSame(other: JavaClass | undefined): boolean {
    return this === other || (!this.isInWorkspace && this.id === other?.id);
  }

  is(...qualifiedNames: string[]): boolean {
    return (
      qualifiedNames.includes(this.qualifiedName) ||
      (this.identity.rivals?.some((rival) => qualifiedNames.includes(rival)) ?? false)
    );
  }

  /** True for the class itself too. */
  isSubclassOf(...wanted: (JavaClass | string)[]): boolean {
    const isWanted = (candidate: JavaClass): boolean =>
      wanted.some((one) => (typeof one === 'string' ? candidate.is(one) : candidate.isSame(one)));
    return isWanted(this) || this.ancestors.some(({ declaration }) => isWanted(declaration));
  }

  /** What a class name, simple or dotted, means inside it. */
  resolveClass(name: string): JavaClass {
    return resolveClassName(name, this);
  }

  resolveType(syntax: TypeSyntax, method?: JavaMethod): JavaType {
    const { reified } = this.identity;
    const type = resolveTypeSyntax(syntax, this, method);
    return reified ? substitute(type, reified) : type;
  }

  localClass(syntax: ClassSyntax, method: JavaMethod | undefined, reified?: Substitution): JavaClass {
    const { span } = syntax;
    if (reified?.size)
      return this.declareInside(
        syntax,
        `${this.id}$${span.start}<${Array.from(reified.values(), typeId).join()}>`,
        method ?? null,
        reified,
      );
    const declare = (): JavaClass => this.declareInside(syntax, `${this.id}$${span.start}`, method ?? null);
    if (!syntax.name) return cached((this.anonymousClasses ??= new WeakMap<ClassSyntax, JavaClass>()), syntax, declare);
    return cached((this.localClasses ??= new Map<number, JavaClass>()), span.start, () => {
      // Its name is kept here, so this class must not outlast the body that declares it.
      sourceWithCodeAt(this.program.db, span);
      return declare();
    });
  }

  /** Among the local classes that were met in a method, or else in its initializers. */
  localNamed(name: string, method: JavaMethod | null | undefined): JavaClass | undefined {
    for (const local of this.localClasses?.values() ?? NONE)
      if (local.name === name && local.identity.method === (method ?? null)) return local;
    return undefined;
  }

  protected get declared(): ClassSyntax | undefined {
    return this.syntax;
  }

  protected get place(): JavaClass {
    return this;
  }

  private get supertypes(): Supertypes {
    if (this.underWay.supertypes) return NO_SUPERTYPES;
    return (this.madeSupertypes ??= this.walk('supertypes', () => {
      const resolve = (syntax: TypeSyntax | undefined): ClassType[] => {
        const type = syntax && this.resolveType(syntax);
        return type?.kind === 'class' && type.declaration !== this && !type.declaration.is('java.lang.Object')
          ? [type]
          : [];
      };
      const listed = this.syntax?.interfaces.flatMap(resolve) ?? [];
      // Only a primary constructor marks the superclass in a Kotlin class's header.
      const isUnmarked =
        this.isKotlin && this.kind === 'class' && !this.syntax?.constructors[0]?.modifiers.includes('primary');
      const superclass =
        resolve(this.syntax?.superclass)[0] ??
        (isUnmarked ? listed.find(({ declaration }) => declaration.kind === 'class') : undefined);
      return { superclass, interfaces: listed.filter((type) => type !== superclass) };
    }));
  }

  /** Its supertypes are being looked up, so it inherits nothing yet. */
  get isResolvingSupertypes(): boolean {
    return this.underWay.supertypes;
  }

  private readConstructors(): JavaMethod[] {
    const { syntax } = this;
    if (!syntax || this.isInterface || this.has('facade')) return [];
    const declared = [
      ...syntax.constructors.map((one) => new JavaMethod(one, this, true)),
      ...(this.isInWorkspace ? lombokConstructors(this) : []),
    ];
    const parameters = syntax.recordComponents ?? [];
    const hasImplicit =
      syntax.kind === 'record'
        ? !declared.some((one) => one.parameters.length === parameters.length)
        : declared.length === 0;
    if (!hasImplicit) return declared;
    const { name, nameSpan } = syntax;
    const modifiers = [syntax.kind === 'enum' ? 'private' : this.visibility];
    return [
      new JavaMethod(
        { name, nameSpan, span: nameSpan, modifiers, annotations: [], typeParameters: [], parameters },
        this,
        true,
        'compiler',
      ),
      ...declared,
    ];
  }

  private declareInside(
    syntax: ClassSyntax,
    id: string,
    method?: JavaMethod | null,
    reified = this.identity.reified,
  ): JavaClass {
    const definition = { ...(this.definition as Definition), syntax };
    return new JavaClass(
      this.program,
      { ...this.identity, id, simpleName: syntax.name, outer: this, method, reified },
      () => definition,
    );
  }

  private walk<T>(kind: Walk, make: () => T): T {
    this.underWay[kind] = true;
    try {
      return make();
    } finally {
      this.underWay[kind] = false;
    }
  }
}
