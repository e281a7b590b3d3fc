import { cached } from '../../../model/collections';
import { implies } from '../../../model/condition';
import { classOf } from '../../../languages/jvm/types';
import { spanId } from '../../../model/span';
import { type Demand, type InjectionPoint, exceeds, lowestDemand } from '../../../model/wiring';
import { keyOf, labelOfType } from '../keys';
import { type Definition, type Given, type Lookup, type Node, type Parameters, ROOT, type Request } from '../model';
import type { Entry } from './registry';
import { type Context, type Outcome, type Resolver, type Target, openScope } from './resolver';

/** A request with one of its answers. It has several if its definition is made with different parameters or in different scopes. */
export interface Point extends InjectionPoint {
  readonly request: Request;
  readonly consumer: Node;
  readonly outcome: Outcome;
  readonly context: Context;
  readonly bindings: readonly Node[];
  demand: Demand;
}

const TOP: Context = { scope: ROOT, stacks: new Map() };

/** Makes definitions as Koin would, and notes what each request gets. */
export class Planner {
  /** Each node with its points. */
  readonly points = new Map<Node, Map<string, Point>>();
  readonly demands = new Map<Node, Demand>();
  readonly cycles: Point[][] = [];
  private readonly nodes = new Map<Definition | string, Node>();
  private readonly visited = new Set<string>();
  /** The states that are being made, each with the length that `trail` had then. */
  private readonly underWay = new Map<string, number>();
  private readonly trail: Point[] = [];
  private readonly postponed: (() => void)[] = [];
  private readonly numbers = new Map<object, number>();

  constructor(private readonly resolver: Resolver) {}

  isMade(definition: Definition): boolean {
    const node = this.nodes.get(definition);
    return node !== undefined && this.demands.has(node);
  }

  lookUp({ consumer: { name, span }, request }: Lookup, demand: Demand): void {
    const id = `entry ${spanId(span)}`;
    const entry = cached(this.nodes, id, (): Node => ({
      key: { id, label: name, declaredAt: span },
      kind: 'entry',
      name,
      span,
    }));
    this.raise(entry, demand);
    this.ask(entry, request, TOP, demand);
  }

  create(entry: Entry, demand: Demand, isUnasked = false): void {
    this.make({ entry, context: { ...TOP, scope: openScope(entry.definition.scope), isUnasked } }, demand);
  }

  /** Follows the lazy requests that were met. */
  finish(): void {
    for (let next = this.postponed.shift(); next; next = this.postponed.shift()) next();
  }

  private ask(consumer: Node, request: Request, context: Context, outer: Demand): void {
    const { type, qualifier, span, via, name, optional, deferred, conditions = [] } = request;
    const demand = lowestDemand(
      lowestDemand(outer, request.demand),
      deferred || conditions.length > 0 ? 'possible' : 'certain',
    );
    const outcome = this.resolver.resolve(request, context);
    const bindings = this.bindingsOf(outcome, request);
    const key = keyOf(type, qualifier);
    const id = [
      spanId(span),
      key.id,
      request.index,
      outcome.status,
      ...bindings.map((one) => this.numberOf(one)),
    ].join();
    const points = cached(this.points, consumer, () => new Map<string, Point>());
    const earlier = points.get(id);
    const fresh = {
      key,
      span,
      via,
      name,
      optional,
      deferred,
      conditions,
      demand,
      request,
      consumer,
      outcome,
      context,
      bindings,
    };
    const point = earlier && !exceeds(demand, earlier.demand) ? earlier : Object.assign(earlier ?? fresh, fresh);
    points.set(id, point);
    for (const target of outcome.status === 'defined' ? outcome.targets : []) {
      const isSure = implies(conditions, target.entry.conditions) && !target.entry.isAssumed && !target.entry.isLate;
      const make = (): void => this.make(target, isSure ? demand : lowestDemand(demand, 'possible'));
      if (deferred) {
        this.postponed.push(make);
      } else {
        this.trail.push(point);
        make();
        this.trail.pop();
      }
    }
  }

  private make({ entry, context }: Target, offered: Demand): void {
    const { definition } = entry;
    const node = this.nodeOf(entry);
    const { kind } = definition;
    const isKept = kind === 'single' || kind === 'scoped';
    const own = `${this.numberOf(definition)} ${kind === 'single' ? '' : context.scope.id}`;
    // A kept object that some code may already have made with parameters needs none now.
    const demand = isKept && this.visited.has(`${own} with parameters`) ? lowestDemand(offered, 'possible') : offered;
    const state = `${own} ${isKept ? '' : this.idOf(context)} ${demand}`;
    const start = this.underWay.get(state);
    if (start !== undefined && demand !== 'none') this.cycles.push(this.trail.slice(start));
    const isThere = isKept && this.visited.has(`${own}  certain`);
    if (this.visited.has(state) || isThere) return;
    this.visited.add(state);
    this.raise(node, demand);
    this.underWay.set(state, this.trail.length);
    for (const request of definition.body().requests) this.ask(node, request, { ...context, definition }, demand);
    this.underWay.delete(state);
    if (isKept && context.parameters) this.visited.add(`${own} with parameters`);
  }

  private raise(node: Node, demand: Demand): void {
    const known = this.demands.get(node);
    if (!known || exceeds(demand, known)) this.demands.set(node, demand);
  }

  private idOf({ parameters, stacks, isUnasked }: Context): string {
    const numberOf = (one: Parameters | undefined): number => (one ? this.numberOf(one) : -1);
    return [
      isUnasked,
      numberOf(parameters),
      ...Array.from(stacks, ([{ id }, one]) => `${id} ${numberOf(one)}`).sort(),
    ].join();
  }

  private numberOf(subject: object): number {
    return cached(this.numbers, subject, () => this.numbers.size);
  }

  private bindingsOf(outcome: Outcome, { type }: Request): Node[] {
    if (outcome.status === 'defined') return [...new Set(outcome.targets.map(({ entry }) => this.nodeOf(entry)))];
    if (outcome.status === 'given') return [this.nodeOfGiven(outcome.given)];
    if (outcome.status !== 'built-in') return [];
    const key = keyOf(type);
    return [cached(this.nodes, key.id, (): Node => ({ key, kind: 'library', name: key.label, library: 'Koin' }))];
  }

  private nodeOfGiven({ type, span }: Given): Node {
    const key = keyOf(type);
    const name = type ? key.label : 'a parameter';
    return cached(this.nodes, `${key.id} ${spanId(span)}`, (): Node => ({
      key,
      kind: 'value',
      name,
      detail: 'parameter',
      span,
      implicit: true,
    }));
  }

  private nodeOf({ definition, type: mapped, conditions, isAssumed }: Entry): Node {
    return cached(this.nodes, definition, (): Node => {
      const { kind, span, module, scope, qualifier, isValue, isEager } = definition;
      const { type = mapped, made, isAlias } = definition.body();
      const built = made && !made.isLocal ? made : undefined;
      return {
        source: definition,
        key: keyOf(type, qualifier),
        kind: isValue ? 'value' : isAlias ? 'alias' : built ? 'class' : 'method',
        name: built?.name ?? (type ? labelOfType(type) : `${kind} { … }`),
        span,
        definition: (built ?? (isValue ? undefined : classOf(type)))?.declaredAt,
        module,
        scope: scope ? `${kind} in ${scope.label}` : kind,
        conditions,
        assumed: isAssumed,
        implicit: isValue,
        selfStarting: isEager === true || kind === 'worker',
      };
    });
  }
}
