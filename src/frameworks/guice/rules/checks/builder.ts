import { shortestLoop } from '../../../../graph/cycles';
import { targetsOf } from '../../../../graph/resolve';
import { classOf } from '../../../../languages/jvm/types';
import { flatMap } from '../../../../model/collections';
import { areExclusive } from '../../../../model/condition';
import type { Injection } from '../../../../model/graph';
import { SINGLETON } from '../dialect';
import type { GuiceBinding, GuicePoint } from '../environment';
import type { GuiceGraph } from '../wiring';
import type { GuiceKey } from '../../keys';

export type Edge = Injection<GuiceBinding, GuicePoint>;

/** Unscoped classes in many overlapping cycles are built exponentially often, by Guice too. */
const PROVISION_LIMIT = 50_000;
/** On top of that, so that size alone never meets the limit. */
const PROVISIONS_A_BINDING = 20;

/** What a request yields: an object, compared by identity, or a circular proxy for one that is still being constructed. */
type Made = object | 'proxy';
type Work = Generator<Work, Made, Made>;

class Failure extends Error {
  constructor(readonly edges: readonly Edge[]) {
    super('circular dependency');
  }
}

/** Simulates Guice's provisioning, on an explicit stack so that long chains cannot overflow. */
export class Builder {
  readonly entered = new Set<GuiceBinding>();
  /** Some run was stopped before it could tell. */
  hasGivenUp = false;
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
    const stack = [
      point ? this.inject(this.needsOf(binding).filter((edge) => edge.point === point)) : this.provide(binding, key),
    ];
    const limit = PROVISION_LIMIT + PROVISIONS_A_BINDING * this.graph.nodes.size;
    try {
      let result: Made = {};
      for (let work = stack.at(-1); work && this.provisions++ < limit; work = stack.at(-1)) {
        const next: IteratorResult<Work, Made> = work.next(result);
        if (next.done) {
          result = next.value;
          stack.pop();
        } else {
          stack.push(next.value);
        }
      }
      this.hasGivenUp ||= stack.length > 0;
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
        return yield hashesItsElements(binding, needs) ? this.fillSet(binding, needs) : this.inject(needs);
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
            start >= 0
              ? this.trail.slice(start)
              : (shortestLoop(this.graph, needs.flatMap(targetsOf)[0] ?? binding, () => true) ?? []),
          );
        return {};
      }
      default:
        return earlier ? this.reenter(binding, asked, earlier) : yield this.construct(binding, needs);
    }
  }

  /** A proxy cannot give its hash code before its object is constructed. */
  private *fillSet(set: GuiceBinding, elements: readonly Edge[]): Work {
    for (const element of elements) {
      if ((yield this.inject([element], element.point.key)) === 'proxy')
        throw new Failure(
          shortestLoop(
            this.graph,
            set,
            (edge) => !edge.point.deferred && (edge.consumer !== set || edge === element),
          ) ?? [],
        );
    }
    return {};
  }

  private *construct(binding: GuiceBinding, needs: readonly Edge[]): Work {
    const state: { depth: number; object?: object } = { depth: this.trail.length };
    this.underConstruction.set(binding, state);
    const isEarly = ({ point: { via } }: Edge): boolean => via === 'constructor' || via === 'lookup';
    yield this.inject(needs.filter(isEarly));
    state.object = {};
    yield this.inject(needs.filter((edge) => !isEarly(edge)));
    this.underConstruction.delete(binding);
    return state.object;
  }

  private reenter(binding: GuiceBinding, asked: GuiceKey, { depth, object }: { depth: number; object?: object }): Made {
    const declaration = classOf(asked.type);
    const canProxy = declaration !== undefined && (declaration.isInterface || declaration.origin === 'absent');
    if (binding.home.switches.has('disableCircularProxies') || (!object && !canProxy))
      throw new Failure(this.trail.slice(depth));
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

/** A set of one element has no need to. */
function hashesItsElements({ element }: GuiceBinding, needs: readonly Edge[]): boolean {
  const isSet = element?.target.kind === 'collection' && element.target.collection.shape === 'set';
  return isSet && flatMap(needs, targetsOf).filter(({ conditions }) => !conditions?.length).length > 1;
}
