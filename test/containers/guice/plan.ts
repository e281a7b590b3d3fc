import { Dice } from '../../support/random';

/** How a service is named by those who ask for it. */
export interface KeyPlan {
  /** `class` is the implementation itself; `set`, `map` and `optional` hold the interface of the service's family. */
  shape: 'class' | 'interface' | 'generic' | 'set' | 'map' | 'optional' | 'number';
  service: number;
  qualifier?: 'Blue' | 'left' | 'right';
}

export interface NeedPlan {
  key: KeyPlan;
  via: 'constructor' | 'field' | 'method' | 'inherited';
  provider: boolean;
  optional: boolean;
}

/** A class `Impl<n>` that implements `Api<family>` and `Store<Item<family>>`. */
export interface ServicePlan {
  family: number;
  singleton: boolean;
  needs: NeedPlan[];
}

export interface BindingPlan {
  key: KeyPlan;
  form: 'link' | 'untargetted' | 'provides' | 'provider' | 'instance' | 'constant';
  /** The service that it builds; a provider method or class takes that service's needs as its own. */
  target: number;
  scope: 'none' | 'singleton' | 'eager';
  module: number;
  style: 'direct' | 'helper' | 'loop' | 'key';
  exposed: boolean;
  /** The map key; for an optional, 0 is the default and any other the actual binding. */
  slot: number;
}

export interface ModulePlan {
  /** A `private` module may be installed by another; an `override` replaces bindings of all that come before it. */
  kind: 'class' | 'lambda' | 'private' | 'override' | 'child';
  installedBy?: number;
}

export interface Plan {
  services: ServicePlan[];
  modules: ModulePlan[];
  bindings: BindingPlan[];
  lookups: KeyPlan[];
  /** Families whose interface names its first service with `@ImplementedBy`. */
  defaults: number[];
  option?: 'production' | 'disableCircularProxies' | 'requireExplicitBindings';
}

export const isCollection = ({ shape }: KeyPlan) => shape === 'set' || shape === 'map' || shape === 'optional';

function planModules(dice: Dice) {
  const modules: ModulePlan[] = [{ kind: 'class' }];
  for (let count = 1 + dice.below(3); count > 0; count--) {
    const host = dice.below(modules.length);
    modules.push({ kind: dice.pick(['class', 'lambda', 'private']), installedBy: dice.chance(0.3) ? host : undefined });
  }
  if (dice.chance(0.35)) modules.push({ kind: 'override' });
  if (dice.chance(0.15)) modules.push({ kind: 'child' });
  return modules;
}

function planBinding(dice: Dice, plan: Plan, key: KeyPlan, target: number): BindingPlan {
  const hosts = plan.modules.flatMap(({ kind }, index) => (kind === 'child' && target > 0 ? [] : [index]));
  const own = key.shape === 'class' && !key.qualifier ? 'untargetted' : 'link';
  return {
    key,
    target,
    form:
      key.shape === 'number'
        ? 'constant'
        : dice.pick([own, own, own, own, 'provides', 'provides', 'provider', 'instance']),
    scope: dice.pick(['none', 'none', 'none', 'none', 'singleton', 'singleton', 'eager']),
    module: isCollection(key)
      ? dice.pick([0, plan.modules.at(-1)!.kind === 'override' ? plan.modules.length - 1 : 0])
      : dice.pick(hosts),
    style: dice.pick(['direct', 'direct', 'helper', 'loop', 'key']),
    exposed: true,
    slot: key.shape === 'optional' ? dice.below(2) : plan.bindings.length,
  };
}

/** Binds a service in some way, and returns the key under which others can then ask for it. */
function offer(dice: Dice, plan: Plan, service: number): KeyPlan {
  const shape = dice.pick([
    'class',
    'class',
    'interface',
    'interface',
    'interface',
    'generic',
    'set',
    'map',
    'optional',
  ] as const);
  const { family } = plan.services[service]!;
  const key: KeyPlan = {
    shape,
    service,
    qualifier: dice.chance(0.3) ? dice.pick(['Blue', 'left', 'right'] as const) : undefined,
  };
  if (shape === 'class' && !key.qualifier && dice.chance(0.7)) return key;
  if (shape === 'interface' && !key.qualifier && family === service && dice.chance(0.2)) {
    plan.defaults.push(family);
    return key;
  }
  plan.bindings.push(planBinding(dice, plan, key, service));
  const relatives = plan.services.flatMap((other, index) =>
    other.family === family && index > service ? [index] : [],
  );
  if (isCollection(key) && relatives.length > 0) plan.bindings.push(planBinding(dice, plan, key, dice.pick(relatives)));
  return key;
}

