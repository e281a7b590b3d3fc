import type { Explanation, Finding } from '../model/finding';
import type { Answer, ContainerGraph, Injection } from '../model/graph';
import type { Binding, Container, Demand, InjectionPoint } from '../model/wiring';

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
  lookup(point: P, consumer: B): Answer<B>;
  /** Unless given, every loop of edges that are not deferred is fatal. */
  fatalCycles?(graph: ContainerGraph<B, P>): readonly FatalCycle<B, P>[];
  /** Ways out of a fatal loop, and a message where the general one does not name the cause. */
  explainCycle?(cycle: FatalCycle<B, P>): Partial<Explanation>;
  /** Faults that are no failed lookup and no loop: duplicates, scopes, illegal declarations. */
  findings?(graph: ContainerGraph<B, P>): readonly Finding[];
}
