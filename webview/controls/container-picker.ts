import type { ContainerSummary } from '../../src/ide/graph/view-graph';
import { counted } from '../../src/ide/wording';
import { focusGraph, h } from '../dom';
import { icon } from '../icons';
import type { Store } from '../store';
import { choiceList } from './choice-list';
import { dropdown } from './dropdown';
import type { Widget } from './widget';

function detailOf({ framework, role, bindings, file }: ContainerSummary): string {
  return [framework, role !== 'application' && role, counted(bindings, 'binding'), file].filter(Boolean).join(' · ');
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
  const find = (query: string): ContainerSummary[] =>
    (store.reply?.containers ?? []).filter((container) => {
      const text = `${container.name} ${detailOf(container)}`.toLowerCase();
      const isListed = container.role !== 'test' || store.preferences.testContainers;
      return (
        isListed &&
        query
          .toLowerCase()
          .split(/\s+/)
          .every((word) => text.includes(word))
      );
    });
  const element = dropdown(trigger, 'left', () => {
    const { input, list, refresh } = choiceList('containers', 'Filter containers', find, (container) => ({
      title: container.name,
      detail: detailOf(container),
      trail:
        container.faults > 0 &&
        h(
          'span',
          { class: 'count', 'aria-label': counted(container.faults, 'fault') },
          icon('error'),
          `${container.faults}`,
        ),
      choose() {
        focusGraph();
        store.showContainer(container.id);
      },
    }));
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
