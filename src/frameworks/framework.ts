import type { Wiring } from '../graph/wiring';
import type { Outlines } from '../languages/jvm/outlines';
import type { JavaProgram } from '../languages/jvm/program';
import type { TypeScriptProgram } from '../languages/ecmascript/program';
import type { Finding } from '../model/finding';
import type { CheckedGraph } from '../model/graph';

/** Work that lets the analysis pause between its steps. */
export type Pausing<Result = void> = Generator<undefined, Result>;

/** A container to check; a notice of something left out, which belongs to no container; or only a chance to pause for newer edits. */
export type Step = Wiring | Finding | undefined;

export interface Reader<Program> {
  /** Each container is checked before the next step is asked for. */
  read(program: Program, base: readonly CheckedGraph[]): Iterable<Step>;
}

interface FrameworkOf<Program> {
  /** Read only if one of its language's files matches this, so a project that does not use it pays for no parser. */
  readonly trigger: RegExp;
  readonly name: string;
  /** The name of a framework before it in the list, whose graphs it is given as its `base`. */
  readonly buildsOn?: string;
  /** Imports the rest of its code, once it is in use. */
  load(): Promise<Reader<Program>>;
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
