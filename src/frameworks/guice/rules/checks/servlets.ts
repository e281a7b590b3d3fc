import { targetsOf } from '../../../../graph/resolve';
import { flatMap, reachable } from '../../../../model/collections';
import { lowestDemand } from '../../../../model/wiring';
import { SINGLETON } from '../dialect';
import type { GuiceBinding } from '../environment';
import type { Fault } from '../loader';
import type { GuiceGraph } from '../wiring';

/** When `GuiceFilter` starts, it refuses a servlet or filter that is no singleton. */
export function unscopedServlets({ nodes }: GuiceGraph): Fault[] {
  const linkedFrom = (binding: GuiceBinding): readonly GuiceBinding[] =>
    binding.making === 'link' ? flatMap(nodes.get(binding)?.needs ?? [], targetsOf) : [];
  const isUnscoped = (binding: GuiceBinding): boolean =>
    binding.scoping?.id !== SINGLETON &&
    (binding.maker !== undefined || linkedFrom(binding).length > 0) &&
    !(binding.implicit && binding.home.bindingGaps.length > 0);
  return flatMap(nodes.values(), ({ binding, needs }) =>
    (binding.kind === 'entry' ? needs : []).flatMap((edge): Fault[] => {
      const { key, span, isServed } = edge.point;
      const chain = isServed ? [...reachable(targetsOf(edge), linkedFrom)] : [];
      if (chain.length === 0 || !chain.every(isUnscoped)) return [];
      return [
        {
          code: 'scope-mismatch',
          span,
          key: key.label,
          message: `${key.label} is no singleton, which Guice requires of servlets and filters.`,
          notes: [{ text: 'Mark the class @Singleton, or bind it in that scope.', span: key.declaredAt }],
          demand: lowestDemand(edge.demand, 'possible'),
        },
      ];
    }),
  );
}
