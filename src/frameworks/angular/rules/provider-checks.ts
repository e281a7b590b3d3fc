import { isExact } from '../../../evaluator/values';
import { severityOf } from '../../../graph/checks/wording';
import type { Report } from '../../../graph/wiring';
import type { TypeScriptRoutine } from '../../../languages/ecmascript/syntax/facts';
import type { Demand } from '../../../model/wiring';
import { explainBareToken, explainMixedMulti, explainShortDeps } from '../explain/providers';
import type { Provider, ProviderList } from '../read/providers';
import type { BindingTable } from './bindings';

/** `demand` tells how surely the injector is created. */
export function checkProviders({ bareTokens, providers }: ProviderList, demand: Demand): Report[] {
  return [
    ...bareTokens.map(({ value, span, when }): Report => ({
      code: 'invalid-binding',
      severity: severityOf(when.length > 0 ? 'possible' : demand),
      span,
      message: explainBareToken(value.name),
    })),
    ...providers.flatMap(unfilledParameter),
  ];
}

/** Only an environment injector refuses to mix multi providers with others. */
export function checkEnvironmentProviders({ list, mixed }: BindingTable, demand: Demand): Report[] {
  const clashes = [...mixed.values()].flatMap(([first, { key, span }]): Report[] =>
    span
      ? [
          {
            code: 'invalid-binding',
            severity: severityOf(demand),
            span,
            key: key.label,
            ...explainMixedMulti(key, first),
          },
        ]
      : [],
  );
  return [...checkProviders(list, demand), ...clashes];
}

function unfilledParameter({ key, form, source: { value }, deps, span }: Provider): Report[] {
  if (form !== 'useFactory' || value.kind !== 'function') return [];
  const count = !deps
    ? 0
    : deps.value.kind === 'list' && isExact(deps.value.items)
      ? deps.value.items.length
      : Infinity;
  const { signature = [] } = value.routine as Partial<TypeScriptRoutine>;
  const left = signature
    .slice(count)
    .find(({ isOptional, hasDefault, isRest }) => !isOptional && !hasDefault && !isRest);
  if (!left) return [];
  const { message, notes } = explainShortDeps(key, left);
  return [{ code: 'undefined-injection', severity: 'warning', span, key: key.label, message, notes }];
}
