import { forwards, linksOf, providersOf } from '../../graph/paths';
import { targetsOf } from '../../graph/resolve';
import { groupBy, remembered } from '../../model/collections';
import type { ContainerGraph, GraphNode, Injection } from '../../model/graph';
import type { Binding, Module } from '../../model/wiring';
import { homeOf } from '../links';
import type { Difference, PointChange } from './model';
import { asSet, pairUp, withoutLayout } from './pairing';

/** How one container changed, in the objects of its two graphs. */
export interface GraphChanges {
  /** The new binding for each old one that is still there, wherever it has moved. */
  readonly successors: ReadonlyMap<Binding, Binding>;
  readonly added: readonly Binding[];
  readonly removed: readonly Binding[];
  readonly changed: readonly { before: Binding; after: Binding; differences: readonly Difference[] }[];
  readonly points: readonly { change: PointChange['change']; before?: Injection; after?: Injection }[];
  readonly moduleEdges: readonly (ModuleEdge & { change: 'added' | 'removed' })[];
}

export interface ModuleEdge {
  readonly from: string;
  readonly to: string;
  /** The first of those that make it. */
  readonly injection: Injection;
}

export function compareGraphs(before: ContainerGraph, after: ContainerGraph): GraphChanges {
  const { pairs, added, removed } = pairUp([...before.nodes.values()], [...after.nodes.values()], LIKENESSES);
  const successors = new Map(pairs.map(([old, fresh]) => [old.binding, fresh.binding]));
  const renamed = renamedModules(before, after, successors);
  const newName = ({ name }: Module): string => renamed.get(name) ?? name;
  const identities = (bindings: readonly Binding[]): string =>
    asSet(bindings.map((binding) => identityOf(successors.get(binding) ?? binding)));

  const changed = pairs.flatMap(([{ binding: old }, { binding: fresh }]) => {
    const [oldTargets, newTargets] = [targetsOfAlias(before, old), targetsOfAlias(after, fresh)];
    const differences = [
      difference('scope', old.scope, fresh.scope),
      difference('module', old.module && newName(old.module), fresh.module?.name),
      difference('conditions', conditionsOf(old), conditionsOf(fresh)),
      identities(oldTargets) === identities(newTargets)
        ? []
        : difference('target', namesOf(oldTargets), namesOf(newTargets)),
    ].flat();
    return differences.length > 0 ? { before: old, after: fresh, differences } : [];
  });

  const answerOf = (graph: ContainerGraph, injection: Injection): string =>
    `${injection.answer.status} ${identities(providersOf(graph, injection))}`;
  const points = [
    ...pairs.flatMap(([old, fresh]) =>
      changedPoints(old, fresh, (injection, isOld) => answerOf(isOld ? before : after, injection)),
    ),
    ...added.flatMap(pointsOf).flatMap((one) => (isUnknown(one) ? ({ change: 'unknown', after: one } as const) : [])),
  ];

  const edges = pairUp(
    moduleEdgesOf(before, newName),
    moduleEdgesOf(after, ({ name }) => name),
    [({ from, to }) => withoutLayout(`${from}\0${to}`)],
  );
  return {
    successors,
    added: added.map(({ binding }) => binding),
    removed: removed.map(({ binding }) => binding),
    changed,
    points,
    moduleEdges: [
      ...edges.added.map((edge) => ({ ...edge, change: 'added' as const })),
      ...edges.removed.map((edge) => ({ ...edge, change: 'removed' as const })),
    ],
  };
}

const labelOf = remembered(({ kind, key, name }: Binding) => withoutLayout(`${kind}\0${key.label}\0${name}`));
const fileOf = (binding: Binding): string => (homeOf(binding) ?? binding.key.declaredAt)?.file ?? '';
const modulePath = (module: Module | undefined): string =>
  module ? `${modulePath(module.parent)}/${withoutLayout(module.name)}` : '';
const identityOf = remembered(
  (binding: Binding) => `${labelOf(binding)}\0${modulePath(binding.module)}\0${fileOf(binding)}`,
);

/** Tells namesakes apart, such as two factories in one list. */
const surroundingsOf = remembered(({ binding, needs, consumers }: GraphNode) =>
  withoutLayout(
    [
      binding.scope,
      conditionsOf(binding),
      asSet(needs.map((need) => [need.point.key.label, ...targetsOf(need).map(labelOf).sort()].join('='))),
      asSet(consumers.map(({ consumer }) => labelOf(consumer))),
    ].join('\0'),
  ),
);

