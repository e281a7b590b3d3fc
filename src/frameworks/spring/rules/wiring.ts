import type { Advice, FatalCycle, Refusal, Report, Resolution, Root, Wiring } from '../../../graph/wiring';
import type { ContainerGraph } from '../../../model/graph';
import { spanId } from '../../../model/span';
import { type Container, type Demand, lowestDemand } from '../../../model/wiring';
import { type Bean, type Point, isSingleton } from '../model';
import type { Launch } from '../read/launch/launch';
import type { LibraryBeans } from '../read/libraries/library-beans';
import { explainCycle } from '../explain/explain';
import { omissionsOf } from '../explain/omissions';
import { atTest } from '../explain/tests';
import type { Creation } from './creation';
import { libraryClashFindings } from './library-clashes';
import { scopeFindings } from './scopes';
import { settingFindings } from './settings';
import type { SharedBeans } from './shared-beans';
import { staticMemberFindings } from './static-members';
import { unsetFieldFindings } from './unset-fields';

/** A test's context is changed by more than can be read, so its faults are warnings. */
const DEMAND_OF: Readonly<Record<Launch['role'], Demand>> = {
  application: 'certain',
  test: 'possible',
  library: 'none',
};

/** How a test of the whole application is shown. */
export interface Showing {
  /** The `spanId`s of the points that fail in an application too, which reports them where they are. */
  readonly failing: ReadonlySet<string>;
  /** The context that it is a variant of, and whether a bean is as it is there. Such a bean's points are not listed again. */
  readonly base?: { readonly launch: Launch; readonly isAlike: (bean: Bean) => boolean };
}

/** One application context. A bean of an ancestor is served by that ancestor's rules. */
export class SpringWiring implements Wiring<Bean, Point> {
  readonly container: Container;
  readonly roots: readonly Root<Bean>[];
  /** The `spanId`s of the points that were not served. */
  readonly failing = new Set<string>();

  /** `lineage` is the context's own creation, and then those of its ancestors. */
  constructor(
    private readonly lineage: readonly [Creation, ...Creation[]],
    beans: readonly Bean[],
    private readonly shared: SharedBeans,
    private readonly showing?: Showing,
    private readonly libraries?: LibraryBeans,
  ) {
    const [own] = lineage;
    const {
      launch: { id, name, span, role, isMeantToFail, test },
      gaps,
      suppliers,
      excludedAutoConfigurations,
    } = own.context;
    const automatic = excludedAutoConfigurations ? [{ reason: 'auto-configurations add beans of their own' }] : [];
    const open = [...gaps, ...suppliers].map((gap) => ({ reason: gap.reason, span: gap.span }));
    const base = showing?.base?.launch;
    const alike = base
      ? [{ reason: `only what differs from the container "${base.name}" is listed`, span: base.span }]
      : [];
    this.container = { id, name, span, role, framework: 'Spring', gaps: [...alike, ...open, ...automatic] };
    for (const creation of lineage) {
      for (const bean of creation === own ? beans : creation.context.beans) {
        Object.assign(bean, {
          selfStarting: creation.isEager(bean) || bean.origin !== 'method',
          scope: bean.scope ?? (bean.kind === 'entry' ? undefined : 'singleton'),
        });
      }
    }
    this.roots = beans.map((binding) => {
      const isEager = own.isEager(binding);
      const isIdle = test !== undefined && (test.isShared === true || !own.isMadeInTest(binding));
      return {
        binding,
        demand: lowestDemand(
          isMeantToFail || isIdle ? 'none' : DEMAND_OF[role],
          isEager ? 'certain' : this.sleepsHere(binding) ? 'none' : 'possible',
        ),
      };
    });
  }

  needs(bean: Bean): readonly Point[] {
    const { gaps } = this.lineage[0].context;
    const isMocked = gaps.some(({ replaces }) => replaces?.(bean));
    return isMocked || this.showing?.base?.isAlike(bean) ? [] : this.ownerOf(bean).needs(bean);
  }

