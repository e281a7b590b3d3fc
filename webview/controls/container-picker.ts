import { OVERVIEW, OVERVIEW_NAME } from '../../src/ide/graph/overview';
import { detailOf, type PickerRow, pickerRows } from '../../src/ide/graph/picker';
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
    const find = (query: string): PickerRow[] => {
      const listed = store.reply?.containers.filter(({ role }) => role !== 'test' || store.preferences.testContainers);
      return pickerRows(listed ?? [], query, foldsTests);
    };
    const show = (container: string) => (): void => {
      focusGraph();
      store.showContainer(container);
    };
    const describe = (row: PickerRow): Choice => {
      if ('applications' in row) {
        const detail = `${counted(row.applications, 'application')}, and the code that they share`;
        return { title: OVERVIEW_NAME, detail, choose: show(OVERVIEW) };
      }
      if ('id' in row)
        return { title: row.name, detail: detailOf(row), trail: faultCount(row.faults, 'fault'), choose: show(row.id) };
      return {
        title: 'Tests',
        detail: counted(row.tests, 'container'),
        trail: faultCount(row.faults, 'failing test'),
        choose() {
          foldsTests = false;
          refresh();
        },
      };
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
      const hasNamesake = store.reply?.containers.some((other) => other !== current && other.name === current?.name);
      name.textContent = current?.name ?? (store.visit.container === OVERVIEW ? OVERVIEW_NAME : 'No container');
      framework.textContent = (hasNamesake && current?.project) || (current?.framework ?? '');
      trigger.disabled = !store.reply?.containers.length;
    },
  };
}
