import { centreOf, type Point } from '../../src/ide/graph/picture/layout';
import { item, sourceOf } from '../../src/ide/graph/view-graph';
import { focusOn } from '../../src/ide/graph/view-state';
import type { Store } from '../store';
import type { Target } from './picture';
import type { Stage } from './stage';

export const ZOOM_STEP = 1.3;
const PAN_STEP = 80;

/** As the legend lists them, and as a screen reader hears them. */
export const KEYS: readonly (readonly [keys: string, action: string])[] = [
  ['Arrows', 'move; with Shift, pan'],
  ['Enter', 'open the source or group'],
  ['N', 'neighbourhood'],
  ['P', 'path from an entry point'],
  ['I', 'what breaks without it'],
  ['/', 'search'],
  ['+ − 0', 'zoom in, out, to fit'],
  ['[ ]', 'back, forward'],
  ['Esc', 'deselect, then show all'],
];

const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** An open group is reached at its header. */
function handleOf({ box, card }: Target): Point {
  return card ? centreOf(box) : [box.x + 40, box.y];
}

function neighbour(from: Target, [dx, dy]: Point, targets: Iterable<Target>): Target | undefined {
  const [x, y] = handleOf(from);
  let best: Target | undefined;
  let least = Infinity;
  for (const target of targets) {
    const [otherX, otherY] = handleOf(target);
    const ahead = (otherX - x) * dx + (otherY - y) * dy;
    const aside = Math.abs((otherX - x) * dy + (otherY - y) * dx);
    if (ahead > 2 && ahead + 2.5 * aside < least) [best, least] = [target, ahead + 2.5 * aside];
  }
  return best;
}

function containerOf({ shown }: Stage, target: Target | undefined): string | undefined {
  return typeof target?.card?.member === 'number' ? shown?.topology.node(target.card.member).container : undefined;
}

/** Opens or closes a group, or opens an application or a node's source. */
function activate(store: Store, stage: Stage, target: Target, takeFocus: boolean): void {
  const { id, group, card } = target;
  const container = containerOf(stage, target);
  if (container !== undefined) store.showContainer(container);
  else if (group) store.setOpen(group.id, id, card !== undefined);
  else if (stage.shown && typeof card?.member === 'number')
    store.openSource(sourceOf(stage.shown.topology.node(card.member)), takeFocus);
}

export function listenToPointer(store: Store, stage: Stage): void {
  const { viewport } = stage;
  let clickedNode: string | undefined;
  viewport.addEventListener('click', (event) => {
    viewport.focus();
    // The first click may have moved the picture, so the second is not looked up again.
    if (event.detail === 2) return clickedNode === undefined ? undefined : store.look(focusOn(clickedNode));
    const { target, link, hub } = stage.shown?.picture.hit(event.target) ?? {};
    const opens = target?.group !== undefined || containerOf(stage, target) !== undefined;
    clickedNode = target && !opens ? (hub ?? target.id) : undefined;
    if (hub !== undefined) stage.reveal(hub);
    else if (link) store.openSource(item(link.arcs, 0).edge.at, false);
    else if (target && opens) activate(store, stage, target, false);
    else {
      store.select(target?.id);
      if (target && store.preferences.clickOpensSource) activate(store, stage, target, false);
    }
  });
  viewport.addEventListener('pointerover', (event) => {
    const picture = stage.shown?.picture;
    if (event.buttons === 0) picture?.emphasize(picture.hit(event.target).target);
  });
  viewport.addEventListener('pointerleave', () => stage.shown?.picture.emphasize(undefined));
}

export function listenToKeys(store: Store, stage: Stage, startSearch: () => void): void {
  const { camera } = stage;
  const onNode = (action: (node: string) => void) => (): void => {
    if (stage.selection && !stage.selection.group) action(stage.selection.id);
  };
  const anywhere: Record<string, (() => void) | undefined> = {
    '/': startSearch,
    '+': () => camera.zoomBy(ZOOM_STEP),
    '=': () => camera.zoomBy(ZOOM_STEP),
    '-': () => camera.zoomBy(1 / ZOOM_STEP),
    '0': () => stage.fit(),
    '[': () => store.back(),
    ']': () => store.forward(),
    n: onNode((node) => store.look(focusOn(node))),
    p: onNode((node) => store.look({ kind: 'path', node })),
    i: onNode((node) => store.look({ kind: 'impact', node })),
    escape() {
      if (store.visit.selected !== undefined) store.select(undefined);
      else if (store.visit.view.lens.kind !== 'all') store.look({ kind: 'all' });
    },
  };
  const move = (direction: Point, pans: boolean): void => {
    const { x, y, k } = camera.current;
    if (pans) return camera.moveTo({ x: x - direction[0] * PAN_STEP, y: y - direction[1] * PAN_STEP, k });
    const from = stage.selection;
    const targets = stage.shown?.picture.targets.values() ?? [];
    const next = from ? neighbour(from, direction, targets) : stage.nearestToCentre(({ card }) => Boolean(card));
    if (next) store.select(next.id);
  };
  const inGraph = ({ key, shiftKey }: KeyboardEvent): (() => void) | undefined => {
    const [direction, target] = [ARROWS[key], stage.selection];
    if (direction) return () => move(direction, shiftKey);
    return target && (key === 'Enter' || key === ' ')
      ? () => activate(store, stage, target, key === 'Enter')
      : undefined;
  };
  document.addEventListener('keydown', (event) => {
    const isTyping = event.target instanceof Element && event.target.matches('input[type=text], select');
    const isChord = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph');
    if (event.defaultPrevented || isTyping || isChord) return;
    const action = (event.target === stage.viewport ? inGraph(event) : undefined) ?? anywhere[event.key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    action();
  });
}
