import { SAME_DATA } from '../../db/equality';
import { query } from '../../db/query';
import { NONE, cached, reachable } from '../../model/collections';
import type { Span } from '../../model/span';
import { syntaxErrorIn } from '../../model/syntax-errors';
import type { Gap } from '../../model/wiring';
import { nameOf } from '../../workspace/paths';
import type { SourceSet } from '../../workspace/types';
import { JavaClass } from './java-class';
import { packagesFromModules } from './modules';
import type { JavaProgram } from './program';
import { isFragment, skeleton, sourceFile } from './sources';
import { type FileSyntax, type ImportSyntax, type TypeAliasSyntax, emptyClass } from './syntax/declarations';
import type { SourceFile } from './syntax/source-file';
import { isKotlinPath } from './tools';

const classesAsData = query(
  'classes as data',
  (db, path: string) => db.get(sourceFile, path).classesAsData(),
  SAME_DATA,
);

/** A source file's classes. It lasts until its declarations change, or those of a file that its names have led to. */
export class JavaFile {
  /** What simple class names mean at its top level, as far as they were asked for. */
  readonly knownNames = new Map<string, JavaClass | undefined>();
  /** The same for names that no import gives. */
  readonly guessedNames = new Map<string, JavaClass>();
  private readonly topLevels = new Map<string, JavaClass>();
  private madeSyntax?: FileSyntax;
  private madeModulePackages?: readonly string[];
  private outermost?: readonly JavaClass[];
  private all?: readonly JavaClass[];

  /** `program` is its own, through which its classes read. `declared` is given for an outline or a library's source. */
  constructor(
    readonly program: JavaProgram,
    readonly path: string,
    readonly sourceSet: SourceSet,
    private declared?: SourceFile,
  ) {}

  get packageName(): string {
    return this.skeleton.packageName();
  }

  get imports(): readonly ImportSyntax[] {
    return this.syntax().imports;
  }

  get isKotlin(): boolean {
    return isKotlinPath(this.path);
  }

  get typeAliases(): readonly TypeAliasSyntax[] {
    return this.syntax().typeAliases ?? NONE;
  }

  /** An empty class, for looking up the names that stand outside all of the file's own. */
  get outsideClasses(): JavaClass {
    return this.topLevel('');
  }

  /** Those that `import module` brings. */
  modulePackages(): readonly string[] {
    return (this.madeModulePackages ??= packagesFromModules(this, this.syntax().moduleImports));
  }

  /** Its top-level classes. */
  classes(): readonly JavaClass[] {
    return (this.outermost ??= [
      ...new Set(
        this.syntax()
          .classes.filter(({ name }) => name)
          .map(({ name }) => this.topLevel(name)),
      ),
    ]);
  }

  /** Member classes too. */
  allClasses(): readonly JavaClass[] {
    return (this.all ??= [...reachable(this.classes(), ({ nested }) => nested)]);
  }

  /** See `SourceFile.classesAsData`. Nothing is parsed. */
  classesAsData(): ReadonlyMap<string, Span> {
    return this.program.db.get(classesAsData, this.path);
  }

  /** The top-level class of a name. The one that the file is named for is taken on trust, which spares parsing the file. */
  classNamed(name: string): JavaClass | undefined {
    const { isPlain, declaredNames } = this.skeleton.survey();
    const isTrusted = isPlain && nameOf(this.path).startsWith(`${name}.java`) && declaredNames.includes(name);
    return isTrusted || this.syntax().classes.some((syntax) => syntax.name === name) ? this.topLevel(name) : undefined;
  }

  /** Set if it has a syntax error outside bodies. */
  get damage(): Gap | undefined {
    const span = this.syntax().error;
    return span && { reason: syntaxErrorIn(nameOf(this.path)), span };
  }

  private get skeleton(): SourceFile {
    return (this.declared ??= this.program.db.get(skeleton, this.path));
  }

  private syntax(): FileSyntax {
    return (this.madeSyntax ??= this.readSyntax());
  }

  private readSyntax(): FileSyntax {
    const { db } = this.program;
    const syntax = this.skeleton.syntax();
    if (!syntax.error || !this.program.isSource(this.path)) return syntax;
    // A broken fragment that no build compiles declares nothing.
    if (db.get(isFragment, this.path)) return { ...syntax, classes: [], error: undefined };
    // How broken code is read depends on its lines.
    return db.get(sourceFile, this.path).syntax();
  }

  private topLevel(simpleName: string): JavaClass {
    return cached(this.topLevels, simpleName, () => {
      const { program, packageName, sourceSet } = this;
      const identity = { id: `${this.path}#${simpleName}`, packageName, simpleName, sourceSet, isInWorkspace: true };
      return new JavaClass(program, identity, () => {
        const syntax = this.syntax().classes.find(({ name }) => name === simpleName);
        return {
          file: this,
          origin: 'workspace',
          syntax: syntax ?? emptyClass('class', { file: this.path, start: 0, end: 0 }),
        };
      });
    });
  }
}
