import type { Workspace } from '../workspace/types';
import type { Finding } from '../model/finding';
import type { Span } from '../model/span';
import type { Gap } from '../model/wiring';

/** One stretch of a file that was replaced: `before.slice(start, oldEnd)` became `after.slice(start, newEnd)`. */
export interface TextChange {
  readonly file: string;
  readonly before: string;
  readonly after: string;
  readonly start: number;
  readonly oldEnd: number;
  readonly newEnd: number;
}

/** A syntax error outside function bodies, so that the file may declare other things than were read. */
export interface Damage extends Gap {
  readonly span: Span;
  /** Whether what was misread could bear on a key, by its label. Faults without a key are asked for with an empty one. */
  bearsOn(label: string): boolean;
}

/** One language's view of the workspace at one moment. It is lazy, and serves one analysis at a time. */
export interface Program {
  readonly workspace: Workspace;
  /** Files that were left out, with the reason. Grows while the program is read. */
  readonly notices: readonly Finding[];
  /**
   * What may have misled the container that is made in `home` and has parts in `files`.
   * Not needed where a broken declaration is read as an unknown value.
   */
  damageAround?(home: string | undefined, files: () => ReadonlySet<string | undefined>): readonly Damage[];
  /**
   * True only if nothing that was asked of this program so far would have another answer after the change, offsets aside:
   * it touches comments, blank space, or a file or body that nobody read and no search would now find.
   */
  isUnaffectedBy(change: TextChange): boolean;
  /** Does a framework's work; or gives its result from before an edit, if neither the `inputs` nor anything that it read has changed. */
  reuse?<Result>(id: string, inputs: readonly unknown[], work: () => Promise<Result>): Promise<Result>;
  /** After an analysis: whether it turned out to use something from before an edit that a fresh program might not have. */
  hasKeptTooMuch?(): boolean;
}

/** Lives as long as its workspace, and keeps the syntax of unchanged files from one program to the next. */
export interface FrontEnd<P extends Program> {
  /** If `onlyEdited`, nothing has changed since the last call but the texts of the language's own files, so more may be kept. */
  open(onlyEdited?: boolean): P;
}
