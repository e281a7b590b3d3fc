import { targetsOf } from '../../../graph/resolve';
import { lazy, reachable } from '../../../model/collections';
import type { Step } from '../injector/assembly';
import type { GuiceBinding } from '../injector/environment';
import type { GuiceGraph } from '../injector/wiring';

/** The bindings whose objects the program surely has Guice build, which is less than Guice checks. Worked out on first use. */
export type Built = () => ReadonlySet<GuiceBinding>;

export function builtBindings({ nodes }: GuiceGraph, steps: readonly Step[]): Built {
  return lazy(() =>
    reachable(
      steps.filter(({ demand, binding }) => demand === 'certain' && !binding.conditions?.length).map(({ binding }) => binding),
      (binding) =>
        (nodes.get(binding)?.needs ?? [])
          .filter(({ point, demand }) => !point.deferred && demand === 'certain')
          .flatMap(targetsOf)
          .filter(({ conditions }) => !conditions?.length),
    ),
  );
}
