import { compareSpans } from '../../model/span';
import { type Binding, type Demand, type InjectionPoint, lowestDemand } from '../../model/wiring';
import type { FatalCycle, Report, Wiring } from '../wiring';
import { severityOf, stepsOf } from './wording';

export function demandOf({ edges, demand }: FatalCycle): Demand {
  return demand ?? edges.reduce<Demand>((lowest, edge) => lowestDemand(lowest, edge.demand), 'certain');
}

/** A loop is told from the point that comes first in the sources, so that every container tells it alike. */
export function dependencyCycle<B extends Binding, P extends InjectionPoint>(
  wiring: Wiring<B, P>,
  cycle: FatalCycle<B, P>,
): Report[] {
  const written = cycle.edges.filter(({ point }) => point.via !== 'link');
  const [first, ...others] = [...(written.length > 0 ? written : cycle.edges)].sort((a, b) =>
    compareSpans(a.point.span, b.point.span),
  );
  if (!first) return [];
  const start = cycle.edges.indexOf(first);
  const edges = [...cycle.edges.slice(start), ...cycle.edges.slice(0, start)];
  const { name, span } = first.consumer;
  const path = [
    ...(written.length > 0
      ? stepsOf(edges)
      : edges.map(({ consumer, point }) => ({ text: consumer.key.label, span: point.span }))),
    { text: name, span },
  ];
  return [
    {
      message: `${name} needs itself, which ${wiring.container.framework} cannot build: ${path.map(({ text }) => text).join(' -> ')}.`,
      ...wiring.explainCycle?.({ ...cycle, edges }),
      code: 'dependency-cycle',
      severity: severityOf(demandOf(cycle)),
      span: first.point.span,
      path,
      alsoAt: others.map(({ point }) => point.span),
    },
  ];
}
