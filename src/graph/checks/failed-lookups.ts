import { append, uniqueBy } from '../../model/collections';
import type { ContainerGraph, Injection } from '../../model/graph';
import { compareSpans, spanId } from '../../model/span';
import { type Demand, exceeds, lowestDemand } from '../../model/wiring';
import { pathTo } from '../paths';
import type { Refusal, Report } from '../wiring';
import { severityOf, stepsOf } from './wording';

interface Failure {
  readonly injection: Injection;
  readonly answer: Refusal;
  readonly demand: Demand;
}

/** One finding for each key that the container cannot serve, at the point that is surest to ask for it. */
export function failedLookups(graph: ContainerGraph): Report[] {
  const faults = new Map<string, Failure[]>();
  for (const { needs } of graph.nodes.values()) {
    for (const injection of needs) {
      const { answer, point } = injection;
      if (answer.status !== 'missing') continue;
      const demand = lowestDemand(injection.demand, answer.demand);
      if (demand !== 'none')
        append(faults, `${answer.code ?? 'missing-binding'} ${answer.fault ?? point.key.id}`, {
          injection,
          answer: answer as Refusal,
          demand,
        });
    }
  }
  return [...faults.values()].map((failures) => report(graph, failures.sort(gravestFirst)));
}

function gravestFirst(a: Failure, b: Failure): number {
  return (
    Number(exceeds(b.demand, a.demand)) - Number(exceeds(a.demand, b.demand)) ||
    Number(a.injection.point.via === 'link') - Number(b.injection.point.via === 'link') ||
    compareSpans(a.injection.point.span, b.injection.point.span)
  );
}

function report(graph: ContainerGraph, failures: readonly Failure[]): Report {
  const { injection, answer, demand } = failures[0] as Failure;
  const { key, span } = injection.point;
  return {
    ...answer.explain(),
    code: answer.code ?? 'missing-binding',
    severity: severityOf(demand),
    span,
    key: key.label,
    path: [...stepsOf([...pathTo(graph, injection.consumer), injection]), { text: key.label, span: key.declaredAt }],
    alsoAt: uniqueBy(
      failures.map((failure) => failure.injection.point.span),
      spanId,
    ).slice(1),
  };
}
