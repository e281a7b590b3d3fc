import { targetsOf } from '../../../graph/resolve';
import type { Report } from '../../../graph/wiring';
import { groupBy, reachable } from '../../../model/collections';
import type { ContainerGraph, GraphNode } from '../../../model/graph';
import { explainUnsetProperty } from '../../shared/jvm/explain/unset-properties';
import { explainSwitchedOff } from '../explain/missing';
import type { Bean, Point } from '../model';
import { propertyUsesOf } from '../read/points';
import type { Context } from './context';
import { isCalledByMicronaut } from './lifecycle';
import type { Lookup } from './lookup';

type Node = GraphNode<Bean, Point>;

/** What fails unless the environment supplies a setting, in the beans that are built whatever it supplies. */
export function settingFindings(context: Context, lookup: Lookup, graph: ContainerGraph<Bean, Point>): Report[] {
  const { program, launch, environment } = context;
  const needed = neededIn(graph, launch.role === 'application');
  const severity = launch.role === 'test' ? 'error' : 'warning';
  const offBeans = needed.flatMap(({ binding, needs }) =>
    needs.flatMap(({ point }): Report[] => {
      const off = point.demand || point.conditions?.length ? undefined : lookup.switchedOff.get(point);
      if (!off) return [];
      return [
        {
          ...explainSwitchedOff(context, point, binding, off),
          code: 'missing-binding',
          severity,
          span: point.span,
          key: point.key.label,
        },
      ];
    }),
  );
  const unset = needed.flatMap(({ binding: { source, name: consumer } }) =>
    (source ? propertyUsesOf(source) : []).flatMap(({ text, span, isTemplate }) =>
      environment.unsetIn(isTemplate ? text : `\${${text}}`).map((name): Report => ({
        ...explainUnsetProperty(program, launch.sourceSet, environment.properties, consumer, name, span, isTemplate),
        code: 'missing-binding',
        severity,
        span,
        key: `\${${name}}`,
      })),
    ),
  );
  return [...groupBy([...offBeans, ...unset], ({ key }) => key).values()].flatMap(([first, ...others]) =>
    first ? { ...first, alsoAt: others.map(({ span }) => span) } : [],
  );
}

/** The beans that are certainly built, and those that Micronaut builds at the first request or event. */
function neededIn({ nodes }: ContainerGraph<Bean, Point>, servesRequests: boolean): Node[] {
  const isPlain = ({ binding, demand }: Node): boolean => demand !== 'none' && !binding.conditions?.length;
  const starts = [...nodes.values()].filter(
    (node) =>
      isPlain(node) &&
      (node.demand === 'certain' ||
        (servesRequests && node.binding.source && isCalledByMicronaut(node.binding.source))),
  );
  const next = ({ needs }: Node): Node[] =>
    needs
      .filter(({ point }) => !point.deferred)
      .flatMap((edge) => targetsOf(edge).flatMap((target) => nodes.get(target) ?? []))
      .filter(isPlain);
  return [...reachable(starts, next)];
}
