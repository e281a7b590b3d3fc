import { OVERVIEW } from '../../src/ide/graph/overview';
import { counted } from '../../src/ide/wording';
import { button, h, iconButton, onChange, setAttributes } from '../dom';
import { icon } from '../icons';
import { ZOOM_STEP } from '../stage/input';
import { MOST_CARDS } from '../stage/fitting';
import type { Stage } from '../stage/stage';
import type { Store } from '../store';
import { containerPicker } from './container-picker';
import { exportMenu, filterMenu } from './menus';
import type { Widget } from './widget';

export function toolbar(store: Store, stage: Stage, search: HTMLElement): Widget {
  const back = iconButton('back', 'Back', () => store.back(), '[');
  const forward = iconButton('forward', 'Forward', () => store.forward(), ']');
  const picker = containerPicker(store);
  const faults = button({ class: 'tool faults', title: 'Faults' }, () =>
    store.prefer({ faultList: !store.preferences.faultList }),
  );
  const filters = filterMenu(store);
  const legend = iconButton('info', 'Legend', () => store.prefer({ legend: !store.preferences.legend }));
  const showCounts = onChange((errors: number, warnings: number) => {
    const counts = [
      ...(errors > 0 ? [icon('error'), `${errors}`] : []),
      ...(warnings > 0 ? [icon('warning'), `${warnings}`] : []),
    ];
    faults.replaceChildren(...(counts.length > 0 ? counts : [icon('pass')]));
    faults.setAttribute('aria-label', `Faults: ${counted(errors, 'error')}, ${counted(warnings, 'warning')}`);
  });
  return {
    element: h(
      'header',
      { class: 'toolbar' },
      back,
      forward,
      picker.element,
      search,
      faults,
      filters,
      exportMenu(store, stage),
      legend,
    ),
    update() {
      const all = store.topology?.graph.faults ?? [];
      const errors = all.filter(({ severity }) => severity === 'error').length;
      const { faultsOnly, libraries } = store.visit.view.filters;
      picker.update();
      showCounts(errors, all.length - errors);
      back.disabled = store.past.length === 0;
      forward.disabled = store.future.length === 0;
      faults.hidden = !store.topology || store.visit.container === OVERVIEW;
      filters.classList.toggle('in-use', faultsOnly || !libraries || !store.preferences.testContainers);
      setAttributes(faults, { 'aria-pressed': store.preferences.faultList });
      setAttributes(legend, { 'aria-pressed': store.preferences.legend });
    },
  };
}

export function zoomControls(store: Store, stage: Stage): Widget {
  const outermost = (): string[] => {
    let frames = stage.shown?.scene.root.frames ?? [];
    // Closing a box that holds everything would leave nothing to see.
    while (frames.length === 1 && frames[0]?.frames.length) frames = frames[0].frames;
    return [
      ...frames.map(({ group }) => group),
      ...(stage.shown?.scene.cards ?? []).map(({ member }) => member),
    ].flatMap((member) => (typeof member === 'number' ? [] : member.id));
  };
  const expand = iconButton('expand', 'Expand all', () => store.setAllOpen(true, []));
  const collapse = iconButton('collapse', 'Collapse all', () => store.setAllOpen(false, outermost()));
  const element = h(
    'div',
    { class: 'zoom', role: 'group', 'aria-label': 'Zoom and groups' },
    iconButton('zoomIn', 'Zoom in', () => stage.camera.zoomBy(ZOOM_STEP), '+'),
    iconButton('zoomOut', 'Zoom out', () => stage.camera.zoomBy(1 / ZOOM_STEP), '−'),
    iconButton('fit', 'Fit', () => stage.fit(), '0'),
    expand,
    collapse,
  );
  return {
    element,
    update() {
      const scene = stage.shown?.scene;
      element.hidden = !scene?.cards.length;
      expand.disabled = !scene?.cards.some(({ kind }) => kind === 'group') || scene.cardOf.size > MOST_CARDS;
      collapse.disabled = !scene?.frames.length;
    },
  };
}
