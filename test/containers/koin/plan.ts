/** One version for each set of rules. */
const VERSIONS = ['3.5.6', '4.0.4', '4.1.1', '4.2.1', '4.2.2'];
const NAMES = ['red', 'blue'];
export const SCOPES = ['outer', 'inner'];

/** Class `Cn` implements the interface `In`, of which there are fewer. */
export interface Need {
  type: string;
  qualifier?: string;
  form: 'get' | 'getOrNull' | 'inject' | 'getAll' | 'parameter';
  passesToken?: boolean;
}

export interface Definition {
  name: string;
  implemented: string;
  needs: Need[];
  module: number;
  keyword: 'single' | 'factory' | 'scoped';
  scope?: string;
  /** `typed` defines only the interface. `reference` is `singleOf`, with the options in a lambda. */
  form: 'plain' | 'typed' | 'bound' | 'reference';
  qualifier?: string;
  isEager?: boolean;
}

export interface Plan {
  version: string;
  definitions: Definition[];
  /** For each module: given to `modules`, loaded between the lookups, never loaded, or the module that includes it. */
  modules: ('listed' | 'late' | 'forgotten' | number)[];
  forbidsOverride: boolean;
  isLinked: boolean;
  lookups: (Need & { scope?: string; isByComponent?: boolean })[];
}

export function planOf(random: () => number): Plan {
  const chance = (share: number) => random() < share;
  const below = (limit: number) => Math.floor(random() * limit);
  const pick = <T>(items: readonly T[]) => items[below(items.length)]!;
  const count = 3 + below(6);
  const hasScopes = chance(0.4);
  const modules = Array.from({ length: 1 + below(4) }, (_, at): Plan['modules'][number] => {
    if (at > 0 && chance(0.5)) return below(at);
    return at === 0 || chance(0.8) ? 'listed' : pick(['late', 'forgotten'] as const);
  });
  const definitions = Array.from({ length: count }, (_, at): Definition => {
    const scope = hasScopes && chance(at < count / 2 ? 0.6 : 0.15) ? pick(SCOPES) : undefined;
    const keyword = chance(0.4) ? 'factory' : scope ? 'scoped' : 'single';
    return {
      name: `C${at}`,
      implemented: `I${chance(0.7) ? at : below(count)}`,
      needs: [],
      module: below(modules.length),
      keyword,
      scope,
      form: pick(['plain', 'typed', 'bound', 'reference'] as const),
      qualifier: chance(0.2) ? pick(NAMES) : undefined,
      isEager: keyword === 'single' && chance(0.12),
    };
  });
  const needOf = (target: Definition): Need => {
    const byInterface = target.form === 'typed' || (target.form !== 'plain' && chance(0.6));
    return {
      type: byInterface !== chance(0.03) ? target.implemented : target.name,
      qualifier: chance(0.03) ? pick([undefined, ...NAMES]) : target.qualifier,
      form: chance(0.75) ? 'get' : pick(['getOrNull', 'inject', 'getAll'] as const),
      passesToken: chance(target.needs.some(({ type }) => type === 'Token') ? 0.85 : 0.1),
    };
  };
  for (const [at, definition] of [...definitions.entries()].reverse()) {
    const later = definitions.slice(at + 1);
    for (let left = below(3); left > 0 && later.length > 0; left--)
      definition.needs.push(needOf(pick(chance(0.06) ? definitions : later)));
    if (chance(0.15)) definition.needs.push({ type: 'Token', form: pick(['get', 'parameter'] as const) });
    if (definition.form === 'reference') definition.needs = definition.needs.map(({ type }) => ({ type, form: 'get' }));
  }
  const lookups = Array.from({ length: 1 + below(3) }, () => {
    const target = definitions[below(Math.ceil(count / 2))]!;
    const scope = hasScopes && chance(0.9) ? (chance(0.6) ? 'inner' : target.scope) : undefined;
    return { ...needOf(target), scope, isByComponent: !scope && chance(0.3) };
  });
  return {
    version: pick(VERSIONS),
    definitions,
    modules,
    forbidsOverride: chance(0.15),
    isLinked: chance(0.8),
    lookups,
  };
}
