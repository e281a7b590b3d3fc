import type { Root } from '../../../graph/wiring';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaField, JavaMethod } from '../../../languages/jvm/members';
import { type ClassType, classOf, isClass } from '../../../languages/jvm/types';
import { append, cached, flatMap, lazy, mapDefined, reachable } from '../../../model/collections';
import type { Span } from '../../../model/span';
import { type Demand, type Gap, lowestDemand } from '../../../model/wiring';
import { INJECTOR } from '../read/api/injector-handle';
import { SINGLETON } from './dialect';
import { usersOfVariable, usesOfInjected, usesOfVariable } from '../read/entry-points/held-injectors';
import { jerseyResources, mayBeInHk2 } from '../read/entry-points/resources';
import type { Element, InjectorRecord, Use } from '../model';
import { isUnread, keyOf } from '../keys';
import type { FoundInjector } from '../read/analysis';
import { Environment, type GuiceAnswer, type GuiceBinding, type GuicePoint } from './environment';
import { type Fault, Loader } from './loader';
import { Resolver } from './resolver';

/** Something that is built while the program runs: a binding, or one point of it. */
export interface Step {
  readonly binding: GuiceBinding;
  readonly point?: GuicePoint;
  readonly demand: Demand;
}

/** One of an assembly's sets of bindings, worked out on first use. */
export type Built = () => ReadonlySet<GuiceBinding>;

/** The code that asks an injector for objects, and what it has asked for so far. */
interface Entry {
  readonly binding: GuiceBinding;
  readonly points: GuicePoint[];
}

/** Puts an injector together in Guice's order: bindings, private modules, validation, eager objects, and then what the program asks. */
export class Assembly {
  readonly resolver: Resolver;
  readonly roots: Root<GuiceBinding>[] = [];
  readonly steps: Step[] = [];
  readonly faults: Fault[] = [];
  readonly gaps: Gap[] = [];
  readonly environments: Environment[] = [];
  /** Methods that the program surely calls on objects from the injector. */
  readonly called = new Set<JavaMethod>();
  /** The bindings whose objects the program surely has Guice build, which is less than Guice checks. */
  readonly built: Built = lazy(() => this.findBuilt());
  /** What a test builds only where it expects that to fail. */
  readonly expectedToFail: Built = lazy(() => this.findExpectedToFail());
  /** What the program is seen to ask for in some run, expecting to get it. */
  readonly wanted: Built = lazy(() =>
    this.reachedFrom(this.askedForBy(this.steps.filter(({ demand }) => demand !== 'none'))),
  );
  /** The bindings that Guice checks in every run. */
  readonly unconditional: Built = lazy(() =>
    this.reachedFrom(
      this.roots.map(({ binding }) => binding),
      () => true,
      isAlways,
    ),
  );
  /** The bindings whose points have been answered. */
  readonly reached = new Set<GuiceBinding>();
  private readonly entries = new Map<Environment, Map<string, Entry>>();
  /** The constructors, provider methods and classes whose objects are given the injector itself. */
  private readonly holders = new Map<JavaMethod | JavaClass, GuiceBinding>();
  /** What their code is sure to ask that injector for while Guice builds them. */
  private readonly ownLookups = new Map<GuiceBinding, GuicePoint[]>();

  constructor(private readonly found: FoundInjector) {
    this.resolver = new Resolver(found);
    this.create(found.record, undefined, 'certain');
    const [top] = this.environments as [Environment];
    if (found.servesJersey) this.serveJersey(top);
    // Each lookup may bring in more classes that have the injector.
    const followed = new Set<unknown>();
    for (let count = -1; count < followed.size;) {
      count = followed.size;
      for (const [maker, holder] of this.holders) {
        if (!followed.has(maker)) this.followHolder(maker, holder);
        followed.add(maker);
      }
      for (const field of found.role === 'application' ? (found.record.heldIn ?? []) : [])
        this.followVariable(field, top, followed);
    }
  }

  pointsOf(binding: GuiceBinding): readonly GuicePoint[] {
    const lookups = this.ownLookups.get(binding);
    return lookups ? [...binding.points(), ...lookups] : binding.points();
  }

  answerOf(point: GuicePoint, consumer: GuiceBinding): GuiceAnswer {
    return this.resolver.answer(point, consumer.home);
  }

  private findBuilt(): Set<GuiceBinding> {
    const starts = this.steps.filter(({ demand }) => demand === 'certain').map(({ binding }) => binding);
    return this.reachedFrom(
      starts,
      ({ deferred, demand = 'certain' }) => !deferred && demand === 'certain',
      (binding) => isAlways(binding) && !binding.assumed,
    );
  }

