import { choose } from '../../../evaluator/choices';
import { callWith, item, UNDEFINED, unknown, type Value } from '../../../evaluator/values';
import { isClass } from '../../../languages/typescript/runtime/class';
import { append, flatMap, reachable } from '../../../model/collections';
import { ALWAYS, type Conditions } from '../../../model/condition';
import { nodeOf } from './bindings';
import { constructorOf, Instance, mayUseContainer } from './instance';
import type { Registry } from './registry';
import type { Complete, Edge, Lookup, Need, Node, Registration, Request, Selection } from './types';
import type { World } from './world';

export const SINGLETON = 'Singleton';

/** All that one lookup of the program sets off. */
interface Plan {
  readonly origin?: Lookup;
  readonly isSupposed: boolean;
  /** Singletons that were planned a second time, each with the first. */
  readonly twins: [again: Node, first: Node][];
  hasFailed: boolean;
}

interface Planned {
  readonly request: Request;
  readonly plan: Plan;
  readonly context: string;
  readonly version: number;
  isExpanded: boolean;
  /** A singleton that exists from now on. */
  isBuilt: boolean;
}

/**
 * Follows a lookup through the tables as they are at that moment. What a class gets depends on the container that was asked and on
 * the time, so a registration may have several nodes; one is used again wherever everything below it would come out the same.
 */
export class Planner {
  readonly nodes = new Map<Registration, Node[]>();
  /** The node whose provider function is running. */
  running?: Node;
  private readonly planned = new Map<Node, Planned>();
  private readonly pending: Node[] = [];
  private readonly fitting = new Map<Registry, { version: number; verdicts: Map<Node, boolean> }>();

  constructor(private readonly world: World) {}

  /** Adds a lookup to its consumer's points, with everything that it needs. */
  ask(registry: Registry, need: Need, consumer: Node, origin?: Lookup): Edge {
    const { running } = this;
    const given = this.world.given();
    const outer = running && this.planned.get(running)?.plan;
    if (!outer) return this.inPlan(origin, consumer.isSupposed ?? false, (plan) => this.connect(registry, need, consumer, undefined, plan, given));
    const connect = (): Edge => this.connect(registry, need, consumer, undefined, outer, given);
    // The provider may go on to change another container, so what it asks of one cannot wait.
    return registry === running.registry ? connect() : this.drained(connect);
  }

  /** Plans a registration as if its own container were asked for it. */
  suppose(registration: Registration): Node {
    const { key, token, registry, call, constraint } = registration;
    const span = call?.span ?? key.declaredAt ?? { file: '', start: 0, end: 0 };
    const need: Need = { key, token, span, tokenSpan: span, via: 'lookup', tags: constraint?.tag && [constraint.tag] };
    return this.inPlan(undefined, true, (plan) => this.nodeFor(registry, { need, registration, isSupposed: true }, plan));
  }

  /** What the program receives at a point. */
  valueAt({ selection, targets, many, span, opening, key, optional }: Edge): Value {
    const open = unknown(`what is injected for ${key.label} is not known`, span);
    if (selection.status === 'absent') return optional && !opening ? (many ? this.world.evaluator.list([], span) : UNDEFINED) : open;
    if (selection.status !== 'found') return open;
    const values = targets.map((node) => item(this.valueOf(node), span, node.conditions));
    if (many) return this.world.evaluator.list(opening ? [...values, { ...item(open, span), many: true }] : values, span);
    return values.length === 1 && values[0] ? values[0].value : choose(values);
  }

  private valueOf(node: Node): Value {
    this.expand(node);
    const [link] = node.kind === 'alias' ? node.edges : [];
    const open = unknown(`${node.name} is made at run time`, node.span);
    if (link && !node.value) {
      // Stands while the target is read, which ends a ring of aliases.
      node.value = open;
      node.value = this.valueAt({ ...link, many: undefined });
    }
    const value = node.replacedBy?.value ?? node.value ?? open;
    if (value.kind === 'object' && value.type) this.world.pruning.handedOut.add(value);
    return value;
  }

