import { type Db, query } from '../../db/query';
import type { Expression, Statement } from '../../evaluator/code';
import { flatMap, mapDefined, reachable } from '../../model/collections';
import type { Finding } from '../../model/finding';
import type { Span, TextRange } from '../../model/span';
import type { SourceSet, Workspace } from '../../workspace/types';
import { workspaceOf } from '../../workspace/workspace';
import type { Damage, Program } from '../front-end';
import type { AnnotationValue } from './annotations';
import { ClassRegistry } from './class-registry';
import { type JavaCode, roleOf, spanOfCode } from './code';
import { damageOf } from './damage';
import { straysSeenFrom } from './unread-code';
import { Editing } from './editing';
import { JvmIndex } from './index/jvm-index';
import type { JavaClass } from './java-class';
import { JavaFile } from './java-file';
import { withAliases } from './kotlin/top-level';
import type { LibraryClasses } from './library-classes';
import { noticesOfReading } from './notices';
import { annotationValueOf } from './runtime/constants';
import { JavaRuntime, type RuntimeOptions } from './runtime/runtime';
import {
  declarationError,
  filesDeclaringName,
  filesOfPackage,
  filesWithSupertypeWord,
  hasPackage,
  packageNames,
  sourceFile,
  sourceWithCodeAt,
} from './sources';
import { syntaxErrorOf } from './syntax/forms';
import type { CodeRole } from './syntax/source-file';
import { isSourcePath, jvmTools } from './tools';

export type { JavaCode };

const javaFile = query('classes', (db, path: string) => {
  const program = javaProgram(db);
  return new JavaFile(program, path, program.workspace.sourceSetOf(path));
});

/** The JVM program as one query sees it. It is cheap to make. */
export function javaProgram(db: Db): JavaProgram {
  return new JavaProgram(db);
}

/**
 * All that is asked of it is recorded as read by its query. A file is parsed when its classes are first asked for, and a body when
 * it is first run. Each class has the `program` of its own file: ask that one only for what is then kept on the class, since the
 * class is replaced, with all that hold it, when the answer changes.
 */
export class JavaProgram implements Program {
  readonly workspace: Workspace;
  readonly classes: ClassRegistry;
  private madeIndex?: JvmIndex;
  private constants?: JavaRuntime;
  /** For each file, the first error in the bodies that this query has read. Undefined for one that nests too deeply. */
  private errorsInBodies?: Map<string, Span | undefined>;
  /** The files whose classes this query has listed. */
  private listed?: Set<string>;

  constructor(readonly db: Db) {
    this.workspace = workspaceOf(db);
    this.classes = new ClassRegistry(this);
  }

  /** Finds declarations and code by what they do. */
  get index(): JvmIndex {
    return (this.madeIndex ??= new JvmIndex(this));
  }

  get editing(): Editing {
    return new Editing(this);
  }

  get libraries(): LibraryClasses {
    return this.db.get(jvmTools).libraries;
  }

  noticesMet(): Finding[] {
    return noticesOfReading(this.db, this.listed ?? [], this.errorsInBodies ?? new Map<string, Span>());
  }

  /** Takes on the broken code that another query has met, for one that builds on its result. */
  includeReadingOf({ listed, errorsInBodies }: JavaProgram): void {
    for (const path of listed ?? []) (this.listed ??= new Set()).add(path);
    for (const [file, error] of errorsInBodies ?? []) this.noteErrorInBody(file, error);
  }

  damageAround(home: string | undefined, files: () => ReadonlySet<string | undefined>): Damage[] {
    const own = [...files()].filter((file) => file !== undefined).filter(isSourcePath);
    const strays = home === undefined ? [] : straysSeenFrom(this, this.workspace.sourceSetOf(home));
    return mapDefined([...new Set([...own, ...strays])], (file) => {
      const error = this.db.get(declarationError, file) ?? this.errorsInBodies?.get(file);
      return error && damageOf(this, error, files().has(file));
    });
  }

  /** Whether the path is that of a file in a language that is read, and not in a jar. */
  isSource(path: string): boolean {
    return isSourcePath(path);
  }

  fileAt(path: string): JavaFile {
    return this.db.get(javaFile, path);
  }

  /** Every class of the files, nested ones too. */
  classesIn(files: readonly JavaFile[]): JavaClass[] {
    for (const { path } of files) (this.listed ??= new Set()).add(path);
    return flatMap(files, (file) => file.allClasses());
  }

