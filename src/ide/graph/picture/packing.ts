import { item } from '../view-graph';
import { assemble, type Box, type Layout, type Point, type Size } from './layout';

const PIECE_GAP = 24;
const GRID_GAP = 12;
const MOST_COLUMNS = 12;
const OVERHANG_COST = 100;

/** The height of the smallest window of this aspect (width by height) that shows all of it. */
export function extentOf({ width, height }: Size, aspect: number): number {
  return Math.max(width / aspect, height);
}

/** Arranges pieces that no line joins to fill a window of this aspect. The lone cards form one grid, within `mostWidth` if they can. */
export function pack(
  pieces: readonly Layout[],
  loneCards: readonly Layout[],
  aspect: number,
  mostWidth = Infinity,
): Layout {
  const largestFirst = pieces.toSorted((a, b) => b.width * b.height - a.width * a.height);
  const boxes: Box[] = [];
  for (const piece of largestFirst) boxes.push(bestPlace(boxes, piece, aspect, mostWidth).box);
  const grids = Array.from({ length: Math.min(loneCards.length, MOST_COLUMNS) }, (_, index) =>
    grid(loneCards, index + 1),
  );
  const [best] = grids
    .map((layout) => ({ layout, ...bestPlace(boxes, layout, aspect, mostWidth) }))
    .sort((a, b) => a.cost - b.cost);
  if (best) {
    largestFirst.push(best.layout);
    boxes.push(best.box);
  }
  return assemble(
    sizeAround(boxes),
    boxes.map(({ x, y }, index) => [item(largestFirst, index), [x, y]]),
  );
}

function sizeAround(boxes: readonly Box[]): Size {
  return {
    width: Math.max(0, ...boxes.map(({ x, width }) => x + width)),
    height: Math.max(0, ...boxes.map(({ y, height }) => y + height)),
  };
}

function areApart(a: Box, b: Box): boolean {
  const isBefore = (one: Box, other: Box): boolean =>
    one.x + one.width + PIECE_GAP <= other.x || one.y + one.height + PIECE_GAP <= other.y;
  return isBefore(a, b) || isBefore(b, a);
}

/** Of the free corners, the one that makes the whole grow least. */
function bestPlace(
  taken: readonly Box[],
  { width, height }: Size,
  aspect: number,
  mostWidth: number,
): { box: Box; cost: number } {
  const corners = taken.flatMap((box): Point[] => {
    const [right, below] = [box.x + box.width + PIECE_GAP, box.y + box.height + PIECE_GAP];
    return [
      [right, box.y],
      [box.x, below],
      [right, 0],
      [0, below],
    ];
  });
  const whole = sizeAround(taken);
  const places = (taken.length === 0 ? [[0, 0] as const] : corners).map(([x, y]) => {
    const grown = { width: Math.max(whole.width, x + width), height: Math.max(whole.height, y + height) };
    return {
      box: { x, y, width, height },
      cost:
        OVERHANG_COST * Math.max(0, grown.width - mostWidth) +
        extentOf(grown, aspect) +
        Math.sqrt(grown.width * grown.height) / 4 +
        (x + y) / 1000,
    };
  });
  return item(
    places.filter(({ box }) => taken.every((other) => areApart(box, other))).sort((a, b) => a.cost - b.cost),
    0,
  );
}

/** Fills column after column, so that sorted cards read like an index. */
function grid(cards: readonly Layout[], columns: number): Layout {
  const rows = Math.ceil(cards.length / columns);
  const placed: [Layout, Point][] = [];
  let [left, height] = [0, 0];
  for (let first = 0; first < cards.length; first += rows) {
    const column = cards.slice(first, first + rows);
    let top = 0;
    for (const card of column) {
      placed.push([card, [left, top]]);
      top += card.height + GRID_GAP;
    }
    left += Math.max(...column.map(({ width }) => width)) + GRID_GAP;
    height = Math.max(height, top);
  }
  return assemble({ width: left - GRID_GAP, height: height - GRID_GAP }, placed);
}