  private inPlan<T>(origin: Lookup | undefined, isSupposed: boolean, start: (plan: Plan) => T): T {
    const plan: Plan = { origin, isSupposed, twins: [], hasFailed: false };
    const result = this.drained(() => start(plan));
    if (!plan.hasFailed) for (const [again, first] of plan.twins) again.replacedBy = first;
    return result;
  }

  private drained<T>(work: () => T): T {
    const { pending, pending: { length } } = this;
    const result = work();
    while (pending.length > length) this.expand(pending.pop() as Node);
    return result;
  }

  private connect(registry: Registry, need: Need, consumer: Node, parent: Request | undefined, plan: Plan, given: Conditions = ALWAYS): Edge {
    const found = this.select(registry, need, parent, given);
    const selection: Selection = isTooEarly(plan.origin, need, found) ? { status: 'absent', registrations: [] } : found;
    const provider = consumer.request?.registration.provider;
    const forwarded = provider?.kind === 'alias' && provider.forwards ? consumer.request : undefined;
    const buildsAll = (forwarded ?? parent)?.buildsAll ?? (need.builds === 'all' || undefined);
    const targets = (selection.status === 'found' ? selection.registrations : [])
      .map((registration) => this.nodeFor(registry, { need: forwarded?.need ?? need, registration, parent, buildsAll }, plan));
    const opening = selection.status === 'absent' || need.many ? registry.openingFor(need) ?? this.world.episode?.gap : undefined;
    const { key, token, tokenSpan, span, via, name, optional, deferred, demand, conditions, type, tags, many, builds, flaw, gap } = need;
    const edge: Edge = {
      key, token, tokenSpan, span, via, name, optional, deferred, demand, conditions, type, tags, many, builds, flaw, gap,
      registry, selection, targets, opening, askedAt: this.world.tick(), origin: plan.origin,
    } satisfies Complete<Edge>;
    if (need.flaw || selection.status === 'ambiguous' || (selection.status === 'absent' && !need.optional)) {
      plan.hasFailed = true;
      const own = this.planned.get(consumer);
      if (own && !need.deferred && !plan.origin?.isSure) own.isBuilt = false;
    }
    consumer.edges.push(edge);
    return edge;
  }

  private select(registry: Registry, need: Need, parent: Request | undefined, given: Conditions): Selection {
    const gap = need.gap ?? (need.flaw && { reason: need.flaw.message });
    return gap ? { status: 'undecided', registrations: [], gap } : registry.select(need, parent, given);
  }

  private nodeFor(registry: Registry, request: Request, plan: Plan): Node {
    const { registration } = request;
    const { provider } = registration;
    const known = this.nodes.get(registration) ?? [];
    const context = provider.kind === 'value' ? '' : registry.contextOf?.(request) ?? '';
    const built = known.find((node) => this.stateOf(node).isBuilt);
    if (built && this.isHandedOut(built, registry) && (this.world.episode || this.stateOf(built).plan !== plan)) return built;
    const same = known.findLast((node) => this.stateOf(node).context === context && this.fits(node, registry));
    if (same) return same;

    const isBuilt = registration.scope === SINGLETON && (this.world.episode !== undefined || plan.origin?.isSure === true);
    const node = nodeOf(registration, registry, request, plan.isSupposed);
    this.planned.set(node, { request, plan, context, version: registry.version, isExpanded: false, isBuilt: isBuilt && !built });
    if (built) plan.twins.push([node, built]);
    append(this.nodes, registration, node);
    this.pending.push(node);
    return node;
  }

  private stateOf(node: Node): Planned {
    return this.planned.get(node) as Planned;
  }

  private isHandedOut(node: Node, registry: Registry): boolean {
    return this.stateOf(node).isBuilt && (!registry.rechecksSingletons || this.world.episode !== undefined);
  }

