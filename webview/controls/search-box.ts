import { search } from '../../src/ide/graph/search';
import type { Topology } from '../../src/ide/graph/topology';
import { focusGraph, h } from '../dom';
import { icon } from '../icons';
import { kindSample } from '../panes/samples';
import type { Stage } from '../stage/stage';
import type { Store } from '../store';
import { choiceList } from './choice-list';

export function searchBox(store: Store, stage: Stage): { readonly element: HTMLElement; start(): void } {
  const find = (query: string): { topology: Topology; node: number }[] | undefined => {
    const { topology } = store;
    return topology && query.trim() ? search(topology, query).map((node) => ({ topology, node })) : undefined;
  };
  const { input, list, refresh } = choiceList('matches', 'Search', find, ({ topology, node }) => {
    const { id, kind, name } = topology.node(node);
    const keys = topology
      .chain(node)
      .map((link) => link.key ?? link.name)
      .filter((key) => key !== name);
    return {
      lead: kindSample(kind),
      title: name,
      detail: [...keys, topology.graph.modules[topology.moduleOf(node) ?? -1]?.name].filter(Boolean).join(' · '),
      choose() {
        focusGraph();
        stage.reveal(id);
      },
    };
  });
  list.classList.add('panel', 'floating');
  input.addEventListener('blur', () => {
    input.value = '';
    refresh();
  });
  input.addEventListener('keydown', ({ key }) => key === 'Escape' && focusGraph());
  return {
    element: h('div', { class: 'search', role: 'search' }, icon('search'), input, list),
    start: () => input.focus(),
  };
}
