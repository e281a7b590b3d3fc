import { cached, uniqueBy } from '../../model/collections';
import type { Span } from '../../model/span';
import type { Gap } from '../../model/wiring';
import type { SourceSet } from '../../workspace/types';
import type { JavaFile } from './java-file';
import { lombokConstructors, lombokSetters } from './lombok';
import { Annotated, JavaField, JavaMethod, NOWHERE, type Visibility, typeVariables } from './members';
import { resolveClassName, resolveTypeSyntax } from './names';
import type { JavaProgram } from './program';
import type { ClassSyntax, TypeSyntax } from './syntax/declarations';
import { type ClassType, type JavaType, type TypeVariable, classType, isTooDeep, substitute, substitutionOf } from './types';

/** A class's syntax, and the file by whose imports its names are read. A class file needs no file. */
export interface Definition {
  readonly syntax: ClassSyntax;
  readonly file?: JavaFile;
  /** `outline`: a framework's or the JDK's short description, which has only some members. */
  readonly origin: 'workspace' | 'library' | 'outline';
  readonly library?: string;
}

export interface ClassIdentity {
  readonly id: string;
  readonly packageName: string;
  /** Empty for an anonymous class. */
  readonly simpleName: string;
  readonly outer?: JavaClass;
  /** Where it is declared; for a library's class, where it was first named. */
  readonly sourceSet: SourceSet;
  readonly isInWorkspace: boolean;
  /** The method around a local or anonymous class; null if it is in an initializer. */
  readonly method?: JavaMethod | null;
  /** Set where its name was guessed: the other qualified names that the source could mean. */
  readonly rivals?: readonly string[];
}

