import { Dice } from '../../support/random';

/** A random InversifyJS program, as data. A service needs only earlier ones, unless a fault says otherwise. */
export interface Plan {
  version: '6.0.2' | '6.2.2' | '7.11.0' | '8.3.0';
  autobind: boolean;
  singletons: boolean;
  services: Service[];
}

export type Side = 'parent' | 'child';

export interface Service {
  id: number;
  token: 'class' | 'symbol' | 'registered-symbol' | 'string';
  injectable: boolean;
  needs: Need[];
  /** Its properties are declared by a base class; `asks` for `@injectFromBase`, where the version has it. */
  base?: 'asks' | 'silent';
  /** Absent if nothing binds it. */
  binding?: {
    form: 'class' | 'alias' | 'dynamic';
    where: 'container' | 'module' | 'helper';
    side: Side;
    singleton: boolean;
  };
  constraint?: Constraint;
  /** A second class for the same token. `late` comes after the first round of lookups. */
  rival?: { how: 'bind' | 'rebind' | 'unbind'; side: Side; late: boolean; constraint?: Constraint };
  lookups: { side: Side; all: boolean; late: boolean }[];
}

export type Constraint =
  | { kind: 'named' | 'tagged'; value: string }
  | { kind: 'default' }
  | { kind: 'parent' | 'ancestor' | 'no-ancestor'; service: number };

export interface Need {
  service: number;
  /** `type` is a parameter with no inject decorator. */
  style: 'parameter' | 'property' | 'type';
  many?: 'own' | 'chained';
  optional: boolean;
  constraint?: Constraint;
}

export function randomPlan(random: () => number): Plan {
  const dice = new Dice(random);
  const hasChild = dice.chance(0.45);
  const side = (probability: number): Side => (hasChild && dice.chance(probability) ? 'child' : 'parent');
  const services: Service[] = [];
  for (let id = 0, count = 3 + dice.below(6); id < count; id++) {
    const needs = Array.from({ length: id && dice.below(4) }, () => needOf(dice.oneOf(...services), dice));
    services.push({
      id,
      token: dice.oneOf('class', 'class', 'symbol', 'registered-symbol', 'string'),
      injectable: true,
      needs,
      base: dice.chance(0.2) ? dice.oneOf('asks', 'asks', 'silent') : undefined,
      binding: {
        form: dice.oneOf('class', 'class', 'class', 'class', 'alias', 'dynamic'),
        where: dice.oneOf('container', 'module', 'helper'),
        side: side(0.2),
        singleton: dice.chance(0.3),
      },
      constraint: dice.chance(0.15) ? qualifier(dice) : undefined,
      lookups:
        id === count - 1 || dice.chance(0.25)
          ? [{ side: side(0.9), all: dice.chance(0.15), late: dice.chance(0.3) }]
          : [],
    });
  }
  const version = dice.oneOf('6.0.2', '6.2.2', '6.2.2', '7.11.0', '8.3.0', '8.3.0');
  const plan = { version, autobind: dice.chance(0.15), singletons: dice.chance(0.2), services };
  for (let count = dice.below(3); count > 0; count--) addRival(plan, dice, side(0.6));
  if (dice.chance(0.25)) dice.oneOf(...services).lookups.push({ side: side(0.5), all: false, late: true });
  if (dice.chance(0.75)) addFault(plan, dice);
  return plan;
}

function qualifier(dice: Dice): Constraint {
  return { kind: dice.oneOf('named', 'tagged'), value: dice.oneOf('red', 'blue') };
}

function needOf({ id, token, constraint }: Service, dice: Dice): Need {
  if (token === 'class' && !constraint && dice.chance(0.4)) return { service: id, style: 'type', optional: false };
  return {
    service: id,
    style: dice.oneOf('parameter', 'parameter', 'property'),
    many: dice.chance(0.2) ? dice.oneOf('own', 'chained') : undefined,
    optional: dice.chance(0.15),
    constraint: constraint ?? (dice.chance(0.08) ? qualifier(dice) : undefined),
  };
}

function addRival({ services }: Plan, dice: Dice, side: Side): void {
  const service = dice.oneOf(...services.slice(0, -1));
  const how = dice.oneOf('bind', 'bind', 'rebind', 'rebind', 'unbind');
  service.rival = { how, side, late: dice.chance(0.2) };
  if (how !== 'bind' || service.constraint) return;
  const consumer = services.find(({ needs }) => needs.some((need) => need.service === service.id)) ?? services.at(-1)!;
  const split = dice.oneOf('name', 'ancestor', 'parent', 'none');
  if (split === 'name') {
    service.constraint = { kind: 'default' };
    service.rival.constraint = qualifier(dice);
    const need = consumer.needs.find((candidate) => candidate.service === service.id && candidate.style !== 'type');
    if (need) need.constraint = service.rival.constraint;
  } else if (split !== 'none') {
    service.constraint = { kind: 'no-ancestor', service: consumer.id };
    service.rival.constraint = { kind: split, service: consumer.id };
  }
}

function addFault({ services }: Plan, dice: Dice): void {
  const service = dice.oneOf(...services);
  const fault = dice.oneOf('unbound', 'unbound', 'cycle', 'undecorated', 'qualifier');
  if (fault === 'unbound') service.binding = undefined;
  else if (fault === 'undecorated') service.injectable = false;
  else if (fault === 'qualifier') service.constraint = qualifier(dice);
  else {
    const later = dice.oneOf(...services.slice(service.id));
    service.needs.push({
      service: later.id,
      style: dice.oneOf('parameter', 'property'),
      optional: false,
      constraint: later.constraint,
    });
  }
}

export function smallerPlans(plan: Plan): Plan[] {
  const replace = (service: Service, change: Partial<Service>) => ({
    ...plan,
    services: plan.services.map((other) => (other === service ? { ...service, ...change } : other)),
  });
  const isMentioned = (id: number) => new RegExp(`"service":${id}\\b`).test(JSON.stringify(plan));
  return plan.services.flatMap((service) => [
    ...(isMentioned(service.id) ? [] : [{ ...plan, services: plan.services.filter((other) => other !== service) }]),
    ...service.needs.map((need) => replace(service, { needs: service.needs.filter((other) => other !== need) })),
    ...service.lookups.map((lookup) =>
      replace(service, { lookups: service.lookups.filter((other) => other !== lookup) }),
    ),
    ...(['base', 'constraint', 'rival'] as const)
      .filter((part) => service[part])
      .map((part) => replace(service, { [part]: undefined })),
  ]);
}
