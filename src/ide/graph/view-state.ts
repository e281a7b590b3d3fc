export type Direction = 'needs' | 'consumers' | 'both';

/** The question that the view answers. Nodes and faults are named by id, so a lens outlives edits. */
export type Lens =
  | { readonly kind: 'all' }
  | { readonly kind: 'changes' }
  | { readonly kind: 'focus'; readonly node: string; readonly depth: number; readonly direction: Direction }
  | { readonly kind: 'path'; readonly node: string }
  | { readonly kind: 'impact'; readonly node: string }
  | { readonly kind: 'fault'; readonly fault: string };

export interface Filters {
  readonly libraries: boolean;
  readonly faultsOnly: boolean;
  /** Draws an interface and its one implementation as one node. */
  readonly mergeAliases: boolean;
  readonly foldHubs: boolean;
  /** Boxes a large graph by the container's modules, and not by where its code lies. */
  readonly keepsModules?: boolean;
}

/** What decides the contents of a picture. */
export interface ViewState {
  readonly lens: Lens;
  readonly filters: Filters;
  /** Groups that the user opened or closed. The others are open as far as the picture stays small. */
  readonly open: Readonly<Record<string, boolean>>;
  readonly expandAll?: boolean;
}

const DEFAULT_DEPTH = 1;

export const INITIAL_STATE: ViewState = {
  lens: { kind: 'all' },
  filters: { libraries: true, faultsOnly: false, mergeAliases: true, foldHubs: true },
  open: {},
};

export function focusOn(node: string, depth = DEFAULT_DEPTH): Lens {
  return { kind: 'focus', node, depth, direction: 'both' };
}
