import type { Db } from '../../db/query';
import type { Expression, Statement } from '../../evaluator/code';
import { cached, flatMap, lazy, mapDefined, reachable, remembered } from '../../model/collections';
import type { Finding } from '../../model/finding';
import { unreadable } from '../../model/omissions';
import { type Span, compareSpans } from '../../model/span';
import type { Gap } from '../../model/wiring';
import type { SourceSet, Workspace } from '../../workspace/types';
import type { Damage, Program, TextChange } from '../front-end';
import { type Search, findAlike, findJointlyAlike, idOf, occursIn } from '../search';
import { type TextFile, type TextIndex, jointIdOf } from '../text-index';
import type { AnnotationValue } from './annotations';
import { changedBodies } from './changes';
import { ClassRegistry } from './class-registry';
import { damageOf } from './damage';
import { Dependents, LIBRARY_FILE } from './dependents';
import { Doubts } from './doubts';
import { JavaEditing } from './editing';
import type { JavaClass } from './java-class';
import { JavaFile } from './java-file';
import { KeptResults } from './kept-results';
import type { LibraryClasses } from './library-classes';
import type { JavaField, JavaMethod } from './members';
import { declaresModule } from './modules';
import type { OutlineIndex } from './outlines';
import { annotationValueOf } from './runtime/constants';
import { JavaRuntime, type RuntimeOptions } from './runtime/runtime';
import type { SourceFile, SourceFiles } from './source-files';
import { SourceRoots } from './source-roots';
import { syntaxNotice } from './syntax-notices';
import { syntaxErrorOf } from './syntax/java/forms';
import type { JavaParser } from './syntax/java/parser';

/** What outlives a program. */
export interface JavaTools {
  readonly parser: JavaParser;
  readonly outlines: OutlineIndex;
  readonly outlineFiles: Map<string, SourceFile>;
  readonly libraries: LibraryClasses;
  /** The files in other JVM languages, as they are now. */
  foreignFiles(): TextIndex<TextFile>;
}

/** What holds only until the next edit. */
interface Moment {
  readonly sources: SourceFiles;
  /** Of the whole workspace; each for the files that match all its parts. */
  readonly searches: Map<string, readonly Search[]>;
  readonly directSubclasses: Map<JavaClass, readonly JavaClass[]>;
  readonly doubts: Doubts;
  readonly roots: SourceRoots;
  readonly constants: () => JavaRuntime;
}

const resultsOf = remembered<JavaClass, Map<string, unknown>>(() => new Map());
const matchesIn = remembered<JavaClass, Map<string, readonly JavaCode[]>>(() => new Map());

/** A member of a workspace class that holds code. */
export type JavaCode =
  | JavaMethod
  | JavaField
  | { readonly kind: 'initializer'; readonly owner: JavaClass; readonly isStatic: boolean; readonly span: Span };

/**
 * The workspace's Java. A file is parsed when its classes are first asked for, and a body when it is first run.
 * It follows edits, and keeps the classes that they cannot have changed: see `lifetimes.ts` before remembering anything.
 * Look at Java text only through the searches here, so that `isUnaffectedBy` knows what an edit could change.
 */
export class JavaProgram implements Program {
  readonly classes: ClassRegistry;
  readonly libraries: LibraryClasses;
  readonly editing = new JavaEditing((file) => this.workspace.text(file));
  readonly dependents = new Dependents();
  readonly results = new KeptResults();
  private readonly files = new Map<SourceFile, JavaFile>();
  /** Those of them in which this analysis has met a syntax error. */
  private readonly damaged = new Set<JavaFile>();
  private moment: Moment;
  /** How often the whole workspace has been searched. */
  private wideSearchCount = 0;
  private hasMoved = false;

  constructor(
    readonly db: Db,
    readonly workspace: Workspace,
    sources: SourceFiles,
    private readonly tools: JavaTools,
  ) {
    this.classes = new ClassRegistry(this, tools);
    this.libraries = tools.libraries;
    this.moment = this.momentOf(sources);
  }

  get sources(): SourceFiles {
    return this.moment.sources;
  }

  /** Takes on edited texts. False if they may have changed what any name means, so that a new program is needed. */
  moveTo(sources: SourceFiles): boolean {
    const edits = sources.editsSince(this.sources);
    if (!edits || edits.some(([{ path }]) => declaresModule(path))) return false;
    const isSound = ({ source, sourceSet }: JavaFile): boolean =>
      !source.isTooDeep && this.workspace.sourceSetOf(source.path) === sourceSet;
    const outdated =
      [...this.files.values()].every(isSound) && this.classes.shared.areAgreed()
        ? this.dependents.takeOutdated(edits)
        : undefined;
    if (!outdated) return false;
    this.results.dropOutdated(edits, outdated);
    for (const path of outdated) this.files.delete(this.sources.byPath.get(path) as SourceFile);
    for (const file of this.damaged) if (outdated.has(file.path)) this.damaged.delete(file);
    this.moment = this.momentOf(sources);
    this.hasMoved = true;
    return true;
  }

