import type { Finding } from '../model/finding';
import type { CheckedGraph } from '../model/graph';
import type { UnreadWiring } from '../model/omissions';
import type { Place, Span } from '../model/span';

/** Turns the spans of an analysis into places in the files as they are now, and back. */
export interface Sources {
  placeOf(span: Span): Place;
  /** The empty span at a line and column, both from 1. */
  spanAt(file: string, line: number, column: number): Span;
  /** The file's current text. */
  text(file: string): string | undefined;
}

/** Everything known about a workspace at one moment. */
export interface Analysis {
  readonly graphs: readonly CheckedGraph[];
  /** Merged across containers, filtered by the configuration and by comments, and sorted by place. */
  readonly findings: readonly Finding[];
  /** What makes the run incomplete, whatever the user's filters say of these findings. Empty if all was read. */
  readonly incomplete: readonly Finding[];
  readonly unread: readonly UnreadWiring[];
  /** How many Java and TypeScript files the workspace has. */
  readonly fileCount: number;
  readonly sources: Sources;
  /** The analyzer has moved on to newer texts, so explanations and fixes can no longer be worked out for this result. */
  isSuperseded(): boolean;
}

export interface AnalysisOptions {
  /** Aborting makes `analyze` reject at its next pause; the work on files is kept. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (message: string) => void;
}

/** Follows one workspace root through its edits. */
export interface Analyzer {
  /** Lays an editor's text over the disk's; undefined takes it away again. */
  setUnsaved(file: string, text: string | undefined): void;
  /** A file or folder was changed, added or deleted on disk. */
  changedOnDisk(path: string): void;
  /** False for a path outside the root that no run has looked at so far. */
  dependsOn(path: string): boolean;
  /**
   * Has the next run read the edits that so far only moved places. Fixes need that, since they copy text and follow its layout.
   * False if there are none.
   */
  releaseHeldEdits(): boolean;
  /** One at a time. Yields to the event loop between its steps. An edit during a run aborts nothing by itself. */
  analyze(options?: AnalysisOptions): Promise<Analysis>;
}

/** Reads a file that ships with the product, such as `tree-sitter-java.wasm`. */
export type AssetReader = (name: string) => Uint8Array;
