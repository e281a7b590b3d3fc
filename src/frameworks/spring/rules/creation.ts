import type { Resolution } from '../../../graph/wiring';
import { append, cached } from '../../../model/collections';
import { type Conditions, areExclusive, implies } from '../../../model/condition';
import { type Bean, type Point, declaredClassOf, isSingleton } from '../model';
import { BEAN_POST_PROCESSOR, FACTORY_POST_PROCESSOR } from '../names';
import type { Context } from '../read/loading/context';
import type { Lookup } from './lookup';
import { needsOf } from './needs';
import { Proxies } from './proxies';

const RUNNERS = ['CommandLineRunner', 'ApplicationRunner'].map((name) => `org.springframework.boot.${name}`);

/** A bean that is being made, and the point at which it waits. */
export interface Step {
  readonly bean: Bean;
  readonly point: Point;
}

interface Frame {
  readonly bean: Bean;
  readonly waits: Iterator<Bean>;
  point?: Point;
}

/**
 * Makes the beans of one context on paper, in Spring's order. The order decides whether a cycle can be built, since only a singleton
 * that is already constructed can be handed out early, and by which type a bean method's result is known.
 */
export class Creation {
  /** The loops at which Spring would give up. */
  readonly loops: (readonly Step[])[] = [];
  /** Those that it builds in this order, but not if a library has it start at a constructor in the loop. */
  readonly fragileLoops: (readonly Step[])[] = [];
  /** The beans that are in a loop only because they were handed out without the proxy that they get later. */
  readonly handedOutBare = new Set<Bean>();
  readonly proxies: Proxies;
  private readonly points = new Map<Bean, readonly Point[]>();
  private readonly answers = new Map<Bean, Map<Point, Resolution<Bean>>>();
  private readonly constructed = new Set<Bean>();
  private readonly finished = new Set<Bean>();
  /** The conditions of the loops that each bean is in. */
  private readonly inLoops = new Map<Bean, Conditions[]>();
  private isInOrder: boolean;

  constructor(
    readonly context: Context,
    readonly lookup: Lookup,
  ) {
    this.proxies = new Proxies(context);
    this.isInOrder = context.isOrderKnown && context.launch.role !== 'library';
  }

  /** Spring makes it at start, whether or not a point asks for it. */
  isEager(bean: Bean): boolean {
    if (bean.kind === 'entry') return true;
    return (
      isSingleton(bean) &&
      (!(bean.isLazy ?? this.context.isLazy) || isOf(bean, FACTORY_POST_PROCESSOR, BEAN_POST_PROCESSOR, ...RUNNERS))
    );
  }

  /** A test is one run, and makes no bean that it does not need. */
  isMadeInTest(bean: Bean): boolean {
    return this.isEager(bean) && this.context.truths.usually(bean.conditions) === true;
  }

  /** Takes over the loops of the context that this one extends, whose beans are not made again. */
  inheritLoops(base: Creation): void {
    this.loops.push(...base.loops);
    for (const { bean } of base.loops.flat()) this.points.set(bean, base.needs(bean));
  }

  run(roots: readonly Bean[]): void {
    const eager = roots.filter((bean) => this.isEager(bean));
    const first = [FACTORY_POST_PROCESSOR, BEAN_POST_PROCESSOR].flatMap((kind) =>
      eager.filter((bean) => isOf(bean, kind)),
    );
    for (const bean of [...first, ...eager]) this.make(bean);
    this.isInOrder = false;
    for (const bean of roots) this.make(bean);
  }

  needs(bean: Bean): readonly Point[] {
    const { program, version, readsAnnotations, hasSimpleResolver } = this.context;
    const canServe = (point: Point): boolean => this.answer(point, bean).status !== 'missing';
    return cached(this.points, bean, () =>
      needsOf(bean, { program, version, readsAnnotations, hasSimpleResolver, canServe }),
    );
  }

  /** All that was asked for a bean, for constructors that were not chosen too. */
  answersTo(consumer: Bean): ReadonlyMap<Point, Resolution<Bean>> {
    return this.answers.get(consumer) ?? new Map();
  }

