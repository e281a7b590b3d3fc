import type { Wiring } from '../graph/wiring';
import type { Outlines } from '../languages/java/outlines';
import type { JavaProgram } from '../languages/java/program';
import type { TypeScriptProgram } from '../languages/typescript/program';
import type { CheckedGraph } from '../model/graph';

/** Work that lets the analysis pause between its steps. */
export type Pausing<Result = void> = Generator<undefined, Result>;

interface FrameworkOf<Program> {
  /** Read only if one of its language's files matches this, so a project that does not use it pays for no parser. */
  readonly trigger: RegExp;
  readonly name: string;
  /**
   * Gives one wiring for each container; each is checked before the next is asked for. Giving undefined lets the analysis pause for
   * newer edits. `earlier` holds the graphs of the frameworks that come before it in the list.
   */
  read(program: Program, earlier: readonly CheckedGraph[]): Iterable<Wiring | undefined>;
}

export interface JavaFramework extends FrameworkOf<JavaProgram> {
  readonly language: 'java';
  /** What must be known of its own classes when its jars are not on disk. */
  readonly outlines?: Outlines;
}

export interface TypeScriptFramework extends FrameworkOf<TypeScriptProgram> {
  readonly language: 'typescript';
}

export type Framework = JavaFramework | TypeScriptFramework;
