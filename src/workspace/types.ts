import type { FindingCode, Severity } from '../model/finding';
import type { Span } from '../model/span';

export interface DirectoryEntry {
  readonly name: string;
  /** Of the target, for a symbolic link. */
  readonly kind: 'file' | 'directory';
  readonly isLink: boolean;
}

/**
 * The host's disk. Paths use forward slashes, and are relative to the workspace root (`''` is the root; `..` is
 * allowed) or absolute.
 */
export interface FileSystem {
  /** Empty if there is no such folder. Throws if there is one that cannot be read. */
  list(directory: string): readonly DirectoryEntry[];
  stat(path: string): { readonly kind: 'file' | 'directory'; readonly size: number } | undefined;
  /** Throws if the file cannot be read. */
  read(path: string): Uint8Array;
  /** Up to `length` bytes from `start`. Throws like `read`. */
  readPart(path: string, start: number, length: number): Uint8Array;
  /** The path with links followed, in the same form. */
  realPath(path: string): string;
  /** Absolute folders of downloaded JVM libraries. */
  readonly libraryCaches: { readonly maven?: string; readonly gradle?: string };
}

/** A third-party dependency: `group:artifact` for the JVM, the package's name for npm, the bundle's for OSGi. */
export interface Library {
  readonly name: string;
  /** As declared, with properties, BOMs and catalogs resolved where they can be. May be an npm range. */
  readonly version?: string;
}

/** A JVM library on a class path, with the absolute path of its download. It has neither if it is not on this machine. */
export interface LibraryFiles extends Library {
  readonly jar?: string;
  /** Only where there is no `jar`. */
  readonly sourceJar?: string;
  /** Set if its pom is not on this machine either, so that what it brings along is not listed: the exclusions on the way to it. */
  readonly unresolvedWithout?: readonly string[];
}

/** A Maven module, Gradle project, OSGi bundle or npm package; or the root, where there is no build file. */
export interface Project {
  readonly name: string;
  readonly directory: string;
  readonly build: 'maven' | 'gradle' | 'osgi' | 'npm' | 'none';
  readonly manifest?: string;
}

/** Files that are compiled together: the main or the test sources of a project. Compared by identity. */
export interface SourceSet {
  readonly id: string;
  readonly project: Project;
  readonly test: boolean;
  /** Itself first, then every source set on its class path, transitive and run-time ones too, nearest first. */
  readonly visible: ReadonlySet<SourceSet>;
  /** Declared by it or by a visible source set. A Maven parent, BOM or Gradle plugin from outside is one too. */
  readonly libraries: readonly Library[];
  /** Whether javac gets `-parameters`. This and the next two are undefined where the build does not tell for certain. */
  readonly keepsParameterNames?: boolean;
  /** Whether class files get the names of local variables (`-g`), among which are those of parameters. */
  readonly keepsDebugInformation?: boolean;
  /** What the project's main sources are packed as. */
  readonly packaging?: 'jar' | 'war';
  /** Undefined if no build file can give it a Kotlin compiler. */
  readonly kotlin?: KotlinOptions;
  /** Whether a plugin or a task of its build is given a text with this name, such as that of a processor's option. */
  hasSetting?(name: string): boolean;
  /** Some dependencies could not be read, so `visible` has every project that they could name. */
  readonly hasGuessedClassPath?: boolean;
  /** Whether two source sets are on its class path at once, where Maven's profiles or a script's branches choose its projects. */
  hasBoth?(first: SourceSet, second: SourceSet): Coexistence;
  /** Source files in a project but outside its source folders. No other source set sees them, and they count as tests. */
  readonly uncompiled?: boolean;
  /** In an Android or multiplatform project, the build variants or targets that compile it. `visible` and `libraries` then hold those of them all. */
  readonly variants?: readonly Variant[];
}

/** `sometimes` is with one profile or in one branch. `not-known` takes two of them, which may exclude each other. */
export type Coexistence = 'always' | 'sometimes' | 'not-known';

