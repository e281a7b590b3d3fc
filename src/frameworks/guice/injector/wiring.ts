import type { FatalCycle, Root, Wiring } from '../../../graph/wiring';
import { uniqueBy } from '../../../model/collections';
import type { Explanation, Finding } from '../../../model/finding';
import type { ContainerGraph } from '../../../model/graph';
import type { Container } from '../../../model/wiring';
import { explainCycle } from '../checks/explain-cycle';
import { findingsOf } from '../checks/findings';
import { Provisioning } from '../checks/provisioning';
import type { FoundInjector } from '../reader';
import { Assembly } from './assembly';
import type { GuiceAnswer, GuiceBinding, GuicePoint } from './environment';

export type GuiceGraph = ContainerGraph<GuiceBinding, GuicePoint>;
export type GuiceCycle = FatalCycle<GuiceBinding, GuicePoint>;

/** One injector, with its private modules and its children. */
export class GuiceWiring implements Wiring<GuiceBinding, GuicePoint> {
  readonly container: Container;
  readonly roots: readonly Root<GuiceBinding>[];
  private readonly assembly: Assembly;

  constructor(private readonly found: FoundInjector) {
    const { id, name, role, record } = found;
    this.assembly = new Assembly(found);
    this.roots = this.assembly.roots;
    this.container = { id, name, role, framework: 'Guice', span: record.span, gaps: uniqueBy(this.assembly.gaps, ({ reason }) => reason) };
  }

  needs(binding: GuiceBinding): readonly GuicePoint[] {
    return binding.points();
  }

  lookup(point: GuicePoint, consumer: GuiceBinding): GuiceAnswer {
    return this.assembly.answerOf(point, consumer);
  }

  fatalCycles(graph: GuiceGraph): readonly GuiceCycle[] {
    return this.found.role === 'library' ? [] : new Provisioning(graph, this.assembly.steps, this.found.reader.api).fatalCycles();
  }

  explainCycle(cycle: GuiceCycle): Partial<Explanation> {
    return explainCycle(cycle);
  }

  findings(graph: GuiceGraph): readonly Finding[] {
    return findingsOf(graph, this.assembly, this.found);
  }
}
