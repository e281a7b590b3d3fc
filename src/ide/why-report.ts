import type { Sources } from '../analysis/types';
import { providersOf } from '../graph/paths';
import type { Answer, Injection } from '../model/graph';
import type { Place, Span } from '../model/span';
import type { Binding, Container } from '../model/wiring';
import { impactOf } from './impact';
import { chainFrom, homeOf } from './links';
import { pathThrough, type Why } from './why';

type Located<T> = T & Partial<Place>;

type BindingSummary = Located<
  Pick<Binding, 'kind' | 'name' | 'scope'> & { key: string; module?: string; conditions?: string[] }
>;

type PointSummary = Located<{
  consumer: string;
  module?: string;
  key: string;
  status: Answer['status'];
  providers: string[];
  /** Why it is missing or unknown. */
  reason?: string;
  path: string[];
}>;

/** The JSON of `di-graph why`. Programs rely on it: add fields, and never rename or remove one. */
export interface WhyReport {
  readonly version: number;
  readonly name: string;
  readonly similar: readonly string[];
  readonly containers: readonly (Pick<Container, 'id' | 'name' | 'framework' | 'role'> & {
    readonly module?: Located<{ name: string }>;
    readonly providers: readonly (BindingSummary & { standsFor?: BindingSummary })[];
    readonly consumers: readonly PointSummary[];
    readonly needs?: readonly PointSummary[];
    readonly impact?: readonly (BindingSummary & { distance: number; through: string; isEntryPoint: boolean })[];
  })[];
}

export function containerReports(
  stories: readonly Why[],
  sources: Sources,
  hasImpact: boolean,
): WhyReport['containers'] {
  const placeOf = (span: Span | undefined): Partial<Place> => (span ? sources.placeOf(span) : {});
  const bindingSummary = (binding: Binding): BindingSummary => ({
    kind: binding.kind,
    name: binding.name,
    key: binding.key.label,
    module: binding.module?.name,
    scope: binding.scope,
    conditions: binding.conditions?.map(({ text }) => text),
    ...placeOf(homeOf(binding)),
  });
  return stories.map((story) => {
    const { graph, module, providers, consumers, needs } = story;
    const pointSummary = (injection: Injection): PointSummary => {
      const { consumer, point, answer } = injection;
      return {
        consumer: consumer.name,
        module: consumer.module?.name,
        key: point.key.label,
        status: answer.status,
        providers: providersOf(graph, injection).map(({ name }) => name),
        reason:
          answer.status === 'unknown'
            ? answer.reason
            : answer.status === 'missing'
              ? answer.explanation?.message
              : undefined,
        path: pathThrough(graph, injection),
        ...placeOf(point.span),
      };
    };
    const { id, name, framework, role } = graph.container;
    return {
      id,
      name,
      framework,
      role,
      module: module && { name: module.name, ...placeOf(module.span) },
      providers: providers.map(({ binding }) => {
        const end = chainFrom(graph, binding).slice(1).at(-1);
        return { ...bindingSummary(binding), standsFor: end && bindingSummary(end) };
      }),
      consumers: consumers.map(pointSummary),
      needs: needs?.map(pointSummary),
      impact: hasImpact
        ? impactOf(story).dependents.map(({ binding, ...facts }) => ({ ...bindingSummary(binding), ...facts }))
        : undefined,
    };
  });
}
