import type { FileFormat } from '../../src/ide/graph/protocol';
import type { Filters } from '../../src/ide/graph/view-state';
import { button, focusGraph, h } from '../dom';
import { exportView } from '../exporting';
import { icon, type IconName } from '../icons';
import type { Stage } from '../stage/stage';
import type { Preferences, Store } from '../store';
import { dropdown } from './dropdown';

const FORMAT_LABELS: Record<FileFormat, string> = {
  svg: 'SVG image',
  png: 'PNG image',
  dot: 'Graphviz DOT',
  mermaid: 'Mermaid',
  json: 'JSON',
  html: 'Interactive HTML page',
};

function trigger(name: IconName, label: string): HTMLElement {
  return h('button', { type: 'button', class: 'tool', title: label, 'aria-label': label }, icon(name));
}

function checkbox(label: string, checked: boolean, change: (checked: boolean) => void): HTMLElement {
  const input = h('input', { type: 'checkbox' });
  input.checked = checked;
  input.addEventListener('change', () => change(input.checked));
  return h('label', { class: 'item' }, input, label);
}

export function filterMenu(store: Store): HTMLElement {
  const filter = (label: string, name: keyof Filters): HTMLElement =>
    checkbox(label, store.visit.view.filters[name] ?? false, (checked) => store.filter({ [name]: checked }));
  const preference = (label: string, name: keyof Preferences): HTMLElement =>
    checkbox(label, store.preferences[name], (checked) => store.prefer({ [name]: checked }));
  return dropdown(trigger('filter', 'Filters'), 'right', () => [
    filter('Faults only', 'faultsOnly'),
    filter('Library bindings', 'libraries'),
    preference('Test containers', 'testContainers'),
    h('hr'),
    filter('Merge interface and implementation', 'mergeAliases'),
    filter('Fold hubs into badges', 'foldHubs'),
    filter('Group a large graph by module', 'keepsModules'),
    store.host.opensSource && preference('Open the source on a click', 'clickOpensSource'),
  ]);
}

export function exportMenu(store: Store, stage: Stage): HTMLElement {
  const save = async (format: FileFormat): Promise<void> => {
    focusGraph();
    if (stage.shown)
      store.host.send({
        type: 'save',
        format,
        content: await exportView(format, stage.shown, stage.selection?.id, store.exportedSession),
      });
  };
  return dropdown(trigger('download', 'Export this view'), 'right', () =>
    store.host.formats.map((format) =>
      button({ class: 'item', disabled: stage.shown ? undefined : '' }, () => void save(format), FORMAT_LABELS[format]),
    ),
  );
}
