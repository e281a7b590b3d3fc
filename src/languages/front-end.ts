import type { Db } from '../db/query';
import type { ContainerGraph } from '../model/graph';
import type { Workspace } from '../workspace/types';
import type { Finding } from '../model/finding';
import type { Layout, Span } from '../model/span';
import type { Gap } from '../model/wiring';

/** A syntax error outside function bodies, so that the file may declare other things than were read. */
export interface Damage extends Gap {
  readonly span: Span;
  /** Whether what was misread could bear on a key, by its label. Faults without a key are asked for with an empty one. */
  bearsOn(label: string): boolean;
}

/** One language's view of the workspace, for one query. It is lazy, and what is asked of it is recorded as read by that query. */
export interface Program {
  readonly db: Db;
  readonly workspace: Workspace;
  /**
   * What may have misled the container that is made in `home` and has parts in `files`.
   * Not needed where a broken declaration is read as an unknown value.
   */
  damageAround?(home: string | undefined, files: () => ReadonlySet<string | undefined>): readonly Damage[];
  /** The syntax errors that only reading finds, in the code that this query has read so far. */
  noticesMet?(): readonly Finding[];
}

/** A language whose parser has been loaded. */
export interface FrontEnd<P extends Program> {
  programOf(db: Db): P;
  /** Its files that could not be read in full. `graphs` are all the containers of the workspace. */
  notices(db: Db, graphs: readonly ContainerGraph[]): readonly Finding[];
  /** Whether a library could not be read. That shows only as it is read, so threads may differ in what they know of it. */
  hasMetDamagedLibrary?(): boolean;
  layoutOf(file: string, text: string): Layout | undefined;
  /** Loads the readers that only some workspaces need. It is awaited before each analysis, since a file may have come. */
  loadSyntaxes?(): Promise<void>;
  /** Loads what only fixes need. It is awaited before one is worked out. */
  loadEditing?(): Promise<void>;
}
