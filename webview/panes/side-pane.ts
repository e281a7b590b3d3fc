import type { Lens } from '../../src/ide/graph/view-state';
import type { Topology } from '../../src/ide/graph/topology';
import type { Group } from '../../src/ide/graph/grouping/group';
import type { Widget } from '../controls/widget';
import { type Child, h, iconButton, onChange, refill } from '../dom';
import type { Stage } from '../stage/stage';
import type { Preferences, Store } from '../store';
import { groupDetails, nodeDetails } from './details';
import { faultList } from './faults';
import { legend } from './legend';

function block(title: string, name: string, close: () => void, content: Child[]): HTMLElement {
  const heading = h(
    'div',
    { class: 'heading' },
    h('h2', {}, title),
    iconButton('close', `Close ${name.toLowerCase()}`, close),
  );
  return h('section', { class: 'block', 'aria-label': name }, heading, ...content);
}

/** Beside the picture, or under it in a narrow column: the selection's details, the faults and the legend. */
export function sidePane(store: Store, stage: Stage): Widget {
  const element = h('aside', { class: 'pane' });
  const deselect = (): void => store.select(undefined);
  const render = onChange(
    (
      topology: Topology | undefined,
      node: number | undefined,
      group: Group | undefined,
      shown: Preferences,
      _lens: Lens,
    ) => {
      refill(
        element,
        topology &&
          node !== undefined &&
          block(topology.node(node).name, 'Details', deselect, nodeDetails(store, stage, topology, node)),
        topology && group && block(group.name, 'Details', deselect, groupDetails(store, stage, topology, group)),
        topology &&
          shown.faultList &&
          block('Faults', 'Faults', () => store.prefer({ faultList: false }), faultList(store, topology.graph)),
        shown.legend && block('Legend', 'Legend', () => store.prefer({ legend: false }), [legend()]),
      );
      element.hidden = element.childElementCount === 0;
    },
  );
  const scrollToTop = onChange((_selected: string | undefined) => element.scrollTo(0, 0));
  return {
    element,
    update() {
      const {
        topology,
        preferences,
        visit: { selected, view },
      } = store;
      const group = stage.shown?.topology === topology ? stage.selection?.group : undefined;
      render(topology, selected === undefined ? undefined : topology?.find(selected), group, preferences, view.lens);
      scrollToTop(selected);
    },
  };
}
