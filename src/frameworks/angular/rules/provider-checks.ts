import { isExact } from '../../../evaluator/values';
import { severityOf } from '../../../graph/checks/wording';
import type { Report } from '../../../graph/wiring';
import type { TypeScriptRoutine } from '../../../languages/ecmascript/syntax/facts';
import type { Demand } from '../../../model/wiring';
import type { Provider, ProviderList } from '../read/providers';
import type { BindingTable } from './bindings';

/** `demand` tells how surely the injector is created. */
export function checkProviders({ bareTokens, providers }: ProviderList, demand: Demand): Report[] {
  return [
    ...bareTokens.map(({ value, span, when }): Report => ({
      code: 'invalid-binding',
      severity: severityOf(when.length > 0 ? 'possible' : demand),
      span,
      message: `${value.name} is only a token: a provider also says what stands for it, as with useValue.`,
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
            message: `${key.label} has both multi and regular providers in one injector, which Angular refuses.`,
            notes: [
              {
                text: `The other is provided here, ${first.multi ? 'with' : 'without'} multi: true.`,
                span: first.span,
              },
            ],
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
  const message = `The factory of ${key.label} gets undefined for ${left.name || 'a parameter'}, because deps lists no token for it.`;
  const notes = [{ text: 'The parameter is here.', span: left.span }];
  return [{ code: 'undefined-injection', severity: 'warning', span, key: key.label, message, notes }];
}
