import type { Finding } from '../../model/finding';
import type { Library, SourceSet } from '../../workspace/types';
import type { ClassSyntax } from './syntax/declarations';
import type { SummaryIndex } from './libraries/summary';

/** A class as a library has it: compiled, or else as the text of its top-level class's source file. */
export type LibraryClass = { readonly library: Library; readonly isSummary?: boolean } & (
  { readonly syntax: ClassSyntax } | { readonly file: string; readonly source: string }
);

/** How a compiled class leads to others. */
export interface ClassLinks {
  /** The simple names of its member classes, in the order of its class file. */
  readonly members: readonly string[];
  /** The qualified names in its code and strings, and in those of the classes of its jar that it names. A summary may lack them. */
  namesInCode(): readonly string[] | undefined;
}

/** The libraries that are on disk, and the summaries of those that are not. It lives as long as its workspace, and opens a jar only when it must. */
export interface LibraryClasses {
  /** `names` is the top-level class and then the nested ones: `['Map', 'Entry']`. */
  find(sourceSet: SourceSet, packageName: string, names: readonly string[]): LibraryClass | undefined;
  /** The path of the first jar on a class path that has a top-level class. */
  jarOf(sourceSet: SourceSet, packageName: string, name: string): string | undefined;
  /** Like `find`, in a jar that `jarOf` gave. */
  findInJar(jar: string, packageName: string, names: readonly string[]): LibraryClass | undefined;
  hasJar(sourceSet: SourceSet, jar: string): boolean;
  /** The simple names of the top-level classes in a package. */
  classNames(sourceSet: SourceSet, packageName: string): readonly string[];
  /** The package itself and those below it that hold classes. */
  packagesUnder(sourceSet: SourceSet, packageName: string): readonly string[];
  /** The text of a file in each jar that has it, such as `META-INF/spring.factories`. */
  resources(sourceSet: SourceSet, path: string): readonly { readonly library: Library; readonly text: string }[];
  /** The qualified names of the classes that a compiled class names anywhere, code included. Undefined if it is not on disk as one. */
  referencesOf(sourceSet: SourceSet, packageName: string, names: readonly string[]): readonly string[] | undefined;
  linksOf(sourceSet: SourceSet, packageName: string, names: readonly string[]): ClassLinks | undefined;
  /** The libraries that have classes in a package. */
  holdersOf(
    sourceSet: SourceSet,
    packageName: string,
  ): readonly { readonly library: Library; readonly isSummary?: boolean }[];
  /** The summary that would stand in for the libraries of a source set, whether any needs it or not. */
  summaryOf(sourceSet: SourceSet): SummaryIndex | undefined;
  /** The libraries, transitive ones too, of which there is neither a jar nor a summary, or whose dependencies are not known. */
  unread(sourceSet: SourceSet): readonly Library[];
  /** The libraries of a source set that are not on disk. */
  absent(sourceSet: SourceSet): readonly Library[];
  /** Whether any jar has turned out to be damaged so far. */
  hasMetDamage(): boolean;
  /** For the jars on some class paths that could not be read. */
  noticesFor(sourceSets: readonly SourceSet[]): Finding[];
}
