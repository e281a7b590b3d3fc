import type { Card, Frame, Link, Scene } from '../scene';
import { item } from '../view-graph';
import { type CardMetrics, FRAME_HEADER, type FrameTitle, frameTitle, type Measure, measureCard } from './card-metrics';
import { Tiling } from './tiling';

export type Point = readonly [x: number, y: number];

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A chain of cubic curves, and where its arrow points. */
export interface Route {
  readonly points: readonly Point[];
  readonly tip: Point;
}

/** Consumers come first: on the left, or on top. */
export type Flow = 'LR' | 'TB';

export interface PlacedCard extends Box {
  readonly card: Card;
  readonly metrics: CardMetrics;
}

export interface PlacedFrame extends Box {
  readonly frame: Frame;
  readonly title: FrameTitle;
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly flow: Flow;
  readonly cards: readonly PlacedCard[];
  /** Outer ones first. */
  readonly frames: readonly PlacedFrame[];
  readonly links: readonly (Route & { readonly link: Link })[];
}

/** Runs Graphviz's `dot` on a source, and gives its `json0` output. */
export type LayoutEngine = (source: string) => Promise<string>;

interface DotOutput {
  readonly bb: string;
  readonly objects?: readonly { readonly name: string; readonly bb?: string; readonly pos?: string }[];
  readonly edges?: readonly { readonly id?: string; readonly pos?: string }[];
}

const POINTS_PER_INCH = 72;
const MARGIN = 16;
export const ARROW_LENGTH = 9;
/** From this many cards on, Graphviz is told to settle for a rougher result. */
const MANY_CARDS = 120;

export function centreOf({ x, y, width, height }: Box): Point {
  return [x + width / 2, y + height / 2];
}

/** Graphviz sees only numbers: no text of the user's reaches it. */
function layoutSource(scene: Scene, metrics: readonly CardMetrics[], flow: Flow, measure: Measure): string {
  const numbers = new Map(scene.cards.map((card, index) => [card, index]));
  const frameNumbers = new Map(scene.frames.map((frame, index) => [frame, index]));
  const name = (card: Card): string => `n${numbers.get(card)}`;
  const inches = (pixels: number): string => (pixels / POINTS_PER_INCH).toFixed(3);
  const tiling = new Tiling(scene.links, name, flow === 'LR' ? Math.SQRT1_2 : Math.SQRT2);

  const contents = (box: Frame): string[] => [
    ...box.cards.map((card) => {
      const { width, height } = item(metrics, numbers.get(card) ?? -1);
      return `${name(card)}[width=${inches(width)},height=${inches(height)}]`;
    }),
    ...box.frames.flatMap((frame) => {
      const size = `width="${frameTitle(frame.group.name, measure).width}" height="${FRAME_HEADER.height - 6}"`;
      const label = `label=<<table border="0" fixedsize="true" ${size}><tr><td></td></tr></table>>`;
      return [`subgraph cluster${frameNumbers.get(frame)}{${label} margin=12`, ...contents(frame), '}'];
    }),
    ...tiling.statementsFor(box),
  ];
  const effort = scene.cards.length < MANY_CARDS ? '' : 'nslimit=1 nslimit1=2 mclimit=0.1 searchsize=10';
  return [
    // Without newrank, boxes that need each other are put in one layer, and their lines run sideways.
    `digraph{newrank=true rankdir=${flow} labeljust=l ranksep=${flow === 'LR' ? 0.62 : 0.55} nodesep=${flow === 'LR' ? 0.2 : 0.26} ${effort}`,
    'node[shape=box,fixedsize=true,label=""] edge[arrowsize=0.8]',
    ...contents(scene.root),
    ...scene.links.flatMap(({ from, to, minor, onRoute }, index) =>
      (minor ? [] : `${name(from)}->${name(to)}[id=${index},weight=${onRoute ? 8 : 1}]`)),
    '}',
  ].join('\n');
}

/** A plain curve, for a line that Graphviz did not route. */
function directRoute(from: Box, to: Box, flow: Flow): Route {
  const [[fromX, fromY], [toX, toY]] = [centreOf(from), centreOf(to)];
  const apartX = Math.abs(toX - fromX) > (from.width + to.width) / 2 + 2 * ARROW_LENGTH;
  const apartY = Math.abs(toY - fromY) > (from.height + to.height) / 2 + 2 * ARROW_LENGTH;
  const sideways = flow === 'LR' ? apartX : apartX && !apartY;
  const [dx, dy] = sideways ? [Math.sign(toX - fromX), 0] : [0, Math.sign(toY - fromY)];
  const start: Point = [fromX + (dx * from.width) / 2, fromY + (dy * from.height) / 2];
  const tip: Point = [toX - (dx * to.width) / 2, toY - (dy * to.height) / 2];
  const end: Point = [tip[0] - dx * ARROW_LENGTH, tip[1] - dy * ARROW_LENGTH];
  const pull = Math.abs(sideways ? end[0] - start[0] : end[1] - start[1]) / 2;
  return { points: [start, [start[0] + dx * pull, start[1] + dy * pull], [end[0] - dx * pull, end[1] - dy * pull], end], tip };
}

export async function layOut(scene: Scene, flow: Flow, measure: Measure, engine: LayoutEngine): Promise<Layout> {
  const metrics = scene.cards.map((card) => measureCard(card, measure));
  const output = JSON.parse(await engine(layoutSource(scene, metrics, flow, measure))) as DotOutput;
  const objects = new Map(output.objects?.map((object) => [object.name, object]));
  const splines = new Map(output.edges?.map(({ id, pos }) => [id, pos]));
  const numbersIn = (text = ''): number[] => text.split(',').map(Number);
  const [, , width = 0, height = 0] = numbersIn(output.bb);
  const point = ([x = 0, y = 0]: number[]): Point => [x + MARGIN, height - y + MARGIN];

  const cards = scene.cards.map((card, index) => {
    const size = item(metrics, index);
    const [x, y] = point(numbersIn(objects.get(`n${index}`)?.pos));
    const corner = { x: Math.round(x - size.width / 2), y: Math.round(y - size.height / 2) };
    return { card, metrics: size, ...corner, width: size.width, height: size.height };
  });
  const frames = scene.frames.map((frame, index) => {
    const [left = 0, bottom = 0, right = 0, top = 0] = numbersIn(objects.get(`cluster${index}`)?.bb);
    const [x, y] = point([left, top]);
    return { frame, title: frameTitle(frame.group.name, measure), x, y, width: right - left, height: top - bottom };
  });
  const boxes = new Map(cards.map((placed) => [placed.card, placed]));
  const links = scene.links.flatMap((link, index) => {
    const [tip, ...points] = splines.get(String(index))?.split(' ').map((text) => point(numbersIn(text.replace('e,', '')))) ?? [];
    const [from, to] = [boxes.get(link.from), boxes.get(link.to)];
    if (tip && points.length % 3 === 1) return { link, points, tip };
    return from && to ? { link, ...directRoute(from, to, flow) } : [];
  });
  return { width: Math.ceil(width) + 2 * MARGIN, height: Math.ceil(height) + 2 * MARGIN, flow, cards, frames, links };
}