  lookup(point: Point, consumer: Bean): Resolution<Bean> {
    const answer = this.ownerOf(consumer).answer(point, consumer);
    const { launch, truths } = this.lineage[0].context;
    if (answer.status === 'missing') {
      if (launch.test?.isShared) return { status: 'unknown', reason: 'each test that extends this context decides it' };
      if (launch.test && !truths.usually(consumer.conditions))
        return { status: 'unknown', reason: `the test's context may not have ${consumer.name}`, span: consumer.span };
      this.failing.add(spanId(point.span));
    }
    const isExcused =
      isAbsent(answer) &&
      (launch.test
        ? (point.deferred && consumer.kind !== 'entry') || consumer.assumed === true
        : this.shared.isSwitchedOff(consumer) && this.shared.isServedElsewhere(point, consumer));
    return isExcused ? { ...answer, demand: 'none' } : answer;
  }

  fatalCycles({ nodes }: ContainerGraph<Bean, Point>): FatalCycle<Bean, Point>[] {
    const [{ loops, fragileLoops, context }] = this.lineage;
    return [...loops, ...fragileLoops].flatMap((loop): FatalCycle<Bean, Point>[] => {
      const edges = loop.flatMap(
        ({ bean, point }) => nodes.get(bean)?.needs.find((edge) => edge.point === point) ?? [],
      );
      const startsInAnotherOrder =
        context.allowsCycles && loop.some(({ bean, point }) => point.phase === 'population' && isSingleton(bean));
      // The order of a whole application's test is not known, and the application reports its own.
      if (startsInAnotherOrder && context.launch.test?.loadsApplication) return [];
      const isUncertain =
        startsInAnotherOrder && !context.isOrderKnown && edges.every(({ demand }) => demand !== 'none');
      return edges.length === loop.length ? [{ edges, demand: isUncertain ? 'possible' : undefined }] : [];
    });
  }

  explainCycle(cycle: FatalCycle<Bean, Point>): Partial<Advice> {
    const [{ context, handedOutBare }] = this.lineage;
    return explainCycle(context, cycle, cycle.edges.find(({ consumer }) => handedOutBare.has(consumer))?.consumer);
  }

  findings(graph: ContainerGraph<Bean, Point>): Report[] {
    const [{ context, proxies }] = this.lineage;
    const beans = this.roots.map(({ binding }) => binding);
    return [
      ...context.faults,
      ...(this.libraries ? libraryClashFindings(context, this.libraries) : []),
      ...context.environment.notices,
      ...beans.flatMap((bean) => omissionsOf(context.program, bean)),
      ...scopeFindings(context, graph),
      ...settingFindings(context, graph),
      ...proxies.findings(graph),
      ...staticMemberFindings(context, beans),
      ...unsetFieldFindings(context, beans),
    ];
  }

  retell(findings: readonly Report[]): readonly Report[] {
    const [{ context }] = this.lineage;
    const { test } = context.launch;
    const isOfApplication = ({ span, alsoAt = [] }: Report): boolean =>
      [span, ...alsoAt].some((place) => this.showing?.failing.has(spanId(place)));
    return findings.map((finding) =>
      test && !isOfApplication(finding) ? atTest(context, finding, test.span) : finding,
    );
  }

  /** A lazy bean that is written for another application. A point that asks for it here still gives it a demand. */
  private sleepsHere(bean: Bean): boolean {
    const [own] = this.lineage;
    const failing = this.shared.isOnDemand(bean)
      ? own.needs(bean).filter((point) => own.answer(point, bean).status === 'missing')
      : [];
    return (
      failing.length > 0 &&
      failing.every((point) => isAbsent(own.answer(point, bean)) && this.shared.isServedElsewhere(point, bean))
    );
  }

  private ownerOf(bean: Bean): Creation {
    return this.lineage.find(({ context }) => context.has(bean)) ?? this.lineage[0];
  }
}

function isAbsent(answer: Resolution<Bean>): answer is Refusal<Bean> {
  return answer.status === 'missing' && answer.code === undefined;
}
