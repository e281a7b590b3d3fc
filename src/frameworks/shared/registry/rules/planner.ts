import { choose } from '../../../../evaluator/choices';
import { callWith, item, UNDEFINED, unknown, type Value } from '../../../../evaluator/values';
import { isClass, type TypeScriptClass } from '../../../../languages/ecmascript/runtime/class';
import { append, flatMap, NONE, reachable } from '../../../../model/collections';
import { ALWAYS, type Conditions } from '../../../../model/condition';
import { nodeOf } from './bindings';
import { copyOf } from '../keys';
import { constructorOf, Instance, mayUseContainer } from '../read/instance';
import type { Registry } from '../read/registry';
import type { Edge, Lookup, Need, Node, Plan, PlannedNode, Registration, Request, Selection } from '../model';
import type { ProgramRun } from '../read/program-run';

export const SINGLETON = 'Singleton';

/**
 * Follows a lookup through the tables as they are at that moment. What a class gets depends on the container that was asked and on
 * the time, so a registration may have several nodes; one is used again wherever everything below it would come out the same.
 */
export class Planner {
  /** The first node of each registration that has any. */
  readonly firstNodes: Node[] = [];
  /** The node whose provider function is running. */
  running?: PlannedNode;
  private readonly pending: PlannedNode[] = [];
  private readonly fitting = new Map<Registry, { version: number; verdicts: Map<Node, boolean> }>();

  constructor(private readonly run: ProgramRun) {}

  /** Adds a lookup to its consumer's points, with everything that it needs. */
  ask(registry: Registry, need: Need, consumer: Node, origin?: Lookup): Edge {
    const { running } = this;
    const given = this.run.given();
    const connect = (plan: Plan): Edge => {
      const edge = this.connect(registry, need, consumer, undefined, plan, given);
      consumer.edges.push(edge);
      return edge;
    };
    if (!running) return this.inPlan(origin, consumer.isUnrequested ?? false, connect);
    // The provider may go on to change another container, so what it asks of one cannot wait.
    return registry === running.registry ? connect(running.planned.plan) : this.drained(running.planned.plan, connect);
  }

  /** Plans a registration as if its own container were asked for it. */
  planUnrequested(registration: Registration): Node {
    const { key, token, registry, call, constraint } = registration;
    const span = call?.span ?? key.declaredAt ?? { file: '', start: 0, end: 0 };
    const need: Need = { key, token, span, tokenSpan: span, via: 'lookup', tags: constraint?.tag && [constraint.tag] };
    return this.inPlan(undefined, true, (plan) =>
      this.nodeFor(
        registry,
        { need, registration, parent: undefined, buildsAll: undefined, isUnrequested: true },
        plan,
      ),
    );
  }

  /** What the program receives at a point. */
  valueAt({ selection, targets, many, span, containerGap, key, optional }: Edge): Value {
    if (selection.status === 'found' && !many && targets.length === 1) return this.valueOf(targets[0] as PlannedNode);
    const open = unknown(`what is injected for ${key.label} is not known`, span);
    if (selection.status === 'absent')
      return optional && !containerGap ? (many ? this.run.evaluator.list([], span) : UNDEFINED) : open;
    if (selection.status !== 'found') return open;
    const values = targets.map((node) => item(this.valueOf(node), span, node.conditions));
    if (many)
      return this.run.evaluator.list(containerGap ? [...values, { ...item(open, span), many: true }] : values, span);
    return choose(values);
  }

  private valueOf(node: PlannedNode): Value {
    this.expand(node);
    const link = node.kind === 'alias' ? node.edges[0] : undefined;
    if (link && !node.value) {
      // Stands while the target is read, which ends a ring of aliases.
      node.value = unmade(node);
      node.value = this.valueAt({ ...link, many: undefined });
    }
    const value = node.replacedBy?.value ?? node.value ?? unmade(node);
    if (value.kind === 'object' && value.type) this.run.pruning.handedOut.add(value);
    return value;
  }

  private inPlan<T>(origin: Lookup | undefined, isUnrequested: boolean, start: (plan: Plan) => T): T {
    const plan: Plan = { origin, isUnrequested, duplicates: [], hasFailed: false };
    const result = this.drained(plan, start);
    if (!plan.hasFailed) for (const [again, first] of plan.duplicates) again.replacedBy = first;
    return result;
  }

  private drained<T>(plan: Plan, work: (plan: Plan) => T): T {
    const {
      pending,
      pending: { length },
    } = this;
    const result = work(plan);
    while (pending.length > length) this.expand(pending.pop() as PlannedNode);
    return result;
  }

