import type { Pausing } from '../../../db/query';
import type { FatalCycle, Report } from '../../../graph/wiring';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import type { Fix, Note } from '../../../model/finding';
import type { ContainerGraph } from '../../../model/graph';
import type { Span } from '../../../model/span';
import type { ContainerRef } from '../../framework';
import type { Edge, Node } from './model';
import type { Known } from './rules/catalogue';
import type { Start, ProgramRun } from './read/program-run';

/** A program whose entry point is no source file. */
export interface GeneratedRef extends ContainerRef {
  readonly kind: 'generated';
  /** The manifest that it is generated from. */
  readonly file: string;
  /** Which of that manifest's programs. */
  readonly process: string;
}

export interface EntryRef extends ContainerRef {
  readonly kind: 'entry';
  readonly file: string;
  readonly isGuessed: boolean;
}

/** A `holder` is a file that makes a container of its own inside a generated program's packages. */
export type RegistryRef =
  | GeneratedRef
  | EntryRef
  | (ContainerRef & ({ readonly kind: 'holder' | 'test'; readonly file: string } | { readonly kind: 'unused' }));

/** What the workspace's applications have done. */
export interface Usage {
  isLoaded(file: string): boolean;
  /** Whether one has called the function, or loaded the module, at a span. */
  isUsed(span: Span): boolean;
}

/** A framework's own reason why a token is absent. */
export interface Cause {
  /** Follows "A needs B, ". */
  readonly text: string;
  readonly note: Note;
  fixes(): Fix[];
}

/** What sets one framework apart from another whose containers are tables too. */
export interface RegistryFramework {
  readonly name: string;
  /** What it calls putting something in a container. */
  readonly words: { readonly verb: string; readonly done: string; readonly noun: string };
  createRun(program: TypeScriptProgram, start: Start): ProgramRun;
  /** The files that make a container, or take the library's. */
  containerFiles(program: TypeScriptProgram): readonly string[];
  /** The files that may declare registrations, whether or not a program uses them. */
  declaringFiles(program: TypeScriptProgram): readonly string[];
  readonly generated?: {
    find(program: TypeScriptProgram): readonly GeneratedRef[];
    start(program: TypeScriptProgram, ref: GeneratedRef): Pausing<ProgramRun>;
  };
  /** Faults that show only in the whole graph. */
  findings?(graph: ContainerGraph<Node, Edge>): readonly Report[];
  causeOfAbsence?(edge: Edge): Cause | undefined;
  /** `elsewhere` are the registrations of the key that the container does not have. */
  fixesFor(edge: Edge, elsewhere: readonly Known[]): Fix[];
  fixesForCycle?(cycle: FatalCycle<Node, Edge>): Fix[];
}
