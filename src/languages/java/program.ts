import type { Expression, Statement } from '../../evaluator/code';
import { append, cached, lazy, reachable } from '../../model/collections';
import type { Finding } from '../../model/finding';
import type { Span } from '../../model/span';
import type { Gap } from '../../model/wiring';
import type { SourceSet, Workspace } from '../../workspace/types';
import type { Program, TextChange } from '../front-end';
import type { AnnotationValue } from './annotations';
import { changedBodies } from './changes';
import { ClassRegistry } from './class-registry';
import { Doubts } from './doubts';
import { JavaEditing } from './editing';
import type { JavaClass } from './java-class';
import { JavaFile } from './java-file';
import type { LibraryClasses } from './library-classes';
import type { JavaField, JavaMethod } from './members';
import type { OutlineIndex } from './outlines';
import { annotationValueOf } from './runtime/constants';
import { JavaRuntime, type RuntimeOptions } from './runtime/runtime';
import type { SourceFile, SourceFiles } from './source-files';
import type { JavaParser } from './syntax/parser';
import { type Search, type TextFile, type TextIndex, idOf, matches } from './text-index';

/** What outlives a program. */
export interface JavaTools {
  readonly parser: JavaParser;
  readonly outlines: OutlineIndex;
  readonly outlineFiles: Map<string, SourceFile>;
  readonly libraries: LibraryClasses;
  /** The files in other JVM languages, as they are now. */
  foreignFiles(): TextIndex<TextFile>;
}

/** A member of a workspace class that holds code. */
export type JavaCode = JavaMethod | JavaField | { readonly kind: 'initializer'; readonly owner: JavaClass; readonly isStatic: boolean; readonly span: Span };

/**
 * The workspace's Java at one moment. A file is parsed when its classes are first asked for, and a body when it is first run.
 * Look at Java text only through the searches here, so that `isUnaffectedBy` knows what an edit could change.
 */
export class JavaProgram implements Program {
  readonly classes: ClassRegistry;
  readonly libraries: LibraryClasses;
  readonly editing = new JavaEditing((file) => this.workspace.text(file));
  private readonly files = new Map<SourceFile, JavaFile>();
  private readonly searches = new Map<string, Search>();
  private readonly jointSearches = new Map<string, readonly Search[]>();
  private readonly bodiesRead = new Map<string, Span[]>();
  private readonly directSubclasses = new Map<JavaClass, readonly JavaClass[]>();
  private readonly notified: Finding[] = [];
  private readonly doubts: Doubts;
  private readonly constants = lazy(() => this.createRuntime());

  constructor(readonly workspace: Workspace, readonly sources: SourceFiles, tools: JavaTools) {
    this.classes = new ClassRegistry(this, tools);
    this.libraries = tools.libraries;
    this.doubts = new Doubts(this, lazy(() => tools.foreignFiles()));
  }

  get notices(): readonly Finding[] {
    const tooDeep = [...this.files.keys()].filter(({ isTooDeep }) => isTooDeep).map(({ path }): Finding => ({
      code: 'not-analyzed', severity: 'info', span: { file: path, start: 0, end: 0 }, message: 'Part of this file was not analyzed: it nests too deeply.',
    }));
    return [...tooDeep, ...this.libraries.notices, ...this.notified];
  }

  /** For what a framework left out, where that belongs to none of its containers. */
  notify(notice: Finding): void {
    this.notified.push(notice);
  }

  fileOf(source: SourceFile): JavaFile {
    return cached(this.files, source, () => new JavaFile(this, source, this.workspace.sourceSetOf(source.path)));
  }

  /** One pass over all the text for each distinct search, so prefer one pattern to many words. Nothing is parsed. */
  filesMentioning(search: Search): JavaFile[] {
    this.searches.set(String(search), search);
    return this.sources.mentioning(search).map((source) => this.fileOf(source));
  }

  /** The files that match every search. Each looks only at what those before it found, so put first what many calls share. */
  filesMentioningAll(...searches: readonly Search[]): JavaFile[] {
    this.jointSearches.set(idOf(searches), searches);
    return this.sources.mentioning(...searches).map((source) => this.fileOf(source));
  }

  /** Every class, nested ones too, of the files that match. */
  classesMentioning(search: Search): JavaClass[] {
    return this.filesMentioning(search).flatMap((file) => file.allClasses());
  }

  /** The members whose code matches. The code of a lambda or an anonymous class counts as its member's. */
  codeMentioning(search: Search, among: readonly JavaClass[] = this.classesMentioning(search)): JavaCode[] {
    this.searches.set(String(search), search);
    const isMatch = (span: Span | undefined): boolean => span !== undefined && matches(search, this.textOf(span));
    return among.filter(({ isInWorkspace }) => isInWorkspace).flatMap((owner): JavaCode[] => [
      ...owner.fields.filter(({ syntax }) => isMatch(syntax.initializer)),
      ...(owner.syntax?.initializers ?? []).filter(({ body }) => isMatch(body)).map(({ isStatic, body }) => ({ kind: 'initializer' as const, owner, isStatic, span: body })),
      ...[...owner.constructors, ...owner.methods].filter(({ syntax }) => isMatch(syntax.body)),
    ]);
  }

