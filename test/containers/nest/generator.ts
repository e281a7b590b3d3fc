import type { Generator } from '../judge';
import { type Plan, Planner } from './plan';
import { Writer } from './writer';

/** The lists of a plan from which an element can go without leaving a dangling index. */
function shrinkable({ lookups, modules, classes }: Plan): unknown[][] {
  return [
    lookups,
    ...modules.flatMap(({ imports, providers, controllers, exports }) => [imports, providers, controllers, exports]),
    ...modules.flatMap(({ providers }) =>
      providers.flatMap((provider) => (provider.use === 'factory' ? [provider.needs] : [])),
    ),
    ...classes.map(({ needs }) => needs),
  ];
}

export const generator: Generator<Plan> = {
  plan: (random) => new Planner(random).make(),
  write: (plan) => new Writer(plan).write(),
  smaller: (plan) =>
    shrinkable(plan).flatMap((list, which) =>
      list.map((_, index) => {
        const copy = structuredClone(plan);
        shrinkable(copy)[which]!.splice(index, 1);
        return copy;
      }),
    ),
};
