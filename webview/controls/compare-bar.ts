import { CHANGES } from '../../src/ide/graph/changes';
import { OVERVIEW } from '../../src/ide/graph/overview';
import type { Topology } from '../../src/ide/graph/topology';
import type { Change } from '../../src/ide/graph/view-graph';
import type { Lens } from '../../src/ide/graph/view-state';
import { counted } from '../../src/ide/wording';
import { button, type Child, h, iconButton, onChange, refill } from '../dom';
import { changeSample } from '../panes/samples';
import type { Store } from '../store';
import type { Widget } from './widget';

function tallyOf(topology: Topology, change: Change): Child {
  const nodes = topology.nodes.filter((node) => topology.changeOf(node) === change).length;
  const lines = topology.nodes
    .flatMap((node) => topology.needs(node))
    .filter(({ edge }) => edge.change === change).length;
  const counts = [nodes > 0 && counted(nodes, 'node'), lines > 0 && counted(lines, 'line')].filter(Boolean).join(', ');
  return counts !== '' && h('span', { class: 'tally' }, changeSample(change), `${counts} ${change}`);
}

/** Says which revision the graph is compared with, and what differs. */
export function compareBar(store: Store): Widget {
  const element = h('section', { class: 'lens comparison', 'aria-label': 'Comparison' });
  const render = onChange((topology: Topology | undefined, lens: Lens) => {
    const base = topology?.graph.base;
    element.hidden = base === undefined;
    if (!topology || base === undefined) return refill(element);
    const tallies = CHANGES.map((change) => tallyOf(topology, change)).filter(Boolean);
    refill(
      element,
      h('span', {}, 'Since ', h('strong', {}, base)),
      h(
        'span',
        { class: 'question' },
        ...(tallies.length > 0 || topology.graph.id === OVERVIEW ? tallies : ['no change here']),
      ),
      tallies.length > 0 &&
        lens.kind !== 'changes' &&
        button({ class: 'link' }, () => store.look({ kind: 'changes' }), 'Only the changes'),
      store.host.opensSource && iconButton('close', 'Stop comparing', () => store.stopComparing()),
    );
  });
  return { element, update: () => render(store.topology, store.visit.view.lens) };
}