  /** The files of the packages that `accepts` takes. Nothing is parsed. */
  filesInPackages(accepts: (packageName: string) => boolean): JavaFile[] {
    return [...this.sources.byPackage()].filter(([name]) => accepts(name)).flatMap(([, sources]) => sources.map((source) => this.fileOf(source)));
  }

  /** The class that a qualified or binary name means in a source set. Its origin is `absent` if nothing declares it. */
  classNamed(qualifiedName: string, from: SourceSet): JavaClass {
    return this.classes.named(qualifiedName, from);
  }

  /** The workspace's named classes that extend or implement a class, at any distance and in any source set. */
  subclassesOf(ancestor: JavaClass): JavaClass[] {
    const direct = (parent: JavaClass): readonly JavaClass[] => cached(this.directSubclasses, parent, () => (this.sources.bySupertypeWord().get(parent.name) ?? [])
      .flatMap((source) => this.fileOf(source).allClasses())
      .filter(({ superclass, interfaces }) => superclass?.declaration === parent || interfaces.some(({ declaration }) => declaration === parent)));
    return [...reachable([ancestor], direct)].slice(1);
  }

  /** The classes that the `META-INF/services` files on a source set's class path list; without `from`, those of the whole workspace. */
  serviceProviders(service: JavaClass, from?: SourceSet): JavaClass[] {
    return [...new Set(this.workspace.files(`/META-INF/services/${service.binaryName}`).flatMap((file) => {
      const sourceSet = this.workspace.sourceSetOf(file);
      const names = from && !from.visible.has(sourceSet) ? [] : this.workspace.text(file)?.replace(/#.*/g, '').match(/\S+/g) ?? [];
      return names.map((name) => this.classNamed(name, sourceSet));
    }))];
  }

  /**
   * Ask before calling a key missing: could a file that is not read supply a class of this simple name? That is Kotlin, Scala or Groovy
   * that names it, or Java with a syntax error. `declares` matches any file that could hold a binding of the caller's framework.
   */
  doubtAbout(name: string, from: SourceSet, declares?: RegExp): Gap | undefined {
    return this.doubts.about(name, from, declares);
  }

  /** An evaluator for Java code, in which a framework gives the meaning of its own calls. */
  createRuntime(options: RuntimeOptions = {}): JavaRuntime {
    return new JavaRuntime(this, options);
  }

  constantOf(expression: Expression, place: JavaClass): AnnotationValue {
    return expression.kind === 'constant' ? expression : annotationValueOf(this.constants(), expression, place);
  }

  textOf({ file, start, end }: Span): string {
    return this.sources.byPath.get(file)?.text.slice(start, end) ?? '';
  }

  /** The lowered code at a span of a workspace file; undefined if it cannot be read. */
  lowered(span: Span, lower: (parser: JavaParser, text: string) => readonly Statement[]): readonly Statement[] | undefined {
    const source = this.sources.byPath.get(span.file);
    append(this.bodiesRead, span.file, span);
    return source?.lowered(span, (parser) => lower(parser, source.text));
  }

  isUnaffectedBy(change: TextChange): boolean {
    const analyzed = this.sources.byPath.get(change.file);
    const file = analyzed && this.files.get(analyzed);
    if (!analyzed || !findAlike(file?.searches ?? [], change)) return false;
    const [wasFound, isFound] = [finderIn(change.before), finderIn(change.after)];
    if ([...this.jointSearches.values()].some((searches) => searches.every(wasFound) !== searches.every(isFound))) return false;
    const [before, after] = [analyzed.withText(change.before), analyzed.withText(change.after)];
    if (file?.wasAskedForMentions && !before.mentionsClassesLike(after)) return false;
    if (!file?.isParsed && findAlike(this.searches.values(), change) && before.isIndexedLike(after)) return true;
    const read = this.bodiesRead.get(change.file) ?? [];
    return changedBodies(analyzed.text, change)?.every((body) =>
      !read.some((span) => span.start < body.end && body.start < span.end) && findAlike(this.searches.values(), body)) ?? false;
  }
}

/** Joint searches share their first parts, which are therefore run only once. */
function finderIn(text: string): (search: Search) => boolean {
  const answers = new Map<Search, boolean>();
  return (search) => cached(answers, search, () => matches(search, text));
}

function findAlike(searches: Iterable<Search>, { before, after }: Pick<TextChange, 'before' | 'after'>): boolean {
  return [...searches].every((search) => matches(search, before) === matches(search, after));
}
