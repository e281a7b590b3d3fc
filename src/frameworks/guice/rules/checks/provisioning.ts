import { shortestLoop, tangles } from '../../../../graph/cycles';
import { targetsOf } from '../../../../graph/resolve';
import { cached, flatMap, groupBy, reachable, uniqueBy } from '../../../../model/collections';
import { type Demand, type Gap, exceeds, lowestDemand } from '../../../../model/wiring';
import type { Assembly } from '../assembly';
import type { GuiceBinding } from '../environment';
import type { GuiceCycle, GuiceGraph } from '../wiring';
import type { GuiceKey } from '../../keys';
import type { GuiceAnalysis } from '../../read/analysis';
import { Builder, type Edge } from './builder';
import { isFetched } from './member-use';

/** Finds the cycles that Guice cannot build by simulating it, since the outcome depends on where a cycle is entered. */
export class Provisioning {
  /** Filled by `fatalCycles`: why it could not judge every loop. */
  readonly cuts: Gap[] = [];
  private readonly tangleOf = new Map<GuiceBinding, Set<GuiceBinding>>();

  constructor(
    private readonly graph: GuiceGraph,
    private readonly assembly: Assembly,
    private readonly analysis: GuiceAnalysis,
  ) {}

  fatalCycles(): GuiceCycle[] {
    const { graph } = this;
    const suspects = new Set(tangles(graph, () => true).flatMap((members) => [...members]));
    if (suspects.size === 0) return [];
    const eager = new Map<Edge, boolean>();
    const isEager = (edge: Edge): boolean =>
      !edge.point.deferred || cached(eager, edge, () => isFetched(edge.point, edge.consumer, this.analysis));
    const found = tangles(
      graph,
      (edge) => suspects.has(edge.consumer) && isEager(edge),
      [...graph.nodes.keys()].filter((binding) => suspects.has(binding)),
    );
    if (found.length === 0) return [];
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
      new Builder(
        graph,
        this.tangleOf,
        (edge, target) => leading.has(target) && isEager(edge) && !(isSure && target.conditions?.length),
      );

    const cycles = new Map<Set<GuiceBinding> | undefined, GuiceCycle>();
    const note = (edges: readonly Edge[] | undefined, demand: Demand): void => {
      const [first] = edges ?? [];
      if (edges && first)
        cached(cycles, this.tangleOf.get(first.consumer), () => ({ edges: this.shortened(edges), demand }));
    };
    const program = build(true);
    for (const { binding, point, demand } of this.assembly.steps) {
      if (demand === 'certain' && leading.has(binding) && !binding.conditions?.length)
        note(program.run(binding, binding.key, point), demand);
    }
    for (const edge of this.fetchedLater(leading))
      for (const target of targetsOf(edge)) note(program.run(target, edge.point.key), 'certain');
    // Possible requests also follow the program's order, since another order could enter a cycle where the program never does.
    const fullest = build(false);
    for (const { binding, point, demand } of this.assembly.steps) {
      if (demand !== 'none' && leading.has(binding)) note(fullest.run(binding, binding.key, point), 'possible');
    }
    const undecided = new Set<Set<GuiceBinding>>();
    for (const members of found.filter((tangle) => ![...tangle].some((member) => fullest.entered.has(member)))) {
      for (const { binding, key, demand } of this.entrancesOf(members)) {
        const builder = build(false);
        note(builder.run(binding, key), lowestDemand(demand, 'possible'));
        if (builder.hasGivenUp) undecided.add(members);
        if (builder.hasGivenUp || cycles.has(members)) break;
      }
    }
    for (const { hasGivenUp } of [program, fullest])
      if (hasGivenUp) for (const members of found) undecided.add(members);
    const [member] = [...undecided].find((members) => !cycles.has(members)) ?? [];
    if (member)
      this.cuts.push({
        reason: `the loops through ${member.name} take too many steps to build`,
        span: member.span ?? member.definition,
      });
    return [...cycles.values()];
  }

  /** The providers of some bindings that are called by a method that the program surely calls. */
  private fetchedLater(targets: ReadonlySet<GuiceBinding>): Edge[] {
    return flatMap(targets, (target) =>
      target.conditions?.length ? [] : (this.graph.nodes.get(target)?.consumers ?? []),
    ).filter(
      ({ point, consumer, demand }) =>
        point.deferred &&
        demand === 'certain' &&
        [...this.assembly.called].some(
          (method) =>
            consumer.maker?.isConstructor &&
            consumer.maker.owner.isSubclassOf(method.owner) &&
            isFetched(point, consumer, this.analysis, method),
        ),
    );
  }

  /** The injection points that enter a group of cycles; if there are none, the keys that modules bind in it. */
  private entrancesOf(members: ReadonlySet<GuiceBinding>): { binding: GuiceBinding; key: GuiceKey; demand: Demand }[] {
    const nodes = [...members]
      .flatMap((member) => this.graph.nodes.get(member) ?? [])
      .filter(({ demand }) => exceeds(demand, 'none'));
    const outside = nodes.flatMap(({ binding, consumers }) =>
      consumers
        .filter(({ consumer }) => !members.has(consumer))
        .map(({ point, consumer, demand }) => ({
          binding,
          demand,
          key: consumer.making === 'link' ? consumer.key : point.key,
        })),
    );
    return outside.length > 0
      ? [...groupBy(outside, ({ binding }) => binding).values()].flatMap((ways) => uniqueBy(ways, ({ key }) => key.id))
      : nodes
          .filter(({ binding }) => !binding.implicit)
          .map(({ binding, demand }) => ({ binding, key: binding.key, demand }));
  }

  /** The path that failed may be long, so the shortest cycle through its last edge is reported. */
  private shortened(edges: readonly Edge[]): readonly Edge[] {
    const [first, last] = [edges[0] as Edge, edges.at(-1)];
    const taken = new Set(edges);
    return (
      shortestLoop(
        this.graph,
        first.consumer,
        (edge) => taken.has(edge) && (edge === last || !targetsOf(edge).includes(first.consumer)),
      ) ?? edges
    );
  }
}
