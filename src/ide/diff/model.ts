import type { Analysis } from '../../analysis/types';
import type { Answer } from '../../model/graph';
import type { Place, TextRange } from '../../model/span';
import type { BindingKind, Container } from '../../model/wiring';
import type { Fault } from '../faults';

/** The two states of a workspace that are compared. */
export interface Sides {
  readonly before: Analysis;
  readonly after: Analysis;
  /** The files whose text differs. The cause of a new fault is looked for in these. */
  readonly changedFiles: readonly string[];
}

/** What a change did to the wiring, as plain data. What was removed has its place in the old text, all else in the new. */
export interface WiringDiff {
  /** Their `containers` are those in which they are new. */
  readonly newFaults: readonly NewFault[];
  readonly goneFaults: readonly Fault[];
  readonly containers: readonly ContainerChange[];
  readonly bindings: readonly BindingChange[];
  readonly points: readonly PointChange[];
  readonly moduleEdges: readonly ModuleEdgeChange[];
}

export type NewFault = Fault & { readonly cause?: Cause };

/** The edit that most likely brought a fault about. */
export interface Cause {
  readonly text: string;
  /** In the new text: what was added, or where something was taken out. */
  readonly span: TextRange;
  readonly isFileDeleted: boolean;
}

/** Its bindings and points are not listed. */
export interface ContainerChange extends Pick<Container, 'id' | 'name' | 'framework' | 'role'> {
  readonly change: 'added' | 'removed';
  readonly bindings: number;
  readonly place?: Place;
}

/** A change that several containers share is listed once. */
export interface SharedChange {
  readonly place?: Place;
  /** Their ids on the new side. */
  readonly containers: readonly string[];
  readonly onlyInTests: boolean;
}

export interface BindingChange extends SharedChange {
  readonly change: 'added' | 'removed' | 'changed';
  readonly kind: BindingKind;
  readonly name: string;
  readonly key: string;
  readonly module?: string;
  /** Empty unless it is `changed`. */
  readonly differences: readonly Difference[];
}

export interface Difference {
  /** `target` is what an alias stands for. */
  readonly aspect: 'scope' | 'module' | 'conditions' | 'target';
  readonly before?: string;
  readonly after?: string;
}

/** The points of an added or removed binding are not listed, but for new ones that are unknown. */
export interface PointChange extends SharedChange {
  /** `rewired` has another answer than before; `unknown` is unknown now, and was not. */
  readonly change: 'added' | 'removed' | 'rewired' | 'unknown';
  readonly consumer: string;
  readonly key: string;
  readonly before?: Outcome;
  readonly after?: Outcome;
}

export interface Outcome {
  readonly status: Answer['status'];
  readonly providers: readonly { readonly name: string; readonly module?: string; readonly file?: string }[];
  /** Why it is unknown. */
  readonly reason?: string;
}

/** Something in one module needs something in another. Its place is that of one such point. */
export interface ModuleEdgeChange extends SharedChange {
  readonly change: 'added' | 'removed';
  readonly from: string;
  readonly to: string;
}