  private findExpectedToFail(): Set<GuiceBinding> {
    const expected = this.found.role === 'test' ? this.steps.filter(({ demand }) => demand === 'none') : [];
    return new Set(
      [...this.reachedFrom(this.askedForBy(expected), ({ deferred }) => !deferred)].filter(
        (binding) => !this.built().has(binding),
      ),
    );
  }

  private askedForBy(steps: readonly Step[]): GuiceBinding[] {
    return steps.flatMap(({ binding, point }) => (point ? bindingsIn(this.answerOf(point, binding)) : binding));
  }

  private reachedFrom(
    starts: readonly GuiceBinding[],
    follows: (point: GuicePoint) => boolean = () => true,
    admits: (binding: GuiceBinding) => boolean = () => true,
  ): Set<GuiceBinding> {
    return reachable(starts.filter(admits), (binding) =>
      flatMap(this.pointsOf(binding), (point) =>
        follows(point) ? bindingsIn(this.answerOf(point, binding)).filter(admits) : [],
      ),
    );
  }

  /** Jersey builds the resources itself, and asks Guice for what its own container lacks. It has its libraries' keys. */
  private serveJersey(home: Environment): void {
    const {
      sourceSet,
      record,
      analysis: { program, inspector },
    } = this.found;
    for (const resource of jerseyResources(program, sourceSet)) {
      if (home.findExplicit(keyOf(resource.rawType).id)) continue;
      const constructor = inspector.constructorOf(resource);
      const { dependencies } =
        typeof constructor === 'string'
          ? inspector.membersOf(resource.rawType)
          : inspector.construction(resource.rawType, constructor);
      const points = dependencies.filter(({ key }) => {
        const declaration = classOf(key.type);
        return declaration?.isInWorkspace && !mayBeInHk2(program, declaration);
      });
      if (points.length === 0) continue;
      const binding = this.entry(resource.name, resource.nameSpan, home, points);
      const demand = lowestDemand(record.demand, 'possible');
      this.roots.push({ binding, demand });
      this.steps.push({ binding, demand });
      this.settle([binding]);
    }
  }

  /** Another program may put its own injector in the variable, so only the classes that this one builds count. */
  private followVariable(field: JavaField, home: Environment, followed: Set<unknown>): void {
    const { runs, version, program } = this.found.analysis;
    const built = new Set(flatMap(this.reached, ({ maker }) => (maker?.isConstructor ? maker.owner.lineage : [])));
    for (const user of usersOfVariable(program, field).filter((one) => built.has(one))) {
      const about = version.about(user, field);
      if (followed.has(about)) continue;
      followed.add(about);
      for (const use of runs.ask(usesOfVariable, about))
        this.apply(use, home, lowestDemand(this.found.record.demand, 'possible'));
    }
  }

  private followHolder(maker: JavaMethod | JavaClass, holder: GuiceBinding): void {
    const { home } = holder;
    const { runs, version } = this.found.analysis;
    for (const { method, uses } of runs.ask(usesOfInjected, version.about(maker))) {
      // Steps are still being added, so `built` must not remember this answer.
      const isBuilding = method === maker && uses.length > 0 && !home.isOpen && this.findBuilt().has(holder);
      const limit = lowestDemand(
        isBuilding || (this.called.has(method) && !home.isOpen) ? 'certain' : 'possible',
        this.found.record.demand,
      );
      for (const use of uses) {
        if (isBuilding && use.kind === 'lookup' && use.builds && use.demand === 'certain' && !isUnread(use.key)) {
          const point: GuicePoint = { key: use.key, span: use.span, via: 'lookup' };
          append(this.ownLookups, holder, point);
          this.ask(point, holder);
        } else {
          this.apply(use, home, limit);
        }
      }
    }
  }

  private create(record: InjectorRecord, parent: Environment | undefined, limit: Demand): void {
    const sure = lowestDemand(record.demand, limit);
    const top = new Environment(record.elements, parent);
    const { environments: made, bindings, faults } = new Loader(top, this.resolver, this.found.analysis, sure);
    this.environments.push(...made);
    this.faults.push(...faults);
    for (const { bindingGaps } of made) this.gaps.push(...bindingGaps.map(({ gap }) => gap));

    // A module that was not read may replace or supply anything.
    const demand = top.isOpen ? lowestDemand(sure, 'possible') : sure;
    const requests = made.flatMap((home) => mapDefined(home.elements, (element) => this.requestOf(element, home)));
    for (const binding of bindings) this.roots.push({ binding, demand: top.mayBeOverridden ? demand : sure });
    for (const binding of requests) this.roots.push({ binding, demand });
    const reached = this.settle([...bindings, ...requests]);
    if (record.stage !== 'TOOL') {
      const isEager = ({ scoping, home }: GuiceBinding): boolean =>
        scoping?.id === SINGLETON && made.includes(home) && (record.stage === 'PRODUCTION' || scoping.isEager === true);
      const eager = made.flatMap((environment) =>
        reached.filter((binding) => binding.home === environment && isEager(binding)),
      );
      for (const binding of [...requests, ...bindings.filter(({ making }) => making === 'instance'), ...eager])
        this.steps.push({ binding, demand });
    }
    for (const use of record.uses) this.apply(use, top, demand);
  }

