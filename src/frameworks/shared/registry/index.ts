import type { Pausing } from '../../../db/query';
import type { FatalCycle } from '../../../graph/wiring';
import type { Search } from '../../../languages/ecmascript/search';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import type { Fix } from '../../../model/finding';
import type { Edge, Node, Registration } from './model';
import type { Start, ProgramRun } from './read/program-run';

/** A program whose entry point is no source file. */
export interface GeneratedProgram {
  readonly id: string;
  start(): Pausing<ProgramRun>;
}

/** What sets one framework apart from another whose containers are tables too. */
export interface RegistryFramework {
  readonly name: string;
  /** What it calls putting something in a container. */
  readonly words: { readonly verb: string; readonly done: string; readonly noun: string };
  createRun(program: TypeScriptProgram, start: Start): ProgramRun;
  /** The files that make a container, or take the library's. */
  containerFiles(program: TypeScriptProgram): readonly string[];
  /** Finds the files that may declare registrations, whether or not a program uses them. */
  readonly declarations: readonly Search[];
  generatedPrograms?(program: TypeScriptProgram): Iterable<GeneratedProgram>;
  /** `elsewhere` are the registrations of the key that the container does not have. */
  fixesFor(edge: Edge, elsewhere: readonly Registration[]): Fix[];
  fixesForCycle(cycle: FatalCycle<Node, Edge>): Fix[];
}