  /** The first answer stays, as that is what the bean was given. */
  answer(point: Point, consumer: Bean): Resolution<Bean> {
    const progress = this.isInOrder
      ? (bean: Bean): boolean => this.constructed.has(bean) || !this.context.has(bean)
      : undefined;
    return cached(
      cached(this.answers, consumer, () => new Map<Point, Resolution<Bean>>()),
      point,
      () => this.lookup.answer(point, consumer, progress),
    );
  }

  /** It keeps its own stack, since a chain of beans may be longer than ours allows. */
  private make(root: Bean): void {
    const trail: Frame[] = [];
    const latest = new Map<Bean, Frame>();
    const enter = (bean: Bean): void => {
      if (
        this.finished.has(bean) ||
        this.context.base?.has(bean) ||
        (trail.length > 0 && (bean.isProxied || !(bean.isInner ?? this.context.has(bean))))
      )
        return;
      const waiting = latest.get(bean);
      if (waiting) {
        const loop = trail
          .slice(trail.lastIndexOf(waiting))
          .map((frame) => ({ bean: frame.bean, point: frame.point as Point }));
        if (waiting.point?.phase === 'population' && isSingleton(bean) && this.context.allowsCycles) {
          if (!this.failsOnceWrapped(bean)) return this.noteFragile(loop);
          this.handedOutBare.add(bean);
        }
        // A bean that only waits for those it depends on is not in creation yet, and starts again.
        if (waiting.point?.phase !== 'depends-on' || loop.every(({ point }) => point.phase === 'depends-on'))
          return this.noteLoop(loop);
      }
      const frame: Frame = { bean, waits: this.build(bean, (point) => (frame.point = point)) };
      latest.set(bean, frame);
      trail.push(frame);
    };
    enter(root);
    for (let frame = trail.at(-1); frame; frame = trail.at(-1)) {
      const next = frame.waits.next();
      if (next.done) trail.pop();
      else enter(next.value);
    }
  }

  /** Gives each bean that must be made before it can go on. */
  private *build(bean: Bean, reach: (point: Point) => void): Generator<Bean> {
    for (const point of this.needs(bean)) {
      if (this.finished.has(bean)) return;
      if (point.phase === 'population') this.constructed.add(bean);
      if (point.deferred) continue;
      reach(point);
      const answer = this.answer(point, bean);
      if (answer.status === 'resolved') yield* answer.bindings;
    }
    this.constructed.add(bean);
    this.finished.add(bean);
  }

  /** Since 6.2, Spring passes over this failure at start and makes the beans in another order. */
  private failsOnceWrapped(bean: Bean): boolean {
    return this.isInOrder && !this.context.version.isAtLeast(6, 2) && this.proxies.lateWrapperOf(bean) !== undefined;
  }

  private noteFragile(loop: readonly Step[]): void {
    const { isOrderKnown, launch } = this.context;
    if (isOrderKnown || launch.role !== 'application') return;
    // A configuration is registered, and so made, before the beans of its methods.
    if (loop.some(({ point }) => point.via === 'link' || point.takesAll)) return;
    const [exposed] = loop.filter(({ point }) => point.phase === 'construction');
    if (!exposed || !isInOneRun(loop)) return;
    if (!this.fragileLoops.some((other) => other.some(({ bean }) => bean === exposed.bean)))
      this.fragileLoops.push(loop);
  }

  private noteLoop(loop: readonly Step[]): void {
    const conditions = loop.flatMap(({ bean }) => bean.conditions);
    const isTold = ({ bean }: Step): boolean =>
      this.inLoops.get(bean)?.some((one) => implies(conditions, one)) ?? false;
    if (!isInOneRun(loop) || loop.some(isTold)) return;
    if (!loop.some(({ point }) => point.takesAll)) for (const { bean } of loop) append(this.inLoops, bean, conditions);
    this.loops.push(loop);
  }
}

function isInOneRun(loop: readonly Step[]): boolean {
  return loop.every(
    ({ bean }) =>
      bean.conditions.length === 0 || loop.every((other) => !areExclusive(bean.conditions, other.bean.conditions)),
  );
}

function isOf(bean: Bean, ...supertypes: string[]): boolean {
  return declaredClassOf(bean)?.isSubclassOf(...supertypes) ?? false;
}
