import type { Location } from 'vscode-languageserver';
import type { Tally } from '../ide/tally';
import type { TreeAddress, TreeEntry } from '../ide/tree';

/** What the server and the extension say to each other beyond LSP. The graph's messages are in ide/graph/protocol.ts. */

/** The section of the editor's settings that the server follows. */
export const SETTINGS_SECTION = 'diGraph';

/** The files whose text can change a result. */
export const WATCHED_EXTENSIONS: readonly string[] = [
  'java',
  'kt',
  'scala',
  'groovy',
  'ts',
  'tsx',
  'mts',
  'cts',
  'js',
  'jsx',
  'mjs',
  'cjs',
  'html',
  'xml',
  'e4xmi',
  'exsd',
  'yaml',
  'yml',
  'properties',
  'json',
  'gradle',
  'kts',
  'toml',
  'MF',
  'bnd',
  'factories',
  'imports',
  'gitignore',
];

/** The command of a CodeLens. Its arguments are the lens's `Location` and those of the consumers. */
export const SHOW_CONSUMERS = 'diGraph.showConsumers';

/** Server to extension: a `Status`. */
export const STATUS_CHANGED = 'diGraph/status';

/** As many as Problems shows. */
export interface FaultCounts {
  readonly errors: number;
  readonly warnings: number;
}

export interface Status extends FaultCounts {
  /** What the server is busy with; absent when it is idle. */
  readonly activity?: string;
  /** Why the last analysis gave no result. */
  readonly failure?: string;
  readonly containers: number;
  readonly tally: Tally;
  /** Why the analysis is incomplete, with the file of each cause. */
  readonly incomplete: readonly string[];
  /** A phrase for each kind of wiring that cannot be read. */
  readonly unread: readonly string[];
}

/** Extension to server: a `TreeRequest`, answered by `TreeNode`s. */
export const TREE_REQUEST = 'diGraph/tree';

export interface TreeRequest {
  /** Absent for the containers. */
  readonly parent?: { readonly folder: string; readonly address: TreeAddress };
}

export interface TreeNode extends Omit<TreeEntry, 'span'> {
  /** The URI of the workspace folder. */
  readonly folder: string;
  /** The id by which the graph view knows the container. */
  readonly container: string;
  readonly location?: Location;
}