  private connect(
    registry: Registry,
    need: Need,
    consumer: Node,
    parent: Request | undefined,
    plan: Plan,
    given: Conditions = ALWAYS,
  ): Edge {
    const found = this.select(registry, need, parent, given);
    const selection: Selection = isTooEarly(plan.origin, need, found) ? { status: 'absent', registrations: [] } : found;
    const provider = consumer.request?.registration.provider;
    const forwarded = provider?.kind === 'alias' && provider.forwards ? consumer.request : undefined;
    const buildsAll = (forwarded ?? parent)?.buildsAll ?? (need.builds === 'all' || undefined);
    const targets =
      selection.status === 'found'
        ? selection.registrations.map((registration) =>
            this.nodeFor(
              registry,
              { need: forwarded?.need ?? need, registration, parent, buildsAll, isUnrequested: false },
              plan,
            ),
          )
        : NONE;
    const containerGap =
      selection.status === 'absent' || need.many ? (registry.gapFor(need) ?? this.run.deferredCall?.gap) : undefined;
    const edge: Edge = Object.assign(copyOf(need), {
      registry,
      selection,
      targets,
      containerGap,
      askedAt: this.run.tick(),
      origin: plan.origin,
    });
    if (need.error || selection.status === 'ambiguous' || (selection.status === 'absent' && !need.optional)) {
      plan.hasFailed = true;
      if (consumer.planned && !need.deferred && !plan.origin?.isSure) consumer.planned.isBuilt = false;
    }
    return edge;
  }

  private select(registry: Registry, need: Need, parent: Request | undefined, given: Conditions): Selection {
    const gap = need.gap ?? (need.error && { reason: need.error.message });
    return gap ? { status: 'undecided', registrations: [], gap } : registry.select(need, parent, given);
  }

  private nodeFor(asked: Registry, request: Request, plan: Plan): PlannedNode {
    const { registration } = request;
    const registry = asked.builderOf?.(registration) ?? asked;
    const { provider, nodes: known = NONE } = registration;
    const built = known.find(isBuilt);
    if (built && this.isHandedOut(built, registry) && (this.run.deferredCall || built.planned.plan !== plan))
      return built;
    const context = provider.kind === 'value' ? '' : (registry.contextOf?.(request) ?? '');
    for (let index = known.length - 1; index >= 0; index--) {
      const other = known[index] as PlannedNode;
      if (other.planned.context === context && this.fits(other, registry)) return other;
    }

    const staysBuilt =
      !built &&
      registration.scope === SINGLETON &&
      (this.run.deferredCall !== undefined || plan.origin?.isSure === true);
    const node = nodeOf(registration, registry, request, {
      plan,
      context,
      version: registry.version,
      isExpanded: false,
      isBuilt: staysBuilt,
    }) as PlannedNode;
    if (built) plan.duplicates.push([node, built]);
    if (registration.nodes?.length) {
      registration.nodes.push(node);
    } else {
      registration.nodes = [node];
      this.firstNodes.push(node);
    }
    this.pending.push(node);
    return node;
  }

  private isHandedOut(node: PlannedNode, registry: Registry): boolean {
    return isBuilt(node) && (!registry.rechecksSingletons || this.run.deferredCall !== undefined);
  }

  private expand(node: PlannedNode): void {
    if (node.planned.isExpanded) return;
    node.planned.isExpanded = true;
    const {
      pending,
      pending: { length },
    } = this;
    if (node.type) this.build(node, node.type);
    else this.provide(node);
    this.activate(node);
    // The first need is built first.
    if (pending.length > length + 1) for (const needed of pending.splice(length).reverse()) pending.push(needed);
    this.run.made.push(node);
  }

  private connectAll(node: PlannedNode, needs: readonly Need[], parent: Request | undefined): void {
    node.edges = needs.map((need) => this.connect(node.registry, need, node, parent, node.planned.plan));
  }

  private build(node: PlannedNode, type: TypeScriptClass): void {
    const { needs, errors, initializer } = node.registry.classMetadataOf(type);
    const instance = (node.value = new Instance(this.run, node, type));
    this.connectAll(node, needs, node.request);
    node.errors = errors;
    const construct = constructorOf(this.run, node, type);
    if (construct) this.runProvider(node, construct);
    if (initializer && mayUseContainer(node, initializer.span)) {
      this.runProvider(node, () =>
        this.run.evaluator.apply(
          instance.read(initializer.name, initializer.span),
          callWith([], initializer.span),
          instance,
        ),
      );
    }
  }