  hasKeptTooMuch(): boolean {
    return this.hasMoved && !this.classes.shared.areAgreed();
  }

  async reuse<Result>(id: string, inputs: readonly unknown[], work: () => Promise<Result>): Promise<Result> {
    const { searches } = this.moment;
    const known = this.results.find(id, inputs);
    if (!known) return this.results.make(id, inputs, work);
    for (const [searchId, joint] of known.searches) searches.set(searchId, joint);
    return known.result as Result;
  }

  /** Does work that starts from a class. Unless it searches the whole workspace, its result is kept under the `purpose` as long as the class is. */
  onBehalfOf<Result>(start: JavaClass, purpose: string, work: () => Result): Result {
    const known = resultsOf(start);
    if (known.has(purpose)) return known.get(purpose) as Result;
    const { wideSearchCount } = this;
    const result = this.classes.askedBy(start.isInWorkspace ? start.span.file : LIBRARY_FILE, work);
    if (this.wideSearchCount === wideSearchCount) known.set(purpose, result);
    return result;
  }

  get notices(): readonly Finding[] {
    const errors = new Map<SourceFile, Span | undefined>([
      ...this.sources.suspects().map((source) => [source, source.syntax().error] as const),
      ...Array.from(this.damaged, ({ source, syntaxError }) => [source, syntaxError?.span] as const),
    ]);
    const isTooDeep = (source: SourceFile): boolean => source.isTooDeep;
    const tooDeep = [...new Set([...this.files.keys(), ...errors.keys()])]
      .filter(isTooDeep)
      .map(({ path }) =>
        unreadable({ file: path, start: 0, end: 0 }, 'Part of this file was not analyzed: it nests too deeply.'),
      );
    const broken = mapDefined([...errors], ([source, error]) =>
      isTooDeep(source) || this.isFragment(source) ? undefined : syntaxNotice(source, error),
    );
    return [...[...tooDeep, ...broken].sort((a, b) => compareSpans(a.span, b.span)), ...this.libraries.notices];
  }

  /** The file is read anew after any edit, so that an error is known only while some analysis meets it, as in a fresh run. */
  noteDamage(file: JavaFile): void {
    // An earlier analysis may still parse a file that has been edited since.
    if (this.files.get(file.source) !== file) return;
    this.damaged.add(file);
    this.dependents.notePassing(file.path);
  }

  /** It is the workspace's, but lies where no build compiles it. */
  isFragment(source: SourceFile): boolean {
    return this.sources.byPath.has(source.path) && !this.moment.roots.hold(source);
  }

  damageAround(home: string | undefined, files: () => ReadonlySet<string | undefined>): Damage[] {
    const own = [...this.damaged].filter(({ path }) => files().has(path));
    const strays = home === undefined ? [] : this.moment.doubts.straysSeenFrom(this.workspace.sourceSetOf(home));
    return mapDefined([...new Set([...own, ...strays])], (file) => damageOf(file, own.includes(file)));
  }

  fileOf(source: SourceFile): JavaFile {
    return cached(this.files, source, () => new JavaFile(this, source, this.workspace.sourceSetOf(source.path)));
  }

  /** One pass over all the text for each distinct search, so prefer one pattern to many words. Nothing is parsed. */
  filesMentioning(search: Search): JavaFile[] {
    return this.filesMentioningAll(search);
  }

  /** The files that match every search. Each looks only at what those before it found, so put first what many calls share. */
  filesMentioningAll(...searches: readonly Search[]): JavaFile[] {
    this.wideSearchCount++;
    const id = jointIdOf(searches);
    this.moment.searches.set(id, searches);
    this.results.noteSearch(id, searches);
    return this.sources.mentioning(...searches).map((source) => this.fileOf(source));
  }

  /** Every class, nested ones too, of the files that match. */
  classesMentioning(search: Search): JavaClass[] {
    return this.filesMentioning(search).flatMap((file) => file.allClasses());
  }

  /** The classes of a simple name, nested ones too, in any package and source set. */
  classesNamed(name: string): JavaClass[] {
    this.wideSearchCount++;
    return (this.sources.byDeclaredName().get(name) ?? [])
      .flatMap((source) => this.fileOf(source).allClasses())
      .filter((found) => found.name === name);
  }

  /** The members whose code matches. The code of a lambda or an anonymous class counts as its member's. */
  codeMentioning(search: Search, among: readonly JavaClass[] = this.classesMentioning(search)): JavaCode[] {
    const id = idOf(search);
    return flatMap(among, (owner) =>
      owner.isInWorkspace ? cached(matchesIn(owner), id, () => this.searchCode(owner, search)) : [],
    );
  }

  /** The files of the packages that `accepts` takes. Nothing is parsed. */
  filesInPackages(accepts: (packageName: string) => boolean): JavaFile[] {
    this.wideSearchCount++;
    return flatMap(this.sources.byPackage(), ([name, sources]) =>
      accepts(name) ? sources.map((source) => this.fileOf(source)) : [],
    );
  }

