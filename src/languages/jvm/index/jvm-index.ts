import { NONE, flatMap, lazy, remembered } from '../../../model/collections';
import { literally } from '../../../model/patterns';
import type { Span } from '../../../model/span';
import type { Gap } from '../../../model/wiring';
import { nameOf } from '../../../workspace/paths';
import type { SourceSet } from '../../../workspace/types';
import { type JavaCode, codeWhere, spanOfCode } from '../code';
import { unreadCodeNaming } from '../unread-code';
import type { JavaClass } from '../java-class';
import type { JavaFile } from '../java-file';
import { withAliases } from '../kotlin/top-level';
import type { JavaField, JavaMethod, JavaParameter } from '../members';
import type { JavaProgram } from '../program';
import { filesDeclaringName, filesWithSupertypeWord, skeleton } from '../sources';
import { MENTIONS_CLASS } from '../syntax/java/class-mentions';
import type { NameUse } from '../syntax/source-file';
import { isKotlinPath } from '../tools';
import {
  type FileTest,
  anyFilePasses,
  codePasses,
  filePasses,
  filesExtending,
  filesPassing,
  filesPassingBySourceSet,
  filesPassingWithWord,
  literalType,
  usesInCode,
} from './queries';
import {
  type CallPattern,
  type CodeQuestion,
  type Names,
  isAmong,
  isAnswered,
  listOf,
  patternFor,
  searchesFor,
} from './questions';
import { leadsTo } from './reach';

/** Takes the source sets that a question is about. */
export type Scope = (sourceSet: SourceSet) => boolean;

export type Declaration = JavaClass | JavaField | JavaMethod | JavaParameter;

/**
 * What frameworks ask about the workspace's code. Answers come from tokens and declarations, so no comment or blank space changes
 * one, and each is a query whose readers run again only when it changes. A substring search picks the files to lex, and a file is
 * parsed only if its classes or members are in the answer. Names in code are matched as written: only the evaluator resolves them.
 */
export class JvmIndex {
  constructor(private readonly program: JavaProgram) {}

  /** The files that have such code anywhere, in declarations and imports too. Nothing is parsed. */
  filesWhere(question: CodeQuestion, scope?: Scope): JavaFile[] {
    return this.filesPassing(testOf(question), scope);
  }

  /** The same without tests. With `naming`, only those that have the identifier too, which is cheap to ask for many names. */
  productionFilesWhere(question: CodeQuestion, naming?: string): JavaFile[] {
    const { id, ...rest } = testOf(question);
    const test = { ...rest, id: `production ${id}`, skipsTests: true };
    if (naming === undefined) return this.filesPassing(test);
    return this.program.db.get(filesPassingWithWord, { test, word: naming }).map((path) => this.program.fileAt(path));
  }

  /** The files that may have a direct subclass of the class that a file is named for, or of any in a Kotlin file. Nothing is parsed. */
  filesExtendingClassOf({ path }: JavaFile): JavaFile[] {
    const names = isKotlinPath(path)
      ? this.program.db.get(skeleton, path).survey().declaredNames
      : nameOf(path).split('.', 1);
    return [...new Set(names.flatMap((name) => this.program.db.get(filesWithSupertypeWord, name)))].map((heir) =>
      this.program.fileAt(heir),
    );
  }

  /** The files that declare a class of a simple name. Nothing is parsed. */
  filesDeclaring(name: string): JavaFile[] {
    return this.program.db.get(filesDeclaringName, name).map((path) => this.program.fileAt(path));
  }

  /** Whether `filesWhere` has the file, without a look at any other. */
  fileHas({ path }: JavaFile, question: CodeQuestion): boolean {
    return this.passes(path, testOf(question));
  }

  /** The files that have one of the identifiers. */
  filesNaming(names: Names): JavaFile[] {
    return this.filesWhere({ names });
  }

  /** The files that import, write in full or lie in one of some packages or classes, or anything below them. */
  filesUsing(...qualifiedNames: string[]): JavaFile[] {
    return this.filesPassing(usageTestOf(qualifiedNames));
  }

  /** The same in some source sets. */
  filesUsingIn(scope: Scope, ...qualifiedNames: string[]): JavaFile[] {
    return this.filesPassing(usageTestOf(qualifiedNames), scope);
  }

  /** Whether `filesUsing` has the file. */
  fileUses({ path }: JavaFile, ...qualifiedNames: string[]): boolean {
    return this.passes(path, usageTestOf(qualifiedNames));
  }

  /** Whether the file is one of `filesUsing`, or names something that one declares, directly or by way of other files. */
  fileLeadsTo({ path }: JavaFile, ...qualifiedNames: string[]): boolean {
    return this.program.db.get(leadsTo, { path, test: usageTestOf(qualifiedNames) });
  }

  /** Whether `filesUsing` has any file. */
  isUsed(...qualifiedNames: string[]): boolean {
    return this.program.db.get(anyFilePasses, usageTestOf(qualifiedNames));
  }

  /** Whether any code writes type arguments after a simple name. */
  isGivenTypeArguments(name: string): boolean {
    const written = new RegExp(`(?<![\\w$])${literally(name)}\\s*<`);
    return this.program.db.get(anyFilePasses, {
      id: `${name}<`,
      searches: () => [[name]],
      passes: (source) => source.mentions(written),
    });
  }

  /** The production files for which `JavaFile.classesAsData` has anything. */
  filesWithClassesAsData(): JavaFile[] {
    return this.filesPassing({
      id: 'classes as data',
      searches: () => [[MENTIONS_CLASS], ['::class']],
      skipsTests: true,
      passes: (one) => one.classesAsData().size > 0,
    });
  }

