import type { Pausing } from '../../../db/query';
import { item } from '../../../evaluator/values';
import { findCycles } from '../../../graph/cycles';
import type { Advice, FatalCycle, Report, Root, Wiring } from '../../../graph/wiring';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import { append, lazy, reachable } from '../../../model/collections';
import type { ContainerGraph } from '../../../model/graph';
import { type Container, lowestDemand } from '../../../model/wiring';
import { explainCycle } from '../explain/cycles';
import { Answers, type Point } from './answers';
import type { Application } from './application';
import { instantiationOf } from './bindings';
import type { Environment } from './environment';
import { isLookedUpOptionally, OPTIONAL_COVERS_DEPENDENCIES } from './built-ins';
import { checkEnvironmentProviders, checkProviders } from './provider-checks';
import type { AngularBinding } from '../model';
import { keyOf } from '../read/keys';
import { metadataOf } from '../read/metadata';

type Cycle = FatalCycle<AngularBinding, Point>;

/** An application as the graph sees it. */
export class AngularWiring implements Wiring<AngularBinding, Point> {
  private readonly allRoots: Root<AngularBinding>[] = [];
  /** The classes that it can build. */
  readonly built = new Set<TypeScriptClass>();
  private readonly reached = new Set<AngularBinding>();
  private readonly rooted = new Set<Environment>();
  private readonly uncovered = lazy(() => this.findUncovered());
  private readonly relevant = lazy(() => this.findRelevant());

  constructor(
    protected readonly application: Application,
    private readonly identity: Omit<Container, 'gaps' | 'framework'>,
    protected readonly answers = new Answers(application, identity.role === 'library'),
  ) {}

  get container(): Container {
    const { gaps, tree } = this.application;
    const onElements = [...tree.directives.values()].flatMap(({ providers, viewProviders }) => [
      ...providers.list.gaps,
      ...viewProviders.list.gaps,
    ]);
    return { ...this.identity, framework: 'Angular', gaps: [...gaps, ...onElements] };
  }

  get roots(): Root<AngularBinding>[] {
    return this.allRoots.filter(({ binding }) => this.relevant().has(binding));
  }

  /** Adds what the application starts, shows and provides. */
  *addOwnRoots(): Pausing {
    const { tree, entries } = this.application;
    const roots = [...entries];
    for (const [type, { binding, providers, viewProviders }] of tree.directives) {
      if (!binding.isInternal || this.answers.pointsOf(binding).length > 0)
        roots.push({ binding, demand: tree.demandOf(type) });
      for (const offered of [...providers.all(), ...viewProviders.all()])
        if (!offered.isInternal) roots.push({ binding: offered, demand: 'possible' });
      yield;
    }
    yield* this.addRoots(roots);
  }

  /** Follows the roots' points at once, since a lookup may bring another injector to light. */
  *addRoots(roots: readonly Root<AngularBinding>[]): Pausing {
    const { application, reached, rooted } = this;
    const queue = roots.map(({ binding }) => binding);
    for (const root of roots) this.allRoots.push(this.identity.role === 'library' ? { ...root, demand: 'none' } : root);
    for (const binding of queue) {
      if (reached.has(binding)) continue;
      reached.add(binding);
      if (binding.type) this.built.add(binding.type);
      for (const { answer } of this.answers.pointsOf(binding))
        if (answer.status === 'resolved') queue.push(...answer.bindings);
      yield;
    }
    const fresh = [...application.environments.keys()].filter((environment) => !rooted.has(environment));
    for (const environment of fresh) rooted.add(environment);
    if (fresh.length > 0) yield* this.addRoots(fresh.flatMap((environment) => application.rootsOf(environment)));
  }

  /** Adds the services that nothing was seen to ask for. Those that nothing provides either are shown with the library. */
  *addIdleServices(types: readonly TypeScriptClass[]): Pausing {
    const { root, api } = this.application;
    for (const type of types) {
      if (this.built.has(type) || !metadataOf(type, ['Injectable', 'Service'])) continue;
      const { span } = type;
      const key = keyOf(api.runtime, type, span);
      const idle = root.search(key, {}).found.filter(({ implicit }) => implicit);
      if (idle.length === 0 && this.identity.role === 'library') {
        idle.push({
          ...instantiationOf(api, key, { form: 'useClass', source: item(type, span) }),
          key,
          span,
          place: root,
          implicit: true,
        });
      }
      if (idle.length > 0) yield* this.addRoots(idle.map((binding) => ({ binding, demand: 'possible' })));
    }
  }

