import type { Explanation, Finding, Fix } from '../model/finding';
import type { CheckedGraph, ContainerGraph, Injection, Missing, Resolved, Unknown } from '../model/graph';
import type { Binding, Container, Demand, InjectionPoint } from '../model/wiring';

/** An explanation as a framework gives it. */
export interface Advice extends Explanation {
  /** Best first. Worked out only when the editor asks. */
  readonly fixes?: () => readonly Fix[];
}

/** A finding as a framework gives it. */
export interface Report extends Finding, Advice {}

/** A missing answer as a framework gives it. */
export interface Refusal<B extends Binding = Binding> extends Missing<B> {
  /** Called after all lookups, so it may search for near matches. */
  readonly explain: () => Advice;
}

export type Resolution<B extends Binding = Binding> = Resolved<B> | Refusal<B> | Unknown;

/** A checked container that still consists of its framework's own objects. */
export interface WorkingGraph extends CheckedGraph {
  readonly findings: readonly Report[];
}

export interface Root<B extends Binding = Binding> {
  readonly binding: B;
  readonly demand: Demand;
}

/** A loop that the container cannot build. */
export interface FatalCycle<B extends Binding = Binding, P extends InjectionPoint = InjectionPoint> {
  /** Each edge's answer holds the next edge's consumer. */
  readonly edges: readonly Injection<B, P>[];
  /** The lowest demand among the edges unless given; `possible` where only some creation orders fail. */
  readonly demand?: Demand;
}

/**
 * One container, as a framework hands it to the graph: where to start, and the container's own rules.
 * A framework may extend bindings and points with whatever its rules need.
 */
export interface Wiring<B extends Binding = Binding, P extends InjectionPoint = InjectionPoint> {
  /** Read again after every lookup is done, so a getter may add gaps that were found on the way. */
  readonly container: Container;
  /** Entry points, and every declared binding with its own demand. Demand spreads along the edges. */
  readonly roots: readonly Root<B>[];
  /** Called once for each binding that is reached. */
  needs(binding: B): readonly P[];
  /** Called once for each point. The same binding must come back as the same object. */
  lookup(point: P, consumer: B): Resolution<B>;
  /** Unless given, every loop of edges that are not deferred is fatal. */
  fatalCycles?(graph: ContainerGraph<B, P>): readonly FatalCycle<B, P>[];
  /** Ways out of a fatal loop, and a message where the general one does not name the cause. */
  explainCycle?(cycle: FatalCycle<B, P>): Partial<Advice>;
  /** Faults that are no failed lookup and no loop: duplicates, scopes, illegal declarations. */
  findings?(graph: ContainerGraph<B, P>): readonly Report[];
  /** The last word on all the findings, for a container that tells them in another way: a test's. */
  retell?(findings: readonly Report[]): readonly Report[];
}
