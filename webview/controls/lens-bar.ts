import type { Topology } from '../../src/ide/graph/topology';
import type { Direction, Lens } from '../../src/ide/graph/view-state';
import { button, type Child, h, onChange, refill } from '../dom';
import type { Store } from '../store';
import type { Widget } from './widget';

const DEPTHS = [1, 2, 3, 4, 5];
/** Deeper than any graph, and unlike Infinity it survives JSON. */
const ANY_DEPTH = 1e6;
const DIRECTIONS: [Direction, string][] = [
  ['both', 'Both ways'],
  ['needs', 'What it needs'],
  ['consumers', 'Who needs it'],
];
const QUESTIONS = { focus: 'Around', path: 'Path to', impact: 'What breaks without' };

function select<T extends string | number>(
  label: string,
  options: [T, string][],
  current: T,
  change: (value: T) => void,
): HTMLElement {
  const element = h('select', { 'aria-label': label }, ...options.map(([, text]) => h('option', {}, text)));
  element.selectedIndex = options.findIndex(([value]) => value === current);
  element.addEventListener('change', () => change(options[element.selectedIndex]?.[0] ?? current));
  return element;
}

function question(topology: Topology, lens: Exclude<Lens, { kind: 'all' }>): Child[] {
  if (lens.kind === 'changes') {
    const { nodes, edges } = topology.graph;
    return [
      [...nodes, ...edges].some(({ change }) => change) ? 'What changed' : 'Nothing differs. This is the whole graph.',
    ];
  }
  if (lens.kind === 'fault') {
    return [
      topology.graph.faults.find(({ id }) => id === lens.fault)?.message ??
        'That fault is gone. This is the whole graph.',
    ];
  }
  const node = topology.find(lens.node);
  if (node === undefined) return ['That node is gone. This is the whole graph.'];
  return [`${QUESTIONS[lens.kind]} `, h('strong', {}, topology.node(node).name)];
}

/** Says which question the picture answers, and leads back to the whole graph. */
export function lensBar(store: Store): Widget {
  const element = h('nav', { class: 'lens', 'aria-label': 'Current view' });
  const render = onChange((topology: Topology | undefined, lens: Lens) => {
    element.hidden = !topology || lens.kind === 'all';
    if (!topology || lens.kind === 'all') return refill(element);
    const reach = (focus: Extract<Lens, { kind: 'focus' }>): Child[] => {
      const depths = [...new Set([...DEPTHS, focus.depth, ANY_DEPTH])].map((depth): [number, string] => [
        depth,
        depth === ANY_DEPTH ? 'Any depth' : `Depth ${depth}`,
      ]);
      return [
        select('Direction', DIRECTIONS, focus.direction, (direction) => store.look({ ...focus, direction })),
        select('Depth', depths, focus.depth, (depth) => store.look({ ...focus, depth })),
      ];
    };
    refill(
      element,
      button({ class: 'link' }, () => store.look({ kind: 'all' }), 'Whole graph'),
      h('span', { class: 'muted', 'aria-hidden': true }, '›'),
      h('span', { class: 'question' }, ...question(topology, lens)),
      ...(lens.kind === 'focus' ? reach(lens) : []),
    );
  });
  return { element, update: () => render(store.topology, store.visit.view.lens) };
}