  /** The consumer for what a module asks of the injector. */
  private requestOf(element: Element, home: Environment): GuiceBinding | undefined {
    const { span, module, when: conditions } = element;
    if (element.kind === 'inject')
      return { ...this.membersEntry(element.type, span, home, element.isStatic), module, conditions };
    if (element.kind !== 'require') return undefined;
    const { key, demand, isServed, isLinked } = element;
    const points: GuicePoint[] = [{ key, span, via: isLinked ? 'link' : 'lookup', deferred: true, demand, isServed }];
    return { ...this.entry(module?.name ?? this.found.name, span, home, points), module, conditions };
  }

  private apply(use: Use, home: Environment, limit: Demand): void {
    const { span } = use;
    const demand = lowestDemand(use.demand, limit);
    if (use.kind === 'child') return this.create(use.injector, home, demand);
    if (use.kind === 'call') {
      if (demand === 'certain') this.called.add(use.method);
    } else if (use.kind === 'members') {
      const binding = this.membersEntry(use.type, span, home, false);
      this.roots.push({ binding, demand });
      this.steps.push({ binding, demand });
      this.settle([binding]);
    } else if (use.kind === 'escape' || isUnread(use.key)) {
      this.gaps.push(
        use.kind === 'escape' ? use.gap : { reason: 'it is asked for a key that is computed at run time', span },
      );
    } else {
      this.lookUp(
        { key: use.key, span, via: 'lookup', deferred: !use.builds, takesExisting: use.takesExisting, demand },
        use.caller,
        home,
      );
    }
  }

  private lookUp(point: GuicePoint, caller: string, home: Environment): void {
    const { binding, points } = cached(
      cached(this.entries, home, () => new Map<string, Entry>()),
      caller,
      () => {
        const asked: GuicePoint[] = [];
        const entry = this.entry(caller, point.span, home, asked);
        this.roots.push({ binding: entry, demand: 'certain' });
        return { binding: entry, points: asked };
      },
    );
    const { demand = 'certain', deferred, key, span } = point;
    if (
      points.some(
        (other) =>
          other.span === span && other.key.id === key.id && other.demand === demand && other.deferred === deferred,
      )
    )
      return;
    points.push(point);
    if (!deferred) this.steps.push({ binding, point, demand });
    this.ask(point, binding);
  }

  private ask(point: GuicePoint, consumer: GuiceBinding): void {
    this.settle(bindingsIn(this.answerOf(point, consumer)));
  }

  private membersEntry(type: ClassType, span: Span, home: Environment, isStatic: boolean): GuiceBinding {
    const { inspector } = this.found.analysis;
    const { dependencies, problems } = isStatic
      ? inspector.staticMembersOf(type.declaration)
      : inspector.membersOf(type);
    return {
      ...this.entry(type.declaration.name, span, home, dependencies),
      problems,
      definition: type.declaration.declaredAt,
    };
  }

  private entry(name: string, span: Span, home: Environment, points: readonly GuicePoint[]): GuiceBinding {
    const key = {
      ...keyOf(this.found.analysis.classNamed('java.lang.Void').rawType),
      id: `entry ${name}`,
      label: name,
    };
    return { key, kind: 'entry', name, span, home, making: 'gathering', points: () => points };
  }

  /** Resolves the bindings' dependencies transitively, and returns the bindings that were not reached before. */
  private settle(starts: readonly GuiceBinding[]): GuiceBinding[] {
    const { reached, holders } = this;
    const fresh: GuiceBinding[] = [];
    const reach = (binding: GuiceBinding): void => {
      if (reached.has(binding)) return;
      reached.add(binding);
      fresh.push(binding);
    };
    starts.forEach(reach);
    for (const binding of fresh) {
      for (const point of binding.points()) {
        bindingsIn(this.answerOf(point, binding)).forEach(reach);
        if (point.key.declaredAt || !isClass(point.key.type, INJECTOR) || this.found.role === 'library') continue;
        const holder = binding.maker ?? point.variable?.owner;
        // A test's own lookups are followed from the test.
        const isTestObject = !binding.maker && point.variable?.owner.sourceSet.test;
        if (holder && !isTestObject && !holders.has(holder)) holders.set(holder, binding);
      }
    }
    return fresh;
  }
}

function bindingsIn(answer: GuiceAnswer): readonly GuiceBinding[] {
  return answer.status === 'resolved' ? answer.bindings : [];
}

function isAlways({ conditions }: GuiceBinding): boolean {
  return !conditions?.length;
}