function planNeed(dice: Dice, key: KeyPlan): NeedPlan {
  const via = dice.pick([
    'constructor',
    'constructor',
    'constructor',
    'field',
    'field',
    'method',
    'inherited',
  ] as const);
  return { key, via, provider: dice.chance(0.15), optional: via !== 'constructor' && dice.chance(0.12) };
}

/** Changes that may break the program. Whether one does is for the container to say. */
const DISTURBANCES: ((dice: Dice, plan: Plan, keys: KeyPlan[]) => void)[] = [
  (dice, plan) => plan.bindings.splice(dice.below(plan.bindings.length), 1),
  (dice, plan) => {
    const need = dice.pick(plan.services.flatMap(({ needs }) => needs)) as NeedPlan | undefined;
    if (need) need.key = { ...need.key, qualifier: dice.pick([undefined, 'Blue', 'left']) };
  },
  (dice, plan) => {
    const twin = dice.pick(plan.bindings) as BindingPlan | undefined;
    if (twin)
      plan.bindings.push({
        ...(dice.chance(0.5) ? twin : planBinding(dice, plan, twin.key, twin.target)),
        module: dice.below(plan.modules.length),
      });
  },
  (dice, plan) => {
    const hidden = dice.pick(plan.bindings.filter(({ module }) => plan.modules[module]!.kind === 'private')) as
      BindingPlan | undefined;
    if (hidden) hidden.exposed = false;
  },
  closeLoop,
  closeLoop,
  closeLoop,
];

function closeLoop(dice: Dice, plan: Plan, keys: KeyPlan[]) {
  const from = dice.below(plan.services.length);
  const to = dice.below(from + 1);
  plan.services[from]!.needs.push(planNeed(dice, dice.chance(0.8) ? keys[to]! : { shape: 'class', service: to }));
}

/** Each service needs later ones only, until a disturbance closes a loop. */
export function planProgram(random: () => number): Plan {
  const dice = new Dice(random);
  const services: ServicePlan[] = [];
  for (let count = 3 + dice.below(6); services.length < count;) {
    const family = services.length > 0 && dice.chance(0.2) ? dice.pick(services).family : services.length;
    services.push({ family, singleton: dice.chance(0.25), needs: [] });
  }
  const option = dice.chance(0.2)
    ? dice.pick(['production', 'disableCircularProxies', 'requireExplicitBindings'] as const)
    : undefined;
  const plan: Plan = { services, modules: planModules(dice), bindings: [], lookups: [], defaults: [], option };
  const keys = services.map((_, service) => offer(dice, plan, service));
  services.forEach(({ needs }, index) => {
    for (let later = index + 1; later < services.length; later++) {
      if (dice.chance(later === index + 1 ? 0.75 : 0.25)) needs.push(planNeed(dice, keys[later]!));
    }
  });
  if (dice.chance(0.3)) {
    const key: KeyPlan = { shape: 'number', service: 0, qualifier: 'left' };
    plan.bindings.push(planBinding(dice, plan, key, 1));
    dice.pick(services).needs.push(planNeed(dice, key));
  }
  const override = plan.modules.findIndex(({ kind }) => kind === 'override');
  const replaced = dice.pick(plan.bindings.filter(({ module, key }) => module !== override && !isCollection(key))) as
    BindingPlan | undefined;
  if (override >= 0 && replaced)
    plan.bindings.push({ ...planBinding(dice, plan, replaced.key, replaced.target), module: override });
  plan.lookups = [keys[0]!, ...keys.slice(1).filter(() => dice.chance(0.2))];
  if (dice.chance(0.3)) plan.lookups.reverse();
  for (let count = dice.pick([0, 1, 1, 2]); count > 0; count--) dice.pick(DISTURBANCES)(dice, plan, keys);
  return plan;
}

export function smallerPlans(plan: Plan): Plan[] {
  const eachWithout = <T>(items: T[]) => items.map((_, index) => items.filter((__, other) => other !== index));
  const replacing = <T>(items: T[], index: number, item: T) =>
    items.map((each, other) => (other === index ? item : each));
  return [
    ...eachWithout(plan.bindings).map((bindings) => ({ ...plan, bindings })),
    ...eachWithout(plan.lookups).map((lookups) => ({ ...plan, lookups })),
    ...plan.services.flatMap((service, index) =>
      eachWithout(service.needs).map((needs) => ({
        ...plan,
        services: replacing(plan.services, index, { ...service, needs }),
      })),
    ),
    ...eachWithout(plan.defaults).map((defaults) => ({ ...plan, defaults })),
    ...(plan.option ? [{ ...plan, option: undefined }] : []),
  ];
}
