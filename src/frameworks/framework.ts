import type { Db, Pausing } from '../db/query';
import type { Report, Wiring } from '../graph/wiring';
import type { TypeScriptProgram } from '../languages/ecmascript/program';
import type { Outlines } from '../languages/jvm/outlines';
import type { JavaProgram } from '../languages/jvm/program';
import type { CleanUp } from '../model/clean-up';
import type { TextEdit } from '../model/finding';
import type { CheckedGraph } from '../model/graph';
import type { Span } from '../model/span';
import type { SourceSet } from '../workspace/types';

/**
 * Plain data that says where to start: an entry point, a test, the modules that nothing installs. Its check is kept under its
 * JSON, so it names declarations and holds no span. One entry point may turn out to build several containers, or none.
 */
export interface ContainerRef {
  /** For progress messages. */
  readonly name: string;
}

/** A container to check; a notice of something left out, which belongs to no container; or only a chance to pause. */
export type Step = Wiring | Report | undefined;

/** Each container is checked before the next step is asked for. The result is plain data for `discover`. */
export type Checking<Facts = void> = Generator<Step, Facts>;

/** The checks that are already done, or can be. Reading one here makes it a dependency like any other. */
export interface Results<Ref extends ContainerRef = ContainerRef, Facts = void> {
  /**
   * What each `check` returned, such as the modules that were installed; nothing for one that failed. `discover` must give each
   * ref that it asks about. Those that are asked for together can be checked in several threads.
   */
  factsOf(refs: readonly Ref[]): Pausing<NonNullable<Facts>[]>;
  /** Of the framework that this one `buildsOn`. */
  baseRefs(): Pausing<readonly ContainerRef[]>;
  baseGraphs(ref: ContainerRef): Pausing<readonly CheckedGraph[]>;
}

/**
 * Each call is one query with a `program` of its own, and must give the same result whatever ran before it.
 * Calls share work only through queries of `program.db`.
 */
export interface Checker<Program, Ref extends ContainerRef = ContainerRef, Facts = void> {
  /** Applications first. */
  discover(program: Program, results: Results<Ref, Facts>): Pausing<readonly Ref[]>;
  check(program: Program, ref: Ref, results: Results<Ref, Facts>): Checking<Facts>;
}

/** Finds what could go, and takes it out. */
export interface Cleaner<Ref extends ContainerRef = ContainerRef> {
  /**
   * For a framework that can tell more than its graphs do. It is given all of the framework's refs and graphs, since one
   * container's use keeps an entry for all.
   */
  review?(db: Db, refs: readonly Ref[], graphs: readonly CheckedGraph[]): Pausing<CleanUp>;
  /** The edits for the `removal` of a suggestion, if they can be made. */
  remove(db: Db, entries: readonly Span[]): readonly TextEdit[] | undefined;
}

export interface FrameworkOf<Program> {
  /** Read only if one of its language's files matches this, so a project that does not use it pays for no parser. */
  readonly trigger: RegExp;
  readonly name: string;
  /** The name of a framework before it in the list, whose graphs it may read. */
  readonly buildsOn?: string;
  /** Imports the rest of its code, once it is in use. */
  load(): Promise<Checker<Program, ContainerRef, unknown>>;
  /** Imported only when a clean-up is asked for. */
  loadCleaner?(): Promise<Cleaner>;
}

export interface JavaFramework extends FrameworkOf<JavaProgram> {
  readonly language: 'java';
  /** What must be known of its own classes when its jars are not on disk. */
  readonly outlines?: Outlines;
  /** The asset that summarizes the libraries which a source set is likely to have. */
  summaryFor?(sourceSet: SourceSet): string | undefined;
}

export interface TypeScriptFramework extends FrameworkOf<TypeScriptProgram> {
  readonly language: 'typescript';
}

export type Framework = JavaFramework | TypeScriptFramework;
