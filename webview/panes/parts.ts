import { item, type SourceRef, type ViewNote } from '../../src/ide/graph/view-graph';
import { withCommas } from '../../src/model/numbers';
import { button, type Child, h } from '../dom';
import type { Store } from '../store';

const ROWS_AT_A_TIME = 40;

export function section(title: string, ...content: Child[]): HTMLElement {
  return h('section', {}, h('h3', {}, title), ...content);
}

/** A list that grows on request, since a hub may have thousands of consumers. */
export function longList<T>(items: readonly T[], row: (item: T) => Child[]): HTMLElement {
  const list = h('ul');
  const addRows = (from: number): void => {
    list.append(...items.slice(from, from + ROWS_AT_A_TIME).map((entry) => h('li', {}, ...row(entry))));
    const next = from + ROWS_AT_A_TIME;
    if (next >= items.length) return;
    const more: HTMLElement = h(
      'li',
      {},
      button(
        { class: 'link' },
        () => {
          more.remove();
          addRows(next);
          list.children[next]?.querySelector('button')?.focus();
        },
        `${withCommas(items.length - next)} more…`,
      ),
    );
    list.append(more);
  };
  addRows(0);
  return list;
}

/** `File.java:12`, as a link where there is an editor to follow it. `line 12` leaves more room for a name beside it. */
export function sourceLink(store: Store, at: SourceRef | undefined, form: 'file' | 'line' = 'file'): Child {
  if (!at || !store.topology) return undefined;
  const file = item(store.topology.graph.files, at[0]);
  const [short, title] = [`${file.slice(file.lastIndexOf('/') + 1)}:${at[1]}`, `${file}:${at[1]}:${at[2]}`];
  const text = form === 'line' ? `line ${at[1]}` : short;
  if (!store.host.opensSource) return h('span', { class: 'source muted', title }, text);
  return button({ class: 'source link', title, 'aria-label': short }, () => store.openSource(at, true), text);
}

export function noteLine(store: Store, { text, at }: ViewNote): HTMLElement {
  return h('p', { class: 'note' }, text, ' ', sourceLink(store, at));
}
