import { cached, lazy, reachable } from '../../model/collections';
import type { Span } from '../../model/span';
import { syntaxErrorIn } from '../../model/syntax-errors';
import type { Gap } from '../../model/wiring';
import { nameOf } from '../../workspace/paths';
import type { SourceSet } from '../../workspace/types';
import { type Search, idOf, occursIn } from '../search';
import { JavaClass } from './java-class';
import { packagesFromModules } from './modules';
import type { JavaProgram } from './program';
import type { SourceFile } from './source-files';
import { type FileSyntax, type ImportSyntax, emptyClass } from './syntax/java/declarations';

/** A source file in one program, until it or a file that it rests on is edited. */
export class JavaFile {
  /** What simple class names mean at its top level, as far as they were asked for. */
  readonly knownNames = new Map<string, JavaClass | undefined>();
  /** What its text was searched for, and whether its declarations and bodies were read: they tell which edits matter. */
  readonly searches = new Map<string, Search>();
  readonly bodiesRead = new Set<Span>();
  /** Those that `import module` brings. */
  readonly modulePackages = lazy(() => packagesFromModules(this, this.syntax().moduleImports));
  isParsed = false;
  wasAskedForMentions = false;
  private readonly topLevels = new Map<string, JavaClass>();
  /** The first among the bodies that were read. */
  private errorInBody?: Span;
  private outermost?: readonly JavaClass[];
  private all?: readonly JavaClass[];

  constructor(
    readonly program: JavaProgram,
    readonly source: SourceFile,
    readonly sourceSet: SourceSet,
  ) {}

  get path(): string {
    return this.source.path;
  }

  get packageName(): string {
    return this.source.packageName();
  }

  get imports(): readonly ImportSyntax[] {
    return this.syntax().imports;
  }

  /** Its top-level classes. */
  classes(): readonly JavaClass[] {
    this.noteUse();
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
    this.noteUse();
    return (this.all ??= [...reachable(this.classes(), ({ nested }) => nested)]);
  }

  mentions(search: Search): boolean {
    const id = idOf(search);
    this.searches.set(id, search);
    this.program.results.noteSearch(id, [search]);
    return occursIn(this.source.text, search);
  }

  /** See `SourceFile.mentionedClasses`. Nothing is parsed. */
  mentionedClasses(): ReadonlyMap<string, number> {
    this.wasAskedForMentions = true;
    this.noteUse();
    return this.source.mentionedClasses();
  }

  /** The top-level class of a name. The one that the file is named for is taken on trust, which spares parsing the file. */
  classNamed(name: string): JavaClass | undefined {
    this.noteUse();
    const isTrusted =
      `/${this.path}`.endsWith(`/${name}.java`) &&
      this.source.survey().isPlain &&
      this.source.declaredNames().includes(name);
    return isTrusted || this.syntax().classes.some((syntax) => syntax.name === name) ? this.topLevel(name) : undefined;
  }

  /** Set if it has a syntax error outside bodies. */
  get damage(): Gap | undefined {
    return this.gapAt(this.syntax().error);
  }

  /** In its declarations, or else in a body that was read. */
  get syntaxError(): Gap | undefined {
    return this.damage ?? this.gapAt(this.errorInBody);
  }

  noteErrorInBody(error: Span): void {
    if (!this.errorInBody || error.start < this.errorInBody.start) this.errorInBody = error;
    this.program.noteDamage(this);
  }

  private gapAt(span: Span | undefined): Gap | undefined {
    return span && { reason: syntaxErrorIn(nameOf(this.path)), span };
  }

  private syntax(): FileSyntax {
    this.noteUse();
    const syntax = this.source.syntax();
    if (!this.isParsed && syntax.error) this.program.noteDamage(this);
    this.isParsed = true;
    // A broken fragment that no build compiles declares nothing.
    return syntax.error && this.program.isFragment(this.source) ? { ...syntax, classes: [], error: undefined } : syntax;
  }

  private noteUse(): void {
    this.program.results.noteFile(this.path);
  }

  private topLevel(simpleName: string): JavaClass {
    const { program, packageName, sourceSet } = this;
    const identity = { id: `${this.path}#${simpleName}`, packageName, simpleName, sourceSet, isInWorkspace: true };
    return cached(
      this.topLevels,
      simpleName,
      () =>
        new JavaClass(program, identity, () => {
          const syntax = this.syntax().classes.find(({ name }) => name === simpleName);
          return {
            file: this,
            origin: 'workspace',
            syntax: syntax ?? emptyClass('class', { file: this.path, start: 0, end: 0 }),
          };
        }),
    );
  }
}
