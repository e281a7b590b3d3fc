import { explainScopedLookup, explainScopedEnhancer } from '../../explain/checks';
import type { Application } from '../application';
import { isGlobalEnhancer, isScoped, type NestBinding } from '../modules';
import type { Link } from '../wiring';
import type { Fault } from '.';

export function scopedLookup(application: Application, { point, answer, demand }: Link): Fault[] {
  if (point.lookup?.method !== 'get' || point.optional || answer.status !== 'resolved') return [];
  const isRefused = (binding: NestBinding): boolean =>
    isScoped(binding) || (application.tree.rules.refusesInheritedScope && application.perRequest().has(binding));
  const [target] = answer.bindings;
  if (!target || !answer.bindings.every(isRefused)) return [];
  const cause = isScoped(target) ? undefined : requestScopedNeedOf(application, target);
  const scope = target.scope === 'transient' ? 'transient' : 'request-scoped';
  return [
    {
      code: 'scope-mismatch',
      demand,
      span: point.span,
      key: point.key.label,
      ...explainScopedLookup(point, scope, cause),
    },
  ];
}

export function scopedGlobalEnhancer(application: Application, binding: NestBinding): Fault[] {
  const { key, kind, name, span, conditions } = binding;
  if (!application.tree.rules.refusesScopedGlobalEnhancers || !isGlobalEnhancer(key) || isScoped(binding) || !span)
    return [];
  const cause = requestScopedNeedOf(application, binding);
  // An alias takes over the scope that its class declares.
  if (!cause || (kind === 'alias' && isScoped(cause))) return [];
  return [
    {
      code: 'scope-mismatch',
      demand: conditions || cause.conditions ? 'possible' : 'certain',
      span,
      key: key.label,
      message: explainScopedEnhancer(name, cause),
    },
  ];
}

function requestScopedNeedOf(application: Application, binding: NestBinding): NestBinding | undefined {
  return application.dependenciesOf(binding).find((own) => application.perRequest().has(own));
}
