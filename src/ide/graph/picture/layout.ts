import { changeOfAll } from '../changes';
import type { Link } from '../links';
import type { Card, Frame } from '../scene';
import type { CardMetrics, FrameTitle } from './card-metrics';

export type Point = readonly [x: number, y: number];

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Box extends Size {
  readonly x: number;
  readonly y: number;
}

/** A chain of cubic curves, and where its arrow points. */
export interface Route {
  readonly points: readonly Point[];
  readonly tip: Point;
}

/** Consumers come first: on the left, or on top. */
export type Flow = 'LR' | 'TB';

/** What lies directly in a box. */
export type Part = Card | Frame;

export interface PlacedCard extends Box {
  readonly card: Card;
  readonly metrics: CardMetrics;
}

export interface PlacedFrame extends Box {
  readonly frame: Frame;
  readonly title: FrameTitle;
}

export interface PlacedLink extends Route {
  readonly link: Link;
  /** Drawn only while one of its ends is hovered or chosen. */
  readonly onDemand: boolean;
}

/** One line that stands for all the links from one part to another. */
export interface PlacedTrunk extends Route {
  readonly from: Part;
  readonly to: Part;
  readonly links: readonly Link[];
}

/** A picture, or a piece of one with its own origin. */
export interface Layout extends Size {
  readonly cards: readonly PlacedCard[];
  /** Outer ones first. */
  readonly frames: readonly PlacedFrame[];
  readonly links: readonly PlacedLink[];
  readonly trunks: readonly PlacedTrunk[];
}

/** Runs Graphviz's `dot` on a source, and gives its `json0` output. */
export type LayoutEngine = (source: string) => Promise<string>;

export const ARROW_LENGTH = 9;

export const NOTHING: Layout = { width: 0, height: 0, cards: [], frames: [], links: [], trunks: [] };

export function isFrame(part: Part): part is Frame {
  return 'cards' in part;
}

export function cardsIn(part: Part): Card[] {
  return isFrame(part) ? [...part.cards, ...part.frames.flatMap(cardsIn)] : [part];
}

/** Those that always show, and those of the selected card. */
export function linksInSight({ links }: Layout, selected?: string): PlacedLink[] {
  return links.filter(({ onDemand, link }) => !onDemand || link.from.id === selected || link.to.id === selected);
}

/** They are lines of the overview, from applications to the code that those share. */
export function isSharing(links: readonly Link[]): boolean {
  return links.every(({ arcs }) => arcs.every(({ edge }) => edge.isSharing));
}

export type Marks = Pick<Link, 'fault' | 'change' | 'isForbidden'>;

/** Those of a line that stands for several links. Of their faults it takes the gravest. */
export function marksOf(links: readonly Link[]): Marks {
  return {
    fault: (links.find(({ fault }) => fault === 'error') ?? links.find(({ fault }) => fault))?.fault,
    change: changeOfAll(links.map(({ change }) => change)),
    isForbidden: links.some(({ isForbidden }) => isForbidden),
  };
}

/** The marks in words, for a tooltip and for the formats that have no signs. */
export function wordsFor({ change, isForbidden }: Marks): string {
  return [isForbidden && 'forbidden', change].filter(Boolean).join(', ');
}

export function centreOf({ x, y, width, height }: Box): Point {
  return [x + width / 2, y + height / 2];
}

/** One layout of the given size, with each piece's origin at its point. */
export function assemble({ width, height }: Size, pieces: readonly (readonly [Layout, Point])[]): Layout {
  const boxes = <B extends Box>(of: (piece: Layout) => readonly B[]): B[] =>
    pieces.flatMap(([piece, [dx, dy]]) => of(piece).map((box) => ({ ...box, x: box.x + dx, y: box.y + dy })));
  const routes = <R extends Route>(of: (piece: Layout) => readonly R[]): R[] =>
    pieces.flatMap(([piece, [dx, dy]]) => {
      const move = ([x, y]: Point): Point => [x + dx, y + dy];
      return of(piece).map((route) => ({ ...route, points: route.points.map(move), tip: move(route.tip) }));
    });
  return {
    width,
    height,
    cards: boxes(({ cards }) => cards),
    frames: boxes(({ frames }) => frames),
    links: routes(({ links }) => links),
    trunks: routes(({ trunks }) => trunks),
  };
}

/** A plain curve, for a line that Graphviz did not route. */
export function directRoute(from: Box, to: Box, flow: Flow): Route {
  const [[fromX, fromY], [toX, toY]] = [centreOf(from), centreOf(to)];
  const apartX = Math.abs(toX - fromX) > (from.width + to.width) / 2 + 2 * ARROW_LENGTH;
  const apartY = Math.abs(toY - fromY) > (from.height + to.height) / 2 + 2 * ARROW_LENGTH;
  const sideways = flow === 'LR' ? apartX : apartX && !apartY;
  const [dx, dy] = sideways ? [Math.sign(toX - fromX), 0] : [0, Math.sign(toY - fromY)];
  const start: Point = [fromX + (dx * from.width) / 2, fromY + (dy * from.height) / 2];
  const tip: Point = [toX - (dx * to.width) / 2, toY - (dy * to.height) / 2];
  const end: Point = [tip[0] - dx * ARROW_LENGTH, tip[1] - dy * ARROW_LENGTH];
  const pull = Math.abs(sideways ? end[0] - start[0] : end[1] - start[1]) / 2;
  return {
    points: [start, [start[0] + dx * pull, start[1] + dy * pull], [end[0] - dx * pull, end[1] - dy * pull], end],
    tip,
  };
}
