import { withSupertypes } from '../../../languages/jvm/hierarchy';
import { boxed, classOf } from '../../../languages/jvm/types';
import { cached, lazy, reachable } from '../../../model/collections';
import type { Bean } from '../model';
import type { Context } from '../read/loading/context';
import { typesOf } from '../read/loading/registry';
import type { Creation } from './creation';
import { Outcome, isUnserved, signatureOfAnswer, signatureOfBean, signatureOfNeeds, targetsOf } from './outcome';
import { type Change, Questions } from './questions';

/** The part of a test's context that its graph holds. The other beans are as in the context that it is a variant of. */
export interface Difference {
  readonly creation: Creation;
  readonly held: ReadonlySet<Bean>;
}

/** Works out how the contexts of tests differ from the one that they have in common. */
export class Variants {
  private readonly questions = lazy(() => new Questions(this.base));
  private readonly waitsFor = new Map<Bean, readonly Bean[]>();
  private readonly signatures = lazy(() => {
    const { beans, creation } = this.base;
    return new Map([...beans].map((bean) => [signatureOfBean(bean), signatureOfNeeds(creation, bean)]));
  });

  constructor(private readonly base: Outcome) {}

  /** For a context that was loaded by itself. */
  compare(creation: Creation): Difference {
    const outcome = new Outcome(creation);
    const changed = [...outcome.beans].filter(
      (bean) => this.signatures().get(signatureOfBean(bean)) !== signatureOfNeeds(creation, bean),
    );
    return { creation, held: new Set([...changed, ...outcome.withWaysTo(outcome.faulty)]) };
  }

  /** For a context that extends the base: it asks again only what may have another answer. Undefined if it may have other loops. */
  derive(creation: Creation, change: Change): Difference | undefined {
    const { base } = this;
    const { context } = creation;
    const added = context.registry.own;
    const changed = new Set(
      [...this.suspects(creation, change)].filter(
        (bean) => signatureOfNeeds(creation, bean) !== signatureOfNeeds(base.creation, bean),
      ),
    );
    const inLoops = base.creation.loops.flat().map(({ bean }) => bean);
    if (inLoops.some((bean) => changed.has(bean) || !context.has(bean)) || this.mayCloseLoop(creation, changed))
      return undefined;
    creation.inheritLoops(base.creation);
    creation.run([...added, ...context.launch.entries]);
    const faulty = [...base.faulty, ...changed].filter((bean) => isUnserved(creation, bean));
    const ways = base.withWaysTo([...faulty, ...inLoops, ...this.leadingToNew(creation, changed)], creation);
    return { creation, held: new Set([...added, ...changed, ...ways]) };
  }

  private suspects({ context, lookup }: Creation, change: Change): Set<Bean> {
    const mocked = context.gaps.flatMap(({ overridden = [] }) => overridden);
    const suspects = new Set(mocked.flatMap((declaration) => context.base?.ofClass(declaration) ?? []));
    const { removed } = context.registry;
    const special = new Set([...suspects, ...removed]);
    for (const { askers, answer } of this.questions().touchedBy(change)) {
      const one = askers.find(({ consumer }) => !special.has(consumer));
      if (one && signatureOfAnswer(lookup.answer(one.point, one.consumer, undefined)) !== answer)
        for (const { consumer } of askers) suspects.add(consumer);
    }
    for (const bean of removed) suspects.delete(bean);
    return suspects;
  }

  /** A lazy bean passes its demand on to the beans that it is now given, so the ways to it count too. */
  private leadingToNew(creation: Creation, changed: ReadonlySet<Bean>): Bean[] {
    return [...changed].filter((bean) => targetsOf(creation, bean).some((target) => !creation.isMadeInTest(target)));
  }

  private mayCloseLoop(creation: Creation, changed: ReadonlySet<Bean>): boolean {
    const { base } = this;
    const before = (bean: Bean): readonly Bean[] =>
      cached(this.waitsFor, bean, () => targetsOf(base.creation, bean, true));
    const now = (bean: Bean): readonly Bean[] =>
      base.beans.has(bean) && !changed.has(bean) ? before(bean) : targetsOf(creation, bean, true);
    const fresh = [...changed].flatMap((bean) => {
      const known = new Set(before(bean));
      return now(bean).filter((target) => !known.has(target));
    });
    const reached = reachable(fresh, now);
    return [...changed].some((bean) => reached.has(bean));
  }
}

/** What a context that extends another has changed in it. */
export function changeIn(context: Context, isLibraryName: (name: string) => boolean): Change {
  const { registry, gaps, ownership, base } = context;
  const beans = [...registry.own, ...registry.removed];
  const classes = beans.flatMap((bean) =>
    bean.types.length > 0 ? typesOf(bean).map((type) => classOf(boxed(type))) : [undefined],
  );
  const names = beans.flatMap(({ aliases }) => aliases);
  const overridden = gaps.flatMap(({ overridden: some }): Change['classes'] =>
    some?.length === 0 ? [undefined] : (some ?? []),
  );
  const isOwn = (declaration: (typeof classes)[number]): boolean =>
    declaration?.isHierarchyKnown === true &&
    withSupertypes(declaration).every((one, index) => one.isInWorkspace || (index > 0 && one.is('java.lang.Object')));
  return {
    classes: [...classes, ...overridden],
    names,
    concernsLibraries:
      !classes.every(isOwn) || names.some(isLibraryName) || ownership.strayImport() !== base?.ownership.strayImport(),
  };
}
