import { pick as pickWith } from '../../support/random';
import type { Generator } from '../judge';
import { type Plan, type Request, type Scope, type Service, SCOPES, writeProgram } from './program';

const WRAPPERS = ['plain', 'plain', 'plain', 'plain', 'provider', 'lazy'] as const;
const SUPPLIES = [
  'inject',
  'inject',
  'inject',
  'provides',
  'provides',
  'binds',
  'binds',
  'instance',
  'dependency',
  'assisted',
] as const;

function plan(random: () => number): Plan {
  const below = (limit: number) => Math.floor(random() * limit);
  const pick = <T>(choices: readonly T[]) => pickWith(choices, random);
  const some = <T>(most: number, make: () => T) => Array.from({ length: below(most + 1) }, make);

  const parents = pick([[-1], [-1, 0], [-1, 0, 0], [-1, 0, 1], [-1, 0, 1, 0]]);
  const lineage = (component: number): number[] => (component < 0 ? [] : [component, ...lineage(parents[component]!)]);
  const anyComponent = () => below(parents.length);
  const services: Service[] = [];

  /** A request that the component can serve with the services made so far. */
  const request = (component: number): Request | undefined => {
    const visible = services.filter(({ home }) => lineage(component).includes(home));
    if (visible.length === 0) return undefined;
    const { id, supply, qualified } = pick(visible);
    return { service: id, qualified, wrapper: supply === 'assisted' ? 'plain' : pick(WRAPPERS), collection: 'none' };
  };
  const collection = (): Request => ({
    service: 0,
    qualified: false,
    wrapper: 'plain',
    collection: pick(['set', 'map', 'providers']),
  });
  const requests = (component: number, most: number) =>
    some(most, () => (random() < 0.12 ? collection() : request(component))).filter((each) => each !== undefined);

  for (let id = 0, count = 4 + below(7); id < count; id++) {
    const supply = pick(SUPPLIES);
    const home = supply === 'dependency' || id === 0 ? 0 : anyComponent();
    const scope = random() < 0.35 ? pick<Scope>([SCOPES[home]!, SCOPES[home]!, 'Reusable']) : undefined;
    const qualified = supply !== 'inject' && supply !== 'assisted' && random() < 0.3;
    services.push({
      id,
      supply,
      home,
      scope,
      qualified,
      parameters: requests(home, 2),
      fields: requests(home, 1),
      alsoIn: [],
    });
  }
  const components = parents.map((parent, index) => ({
    parent,
    attached: pick(['method', 'builder method', 'module'] as const),
    scope: SCOPES[index],
    entries: [...requests(index, 3), ...[request(index)!]],
    injected: requests(index, 1),
  }));
  const contributions = some(3, () => {
    const home = anyComponent();
    return { home, into: pick(['set', 'map'] as const), key: below(12), parameters: some(1, () => request(home)!) };
  });
  const result: Plan = { services, components, contributions, optionals: [], declaresCollections: true };

  const anyRequest = (): Request => {
    const { id, qualified, supply } = pick(services);
    return { service: id, qualified, wrapper: supply === 'assisted' ? 'plain' : pick(WRAPPERS), collection: 'none' };
  };
  for (const { id, qualified } of some(2, () => pick(services)).filter(
    ({ supply }) => supply !== 'inject' && supply !== 'assisted',
  )) {
    if (!result.optionals.includes(id)) result.optionals.push(id);
    pick(services).parameters.push({ service: id, qualified, wrapper: pick(WRAPPERS), collection: 'optional' });
  }
  const changes = [
    () => {
      pick(services).supply = 'none';
    },
    () => {
      pick(services).home = anyComponent();
    },
    () => {
      pick(services).scope = pick(SCOPES);
    },
    () => pick(services).alsoIn.push(anyComponent()),
    () => pick(services).parameters.push(anyRequest()),
    () => pick(services).fields.push(anyRequest()),
    () => pick(components).entries.push(anyRequest()),
    () => {
      const entry = pick(pick(components).entries);
      // Dagger's compiler crashes on an assisted factory with a qualifier, and so gives no verdict.
      entry.qualified = services[entry.service]!.supply !== 'assisted';
    },
    () => {
      pick(components).scope = pick([undefined, ...SCOPES]);
    },
    () => {
      result.declaresCollections = false;
    },
    () => result.optionals.pop(),
  ];
  for (const change of some(4, () => pick(changes))) change();
  return result;
}

function smaller(plan: Plan): Plan[] {
  const plans: Plan[] = [];
  const change = (edit: (copy: Plan) => void) => {
    const copy = structuredClone(plan);
    edit(copy);
    plans.push(copy);
  };
  const lists = (of: Plan) => [
    ...of.components.flatMap(({ entries, injected }) => [entries, injected]),
    ...of.services.flatMap(({ parameters, fields }) => [parameters, fields]),
    ...of.contributions.map(({ parameters }) => parameters),
  ];
  plan.services.forEach(({ id }, index) =>
    change((copy) => {
      copy.services.splice(index, 1);
      copy.optionals = copy.optionals.filter((optional) => optional !== id);
      const other = ({ service, collection }: Request) => service !== id || !['none', 'optional'].includes(collection);
      for (const list of lists(copy)) list.splice(0, list.length, ...list.filter(other));
    }),
  );
  plan.contributions.forEach((_, index) => change((copy) => copy.contributions.splice(index, 1)));
  lists(plan).forEach((list, which) =>
    list.forEach((_, index) => change((copy) => lists(copy)[which]!.splice(index, 1))),
  );
  return plans;
}

export const generator: Generator<Plan> = { plan, write: writeProgram, smaller };