  /** Of a library's own needs, only those that fail, or lead to a failure or to the workspace's code. */
  needs(binding: AngularBinding): readonly Point[] {
    return this.answers
      .pointsOf(binding)
      .filter(
        ({ isOfLibrary, answer }) =>
          !isOfLibrary ||
          answer.status === 'missing' ||
          (answer.status === 'resolved' && answer.bindings.some((target) => this.relevant().has(target))),
      );
  }

  lookup({ answer, deferred }: Point, consumer: AngularBinding): Point['answer'] {
    // An initializer is called after the optional lookup that gave it.
    if (deferred && isLookedUpOptionally(consumer.key)) return answer;
    const isCovered = answer.status === 'missing' && !answer.code && this.uncovered()?.has(consumer) === false;
    return isCovered ? { ...answer, demand: lowestDemand('possible', answer.demand) } : answer;
  }

  fatalCycles(graph: ContainerGraph<AngularBinding, Point>): Cycle[] {
    // An interceptor that injects under a condition does so to stay out of the loop.
    const isAvoided = ({ conditions }: Point, { kind }: AngularBinding): boolean =>
      kind === 'entry' && Boolean(conditions?.length);
    return (
      findCycles(graph, ({ point, consumer }) => !point.deferred && !point.isOutward && !isAvoided(point, consumer))
        // A library's directive stands for many elements, so a loop of libraries alone proves nothing.
        .filter(({ edges }) => edges.some(({ consumer }) => !consumer.isInternal))
    );
  }

  explainCycle(cycle: Cycle): Partial<Advice> {
    return explainCycle(this.application.api, cycle);
  }

  findings(): Report[] {
    const { environments, tree } = this.application;
    const cap = this.identity.role === 'library' ? 'possible' : 'certain';
    return [
      ...[...environments].flatMap(([{ table }, demand]) =>
        checkEnvironmentProviders(table, lowestDemand(demand, cap)),
      ),
      ...[...tree.directives]
        .filter(([type]) => isClass(type))
        .flatMap(([type, { providers, viewProviders }]) =>
          [providers, viewProviders].flatMap(({ list }) =>
            checkProviders(list, lowestDemand(tree.demandOf(type), cap)),
          ),
        ),
    ];
  }

  /** The workspace's bindings, those that fail, and all that lead to either. */
  private findRelevant(): Set<AngularBinding> {
    const consumers = new Map<AngularBinding, AngularBinding[]>();
    const ends: AngularBinding[] = [];
    for (const binding of this.reached) {
      const points = this.answers.pointsOf(binding);
      if (!binding.isInternal || points.some(({ answer }) => answer.status === 'missing')) ends.push(binding);
      for (const { answer } of points)
        for (const target of answer.status === 'resolved' ? answer.bindings : []) append(consumers, target, binding);
    }
    return reachable(ends, (binding) => consumers.get(binding) ?? []);
  }

  /** The bindings that are surely built with no optional lookup above them to catch a failure. Undefined where none would. */
  private findUncovered(): Set<AngularBinding> | undefined {
    const { api, bootstrap } = this.application;
    if (api.versionAt(bootstrap.span.file) < OPTIONAL_COVERS_DEPENDENCIES) return undefined;
    const starts = this.roots.filter(
      ({ binding, demand }) => demand === 'certain' && !isLookedUpOptionally(binding.key),
    );
    const surelyBuilds = (consumer: AngularBinding, { optional, demand = 'certain' }: Point): boolean =>
      demand === 'certain' && (!optional || consumer.place.environment !== undefined);
    const askedByInitializers = this.roots
      .filter(({ binding, demand }) => demand === 'certain' && isLookedUpOptionally(binding.key))
      .flatMap(({ binding }) => binding.elements ?? [])
      .flatMap((initializer) =>
        this.needs(initializer).flatMap((point) =>
          point.deferred && point.answer.status === 'resolved' && surelyBuilds(initializer, point)
            ? point.answer.bindings
            : [],
        ),
      );
    return reachable([...starts.map(({ binding }) => binding), ...askedByInitializers], (binding) =>
      this.needs(binding).flatMap((point) =>
        point.answer.status === 'resolved' && surelyBuilds(binding, point) ? point.answer.bindings : [],
      ),
    );
  }
}
