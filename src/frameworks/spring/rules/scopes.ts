import { targetsOf } from '../../../graph/resolve';
import type { Report } from '../../../graph/wiring';
import { uniqueBy } from '../../../model/collections';
import type { ContainerGraph } from '../../../model/graph';
import { type Bean, type Point, declaredClassOf, isSingleton } from '../model';
import type { Context } from '../read/loading/context';
import { activeLibraries } from '../read/loading/class-path';

/** They exist only while a request is served, so never at start. */
const WEB_SCOPE = /^(request|session)$/;

/** A bean of a scope that is not there at start, and that is asked for then without a proxy. */
export function scopeFindings(context: Context, { nodes }: ContainerGraph<Bean, Point>): Report[] {
  const isRegistered = (scope: string): boolean =>
    context.lineage.some(
      (one) =>
        one.launch.scopes.includes(scope) ||
        one.gapsAbout({}).length > 0 ||
        one.beans.some(
          (bean) => /Scope/.test(declaredClassOf(bean)?.name ?? '') && declaredClassOf(bean)?.isInWorkspace === false,
        ) ||
        (!WEB_SCOPE.test(scope) &&
          (one.launch.scopes.includes('*') || activeLibraries(one.launch.sourceSet).length > 0)),
    );
  const edges = [...nodes.values()]
    .flatMap(({ needs }) => needs)
    .filter(({ demand, point }) => demand === 'certain' && !point.deferred);
  const faults = edges.flatMap((edge) =>
    targetsOf(edge)
      .filter(
        (bean) =>
          !isSingleton(bean) && bean.scope !== 'prototype' && !bean.isProxied && !isRegistered(bean.scope ?? ''),
      )
      .map((bean) => ({ bean, edge })),
  );
  return uniqueBy(faults, ({ bean }) => bean).map(({ bean, edge: { consumer, point } }) => ({
    code: 'scope-mismatch',
    severity: bean.conditions.length > 0 ? 'warning' : 'error',
    span: point.span,
    key: bean.key.label,
    message: `${consumer.name} needs ${bean.name} at start, but its scope "${bean.scope}" is ${WEB_SCOPE.test(bean.scope ?? '') ? 'not active then' : 'not registered'}.`,
    notes: [
      {
        text: `Give ${bean.name} a scoped proxy (proxyMode = TARGET_CLASS), or take an ObjectProvider of it.`,
        span: bean.span,
      },
    ],
  }));
}