  /** The classes of a simple name, nested ones too, in any package and source set. */
  classesNamed(name: string): JavaClass[] {
    const files = this.db.get(filesDeclaringName, name).map((path) => this.fileAt(path));
    return this.classesIn(files).filter((found) => found.name === name);
  }

  /** Whether a file of the workspace is in the package. */
  hasPackage(name: string): boolean {
    return this.db.get(hasPackage, name);
  }

  /** The files of the packages that `accepts` takes. Nothing is parsed. */
  filesInPackages(accepts: (packageName: string) => boolean): JavaFile[] {
    return flatMap(this.db.get(packageNames).filter(accepts), (name) =>
      this.db.get(filesOfPackage, name).map((path) => this.fileAt(path)),
    );
  }

  /** The class that a qualified or binary name means in a source set. Its origin is `absent` if nothing declares it. */
  classNamed(qualifiedName: string, from: SourceSet): JavaClass {
    return this.classes.named(qualifiedName, from);
  }

  /** The workspace's named classes that extend or implement a class, at any distance and in any source set. */
  subclassesOf(ancestor: JavaClass): JavaClass[] {
    const directSubclassesOf = (parent: JavaClass): JavaClass[] =>
      this.classesIn(
        withAliases(this, parent.name)
          .flatMap((name) => this.db.get(filesWithSupertypeWord, name))
          .map((path) => this.fileAt(path)),
      ).filter(
        ({ superclass, interfaces }) =>
          parent.isSame(superclass?.declaration) || interfaces.some(({ declaration }) => parent.isSame(declaration)),
      );
    return [...reachable([ancestor], directSubclassesOf)].slice(1);
  }

  /** The classes that the `META-INF/services` files on a source set's class path list; without `from`, those of the whole workspace. */
  serviceProviders(service: JavaClass, from?: SourceSet): JavaClass[] {
    return [
      ...new Set(
        this.workspace.files(`/META-INF/services/${service.binaryName}`).flatMap((file) => {
          const sourceSet = this.workspace.sourceSetOf(file);
          const names =
            from && !from.visible.has(sourceSet)
              ? []
              : (this.workspace.text(file)?.replace(/#.*/g, '').match(/\S+/g) ?? []);
          return names.map((name) => this.classNamed(name, sourceSet));
        }),
      ),
    ];
  }

  /** An evaluator for Java code, in which a framework gives the meaning of its own calls. The bodies that it runs are read by this query. */
  createRuntime(options: RuntimeOptions = {}): JavaRuntime {
    return new JavaRuntime(this, options);
  }

  constantOf(expression: Expression, place: JavaClass): AnnotationValue {
    if (expression.kind === 'constant') return expression;
    return annotationValueOf((this.constants ??= this.createRuntime()), expression, place);
  }

  /** For labels and conditions: the code at a span on one line, the same whatever comments and blank space lie in it. */
  textOf(span: Span): string {
    return isSourcePath(span.file) ? sourceWithCodeAt(this.db, span).textOf(span) : '';
  }

  /** For fixes only, since every edit to the file changes it. */
  rangeOf(span: Span): TextRange {
    if (isSourcePath(span.file)) return this.db.get(sourceFile, span.file).rangeOf(span);
    return { file: span.file, start: span.start, end: span.end, inText: true };
  }

  /** A member's body, or its initializer as a body that returns it. Undefined if it has none that can be read. */
  bodyOf(code: JavaCode): readonly Statement[] | undefined {
    const span = spanOfCode(code);
    return span && this.lowered(span, roleOf(code));
  }

  /** The lowered code at a span of a workspace file; undefined if it cannot be read. */
  lowered(span: Span, role: CodeRole): readonly Statement[] | undefined {
    if (!isSourcePath(span.file)) return undefined;
    const whole = sourceWithCodeAt(this.db, span).lowered(span, role);
    if (whole && !syntaxErrorOf(whole)) return whole;
    // How broken code is read depends on its lines.
    const statements = whole && this.db.get(sourceFile, span.file).lowered(span, role);
    this.noteErrorInBody(span.file, statements && syntaxErrorOf(statements));
    return statements;
  }

  private noteErrorInBody(file: string, error: Span | undefined): void {
    const errors = (this.errorsInBodies ??= new Map<string, Span | undefined>());
    if (!errors.has(file) || (error?.start ?? Infinity) < (errors.get(file)?.start ?? Infinity))
      errors.set(file, error);
  }
}
