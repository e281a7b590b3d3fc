import { type Group, nodesIn } from '../../src/ide/graph/grouping/group';
import { CARD_NOTATION } from '../../src/ide/graph/picture/notation';
import type { Arc, Topology } from '../../src/ide/graph/topology';
import { sourceOf } from '../../src/ide/graph/view-graph';
import { focusOn, type Lens } from '../../src/ide/graph/view-state';
import { withCommas } from '../../src/model/numbers';
import { button, type Child, h } from '../dom';
import { icon, type IconName } from '../icons';
import type { Stage } from '../stage/stage';
import type { Store } from '../store';
import { faultRow } from './faults';
import { longList, section, sourceLink } from './parts';
import { kindSample } from './samples';

const GROUP_KINDS: Record<Group['kind'], string> = {
  module: 'module',
  project: 'build module',
  folder: 'folder or package',
  outside: 'not declared in the workspace',
  namesakes: 'nodes of one name',
  range: 'similar names',
  remainder: 'the smaller groups',
};

function facts(...rows: [string, ...Child[]][]): HTMLElement {
  const known = rows.filter(([, first]) => first);
  return h('dl', {}, ...known.flatMap(([name, ...value]) => [h('dt', {}, name), h('dd', {}, ...value)]));
}

function nodeButton(stage: Stage, topology: Topology, node: number): HTMLElement {
  const { id, kind, name } = topology.node(node);
  return button({ class: 'node', title: name }, () => stage.reveal(id), kindSample(kind), h('span', {}, name));
}

function arcList(
  store: Store,
  stage: Stage,
  topology: Topology,
  title: string,
  arcs: readonly Arc[],
  end: 'from' | 'to',
): Child {
  return (
    arcs.length > 0 &&
    section(
      `${title} (${withCommas(arcs.length)})`,
      longList(arcs, (arc) => {
        const { candidate, deferred, optional, condition, forbidden, change, at } = arc.edge;
        const manner = [
          change,
          forbidden && 'forbidden',
          candidate && 'competes',
          deferred && 'deferred',
          optional && 'optional',
          condition && `if ${condition}`,
        ]
          .filter(Boolean)
          .join(', ');
        return [
          nodeButton(stage, topology, arc[end]),
          sourceLink(store, at, 'line'),
          manner !== '' && h('span', { class: 'manner muted' }, manner),
        ];
      }),
    )
  );
}

export function nodeDetails(store: Store, stage: Stage, topology: Topology, index: number): Child[] {
  const node = topology.node(index);
  const chain = topology.chain(index);
  const module = topology.graph.modules[topology.moduleOf(index) ?? -1];
  const ask = (name: IconName, label: string, title: string, lens: Lens): HTMLElement =>
    button({ class: 'action', title }, () => store.look(lens), icon(name), label);
  const steps = chain.filter(({ boundAt }) => boundAt && (chain.length > 1 || node.definedAt));
  return [
    h(
      'div',
      { class: 'actions' },
      ask('target', 'Neighbours', 'What it needs, and who needs it (N)', focusOn(node.id)),
      ask('milestone', 'Path', 'Why it is here: the path from an entry point (P)', { kind: 'path', node: node.id }),
      ask('flame', 'Impact', 'What breaks without it (I)', { kind: 'impact', node: node.id }),
    ),
    ...topology.graph.faults
      .filter((fault) => topology.nodesOf(fault).includes(index))
      .map((fault) => faultRow(store, fault)),
    facts(
      ['Change', chain.flatMap(({ differences = [] }) => differences).join('; ') || topology.changeOf(index)],
      ['Kind', CARD_NOTATION[node.kind].label],
      ['Key', node.key],
      ['Detail', node.detail],
      ['Scope', chain.find(({ scope }) => scope)?.scope],
      ['Module', module && h('span', {}, module.name), sourceLink(store, module?.at)],
      ['Library', node.library],
      ['Only if', node.condition],
      ['Source', sourceLink(store, sourceOf(node))],
    ),
    node.remark && h('p', { class: 'note' }, node.remark),
    steps.length > 0 &&
      section(
        'Binding chain',
        longList(chain, (step) => [
          h(
            'span',
            { class: 'node' },
            kindSample(step.kind),
            h('span', {}, step.kind === 'alias' ? (step.key ?? step.name) : step.name),
          ),
          sourceLink(store, step.boundAt ?? step.definedAt),
        ]),
      ),
    arcList(store, stage, topology, 'Needs', topology.needs(index), 'to'),
    arcList(store, stage, topology, 'Needed by', topology.consumers(index), 'from'),
  ];
}

export function groupDetails(store: Store, stage: Stage, topology: Topology, group: Group): Child[] {
  const nodes = nodesIn(group);
  return [
    facts(['Kind', GROUP_KINDS[group.kind]], ['Source', sourceLink(store, group.at)]),
    section(
      `Holds (${withCommas(nodes.length)})`,
      longList(nodes, (node) => [nodeButton(stage, topology, node), sourceLink(store, sourceOf(topology.node(node)))]),
    ),
  ];
}
