import type { FindingCode } from '../../model/finding';
import type { BindingKind, Container } from '../../model/wiring';
import type { RefusalKind } from '../facts';

/** A place in `ViewGraph.files`. A tuple, because a large graph sends tens of thousands. */
export type SourceRef = readonly [file: number, line: number, column: number];

/** A binding, or the open end of a point. `absent` is an optional dependency that nothing serves. `shared` is code in the overview. */
export type NodeKind = BindingKind | OpenEndKind | 'shared';

export type OpenEndKind = RefusalKind | 'unknown' | 'absent';

export function isOpenEnd(kind: NodeKind): kind is OpenEndKind {
  return ['missing', 'ambiguous', 'invalid', 'unknown', 'absent'].includes(kind);
}

/** What became of a node or edge since the revision that its graph is compared with. */
export type Change = 'added' | 'removed' | 'changed';

export interface ViewNode {
  /** Made of names, so that it outlives edits. For a binding, its stable id. */
  readonly id: string;
  readonly kind: NodeKind;
  readonly name: string;
  /** The key's label, where it is not the name. */
  readonly key?: string;
  readonly module?: number;
  readonly scope?: string;
  readonly boundAt?: SourceRef;
  readonly definedAt?: SourceRef;
  /** The file of the workspace that it belongs to. A library's key or an open one has none, wherever it is asked for. */
  readonly home?: number;
  readonly library?: string;
  readonly condition?: string;
  /** Why it is unknown, assumed or there without being written. */
  readonly remark?: string;
  readonly selfStarting?: boolean;
  /** What sets it apart from others of its key. */
  readonly detail?: string;
  readonly change?: Change;
  /** For a changed binding, each as `scope: Singleton → none`. */
  readonly differences?: readonly string[];
  /** In the overview: the container that an application's card leads to, its gravest fault, and the rows under its name. */
  readonly container?: string;
  readonly severity?: FaultSeverity;
  readonly highlights?: readonly Highlight[];
}

export type Highlight = Pick<ViewNode, 'kind' | 'name'>;

/** From a consumer to what serves it, as indexes into `ViewGraph.nodes`. */
export interface ViewEdge {
  readonly from: number;
  readonly to: number;
  readonly at?: SourceRef;
  /** In the overview, joins an application to code that it shares. */
  readonly isSharing?: boolean;
  /** The file of the workspace that declares the key. */
  readonly keyHome?: number;
  /** The parameter's or field's name. */
  readonly name?: string;
  /** Joins an alias to its target, a collection to an element, or a factory to its subcomponent. */
  readonly link?: boolean;
  /** Joins an ambiguous key to a binding that competes for it. */
  readonly candidate?: boolean;
  readonly deferred?: boolean;
  readonly optional?: boolean;
  readonly condition?: string;
  /** Other bindings serve the same point. */
  readonly oneOfMany?: boolean;
  /** A rule in di-graph.json forbids it. */
  readonly forbidden?: boolean;
  readonly change?: Exclude<Change, 'changed'>;
}

export interface ViewModule {
  readonly id: string;
  readonly name: string;
  /** Always an earlier module. */
  readonly parent?: number;
  readonly at?: SourceRef;
  /** In the overview, it holds what the screen has no room for. */
  readonly isClosed?: boolean;
}

export type FaultSeverity = 'error' | 'warning';

export interface ViewFault {
  readonly id: string;
  readonly code: FindingCode;
  readonly severity: FaultSeverity;
  readonly message: string;
  readonly at: SourceRef;
  readonly notes: readonly ViewNote[];
  readonly nodes: readonly number[];
  readonly edges: readonly number[];
}

export interface ViewNote {
  readonly text: string;
  readonly at?: SourceRef;
}

/** A container as plain data that survives JSON: all that the view and the exports know. */
export interface ViewGraph {
  readonly id: string;
  readonly name: string;
  readonly files: readonly string[];
  /** The folders of the build modules whose files here lie outside `src`. */
  readonly projects: readonly string[];
  readonly modules: readonly ViewModule[];
  readonly nodes: readonly ViewNode[];
  readonly edges: readonly ViewEdge[];
  readonly faults: readonly ViewFault[];
  /** Why the container may hold more than was read. */
  readonly gaps: readonly ViewNote[];
  /** The revision that it is compared with. */
  readonly base?: string;
}

/** A row of the container picker. */
export interface ContainerSummary {
  readonly id: string;
  readonly name: string;
  readonly framework: string;
  readonly role: Container['role'];
  readonly file?: string;
  /** The folder of the build module that starts it. */
  readonly project: string;
  readonly bindings: number;
  readonly faults: number;
  /** In a comparison, how many bindings and points differ. Not counted for tests. */
  readonly changes?: number;
}

export function sourceOf(node: ViewNode): SourceRef | undefined {
  return node.definedAt ?? node.boundAt;
}

/** Follows an index that the graph itself handed out. */
export function item<T>(items: ArrayLike<T>, index: number): T {
  const found = items[index];
  if (found === undefined) throw new Error(`The graph has no item ${index}.`);
  return found;
}
