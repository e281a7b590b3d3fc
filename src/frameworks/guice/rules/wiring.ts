import type { Advice, FatalCycle, Report, Root, Wiring } from '../../../graph/wiring';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { lazy, mapDefined, uniqueBy } from '../../../model/collections';
import type { ContainerGraph } from '../../../model/graph';
import { type Container, type Gap, lowestDemand } from '../../../model/wiring';
import { explainCycle } from '../explain/cycles';
import { findingsOfTest } from '../explain/failing-test';
import { findingsOf } from './checks/findings';
import { Provisioning } from './checks/provisioning';
import type { FoundInjector } from '../read/analysis';
import { Assembly } from './assembly';
import type { GuiceAnswer, GuiceBinding, GuicePoint } from './environment';

export type GuiceGraph = ContainerGraph<GuiceBinding, GuicePoint>;
export type GuiceCycle = FatalCycle<GuiceBinding, GuicePoint>;

interface Provisioned {
  readonly cycles: readonly GuiceCycle[];
  readonly cuts: readonly Gap[];
}

/** One injector, with its private modules and its children. */
export class GuiceWiring implements Wiring<GuiceBinding, GuicePoint> {
  /** The classes whose constructors it checks; none if it could not be put together. */
  constructed: readonly JavaClass[] = [];
  private readonly assembly = lazy(() => this.assemble());
  private provisioned?: Provisioned;
  private gaps: readonly Gap[] = [];

  constructor(private readonly found: FoundInjector) {}

  get container(): Container {
    const { id, name, role, record } = this.found;
    return { id, name, role, framework: 'Guice', span: record.span, gaps: this.gaps };
  }

  get roots(): readonly Root<GuiceBinding>[] {
    return this.assembly().roots;
  }

  needs(binding: GuiceBinding): readonly GuicePoint[] {
    const assembly = this.assembly();
    const points = assembly.pointsOf(binding);
    if (binding.kind === 'entry' || !binding.home.isOpen || binding.home.mayBeOverridden) return points;
    // A module that was not read may bind any key that those that were read do not.
    return points.map((point) =>
      (point.answer ?? binding.home.findExplicit(point.key.id))
        ? point
        : { ...point, demand: lowestDemand('possible', point.demand) },
    );
  }

  lookup(point: GuicePoint, consumer: GuiceBinding): GuiceAnswer {
    const answer = this.assembly().answerOf(point, consumer);
    return answer.status === 'missing' && this.isLeftOutByTest(point, consumer)
      ? { ...answer, demand: 'none' }
      : answer;
  }

  fatalCycles(graph: GuiceGraph): readonly GuiceCycle[] {
    return this.provision(graph).cycles.filter(
      ({ edges, demand }) =>
        demand === 'certain' || !edges.every(({ consumer }) => this.assembly().expectedToFail().has(consumer)),
    );
  }

  explainCycle(cycle: GuiceCycle): Partial<Advice> {
    return explainCycle(this.found.analysis.program, cycle);
  }

  findings(graph: GuiceGraph): readonly Report[] {
    return findingsOf(graph, this.assembly(), this.found, this.provision(graph).cuts);
  }

  retell(findings: readonly Report[]): readonly Report[] {
    return this.found.role === 'test' ? findingsOfTest(findings, this.found.record) : findings;
  }

  private provision(graph: GuiceGraph): Provisioned {
    if (this.provisioned) return this.provisioned;
    const provisioning = new Provisioning(graph, this.assembly(), this.found.analysis);
    const cycles = this.found.role === 'library' ? [] : provisioning.fatalCycles();
    return (this.provisioned = { cycles, cuts: provisioning.cuts });
  }

  /** A test chooses its own settings, and need not install the modules that only other settings call for. */
  private isLeftOutByTest({ key }: GuicePoint, consumer: GuiceBinding): boolean {
    const { role, analysis } = this.found;
    return (
      role === 'test' && !this.assembly().unconditional().has(consumer) && analysis.catalogue.bindingsOf(key).length > 0
    );
  }

  /** Caches the result even if assembling the injector failed, so that later questions do not fail again. */
  private assemble(): Assembly {
    const assembly = new Assembly(this.found);
    this.constructed = mapDefined([...assembly.reached], ({ maker }) =>
      maker?.isConstructor ? maker.owner : undefined,
    );
    this.gaps = uniqueBy(assembly.gaps, ({ reason }) => reason);
    return assembly;
  }
}
