import { spanId } from '../../../model/span';
import { type Bean, type Point, declaredClassOf, nameOf } from '../model';
import { allMerged } from '../read/classes/merged';
import type { Context } from '../read/loading/context';
import { LIBRARIES } from '../libraries';
import type { Lookup } from './lookup';

export interface Application {
  readonly context: Context;
  readonly lookup: Lookup;
}

/**
 * Applications that scan a common module keep each other's beans dormant, by `@Lazy` or by a switch.
 * What such a bean lacks in one application is no fault if it has it in another.
 */
export class SharedBeans {
  constructor(
    private readonly context: Context,
    private readonly others: () => readonly Application[],
  ) {}

  /** It is made only if a point asks for it. */
  isOnDemand(bean: Bean): boolean {
    const declaration = declaredClassOf(bean);
    if (!bean.isLazy || !declaration?.isInWorkspace) return false;
    const supertypes = declaration.ancestors.map((type) => type.declaration);
    const marks = [declaration, ...declaration.methods].flatMap(allMerged).map(({ annotation }) => annotation);
    return ![...supertypes, ...marks].some(({ name }) => LIBRARIES.callbackAnnotations.test(name));
  }

  /** It depends on a property that this application is not known to switch on. */
  isSwitchedOff({ conditions }: Bean): boolean {
    const { switches, truths } = this.context;
    return conditions.some(({ id, holds }) => switches.has(id) && truths.usual.get(id) !== holds);
  }

  isServedElsewhere(point: Point, bean: Bean): boolean {
    const isTwin = ({ span }: Bean): boolean =>
      span !== undefined && bean.span !== undefined && spanId(span) === spanId(bean.span);
    return this.others().some(({ context, lookup }) =>
      context
        .named(nameOf(bean))
        .filter(isTwin)
        .some((twin) => {
          const answer = lookup.answer(point, twin, undefined);
          return answer.status === 'resolved' && answer.bindings.some(({ assumed }) => !assumed);
        }),
    );
  }
}
