import type { Note } from '../../model/finding';
import type { Injection } from '../../model/graph';
import { compareSpans } from '../../model/span';
import { type Binding, type Demand, type InjectionPoint, lowestDemand } from '../../model/wiring';
import { forwards } from '../paths';
import type { FatalCycle, Report, Wiring } from '../wiring';
import { severityOf, withinLimit } from './wording';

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
  const path = pathAround(edges, first);
  const way = path.length > 1 ? path.map(({ text }) => text).join(' -> ') : 'it asks for its own key';
  return [
    {
      message: `${first.consumer.name} needs itself, which ${wiring.container.framework} cannot build: ${way}.`,
      ...wiring.explainCycle?.({ ...cycle, edges }),
      code: 'dependency-cycle',
      severity: severityOf(demandOf(cycle)),
      span: first.point.span,
      path,
      alsoAt: others.map(({ point }) => point.span),
    },
  ];
}

/** Aliases and collections are passed over, unless the loop would then be a class and itself. */
function pathAround(edges: readonly Injection[], { consumer: start, point }: Injection): Note[] {
  const isStep = (edge: Injection): boolean => edge.point.via !== 'link' || !forwards(edge.consumer);
  const named = new Set(edges.filter(isStep).map(({ consumer }) => consumer.name)).size > 1;
  const steps = (named ? edges.filter(isStep) : edges).map((edge): Note => ({
    text: isStep(edge) ? edge.consumer.name : edge.consumer.key.label,
    span: edge.point.span,
  }));
  const end = { text: steps[0]?.text ?? start.name, span: start.span };
  if (steps.length > 1) return [...withinLimit(steps), end];
  // Its own binding serves the key that it asks for.
  return point.key.label === end.text ? steps : [...steps, { text: point.key.label, span: start.span }, end];
}