/** What a build tells the Kotlin compiler. */
export interface KotlinOptions {
  /** Such as `2.2`: the one that is asked for, or else the compiler's. */
  readonly languageVersion?: string;
  /** Such as `-Xannotation-default-target=param-property`. */
  readonly arguments: readonly string[];
  /** Qualified names of the annotations that make a class and its members open, also from a supertype or another annotation. */
  readonly allOpen: readonly string[];
  /** The same for those that give a class a constructor without parameters. */
  readonly noArg: readonly string[];
  /** False if unread code of the build may add to these. */
  readonly isCertain: boolean;
}

/** A source set as one Android build variant or Kotlin target compiles it. `sourceSetOf` never gives one. */
export interface Variant extends SourceSet {
  /** Such as `release` or `freeDebug`. */
  readonly name: string;
  /** In a multiplatform project: the kind of its target, and then the wider kinds, as in `ios`, `apple`, `native`. */
  readonly platforms?: readonly string[];
  /** False if the build may not have it, or may give it other variants of its libraries. */
  readonly isCertain: boolean;
}

/** `di-graph.json`, with defaults filled in. */
export interface Configuration {
  readonly exclude: readonly string[];
  /** Classes that hold or build a container that no readable code starts: a qualified name, or `file#Export`. */
  readonly entryPoints: readonly { readonly name: string; readonly span: Span }[];
  /** Keys supplied from outside, by label. */
  readonly provided: readonly string[];
  /** Undefined if the file leaves the active profiles open. */
  readonly profiles?: readonly string[];
  readonly severity: Readonly<Partial<Record<FindingCode, Severity | 'off'>>>;
  readonly forbid: readonly ForbidRule[];
  readonly forbidModuleCycles: boolean;
}

export interface Glob {
  readonly pattern: string;
  readonly span: Span;
}

/** Code in the files of `from` must not be injected with anything from the files of `to`. */
export interface ForbidRule {
  readonly from: readonly Glob[];
  readonly to: readonly Glob[];
  readonly because?: string;
  readonly except: readonly RuleException[];
  readonly span: Span;
}

/** A side that is left out stands for any file. */
export interface RuleException {
  readonly from?: readonly Glob[];
  readonly to?: readonly Glob[];
}

/** Plain text, or a pattern without the `g` and `y` flags. */
export type Search = string | { test(text: string): boolean; toString(): string };

/** One root folder: its files, their texts as the editor has them, and its projects. */
export interface Workspace {
  readonly fileSystem: FileSystem;
  readonly configuration: Configuration;

  /** The files under the root that are not ignored or excluded and whose name ends so (`.java`, `/plugin.xml`), sorted. */
  files(suffix: string): readonly string[];
  /** Those of them whose text has all the searches, comments included. Put first the search that many callers share. */
  filesContaining(suffixes: readonly string[], ...searches: readonly Search[]): readonly string[];
  /** The decoded text of any file, listed or not; undefined if it is absent, unreadable or too large. */
  text(file: string): string | undefined;
  isFile(path: string): boolean;
  /** Whether `exclude` in `di-graph.json` names the path, or a folder around it. */
  isExcluded(path: string): boolean;

  /** By the JVM build files; for `.ts`, `.tsx`, `.mts`, `.cts`, `.js` and `.html` files, by `package.json`. */
  sourceSetOf(file: string): SourceSet;
  /** The workspace's own npm package of this name, even above the root in the enclosing monorepo. */
  npmPackage(name: string): Project | undefined;
  /** The version, as `major.minor.patch`, at which the file's source set gets a library: installed, else locked, else declared. */
  versionOf(file: string, library: string): string | undefined;
  /** The same for an npm package, but only if it is installed or locked: a range may stand for later versions too. */
  resolvedVersionOf(file: string, library: string): string | undefined;
  /** The packages that an npm library depends on directly, peers too, by its installed manifest or the lock file. Undefined if neither tells. */
  dependenciesOfLibrary(file: string, library: string): readonly string[] | undefined;
  /** The JVM libraries of a source set and those that they bring along, as far as their poms are on disk, nearest first. */
  libraryFilesOf(sourceSet: SourceSet): readonly LibraryFiles[];
}