/** From the surest to the loosest. A binding's file counts only among namesakes, so that moved code is no change. */
const LIKENESSES: readonly ((node: GraphNode) => string | undefined)[] = [
  (node) => `${identityOf(node.binding)}\0${surroundingsOf(node)}`,
  (node) => `${labelOf(node.binding)}\0${modulePath(node.binding.module)}\0${surroundingsOf(node)}`,
  ({ binding }) => identityOf(binding),
  ({ binding }) => `${labelOf(binding)}\0${modulePath(binding.module)}`,
  (node) => `${labelOf(node.binding)}\0${surroundingsOf(node)}`,
  ({ binding }) => `${labelOf(binding)}\0${fileOf(binding)}`,
  ({ binding }) => labelOf(binding),
  // An entry point may be named after its file.
  (node) => (node.binding.kind === 'entry' ? surroundingsOf(node) : undefined),
];

/** The new name of each module that is gone and whose bindings all lie in one that is new. Some are named after their file. */
function renamedModules(
  before: ContainerGraph,
  after: ContainerGraph,
  successors: ReadonlyMap<Binding, Binding>,
): Map<string, string> {
  const namesIn = ({ nodes }: ContainerGraph): Set<string | undefined> =>
    new Set([...nodes.keys()].map(({ module }) => module?.name));
  const [oldNames, newNames] = [namesIn(before), namesIn(after)];
  const renamed = new Map<string, string>();
  for (const [name, pairs] of groupBy(successors, ([old]) => old.module?.name)) {
    const [heir, ...others] = new Set(pairs.map(([, fresh]) => fresh.module?.name));
    if (name && heir && others.length === 0 && !newNames.has(name) && !oldNames.has(heir)) renamed.set(name, heir);
  }
  return renamed;
}

function difference(aspect: Difference['aspect'], before: string | undefined, after: string | undefined): Difference[] {
  return withoutLayout(before ?? '') === withoutLayout(after ?? '') ? [] : [{ aspect, before, after }];
}

function conditionsOf({ conditions = [] }: Binding): string | undefined {
  const texts = [...new Set(conditions.map(({ text }) => text))];
  return texts.sort((a, b) => (withoutLayout(a) < withoutLayout(b) ? -1 : 1)).join(' and ') || undefined;
}

function targetsOfAlias(graph: ContainerGraph, binding: Binding): Binding[] {
  return binding.kind === 'alias' ? linksOf(graph, binding).flatMap(targetsOf) : [];
}

function namesOf(bindings: readonly Binding[]): string | undefined {
  return bindings.map(({ name }) => name).join(', ') || undefined;
}

function pointsOf({ needs }: GraphNode): Injection[] {
  return needs.filter(({ point }) => point.via !== 'link');
}

function isUnknown({ answer }: Injection): boolean {
  return answer.status === 'unknown';
}

function changedPoints(
  old: GraphNode,
  fresh: GraphNode,
  answerOf: (injection: Injection, isOld: boolean) => string,
): GraphChanges['points'] {
  const keyOf = ({ point }: Injection): string => withoutLayout(point.key.label);
  const { pairs, added, removed } = pairUp(pointsOf(old), pointsOf(fresh), [
    (injection, isOld) => `${keyOf(injection)}\0${answerOf(injection, isOld)}`,
    (injection) => `${keyOf(injection)}\0${injection.point.name ?? ''}`,
    keyOf,
  ]);
  return [
    ...pairs
      .filter(([before, after]) => answerOf(before, true) !== answerOf(after, false))
      .map(([before, after]) => ({
        change: isUnknown(after) ? ('unknown' as const) : ('rewired' as const),
        before,
        after,
      })),
    ...added.map((after) => ({ change: isUnknown(after) ? ('unknown' as const) : ('added' as const), after })),
    ...removed.map((before) => ({ change: 'removed' as const, before })),
  ];
}

function moduleEdgesOf({ nodes }: ContainerGraph, nameOf: (module: Module) => string): ModuleEdge[] {
  const edges = new Map<string, ModuleEdge>();
  for (const { binding, needs, consumers } of nodes.values()) {
    // A class that is only named as the target of a binding belongs to that binding's modules.
    const binders = binding.module ? [binding] : consumers.map(({ consumer }) => consumer).filter(forwards);
    for (const from of new Set(binders.flatMap(({ module }) => (module ? nameOf(module) : [])))) {
      for (const injection of needs) {
        for (const { module } of targetsOf(injection)) {
          const to = module ? nameOf(module) : from;
          if (to !== from && !edges.has(`${from}\0${to}`)) edges.set(`${from}\0${to}`, { from, to, injection });
        }
      }
    }
  }
  return [...edges.values()];
}