/** A class of the workspace or of a library, even of one that is not on disk. One object for each class in a program; all is read on first use. */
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
  readonly localClasses = new Map<ClassSyntax, JavaClass>();
  private readonly memo = new Map<string, unknown>();

  constructor(readonly program: JavaProgram, readonly identity: ClassIdentity, private readonly define: () => Definition | undefined) {
    super();
    ({ id: this.id, packageName: this.packageName, outer: this.outer, sourceSet: this.sourceSet, isInWorkspace: this.isInWorkspace } = identity);
    const supertype = identity.simpleName ? undefined : this.syntax?.superclass;
    this.name = identity.simpleName || `new ${supertype?.kind === 'named' ? supertype.name : ''}() {…}`;
    this.qualifiedName = [this.outer?.qualifiedName ?? this.packageName, this.name].filter(Boolean).join('.');
  }

  get definition(): Definition | undefined {
    return this.once('definition', this.define);
  }

  get syntax(): ClassSyntax | undefined {
    return this.definition?.syntax;
  }

  /** `absent`: only its name is known. It is in a library that is not on disk, or generated, or in another JVM language. */
  get origin(): Definition['origin'] | 'absent' {
    return this.definition?.origin ?? 'absent';
  }

  /** The library's name, or else its package. */
  get library(): string | undefined {
    return this.isInWorkspace ? undefined : this.definition?.library ?? this.packageName;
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
    return this.outer !== undefined && this.kind === 'class' && !this.has('static') && (this.isLocal || !this.outer.isInterface);
  }

  get visibility(): Visibility {
    return this.writtenVisibility() ?? (this.outer?.isInterface ? 'public' : 'package');
  }

  get typeParameters(): readonly TypeVariable[] {
    return this.once('typeParameters', () => typeVariables(this.syntax?.typeParameters ?? [], (bound) => this.resolveType(bound)));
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
    return this.once('ancestors', () => {
      const withAncestors = (type: ClassType): ClassType[] => {
        const substitution = substitutionOf(type);
        return [type, ...type.declaration.ancestors.map((ancestor) => substitute(ancestor, substitution) as ClassType)];
      };
      const found = [...this.superclass ? [this.superclass] : [], ...this.interfaces].flatMap(withAncestors);
      return uniqueBy(found, ({ declaration }) => declaration).filter(({ declaration }) => declaration !== this)
        .map((type) => (isTooDeep(type) ? type.declaration.rawType : type));
    }, []);
  }

  /** Itself and its superclasses but `Object`, nearest first. */
  get lineage(): readonly JavaClass[] {
    return this.once('lineage', () => [this, ...this.superclass?.declaration.lineage ?? []], []);
  }

  /** No supertype of it is absent. */
  get isHierarchyKnown(): boolean {
    return this.once('isHierarchyKnown', () => [this.rawType, ...this.ancestors].every(({ declaration }) => declaration.origin !== 'absent' && !declaration.damage));
  }

  /** Its own, a record's components among them. */
  get fields(): readonly JavaField[] {
    return this.once('fields', () => {
      const components = this.syntax?.recordComponents?.map((component) => ({ ...component, modifiers: ['private', 'final'] })) ?? [];
      return [...this.origin === 'library' && this.syntax?.fields.length ? [] : components, ...this.syntax?.fields ?? []].map((field) => new JavaField(field, this));
    });
  }

  /** Its own. `methodsOf` gives the inherited ones too. */
  get methods(): readonly JavaMethod[] {
    return this.once('methods', () => [
      ...this.syntax?.methods.map((method) => new JavaMethod(method, this, false)) ?? [],
      ...this.isInWorkspace ? lombokSetters(this) : [],
    ]);
  }

  /** Those that the compiler or Lombok writes too. Empty for an interface and for an absent class. */
  get constructors(): readonly JavaMethod[] {
    return this.once('constructors', () => {
      const { syntax } = this;
      if (!syntax || this.isInterface) return [];
      const declared = [...syntax.constructors.map((one) => new JavaMethod(one, this, true)), ...this.isInWorkspace ? lombokConstructors(this) : []];
      const parameters = syntax.recordComponents ?? [];
      const hasImplicit = syntax.kind === 'record' ? !declared.some((one) => one.parameters.length === parameters.length) : declared.length === 0;
      if (!hasImplicit) return declared;
      const { name, nameSpan } = syntax;
      const modifiers = [syntax.kind === 'enum' ? 'private' : this.visibility];
      return [new JavaMethod({ name, nameSpan, span: nameSpan, modifiers, annotations: [], typeParameters: [], parameters }, this, true, 'compiler'), ...declared];
    });
  }

  /** Its member classes, where it was read from source. */
  get nested(): readonly JavaClass[] {
    return this.once('nested', () => (this.syntax?.nested ?? []).map((syntax) => (this.isInWorkspace
      ? this.declareInside(syntax, `${this.id}.${syntax.name}`)
      : this.program.classes.memberOf(this, syntax.name))));
  }

  is(...qualifiedNames: string[]): boolean {
    return qualifiedNames.includes(this.qualifiedName) || (this.identity.rivals?.some((rival) => qualifiedNames.includes(rival)) ?? false);
  }

  /** True for the class itself too. */
  isSubclassOf(...wanted: (JavaClass | string)[]): boolean {
    const isWanted = (candidate: JavaClass): boolean => wanted.some((one) => (typeof one === 'string' ? candidate.is(one) : candidate === one));
    return isWanted(this) || this.ancestors.some(({ declaration }) => isWanted(declaration));
  }

  /** What a class name, simple or dotted, means inside it. */
  resolveClass(name: string): JavaClass {
    return resolveClassName(name, this);
  }

  resolveType(syntax: TypeSyntax, method?: JavaMethod): JavaType {
    return resolveTypeSyntax(syntax, this, method);
  }

  localClass(syntax: ClassSyntax, method: JavaMethod | undefined): JavaClass {
    return cached(this.localClasses, syntax, () => this.declareInside(syntax, `${this.id}$${syntax.span.start}`, method ?? null));
  }

  protected get declared(): ClassSyntax | undefined {
    return this.syntax;
  }

  protected get place(): JavaClass {
    return this;
  }

  private get supertypes(): { superclass?: ClassType; interfaces: readonly ClassType[] } {
    return this.once('supertypes', () => {
      const resolve = (syntax: TypeSyntax | undefined): ClassType[] => {
        const type = syntax && this.resolveType(syntax);
        return type?.kind === 'class' && type.declaration !== this && !type.declaration.is('java.lang.Object') ? [type] : [];
      };
      return { superclass: resolve(this.syntax?.superclass)[0], interfaces: this.syntax?.interfaces.flatMap(resolve) ?? [] };
    }, { superclass: undefined, interfaces: [] });
  }

  /** Its supertypes are being looked up, so it inherits nothing yet. */
  get isResolvingSupertypes(): boolean {
    return this.memo.has('busy supertypes');
  }

  private declareInside(syntax: ClassSyntax, id: string, method?: JavaMethod | null): JavaClass {
    const definition = { ...this.definition as Definition, syntax };
    return new JavaClass(this.program, { ...this.identity, id, simpleName: syntax.name, outer: this, method }, () => definition);
  }

  /** `meanwhile` is the answer while it is being worked out, which only a class that extends itself asks for. */
  private once<T>(key: string, make: () => T, meanwhile?: T): T {
    if (meanwhile === undefined || this.memo.has(key)) return cached(this.memo, key, make) as T;
    if (this.memo.has(`busy ${key}`)) return meanwhile;
    this.memo.set(`busy ${key}`, true);
    try {
      return cached(this.memo, key, make) as T;
    } finally {
      this.memo.delete(`busy ${key}`);
    }
  }
}
