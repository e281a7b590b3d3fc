import back from '@vscode/codicons/src/icons/arrow-left.svg?raw';
import forward from '@vscode/codicons/src/icons/arrow-right.svg?raw';
import search from '@vscode/codicons/src/icons/search.svg?raw';
import filter from '@vscode/codicons/src/icons/filter.svg?raw';
import download from '@vscode/codicons/src/icons/desktop-download.svg?raw';
import info from '@vscode/codicons/src/icons/info.svg?raw';
import error from '@vscode/codicons/src/icons/error.svg?raw';
import warning from '@vscode/codicons/src/icons/warning.svg?raw';
import pass from '@vscode/codicons/src/icons/pass.svg?raw';
import close from '@vscode/codicons/src/icons/close.svg?raw';
import chevron from '@vscode/codicons/src/icons/chevron-down.svg?raw';
import zoomIn from '@vscode/codicons/src/icons/zoom-in.svg?raw';
import zoomOut from '@vscode/codicons/src/icons/zoom-out.svg?raw';
import fit from '@vscode/codicons/src/icons/screen-full.svg?raw';
import expand from '@vscode/codicons/src/icons/expand-all.svg?raw';
import collapse from '@vscode/codicons/src/icons/collapse-all.svg?raw';
import target from '@vscode/codicons/src/icons/target.svg?raw';
import milestone from '@vscode/codicons/src/icons/milestone.svg?raw';
import flame from '@vscode/codicons/src/icons/flame.svg?raw';
import graph from '@vscode/codicons/src/icons/type-hierarchy.svg?raw';
import loading from '@vscode/codicons/src/icons/loading.svg?raw';

const ICONS = {
  back,
  forward,
  search,
  filter,
  download,
  info,
  error,
  warning,
  pass,
  close,
  chevron,
  zoomIn,
  zoomOut,
  fit,
  expand,
  collapse,
  target,
  milestone,
  flame,
  graph,
  loading,
};

export type IconName = keyof typeof ICONS;

export function icon(name: IconName): Element {
  const element = new DOMParser().parseFromString(ICONS[name], 'image/svg+xml').documentElement;
  element.setAttribute('class', `icon icon-${name}`);
  element.setAttribute('aria-hidden', 'true');
  return element;
}