  private provide(node: PlannedNode): void {
    const {
      request,
      request: {
        registration: { provider },
      },
    } = node;
    if (provider.kind === 'value') {
      node.value = provider.value;
    } else if (provider.kind === 'broken') {
      node.errors = [provider.error];
    } else if (provider.kind === 'alias') {
      const { tags, many, optional } = request.need;
      this.connectAll(
        node,
        [provider.forwards ? { ...provider.target, tags, many, optional } : provider.target],
        parentFor(node),
      );
    } else if (provider.kind === 'computed') {
      this.connectAll(node, provider.needs ?? NONE, request);
      const values = node.edges.map((edge) => this.valueAt(edge));
      node.value = this.runProvider(node, () => provider.run(node.registry, values));
    }
  }

  private activate(node: PlannedNode): void {
    const { activate } = node.request.registration;
    if (activate) this.runProvider(node, () => activate(node.registry, node.value ?? unmade(node)));
  }

  private runProvider(node: PlannedNode, run: () => Value): Value {
    const { running } = this;
    this.running = node;
    try {
      return this.run.pruning.during(true, () => (node.span ? this.run.runtime.isolated(node.span, run) : run()));
    } finally {
      this.running = running;
    }
  }

  /** Whether a container would now wire a node and everything below it as they are wired. */
  private fits(start: PlannedNode, registry: Registry): boolean {
    const { version } = registry;
    return isCurrent(start, registry, version) || this.fitsBelow(start, registry, version);
  }

  private fitsBelow(start: PlannedNode, registry: Registry, version: number): boolean {
    if (this.fitting.get(registry)?.version !== version) this.fitting.set(registry, { version, verdicts: new Map() });
    const verdicts = this.fitting.get(registry)?.verdicts ?? new Map<Node, boolean>();
    const consumers = new Map<Node, Node[]>();
    const misfits: Node[] = [];
    const below = reachable([start], (node) => {
      if (
        isCurrent(node, registry, version) ||
        verdicts.get(node) ||
        (node !== start && this.isHandedOut(node, registry))
      )
        return [];
      this.expand(node);
      const edges = node.edges.filter(
        (edge) => edge.registry === node.registry && !(edge.deferred && edge.via === 'lookup'),
      );
      if (verdicts.has(node) || edges.some((edge) => !this.selectsAlike(edge, node, registry))) {
        misfits.push(node);
        return [];
      }
      const targets = flatMap(edges, (edge) => edge.targets);
      for (const target of targets) append(consumers, target, node);
      return targets;
    });
    const unfit = reachable(misfits, (node) => consumers.get(node) ?? []);
    for (const node of below)
      if (node === start || !this.isHandedOut(node, registry)) verdicts.set(node, !unfit.has(node));
    return !unfit.has(start);
  }

  private selectsAlike(edge: Edge, consumer: Node, registry: Registry): boolean {
    const parent = edge.via === 'lookup' ? undefined : parentFor(consumer);
    const [before, now] = [edge.selection, this.select(registry, edge, parent, edge.conditions ?? ALWAYS)];
    return (
      before.status === now.status &&
      before.registrations.length === now.registrations.length &&
      before.registrations.every((registration, index) => registration === now.registrations[index]) &&
      (now.status !== 'absent' || edge.optional === true || edge.registry === registry)
    );
  }
}

function isBuilt({ planned }: PlannedNode): boolean {
  return planned.isBuilt;
}

function isCurrent(node: PlannedNode, registry: Registry, version: number): boolean {
  return node.registry === registry && node.planned.version === version;
}

function unmade({ name, span }: Node): Value {
  return unknown(`${name} is made at run time`, span);
}

/** What is registered after an `await` is not there yet for a lookup that waited for nothing. A class may be built all the same. */
function isTooEarly(lookup: Lookup | undefined, { token }: Need, { status, registrations }: Selection): boolean {
  return (
    lookup?.isSure === true &&
    lookup.phase === 'first' &&
    status === 'found' &&
    !isClass(token) &&
    registrations.length > 0 &&
    registrations.every(({ phase }) => phase === 'later')
  );
}

/** The request that constraints see above a node's points. An alias that does not forward starts afresh. */
function parentFor({ request }: Node): Request | undefined {
  const provider = request?.registration.provider;
  if (provider?.kind !== 'alias') return request;
  return provider.forwards ? request?.parent : undefined;
}
