import { detailOf, type FoldedTests, pickerRows } from '../../src/ide/graph/picker';
import type { ContainerSummary } from '../../src/ide/graph/view-graph';
import { counted } from '../../src/ide/wording';
import { type Child, focusGraph, h } from '../dom';
import { icon } from '../icons';
import type { Store } from '../store';
import { type Choice, choiceList } from './choice-list';
import { dropdown } from './dropdown';
import type { Widget } from './widget';

function faultCount(count: number, noun: string): Child {
  return count > 0 && h('span', { class: 'count', 'aria-label': counted(count, noun) }, icon('error'), `${count}`);
}

export function containerPicker(store: Store): Widget {
  const name = h('span', { class: 'name' });
  const framework = h('span', { class: 'muted' });
  const trigger = h(
    'button',
    { type: 'button', class: 'picker', title: 'Choose a container' },
    name,
    framework,
    icon('chevron'),
  );
  const element = dropdown(trigger, 'left', () => {
    let foldsTests = true;
    const find = (query: string): (ContainerSummary | FoldedTests)[] => {
      const listed = store.reply?.containers.filter(({ role }) => role !== 'test' || store.preferences.testContainers);
      return pickerRows(listed ?? [], query, foldsTests);
    };
    const describe = (row: ContainerSummary | FoldedTests): Choice =>
      'tests' in row
        ? {
            title: 'Tests',
            detail: counted(row.tests, 'container'),
            trail: faultCount(row.faults, 'failing test'),
            choose() {
              foldsTests = false;
              refresh();
            },
          }
        : {
            title: row.name,
            detail: detailOf(row),
            trail: faultCount(row.faults, 'fault'),
            choose() {
              focusGraph();
              store.showContainer(row.id);
            },
          };
    const { input, list, refresh } = choiceList('containers', 'Filter containers', find, describe);
    refresh();
    return [input, list];
  });
  element.classList.add('containers');
  return {
    element,
    update() {
      const current = store.reply?.containers.find(({ id }) => id === store.visit.container);
      name.textContent = current?.name ?? 'No container';
      framework.textContent = current?.framework ?? '';
      trigger.disabled = !store.reply?.containers.length;
    },
  };
}
