import { reachable } from '../../../model/collections';
import type { Card } from '../scene';
import { type Layering, layer } from './layering';
import { type Box, cardsIn, isFrame, type Layout, type LayoutEngine, type Part } from './layout';

/** Each step takes a few layouts. */
const MOST_STEPS = 6;
const MOST_TRIES = 6;

type Stack = readonly [upper: Card, lower: Card];

/**
 * Layers from top to bottom in a narrow window. Graphviz knows no greatest width, so what sticks out at a side is moved
 * below one of its neighbours, a part at a time, until the picture fits.
 */
export async function layerWithin(width: number, layering: Layering, engine: LayoutEngine): Promise<Layout> {
  const tried = async (stacks: readonly Stack[]): Promise<{ stacks: readonly Stack[]; layout: Layout }> => ({
    stacks,
    layout: await layer({ ...layering, stacks, width }, engine),
  });
  let current = await tried([]);
  let best = current.layout;
  for (let step = 0; step < MOST_STEPS && best.width > width; step++) {
    const results = [];
    for (const move of movesIn(current.layout, layering, current.stacks).slice(0, MOST_TRIES))
      results.push(await tried([...current.stacks, ...move]));
    const excess = ({ layout }: typeof current): number => Math.max(0, layout.width - width);
    const [next] = results.sort((a, b) => excess(a) - excess(b) || a.layout.height - b.layout.height);
    if (!next) break;
    current = next;
    if (next.layout.width < best.width) best = next.layout;
  }
  return best;
}

/** For parts that lie side by side in one box, the ways to put one below the other. The widest pairs come first. */
function movesIn(layout: Layout, { parts, ties }: Layering, stacks: readonly Stack[]): Stack[][] {
  const boxes = new Map<Part, Box>([
    ...layout.cards.map((placed) => [placed.card, placed] as const),
    ...layout.frames.map((placed) => [placed.frame, placed] as const),
  ]);
  const orders = [...ties.flatMap(({ links }) => links.map(({ from, to }): Stack => [from, to])), ...stacks];
  const leadsTo = (from: Part, to: Part): boolean => {
    const below = reachable(cardsIn(from), (card) => orders.flatMap(([upper, lower]) => (upper === card ? lower : [])));
    return cardsIn(to).some((card) => below.has(card));
  };
  const pairsAmong = (siblings: readonly Part[]): { upper: Part; lower: Part; span: number }[] => [
    ...siblings.flatMap((upper) =>
      siblings.flatMap((lower) => {
        const [a, b] = [boxes.get(upper), boxes.get(lower)];
        if (!a || !b || a === b || a.y >= b.y + b.height || b.y >= a.y + a.height || leadsTo(lower, upper)) return [];
        return { upper, lower, span: Math.max(a.x + a.width, b.x + b.width) - Math.min(a.x, b.x) };
      }),
    ),
    ...siblings.filter(isFrame).flatMap(({ cards, frames }) => pairsAmong([...cards, ...frames])),
  ];
  return pairsAmong(parts)
    .sort((a, b) => b.span - a.span)
    .map(({ upper, lower }) => cardsIn(upper).flatMap((above) => cardsIn(lower).map((below): Stack => [above, below])));
}
