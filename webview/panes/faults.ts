import type { ViewFault, ViewGraph } from '../../src/ide/graph/view-graph';
import { button, type Child, h } from '../dom';
import { icon } from '../icons';
import type { Store } from '../store';
import { longList, noteLine, section, sourceLink } from './parts';

export function faultRow(store: Store, fault: ViewFault): HTMLElement {
  const { lens } = store.visit.view;
  const isChosen = lens.kind === 'fault' && lens.fault === fault.id;
  const choose = (): void =>
    fault.nodes.length > 0 ? store.look({ kind: 'fault', fault: fault.id }) : store.openSource(fault.at, false);
  return h(
    'div',
    { class: 'fault', 'aria-current': isChosen || undefined },
    button(
      { 'aria-label': `${fault.severity}: ${fault.message}` },
      choose,
      icon(fault.severity),
      h('span', {}, fault.message),
    ),
    ...(isChosen ? fault.notes.map((note) => noteLine(store, note)) : []),
    h('p', { class: 'note' }, fault.code, ' · ', sourceLink(store, fault.at)),
  );
}

export function faultList(store: Store, { faults, gaps }: ViewGraph): Child[] {
  const errorsFirst = faults.toSorted((a, b) => Number(a.severity !== 'error') - Number(b.severity !== 'error'));
  return [
    faults.length > 0
      ? longList(errorsFirst, (fault) => [faultRow(store, fault)])
      : h('p', { class: 'muted' }, 'No fault was found in this container.'),
    gaps.length > 0 &&
      section(
        'Read only in part, because',
        longList(gaps, (gap) => [noteLine(store, gap)]),
      ),
  ];
}
