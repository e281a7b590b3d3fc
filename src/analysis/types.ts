import type { CleanUp } from '../model/clean-up';
import type { Finding, Fix } from '../model/finding';
import type { CheckedGraph } from '../model/graph';
import type { UnreadWiring } from '../model/omissions';
import type { Place, Span, TextRange } from '../model/span';

/** Turns the spans of an analysis into places in the files as they are now. */
export interface Sources {
  rangeOf(span: Span): TextRange;
  placeOf(span: Span): Place;
  /** The empty range at a line and column, both from 1. */
  rangeAt(file: string, line: number, column: number): TextRange;
  /** The file's current text. */
  text(file: string): string | undefined;
}

/** Everything known about a workspace at one moment. All but `sources` is plain data. */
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
}

export interface AnalysisOptions {
  /** Aborting makes `analyze` reject at its next pause; the work on files is kept. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (message: string) => void;
  /** Has `analyze` check some containers of its last result ahead of the rest, and tell at once if their faults have changed. */
  readonly early?: {
    goesFirst(graph: CheckedGraph): boolean;
    report(findings: EarlyFindings): void;
  };
}

/** The faults of the containers that have been checked anew so far, as if there were no others. */
export interface EarlyFindings extends Pick<Analysis, 'findings' | 'sources'> {
  /** The ids that they had in the last result. */
  readonly containers: readonly string[];
}

/** A fix that was tried: it removes its fault and adds none. */
export interface OfferedFix extends Fix {
  /** The best one, unless all that it does is to make the dependency optional. */
  readonly isPreferred: boolean;
}

/** Follows one workspace root through its edits. */
export interface Analyzer {
  /** Lays an editor's text over the disk's; undefined takes it away again. */
  setUnsaved(file: string, text: string | undefined): void;
  /** A file or folder was changed, added or deleted on disk. */
  changedOnDisk(path: string): void;
  /** Yields to the event loop between its steps. If a file changes meanwhile, the result is of the new text. */
  analyze(options?: AnalysisOptions): Promise<Analysis>;
  /** What could go. It builds some containers again, so `analyze` includes it only where `di-graph.json` raises its severity. */
  cleanUp(options?: AnalysisOptions): Promise<CleanUp>;
  /** Best first, as edits to the present texts. None if the finding is of an earlier analysis and no longer holds. */
  fixesFor(finding: Finding, options?: AnalysisOptions): Promise<readonly OfferedFix[]>;
}

/** Reads a file that ships with the product, such as `tree-sitter-java.wasm`. */
export type AssetReader = (name: string) => Uint8Array;
