import type { Sources } from '../../analysis/types';
import { providersOf } from '../../graph/paths';
import { groupBy, lazy, uniqueBy } from '../../model/collections';
import type { CheckedGraph, Injection } from '../../model/graph';
import type { Place, Span } from '../../model/span';
import type { Binding, Container } from '../../model/wiring';
import { homeOf } from '../links';
import { causeOf } from './causes';
import { pairContainers } from './containers';
import { editedFiles } from './edits';
import { compareFaults } from './faults';
import { compareGraphs } from './graphs';
import type {
  BindingChange,
  ContainerChange,
  Difference,
  ModuleEdgeChange,
  Outcome,
  PointChange,
  SharedChange,
  Sides,
  WiringDiff,
} from './model';

/** A change as one container has it. */
type Single<Change> = Omit<Change, 'containers' | 'onlyInTests'>;
type Sighted<Change> = { readonly change: Single<Change>; readonly container: Container };

export function diffWiring(sides: Sides): WiringDiff {
  const [old, fresh] = [sides.before.sources, sides.after.sources];
  const containers = pairContainers(sides.before.graphs, sides.after.graphs);
  const bindings: Sighted<BindingChange>[] = [];
  const points: Sighted<PointChange>[] = [];
  const moduleEdges: Sighted<ModuleEdgeChange>[] = [];
  for (const [before, after] of containers.pairs) {
    // The database hands out the very same graph if nothing that it read has changed.
    if (before.nodes === after.nodes) continue;
    const { container } = after;
    const changes = compareGraphs(before, after);
    for (const change of [
      ...changes.added.map((binding) => bindingChange('added', binding, fresh)),
      ...changes.removed.map((binding) => bindingChange('removed', binding, old)),
      ...changes.changed.map((one) => bindingChange('changed', one.after, fresh, one.differences)),
    ])
      bindings.push({ change, container });
    for (const one of changes.points) {
      const { consumer, point } = (one.after ?? one.before) as Injection;
      const change = {
        change: one.change,
        consumer: consumer.name,
        key: point.key.label,
        before: one.before && outcomeOf(before, one.before),
        after: one.after && outcomeOf(after, one.after),
        place: placeOf(point.span, one.after ? fresh : old),
      };
      points.push({ change, container });
    }
    for (const { change, from, to, injection } of changes.moduleEdges) {
      const place = placeOf(injection.point.span, change === 'added' ? fresh : old);
      moduleEdges.push({ change: { change, from, to, place }, container });
    }
  }

  const { came, went } = compareFaults(sides, containers);
  const files = lazy(() => editedFiles(sides));
  const predecessors = new Map(containers.pairs.map(([before, after]) => [after, before]));
  const graphs = new Map(
    sides.after.graphs.map((graph) => [graph.container.id, [predecessors.get(graph), graph] as const]),
  );
  return {
    newFaults: came.map((fault) => {
      const own = (fault.containers ?? []).map((id) => graphs.get(id)).filter((pair) => pair !== undefined);
      return { ...fault, cause: causeOf(fault, own, files(), sides) };
    }),
    goneFaults: went,
    containers: [
      ...containers.added.map((graph) => containerChange('added', graph, fresh)),
      ...containers.removed.map((graph) => containerChange('removed', graph, old)),
    ],
    bindings: shared(bindings),
    points: shared(points),
    moduleEdges: shared(moduleEdges, ({ change, from, to }) => [change, from, to]),
  };
}

export function isEmpty(diff: WiringDiff): boolean {
  return Object.values(diff).every((changes: readonly unknown[]) => changes.length === 0);
}

/** Sorted by place, with those of tests last. */
function shared<Change extends SharedChange>(
  sightings: readonly Sighted<Change>[],
  identify: (change: Single<Change>) => unknown = (change) => change,
): (Single<Change> & SharedChange)[] {
  return [...groupBy(sightings, ({ change }) => JSON.stringify(identify(change))).values()]
    .map((alike) => ({
      ...(alike[0] as Sighted<Change>).change,
      containers: [...new Set(alike.map(({ container }) => container.id))],
      onlyInTests: alike.every(({ container }) => container.role === 'test'),
    }))
    .sort((a, b) => Number(a.onlyInTests) - Number(b.onlyInTests) || comparePlaces(a.place, b.place));
}

function comparePlaces(a: Place | undefined, b: Place | undefined): number {
  if (!a || !b) return Number(!a) - Number(!b);
  return a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1;
}

function containerChange(
  change: ContainerChange['change'],
  { container, nodes }: CheckedGraph,
  sources: Sources,
): ContainerChange {
  const { id, name, framework, role, span } = container;
  const bindings = [...nodes.keys()].filter(({ kind }) => kind !== 'entry').length;
  return { change, id, name, framework, role, bindings, place: placeOf(span, sources) };
}

function bindingChange(
  change: BindingChange['change'],
  { kind, name, key, module, span, definition }: Binding,
  sources: Sources,
  differences: readonly Difference[] = [],
): Single<BindingChange> {
  const place = placeOf(span ?? definition, sources);
  return { change, kind, name, key: key.label, module: module?.name, differences, place };
}

function outcomeOf(graph: CheckedGraph, injection: Injection): Outcome {
  const { answer } = injection;
  const providers = providersOf(graph, injection).map((binding) => ({
    name: binding.name,
    module: binding.module?.name,
    file: homeOf(binding)?.file,
  }));
  return {
    status: answer.status,
    providers: uniqueBy(providers, (provider) => JSON.stringify(provider)),
    reason: answer.status === 'unknown' ? answer.reason : undefined,
  };
}

function placeOf(span: Span | undefined, sources: Sources): Place | undefined {
  return span && sources.placeOf(span);
}
