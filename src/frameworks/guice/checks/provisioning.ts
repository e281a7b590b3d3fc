import { shortestLoop, tangles } from '../../../graph/cycles';
import { targetsOf } from '../../../graph/resolve';
import { classOf } from '../../../languages/java/types';
import { cached, reachable } from '../../../model/collections';
import { areExclusive } from '../../../model/condition';
import type { Injection } from '../../../model/graph';
import { type Demand, exceeds, lowestDemand } from '../../../model/wiring';
import type { GuiceApi } from '../api/guice-api';
import { SINGLETON } from '../dialect';
import type { Assembly } from '../injector/assembly';
import type { GuiceBinding, GuicePoint } from '../injector/environment';
import type { GuiceCycle, GuiceGraph } from '../injector/wiring';
import type { GuiceKey } from '../keys';
import { isFetched } from './member-use';

type Edge = Injection<GuiceBinding, GuicePoint>;

/** Unscoped classes in a dense tangle are built exponentially often, by Guice too. */
const PROVISION_LIMIT = 50_000;
/** How many ways into a tangle that nothing surely builds are tried. */
const ENTRANCE_LIMIT = 12;

/** What a request yields: an object, which is only itself, or a stand-in for one that is still being constructed. */
type Made = object | 'proxy';
type Work = Generator<Work, Made, Made>;

class Failure extends Error {
  constructor(readonly edges: readonly Edge[]) {
    super('circular dependency');
  }
}

/** Finds the loops that Guice cannot build by building as it does, since the way into a loop decides. */
export class Provisioning {
  private readonly tangleOf = new Map<GuiceBinding, Set<GuiceBinding>>();

  constructor(
    private readonly graph: GuiceGraph,
    private readonly assembly: Assembly,
    private readonly api: GuiceApi,
  ) {}

  fatalCycles(): GuiceCycle[] {
    const { graph } = this;
    const suspects = new Set(tangles(graph, () => true).flatMap((members) => [...members]));
    if (suspects.size === 0) return [];
    const eager = new Map<Edge, boolean>();
    const isEager = (edge: Edge): boolean =>
      !edge.point.deferred || cached(eager, edge, () => isFetched(edge.point, edge.consumer, this.api));
    const found = tangles(graph, (edge) => suspects.has(edge.consumer) && isEager(edge));
    for (const members of found) for (const member of members) this.tangleOf.set(member, members);
    const leading = reachable(
      this.tangleOf.keys(),
      (binding) =>
        graph.nodes
          .get(binding)
          ?.consumers.filter(isEager)
          .map(({ consumer }) => consumer) ?? [],
    );
    const build = (isSure: boolean): Builder =>
      new Builder(graph, this.tangleOf, (edge, target) => leading.has(target) && isEager(edge) && !(isSure && target.conditions?.length));

    const cycles = new Map<Set<GuiceBinding> | undefined, GuiceCycle>();
    const note = (edges: readonly Edge[] | undefined, demand: Demand): void => {
      const [first] = edges ?? [];
      if (edges && first) cached(cycles, this.tangleOf.get(first.consumer), () => ({ edges: this.shortened(edges), demand }));
    };
    const program = build(true);
    for (const { binding, point, demand } of this.assembly.steps) {
      if (demand === 'certain' && leading.has(binding) && !binding.conditions?.length)
        note(program.run(binding, binding.key, point), demand);
    }
    for (const edge of this.fetchedLater(leading))
      for (const target of targetsOf(edge)) note(program.run(target, edge.point.key), 'certain');
    for (const members of found.filter((tangle) => ![...tangle].some((member) => program.entered.has(member)))) {
      for (const { binding, key, demand } of this.entrancesOf(members).slice(0, ENTRANCE_LIMIT))
        note(build(false).run(binding, key), lowestDemand(demand, 'possible'));
    }
    return [...cycles.values()];
  }

  /** The providers of some bindings that are called by a method that the program surely calls. */
  private fetchedLater(targets: ReadonlySet<GuiceBinding>): Edge[] {
    return [...targets]
      .flatMap((target) => (target.conditions?.length ? [] : (this.graph.nodes.get(target)?.consumers ?? [])))
      .filter(
        ({ point, consumer, demand }) =>
          point.deferred &&
          demand === 'certain' &&
          [...this.assembly.called].some(
            (method) =>
              consumer.maker?.isConstructor &&
              consumer.maker.owner.isSubclassOf(method.owner) &&
              isFetched(point, consumer, this.api, method),
          ),
      );
  }

  /** The points outside that lead into a tangle; or else, for one that nothing needs, the keys that modules bind in it. */
  private entrancesOf(members: ReadonlySet<GuiceBinding>): { binding: GuiceBinding; key: GuiceKey; demand: Demand }[] {
    const nodes = [...members].flatMap((member) => this.graph.nodes.get(member) ?? []).filter(({ demand }) => exceeds(demand, 'none'));
    const outside = nodes.flatMap(({ binding, consumers }) =>
      consumers
        .filter(({ consumer }) => !members.has(consumer))
        .map(({ point, consumer, demand }) => ({ binding, demand, key: consumer.making === 'link' ? consumer.key : point.key })),
    );
    return outside.length > 0
      ? outside
      : nodes.filter(({ binding }) => !binding.implicit).map(({ binding, demand }) => ({ binding, key: binding.key, demand }));
  }

