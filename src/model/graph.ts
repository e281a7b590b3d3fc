import type { Explanation, Finding, FindingCode } from './finding';
import type { Span } from './span';
import type { Binding, Container, Demand, Gap, InjectionPoint } from './wiring';

/** What a container does at one injection point. */
export type Answer<B extends Binding = Binding> = Resolved<B> | Missing<B> | Unknown;

export interface Resolved<B extends Binding = Binding> {
  readonly status: 'resolved';
  /** Several for a collection or for conditional bindings; none for an optional point that nothing serves. */
  readonly bindings: readonly B[];
}

/** The container provably cannot serve the point. */
export interface Missing<B extends Binding = Binding> {
  readonly status: 'missing';
  /** `missing-binding` unless given. */
  readonly code?: FindingCode;
  /** There once the container has been checked. */
  readonly explanation?: Explanation;
  /** Points of one container with the same fault share one report. The key's id unless given. */
  readonly fault?: string;
  /** What the point asks for beside its key, as the graph shows it: `named 'alarm'`. */
  readonly detail?: string;
  /** Lowers the severity: `possible` where the container is only partly readable. */
  readonly demand?: Demand;
  /** The bindings that compete for an ambiguous point. */
  readonly candidates?: readonly B[];
}

export interface Unknown extends Gap {
  readonly status: 'unknown';
}

/** One injection point in one container, with its answer: an edge of the graph. */
export interface Injection<B extends Binding = Binding, P extends InjectionPoint = InjectionPoint> {
  readonly consumer: B;
  readonly point: P;
  readonly answer: Answer<B>;
  readonly demand: Demand;
}

export interface GraphNode<B extends Binding = Binding, P extends InjectionPoint = InjectionPoint> {
  readonly binding: B;
  readonly demand: Demand;
  /** Its own points, links included, in the order the container serves them. */
  readonly needs: readonly Injection<B, P>[];
  /** The points that it serves directly. */
  readonly consumers: readonly Injection<B, P>[];
}

/** The resolved object graph of one container. */
export interface ContainerGraph<B extends Binding = Binding, P extends InjectionPoint = InjectionPoint> {
  readonly container: Container;
  readonly nodes: ReadonlyMap<B, GraphNode<B, P>>;
}

export interface CheckedGraph extends ContainerGraph {
  /** Each loop that the container cannot build, as its edges in order. */
  readonly cycles: readonly (readonly Injection[])[];
  readonly findings: readonly Finding[];
  /** The edges that break a rule of `di-graph.json`, if any do. */
  readonly forbidden?: readonly ForbiddenEdge[];
}

export interface ForbiddenEdge {
  readonly injection: Injection;
  /** Which of the bindings behind the point is forbidden. Absent if the key itself is, whatever serves it. */
  readonly provider?: Binding;
  /** The place of its `forbidden-dependency` finding. */
  readonly reportedAt: Span;
}
