import { finish } from '../../../db/query';
import type { Span } from '../../../model/span';
import { idOfCodeRef } from '../../shared/jvm/declaration-refs';
import { isMainMethod } from '../../shared/jvm/entry-points';
import { outermostSearch } from '../../shared/jvm/outermost';
import { scopedSearch } from '../../shared/jvm/scoped-searches';
import type { Run } from '../model';
import { Explorer } from './explorer';
import { usersOfContexts } from './skipped-calls';

/** A key that is set, or the id of a class that the injector gets a binding for. */
interface Supply {
  readonly key?: string;
  readonly bound?: string;
  readonly span: Span;
}

/** The members that fill contexts or call the injector, each run alone. */
export const entryPointsOf = outermostSearch('e4 entry point', usersOfContexts, (java, code, entered) => {
  const explorer = new Explorer(java);
  const [run] = explorer.explore([code], entered) as [Run];
  const { root, entries, bindings, postponed, computedKeys } = run;
  return {
    isReported: root.points.length > 0 || explorer.notices.length > 0,
    fillsWorkbench:
      !code.owner.sourceSet.test &&
      !isSelfContained(run) &&
      [entries, bindings, postponed, computedKeys].some(({ length }) => length > 0),
    supplies: [
      ...entries.map(({ name, span }): Supply => ({ key: name, span })),
      ...bindings.map(({ bound, span }): Supply => ({ bound: bound.id, span })),
    ],
  };
});

/** What the entry points of some source sets supply, each with the id of its entry point. */
export const suppliesOf = scopedSearch('e4 supplies', (java, isInScope) =>
  finish(entryPointsOf(java))
    .filter(({ code }) => isInScope(code.owner.file))
    .flatMap(({ code, summary }) => summary.supplies.map((supply) => ({ ...supply, by: idOfCodeRef(code) }))),
);

/** All that happens to its contexts was seen, from the start of the program. */
function isSelfContained({ code, gaps, postponed, entries }: Run): boolean {
  return (
    code !== undefined &&
    isMainMethod(code) &&
    gaps.length + postponed.length === 0 &&
    entries.every(({ context }) => !context.gap && !context.isInWorkbench)
  );
}
