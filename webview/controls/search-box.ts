import { distinctions, joined } from '../../src/ide/graph/labels';
import { type Match, search } from '../../src/ide/graph/search';
import type { Topology } from '../../src/ide/graph/topology';
import { groupBy } from '../../src/model/collections';
import { focusGraph, h, onChange } from '../dom';
import { icon } from '../icons';
import { kindSample } from '../panes/samples';
import type { Stage } from '../stage/stage';
import type { Store } from '../store';
import { type Choice, choiceList } from './choice-list';
import type { Widget } from './widget';

/** Those of the container on the screen leave room for the others'. */
const MOST_OWN_FIRST = 40;

export function searchBox(store: Store, stage: Stage): Widget & { start(): void } {
  const here = (topology: Topology, node: number, namesakes: readonly number[]): Choice => {
    const { id, kind, name, detail } = topology.node(node);
    const keys = topology.chain(node).map((link) => link.key ?? link.name);
    const module = topology.moduleOf(node);
    const place =
      namesakes.length > 1
        ? distinctions(topology, namesakes)[namesakes.indexOf(node)]
        : module !== undefined && topology.moduleName(module);
    return {
      lead: kindSample(kind),
      title: name,
      detail: joined(...keys.filter((key) => key !== name), detail, place),
      choose() {
        focusGraph();
        stage.reveal(id);
      },
    };
  };
  const elsewhere = ({ container, id, kind, name, file }: Match): Choice => {
    const holder = store.reply?.containers.find((summary) => summary.id === container);
    return {
      lead: kindSample(kind),
      title: name,
      detail: joined(`in ${holder?.name}`, holder?.role === 'test' && 'test', file),
      choose() {
        focusGraph();
        store.showContainer(container, id);
      },
    };
  };
  const find = (query: string): (() => Choice)[] | undefined => {
    const { topology, matches } = store;
    if (!topology || !query.trim()) return undefined;
    const nodes = search(topology, query);
    const byName = groupBy(nodes, (node) => topology.node(node).name);
    const own = nodes.map((node) => () => here(topology, node, byName.get(topology.node(node).name) ?? []));
    const others = (matches?.query === query ? matches.matches : []).map((match) => () => elsewhere(match));
    return [...own.slice(0, MOST_OWN_FIRST), ...others, ...own.slice(MOST_OWN_FIRST)];
  };
  const { input, list, refresh } = choiceList('matches', 'Search', find, (describe) => describe());
  list.classList.add('panel', 'floating');
  input.addEventListener('input', () => input.value.trim() && store.searchElsewhere(input.value));
  input.addEventListener('blur', () => {
    input.value = '';
    refresh();
  });
  input.addEventListener('keydown', ({ key }) => key === 'Escape' && focusGraph());
  const showMatches = onChange((matches: Store['matches']) => matches?.matches.length && refresh());
  return {
    element: h('div', { class: 'search', role: 'search' }, icon('search'), input, list),
    start: () => input.focus(),
    update: () => showMatches(store.matches),
  };
}