  /** The way that was taken may wander; the shortest loop with its last edge shows the fault best. */
  private shortened(edges: readonly Edge[]): readonly Edge[] {
    const [first, last] = [edges[0] as Edge, edges.at(-1)];
    const taken = new Set(edges);
    return (
      shortestLoop(this.graph, first.consumer, (edge) => taken.has(edge) && (edge === last || !targetsOf(edge).includes(first.consumer))) ??
      edges
    );
  }
}

/** Guice's own way of building objects, with a stack of its own so that long chains are no limit. */
class Builder {
  readonly entered = new Set<GuiceBinding>();
  private readonly singletons = new Map<GuiceBinding, Made>();
  /** Building one of these again would go the same way, unless it is part of a loop. */
  private readonly finished = new Set<GuiceBinding>();
  private readonly underConstruction = new Map<GuiceBinding, { readonly depth: number; object?: object }>();
  private readonly trail: Edge[] = [];
  private provisions = 0;

  constructor(
    private readonly graph: GuiceGraph,
    private readonly tangleOf: ReadonlyMap<GuiceBinding, Set<GuiceBinding>>,
    private readonly follows: (edge: Edge, target: GuiceBinding) => boolean,
  ) {}

  /** The loop on which building fails, if it does. */
  run(binding: GuiceBinding, key: GuiceKey, point?: GuicePoint): readonly Edge[] | undefined {
    const stack = [point ? this.inject(this.needsOf(binding).filter((edge) => edge.point === point)) : this.provide(binding, key)];
    try {
      let result: Made = {};
      for (let work = stack.at(-1); work && this.provisions++ < PROVISION_LIMIT; work = stack.at(-1)) {
        const next: IteratorResult<Work, Made> = work.next(result);
        if (next.done) [result] = [next.value, stack.pop()];
        else stack.push(next.value);
      }
      return undefined;
    } catch (error) {
      if (error instanceof Failure) return error.edges;
      throw error;
    } finally {
      this.provisions = 0;
      this.trail.length = 0;
      this.underConstruction.clear();
    }
  }

  private needsOf(binding: GuiceBinding): readonly Edge[] {
    return this.graph.nodes.get(binding)?.needs ?? [];
  }

  /** `asked` is the key at the point, which links pass on: only its type can be proxied. */
  private *provide(binding: GuiceBinding, asked: GuiceKey): Work {
    const known = this.singletons.get(binding);
    if (known) return known;
    if (this.finished.has(binding) && !this.tangleOf.has(binding)) return {};
    this.entered.add(binding);
    const depth = this.trail.length;
    const made = yield this.make(binding, asked);
    this.finished.add(binding);
    if (binding.scoping?.id !== SINGLETON || made === 'proxy') return made;
    // Guice refuses a singleton that, called again from within, has already given another object.
    if ((this.singletons.get(binding) ?? made) !== made)
      throw new Failure(shortestLoop(this.graph, binding, ({ point }) => !point.deferred) ?? this.trail.slice(depth));
    this.singletons.set(binding, made);
    return made;
  }

  private *make(binding: GuiceBinding, asked: GuiceKey): Work {
    const needs = this.needsOf(binding);
    const earlier = this.underConstruction.get(binding);
    switch (binding.making) {
      case 'gathering':
        return yield this.inject(needs);
      case 'instance':
        this.singletons.set(binding, binding);
        yield this.inject(needs);
        return binding;
      case 'link':
      case 'provider': {
        const start = this.trail.findIndex(({ consumer }) => consumer === binding);
        if (start >= 0 && this.trail.slice(start).every(({ consumer }) => consumer.making === 'link'))
          throw new Failure(this.trail.slice(start));
        const made = yield this.inject(needs, asked);
        if (binding.making === 'link') return made;
        // The proxy has the type of the point, so it is no provider.
        if (made === 'proxy')
          throw new Failure(
            start >= 0 ? this.trail.slice(start) : (shortestLoop(this.graph, needs.flatMap(targetsOf)[0] ?? binding, () => true) ?? []),
          );
        return {};
      }
      default:
        return earlier ? this.reenter(binding, asked, earlier) : yield this.construct(binding, needs);
    }
  }

  private *construct(binding: GuiceBinding, needs: readonly Edge[]): Work {
    const state: { depth: number; object?: object } = { depth: this.trail.length };
    this.underConstruction.set(binding, state);
    yield this.inject(needs.filter(({ point }) => point.via === 'constructor'));
    state.object = {};
    yield this.inject(needs.filter(({ point }) => point.via !== 'constructor'));
    this.underConstruction.delete(binding);
    return state.object;
  }

  private reenter(binding: GuiceBinding, asked: GuiceKey, { depth, object }: { depth: number; object?: object }): Made {
    const declaration = classOf(asked.type);
    const canProxy = declaration !== undefined && (declaration.isInterface || declaration.origin === 'absent');
    if (binding.home.switches.has('disableCircularProxies') || (!object && !canProxy)) throw new Failure(this.trail.slice(depth));
    return object ?? 'proxy';
  }

  /** Gives the last object that it got for a link, and otherwise a new one. */
  private *inject(edges: readonly Edge[], passedOn?: GuiceKey): Work {
    let made: Made = {};
    for (const edge of edges) {
      for (const target of targetsOf(edge)) {
        const { conditions } = target;
        if (
          !this.follows(edge, target) ||
          (conditions?.length && this.trail.some(({ consumer }) => areExclusive(consumer.conditions ?? [], conditions)))
        )
          continue;
        this.trail.push(edge);
        made = yield this.provide(target, passedOn ?? edge.point.key);
        this.trail.pop();
      }
    }
    return passedOn ? made : {};
  }
}
