import { severityOf } from '../../../graph/checks/wording';
import type { FatalCycle, Report, Resolution, Wiring } from '../../../graph/wiring';
import type { JavaProgram } from '../../../languages/jvm/program';
import { lazy, uniqueBy } from '../../../model/collections';
import type { ContainerGraph } from '../../../model/graph';
import { spanId } from '../../../model/span';
import { type Container, type Demand, exceeds, lowestDemand } from '../../../model/wiring';
import type { SourceSet } from '../../../workspace/types';
import { explainClash, explainCycle } from '../explain/faults';
import { explainMissing } from '../explain/missing';
import type { Application, KoinModule, Node } from '../model';
import { type Dialect, dialectOf } from './dialect';
import type { Planner, Point } from './planner';
import { Registry, isSameType } from './registry';
import { replay } from './replay';

export interface Subject {
  readonly java: JavaProgram;
  readonly view: SourceSet;
  readonly application: Application;
  readonly container: Omit<Container, 'gaps'>;
  /** The most that any of its faults can weigh. */
  readonly demand: Demand;
  readonly catalogue: () => readonly KoinModule[];
  /** The same code has other containers, to which a lookup outside the entry point may belong. */
  readonly hasRivals?: boolean;
  /** Its entry point has other containers on other platforms, or in other build variants. */
  readonly isOneVariant?: boolean;
}

/** What wording and fixes need to know of a container. */
export interface Situation extends Subject {
  readonly dialect: Dialect;
  readonly registry: Registry;
}

export function wiringOf(subject: Subject): Wiring<Node, Point> {
  const dialect = dialectOf(subject.view);
  const situation = { ...subject, dialect, registry: new Registry(dialect) };
  const { registry, container, application } = situation;
  const planner = replay(situation);
  const gaps = uniqueBy([...application.omissions, ...registry.omissions], ({ reason }) => reason);
  return {
    container: { ...container, gaps },
    roots: Array.from(planner.demands, ([binding, demand]) => ({ binding, demand })),
    needs: (binding) => [...(planner.points.get(binding)?.values() ?? [])],
    lookup: (point) => answerOf(situation, point),
    fatalCycles: (graph) => cyclesOf(graph, planner),
    explainCycle: ({ edges }) => explainCycle(edges.map(({ point }) => point)),
    findings: () =>
      uniqueBy(registry.clashes, ({ later }) => later.definition).map((clash): Report => {
        const isSure = clash.earlier.conditions.length + clash.later.conditions.length === 0;
        const severity = severityOf(lowestDemand(subject.demand, isSure ? 'certain' : 'possible'));
        return { ...explainClash(clash), code: 'duplicate-binding', severity, span: clash.later.definition.span };
      }),
  };
}

function answerOf(situation: Situation, point: Point): Resolution<Node> {
  const { outcome, bindings, request, consumer, span } = point;
  if (outcome.status === 'unknown') return outcome;
  if (outcome.status !== 'missing') return { status: 'resolved', bindings };
  const { container, hasRivals, catalogue } = situation;
  if (container.role === 'library')
    return { status: 'unknown', reason: 'the application that loads this code may define it', span };
  const isElsewhere = (): boolean =>
    catalogue().some(({ mappings }) =>
      mappings.some(({ bound, definition }) => isSameType(bound ?? definition.body().type, request.type)),
    );
  if (hasRivals && consumer.kind === 'entry' && point.demand !== 'certain' && isElsewhere())
    return { status: 'unknown', reason: 'this code may run only with another container', span };
  return {
    status: 'missing',
    demand: outcome.demand,
    fault: request.kind === 'parameter' ? `parameter ${spanId(span)} ${request.index}` : undefined,
    explain: lazy(() => explainMissing(situation, point)),
  };
}

/** One loop for each tangle, a certain one where there is any. */
function cyclesOf({ nodes }: ContainerGraph<Node, Point>, { cycles }: Planner): FatalCycle<Node, Point>[] {
  const demandOf = (points: readonly Point[]): Demand =>
    points.reduce<Demand>((least, one) => lowestDemand(least, one.demand), 'certain');
  const sorted = cycles.toSorted(
    (a, b) => Number(exceeds(demandOf(b), demandOf(a))) - Number(exceeds(demandOf(a), demandOf(b))),
  );
  const told = new Set<Node>();
  return sorted.flatMap((points) => {
    if (points.some(({ consumer }) => told.has(consumer))) return [];
    for (const { consumer } of points) told.add(consumer);
    return [
      { edges: points.flatMap((point) => nodes.get(point.consumer)?.needs.find((edge) => edge.point === point) ?? []) },
    ];
  });
}