  private expand(node: Node): void {
    const state = this.stateOf(node);
    if (state.isExpanded) return;
    state.isExpanded = true;
    const { request, plan } = state;
    const { provider } = request.registration;
    const { registry, type } = node;
    const connect = (need: Need): Edge => this.connect(registry, need, node, request, plan);
    const { length } = this.pending;
    if (type) {
      const { needs, flaws, initializer } = registry.blueprintOf(type);
      const instance = node.value = new Instance(this.world, node, type);
      needs.forEach(connect);
      node.flaws.push(...flaws);
      const construct = constructorOf(this.world, node, type);
      if (construct) this.runProvider(node, construct);
      if (initializer && mayUseContainer(node, initializer.span)) {
        this.runProvider(node, () => this.world.evaluator.apply(instance.read(initializer.name, initializer.span), callWith([], initializer.span), instance));
      }
    } else if (provider.kind === 'value') {
      node.value = provider.value;
    } else if (provider.kind === 'broken') {
      node.flaws.push(provider.flaw);
    } else if (provider.kind === 'alias') {
      const { tags, many, optional } = request.need;
      this.connect(registry, provider.forwards ? { ...provider.target, tags, many, optional } : provider.target, node, parentFor(node), plan);
    } else if (provider.kind === 'computed') {
      const values = (provider.needs ?? []).map(connect).map((edge) => this.valueAt(edge));
      node.value = this.runProvider(node, () => provider.run(registry, values));
    }
    const { activate } = request.registration;
    if (activate) this.runProvider(node, () => activate(registry, node.value ?? unknown(`${node.name} is made at run time`, node.span)));
    // The first need is built first.
    this.pending.push(...this.pending.splice(length).reverse());
    this.world.made.push(node);
  }

  private runProvider(node: Node, run: () => Value): Value {
    const { running } = this;
    this.running = node;
    try {
      return this.world.pruning.during(true, () => (node.span ? this.world.runtime.isolated(node.span, run) : run()));
    } finally {
      this.running = running;
    }
  }

  /** Whether a container would now wire a node and everything below it as they are wired. */
  private fits(start: Node, registry: Registry): boolean {
    const { version } = registry;
    const isCurrent = (node: Node): boolean => node.registry === registry && this.stateOf(node).version === version;
    if (isCurrent(start)) return true;
    if (this.fitting.get(registry)?.version !== version) this.fitting.set(registry, { version, verdicts: new Map() });
    const verdicts = this.fitting.get(registry)?.verdicts ?? new Map<Node, boolean>();
    const consumers = new Map<Node, Node[]>();
    const misfits: Node[] = [];
    const below = reachable([start], (node) => {
      if (isCurrent(node) || verdicts.get(node) || (node !== start && this.isHandedOut(node, registry))) return [];
      this.expand(node);
      const edges = node.edges.filter((edge) => edge.registry === node.registry && !(edge.deferred && edge.via === 'lookup'));
      if (verdicts.has(node) || edges.some((edge) => !this.selectsAlike(edge, node, registry))) {
        misfits.push(node);
        return [];
      }
      const targets = flatMap(edges, (edge) => edge.targets);
      for (const target of targets) append(consumers, target, node);
      return targets;
    });
    const unfit = reachable(misfits, (node) => consumers.get(node) ?? []);
    for (const node of below) if (node === start || !this.isHandedOut(node, registry)) verdicts.set(node, !unfit.has(node));
    return !unfit.has(start);
  }

  private selectsAlike(edge: Edge, consumer: Node, registry: Registry): boolean {
    const parent = edge.via === 'lookup' ? undefined : parentFor(consumer);
    const [before, now] = [edge.selection, this.select(registry, edge, parent, edge.conditions ?? ALWAYS)];
    return before.status === now.status && before.registrations.length === now.registrations.length
      && before.registrations.every((registration, index) => registration === now.registrations[index])
      && (now.status !== 'absent' || edge.optional === true || edge.registry === registry);
  }
}

/** What is registered after an `await` is not there yet for a lookup that waited for nothing. A class may be built all the same. */
function isTooEarly(lookup: Lookup | undefined, { token }: Need, { status, registrations }: Selection): boolean {
  return lookup?.isSure === true && lookup.turn === 'first' && status === 'found' && !isClass(token)
    && registrations.length > 0 && registrations.every(({ turn }) => turn === 'later');
}

/** The request that constraints see above a node's points. An alias that does not forward starts afresh. */
function parentFor({ request }: Node): Request | undefined {
  const provider = request?.registration.provider;
  if (provider?.kind !== 'alias') return request;
  return provider.forwards ? request?.parent : undefined;
}
