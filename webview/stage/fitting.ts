import { type Format, layOut } from '../../src/ide/graph/picture/arrange';
import type { Layout, LayoutEngine, Size } from '../../src/ide/graph/picture/layout';
import { buildScene, type Scene, SCREEN_BUDGET } from '../../src/ide/graph/scene';
import type { Topology } from '../../src/ide/graph/topology';
import { counted } from '../../src/ide/wording';
import type { ViewState } from '../../src/ide/graph/view-state';
import { measureText } from '../theme';
import { LEGIBLE_SCALE } from './camera';

/** How a picture was made to suit the window. It is kept while groups open and edits arrive, so that the picture stays familiar. */
export interface Fit extends Format {
  readonly budget: number;
}

export interface Fitted {
  readonly scene: Scene;
  readonly layout: Layout;
  readonly fit: Fit;
}

/** More than a layout finishes in reasonable time, or anyone reads. */
export const MOST_CARDS = 5000;
/** An overview that does not fit the window is tried again with fewer cards. */
const BUDGETS = [SCREEN_BUDGET, 24, 17, 12, 8];
/** Left to right reads best, so it gives way only to a clearly larger picture. */
const WORTH_TURNING = 1.1;

/** A graph this small has no groups to close, so it is made narrower instead. */
const MOST_NARROWED = 20;

function mayNarrow({ isBoxed, cards }: Scene): boolean {
  return !isBoxed && cards.length <= MOST_NARROWED;
}

/** The most detailed picture that is legible in the window as a whole; failing that, the one that comes closest. */
export async function fitPicture(
  topology: Topology,
  view: ViewState,
  window: Size,
  known: Fit | undefined,
  engine: LayoutEngine,
): Promise<Fitted> {
  const sceneFor = (budget: number): Scene => {
    const scene = buildScene(topology, view, budget);
    if (scene.cards.length > MOST_CARDS)
      throw new Error(`${counted(scene.cards.length, 'node')} are too many to draw at once`);
    return scene;
  };
  const fitted = async (scene: Scene, fit: Fit): Promise<Fitted> => ({
    scene,
    fit,
    layout: await layOut(scene, fit, measureText, engine),
  });
  if (known) {
    const scene = sceneFor(known.budget);
    return fitted(scene, mayNarrow(scene) ? known : { ...known, width: undefined });
  }

  const aspect = Math.min(2.4, Math.max(0.6, window.width / window.height));
  const scaleOf = ({ layout }: Fitted): number => Math.min(window.width / layout.width, window.height / layout.height);
  const attempt = async (budget: number): Promise<Fitted> => {
    const scene = sceneFor(budget);
    const straight = await fitted(scene, { flow: 'LR', aspect, budget });
    if (scaleOf(straight) >= LEGIBLE_SCALE) return straight;
    const turned = await fitted(scene, { flow: 'TB', aspect, budget });
    const better = scaleOf(turned) >= Math.min(LEGIBLE_SCALE, scaleOf(straight) * WORTH_TURNING) ? turned : straight;
    const width = Math.floor(window.width / LEGIBLE_SCALE);
    if (scaleOf(better) >= LEGIBLE_SCALE || turned.layout.width <= width || !mayNarrow(scene)) return better;
    const narrowed = await fitted(scene, { flow: 'TB', aspect, budget, width });
    return scaleOf(narrowed) > scaleOf(better) ? narrowed : better;
  };
  let best = await attempt(SCREEN_BUDGET);
  // A small graph, and what the user has opened or closed, stays as it is.
  const mayClose = best.scene.cardOf.size > SCREEN_BUDGET && !view.expandAll && Object.keys(view.open).length === 0;
  for (const budget of mayClose ? BUDGETS.slice(1) : []) {
    if (scaleOf(best) >= LEGIBLE_SCALE) break;
    if (best.scene.cards.length <= budget) continue;
    const next = await attempt(budget);
    if (scaleOf(next) > scaleOf(best)) best = next;
  }
  return best;
}
