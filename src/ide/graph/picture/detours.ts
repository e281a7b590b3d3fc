import { ARROW_LENGTH, type Box, centreOf, type Layout, type PlacedLink, type Point, type Route } from './layout';

/** Less than half of the least gap between two cards. */
const CLEARANCE = 5;
const CORNER_RADIUS = 9;
/** Above 1, the search heads for its goal, and settles for a way that is nearly the shortest. */
const GREED = 1.3;
/** In a huge picture the search gives up after this many corners. */
const MOST_CORNERS = 300;
const SAMPLES_PER_CURVE = 24;

export interface DrawnLink extends PlacedLink {
  /** No way around the cards was found, so it has to be drawn over them. */
  readonly isOver?: boolean;
}

function grown({ x, y, width, height }: Box, by: number): Box {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

/** The shares of the way from `a` to `b` at which it enters and leaves the box; undefined if it passes by. */
function crossing([ax, ay]: Point, [bx, by]: Point, { x, y, width, height }: Box): [number, number] | undefined {
  if (Math.max(ax, bx) <= x || Math.min(ax, bx) >= x + width) return undefined;
  if (Math.max(ay, by) <= y || Math.min(ay, by) >= y + height) return undefined;
  const [x0, x1] = ax === bx ? [0, 1] : [(x - ax) / (bx - ax), (x + width - ax) / (bx - ax)];
  const [y0, y1] = ay === by ? [0, 1] : [(y - ay) / (by - ay), (y + height - ay) / (by - ay)];
  const enters = Math.max(0, Math.min(x0, x1), Math.min(y0, y1));
  const leaves = Math.min(1, Math.max(x0, x1), Math.max(y0, y1));
  return enters < leaves ? [enters, leaves] : undefined;
}

const between = ([ax, ay]: Point, [bx, by]: Point, share: number): Point => [
  ax + (bx - ax) * share,
  ay + (by - ay) * share,
];
const distance = ([ax, ay]: Point, [bx, by]: Point): number => Math.hypot(bx - ax, by - ay);
const towards = (from: Point, to: Point, length: number): Point =>
  between(from, to, Math.min(0.5, length / (distance(from, to) || 1)));

/** Points along a route, close enough to be joined by straight lines. */
export function traceOf({ points }: Route): Point[] {
  const trace: Point[] = [];
  for (let first = 0; first + 3 < points.length; first += 3) {
    for (let step = 0; step <= SAMPLES_PER_CURVE; step++) {
      let controls = points.slice(first, first + 4);
      while (controls.length > 1)
        controls = controls
          .slice(1)
          .map((point, index) => between(controls[index] ?? point, point, step / SAMPLES_PER_CURVE));
      trace.push(...controls);
    }
  }
  return trace;
}

/** The point that is halfway along a route. */
export function midpointOf(route: Route): Point {
  const trace = traceOf(route);
  const steps = trace.map((point, index) => distance(trace[index - 1] ?? point, point));
  let left = steps.reduce((sum, step) => sum + step, 0) / 2;
  return trace[steps.findIndex((step) => (left -= step) <= 0)] ?? route.tip;
}

interface Stop {
  readonly at: Point;
  readonly way: readonly Point[];
  readonly length: number;
}

/** A* over the corners of the boxes. Only those of a box that is in the way are looked at. */
function wayAround(start: Point, goal: Point, boxes: readonly Box[]): readonly Point[] | undefined {
  const corners = new Map<Box, Point[]>();
  const settled = new Set<Point>();
  const firstInWay = (a: Point, b: Point): Box | undefined => {
    let [first, least]: [Box | undefined, number] = [undefined, Infinity];
    for (const box of boxes) {
      const [enters = Infinity] = crossing(a, b, box) ?? [];
      if (enters < least) [first, least] = [box, enters];
    }
    return first;
  };
  const cornersOf = (box: Box): Point[] => {
    const { x, y, width, height } = grown(box, 1);
    const known =
      corners.get(box) ?? [x, x + width].flatMap((across) => [y, y + height].map((down): Point => [across, down]));
    corners.set(box, known);
    return known;
  };
  const costOf = ({ at, length }: Stop): number => length + GREED * distance(at, goal);
  let open: Stop[] = [{ at: start, way: [start], length: 0 }];
  while (open.length > 0 && settled.size < MOST_CORNERS) {
    const stop = open.reduce((best, other) => (costOf(other) < costOf(best) ? other : best));
    if (stop.at === goal) return stop.way;
    settled.add(stop.at);
    open = open.filter(({ at }) => at !== stop.at);
    const wanted = new Set([goal]);
    for (const at of wanted) {
      const box = firstInWay(stop.at, at);
      if (box) for (const corner of cornersOf(box)) if (!settled.has(corner)) wanted.add(corner);
      if (!box) open.push({ at, way: [...stop.way, at], length: stop.length + distance(stop.at, at) });
    }
  }
  return undefined;
}

/** A way from centre to centre, cut off at both boxes, with its corners rounded. */
function routeAlong(way: readonly Point[], from: Box, to: Box): Route {
  const [centre = centreOf(from), second = centre] = way;
  const [beforeLast = centre, last = second] = way.slice(-2);
  const start = between(centre, second, crossing(centre, second, from)?.[1] ?? 0);
  const tip = between(beforeLast, last, crossing(beforeLast, last, to)?.[0] ?? 1);
  const stops = [start, ...way.slice(1, -1)];
  const end = towards(tip, stops.at(-1) ?? start, ARROW_LENGTH);
  const points = [start];
  const lineTo = (point: Point): unknown => points.push(points.at(-1) ?? start, point, point);
  stops.slice(1).forEach((corner, index) => {
    lineTo(towards(corner, stops[index] ?? start, CORNER_RADIUS));
    points.push(corner, corner, towards(corner, stops[index + 2] ?? end, CORNER_RADIUS));
  });
  lineTo(end);
  return { points, tip };
}

/** Graphviz routes only the lines that always show. This leads another around the cards, when it is first wanted. */
export function aroundCards({ cards }: Layout, placed: PlacedLink): DrawnLink {
  if (!placed.onDemand) return placed;
  const [from, to] = [placed.link.from, placed.link.to].map((end) => cards.find(({ card }) => card === end));
  if (!from || !to || from === to) return placed;
  const boxes = cards.filter((card) => card !== from && card !== to).map((card) => grown(card, CLEARANCE - 1));
  const trace = traceOf(placed);
  const isHidden = boxes.some((box) => trace.some((point, index) => crossing(trace[index - 1] ?? point, point, box)));
  if (!isHidden) return placed;
  const way = wayAround(centreOf(from), centreOf(to), boxes);
  return way ? { ...placed, ...routeAlong(way, from, to) } : { ...placed, isOver: true };
}
