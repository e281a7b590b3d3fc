import { compareBar } from './controls/compare-bar';
import { lensBar } from './controls/lens-bar';
import { searchBox } from './controls/search-box';
import { toolbar, zoomControls } from './controls/toolbar';
import { h } from './dom';
import { connect } from './host';
import { LayoutClient } from './layout-client';
import { sidePane } from './panes/side-pane';
import { noticeBoard, statusLine } from './panes/status';
import { KEYS, listenToKeys, listenToPointer } from './stage/input';
import { Stage } from './stage/stage';
import { Store } from './store';
import { adoptStyles } from './theme';

const host = connect();
const store = new Store(host);
const stage = new Stage(store, new LayoutClient(host.workerScript), updateWidgets);
const search = searchBox(store, stage);
const widgets = {
  search,
  toolbar: toolbar(store, stage, search.element),
  comparison: compareBar(store),
  lens: lensBar(store),
  zoom: zoomControls(store, stage),
  notice: noticeBoard(store, stage),
  pane: sidePane(store, stage),
  status: statusLine(store, stage),
};

function updateWidgets(): void {
  for (const widget of Object.values(widgets)) widget.update();
  stage.viewport.setAttribute('aria-busy', String(stage.isBusy || store.isLoading));
}

adoptStyles();
document.body.append(
  widgets.toolbar.element,
  widgets.comparison.element,
  widgets.lens.element,
  h(
    'main',
    {},
    h(
      'div',
      { class: 'stage' },
      h('div', { class: 'canvas' }, stage.viewport, widgets.notice.element),
      h('footer', {}, widgets.zoom.element, widgets.status.element, stage.minimap.element),
    ),
    widgets.pane.element,
  ),
  h('p', { id: 'keys', hidden: '' }, KEYS.map(([keys, action]) => `${keys}: ${action}.`).join(' ')),
);
listenToPointer(store, stage);
listenToKeys(store, stage, search.start);
window.addEventListener('focus', () => document.activeElement === document.body && stage.viewport.focus());
store.subscribe(() => {
  stage.update();
  updateWidgets();
});
store.load();