  /** The classes, members and parameters outside bodies on which one of the annotations, by qualified name, is written. */
  annotatedWith(...qualifiedNames: string[]): Declaration[] {
    const annotation = qualifiedNames.flatMap((name) =>
      withAliases(this.program, name.slice(name.lastIndexOf('.') + 1)),
    );
    return flatMap(this.program.classesIn(this.filesWhere({ annotation })), (owner): Declaration[] => [
      owner,
      ...owner.fields,
      ...flatMap([...owner.constructors, ...owner.methods], (method) => [method, ...method.parameters]),
    ]).filter((declaration) => declaration.annotation(...qualifiedNames));
  }

  /** The classes on which an annotation is written, by its simple name. */
  classesAnnotated(annotation: Names): JavaClass[] {
    return this.program
      .classesIn(this.filesWhere({ annotation }))
      .filter(({ annotations }) => annotations.some(({ name }) => isAmong(name, annotation)));
  }

  /** The annotations that the workspace declares. */
  annotationTypes(): JavaClass[] {
    const files = this.filesPassing({
      id: 'annotation types',
      searches: () => [
        [/@(?:\s|\/\/.*|\/\*[^]*?\*\/)*interface\b/],
        ['annotation', /\bannotation\s[^.;(){}]*\bclass\b|\bannotation\s*\//],
      ],
      passes: () => true,
    });
    return this.program.classesIn(files).filter(({ kind }) => kind === 'annotation');
  }

  /** The named classes that extend or implement a class, at any distance and in any source set. */
  subtypesOf(ancestor: JavaClass): JavaClass[] {
    return this.program.subclassesOf(ancestor);
  }

  /** The named classes with a direct supertype of a simple name. */
  classesExtending(names: Names): JavaClass[] {
    const { program } = this;
    return program
      .classesIn(program.db.get(filesExtending, names).map((path) => program.fileAt(path)))
      .filter(({ superclass, interfaces }) =>
        [superclass, ...interfaces].some((type) => type && isAmong(type.declaration.name, names)),
      );
  }

  /** The methods that can start a program. `accepts` spares the parsing of other files. */
  mains(accepts: (file: JavaFile) => boolean = () => true): JavaMethod[] {
    const files = this.filesPassing({
      id: 'mains',
      searches: () => [[/\bmain\s*[(/]/]],
      passes: (source) => source.hasWord(['main'], (word) => word === 'main'),
    });
    return flatMap(this.program.classesIn(files.filter(accepts)), ({ methods }) =>
      methods.filter(({ isMain }) => isMain),
    );
  }

  /** The members that have such code, of some classes or of all. A lambda's or an anonymous class's code counts as its member's. */
  codeWhere(
    question: CodeQuestion,
    among: readonly JavaClass[] = this.program.classesIn(this.filesWhere(question)),
  ): JavaCode[] {
    return codeWhere(this.program.db, among, testOf(question).id, (source, span) => isAnswered(question, source, span));
  }

  /** The members that call a method, or refer to it. */
  callsOf(calls: Names | CallPattern, among?: readonly JavaClass[]): JavaCode[] {
    return this.codeWhere({ calls }, among);
  }

  /** About a member's body or initializer; or about a span, such as that of a routine, a call or a whole declaration. */
  has(code: JavaCode | Span, question: CodeQuestion): boolean {
    const span = this.spanOf(code);
    return span !== undefined && this.program.db.get(codePasses, { span, question });
  }

  /** The calls, class literals, strings and so on there that any part of the question is about, in order. */
  usesIn(code: JavaCode | Span, question: CodeQuestion): readonly NameUse[] {
    const span = this.spanOf(code);
    return span ? this.program.db.get(usesInCode, { span, question }) : [];
  }

  /** See `SourceFile.typeOfLiterals`. The evaluator's numbers and characters have no type of their own. */
  typeOfLiterals(span: Span): string | undefined {
    return this.spanOf(span) && this.program.db.get(literalType, span);
  }

  /**
   * Ask before calling a key missing: could a file that is not read supply a class of this simple name? That is Scala or
   * Groovy that names it, or a source with a syntax error. A file can hold a binding only if it has one of the words `declaring`.
   */
  unreadCodeNaming(name: string, from: SourceSet, declaring?: Names): Gap | undefined {
    return unreadCodeNaming(this.program, name, from, declaring === undefined ? undefined : patternFor(declaring));
  }

  private spanOf(code: JavaCode | Span): Span | undefined {
    const span = 'kind' in code ? spanOfCode(code) : code;
    return span && this.program.isSource(span.file) ? span : undefined;
  }

  private passes(path: string, test: FileTest): boolean {
    return this.program.isSource(path) && this.program.db.get(filePasses, { path, test });
  }

  private filesPassing(test: FileTest, scope?: Scope): JavaFile[] {
    const { db } = this.program;
    const paths = scope
      ? flatMap(db.get(filesPassingBySourceSet, test), ([sourceSet, own]) => (scope(sourceSet) ? own : NONE)).sort()
      : db.get(filesPassing, test);
    return paths.map((path) => this.program.fileAt(path));
  }
}

const testOf = remembered((question: CodeQuestion): FileTest => ({
  id: JSON.stringify(question),
  searches: lazy(() => listOf(question).map(searchesFor)),
  passes: (source) => isAnswered(question, source),
}));

function usageTestOf(qualifiedNames: readonly string[]): FileTest {
  return {
    id: `uses ${qualifiedNames.join()}`,
    // The longest part is the rarest.
    searches: lazy(() => qualifiedNames.map((name) => name.split('.').sort((a, b) => b.length - a.length))),
    passes: (source) => qualifiedNames.some((name) => source.namesInFull(name)),
  };
}