  /** The class that a qualified or binary name means in a source set. Its origin is `absent` if nothing declares it. */
  classNamed(qualifiedName: string, from: SourceSet): JavaClass {
    return this.classes.named(qualifiedName, from);
  }

  /** The workspace's named classes that extend or implement a class, at any distance and in any source set. */
  subclassesOf(ancestor: JavaClass): JavaClass[] {
    this.wideSearchCount++;
    return [...reachable([ancestor], (parent) => this.directSubclassesOf(parent))].slice(1);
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

  /**
   * Ask before calling a key missing: could a file that is not read supply a class of this simple name? That is Kotlin, Scala or Groovy
   * that names it, or Java with a syntax error. `declares` matches any file that could hold a binding of the caller's framework.
   */
  doubtAbout(name: string, from: SourceSet, declares?: RegExp): Gap | undefined {
    this.wideSearchCount++;
    return this.moment.doubts.about(name, from, declares);
  }

  /** An evaluator for Java code, in which a framework gives the meaning of its own calls. */
  createRuntime(options: RuntimeOptions = {}): JavaRuntime {
    return new JavaRuntime(this, options);
  }

  constantOf(expression: Expression, place: JavaClass): AnnotationValue {
    return expression.kind === 'constant' ? expression : annotationValueOf(this.moment.constants(), expression, place);
  }

  textOf({ file, start, end }: Span): string {
    return this.sources.byPath.get(file)?.text.slice(start, end) ?? '';
  }

  /** The lowered code at a span of a workspace file; undefined if it cannot be read. */
  lowered(
    span: Span,
    lower: (parser: JavaParser, text: string) => readonly Statement[],
  ): readonly Statement[] | undefined {
    const source = this.sources.byPath.get(span.file);
    if (!source) return undefined;
    const file = this.fileOf(source);
    file.bodiesRead.add(span);
    const statements = source.lowered(span, (parser) => lower(parser, source.text));
    const error = statements && syntaxErrorOf(statements);
    if (error) file.noteErrorInBody(error);
    return statements;
  }

  isUnaffectedBy(change: TextChange): boolean {
    const analyzed = this.sources.byPath.get(change.file);
    const searches = [...((analyzed && this.files.get(analyzed))?.searches.values() ?? [])];
    return (
      analyzed !== undefined &&
      !declaresModule(change.file) &&
      this.leavesReadParts(change, analyzed, searches) &&
      findAlike([...searches, ...this.dependents.clues], change.before, change.after) &&
      findJointlyAlike(this.moment.searches.values(), change.before, change.after)
    );
  }

  private leavesReadParts(change: TextChange, analyzed: SourceFile, searches: readonly Search[]): boolean {
    const file = this.files.get(analyzed);
    const [before, after] = [analyzed.withText(change.before), analyzed.withText(change.after)];
    if (file?.wasAskedForMentions && !before.mentionsClassesLike(after)) return false;
    if (!file?.isParsed && before.isIndexedLike(after)) return true;
    // How broken code is read depends on its lines.
    if ((file && this.damaged.has(file)) || (!analyzed.survey().isPlain && analyzed.syntax().error)) return false;
    const read = [...(file?.bodiesRead ?? [])];
    return (
      changedBodies(analyzed.text, change)?.every(
        (body) =>
          !read.some((span) => span.start < body.end && body.start < span.end) &&
          findAlike(searches, body.before, body.after),
      ) ?? false
    );
  }

  private searchCode(owner: JavaClass, search: Search): JavaCode[] {
    owner.definition?.file?.searches.set(idOf(search), search);
    const isMatch = (span: Span | undefined): boolean => span !== undefined && occursIn(this.textOf(span), search);
    return [
      ...owner.fields.filter(({ syntax }) => isMatch(syntax.initializer)),
      ...(owner.syntax?.initializers ?? [])
        .filter(({ body }) => isMatch(body))
        .map(({ isStatic, body }) => ({ kind: 'initializer' as const, owner, isStatic, span: body })),
      ...[...owner.constructors, ...owner.methods].filter(({ syntax }) => isMatch(syntax.body)),
    ];
  }

  private directSubclassesOf(parent: JavaClass): readonly JavaClass[] {
    const candidates = this.sources.bySupertypeWord().get(parent.name) ?? [];
    for (const { path } of candidates) this.results.noteFile(path);
    return cached(this.moment.directSubclasses, parent, () =>
      flatMap(candidates, (source) => this.fileOf(source).allClasses()).filter(
        ({ superclass, interfaces }) =>
          superclass?.declaration === parent || interfaces.some(({ declaration }) => declaration === parent),
      ),
    );
  }

  private momentOf(sources: SourceFiles): Moment {
    const doubts = new Doubts(
      this,
      lazy(() => this.tools.foreignFiles()),
    );
    return {
      sources,
      doubts,
      roots: new SourceRoots(this.workspace, sources),
      searches: new Map(),
      directSubclasses: new Map(),
      constants: lazy(() => this.createRuntime()),
    };
  }
}
