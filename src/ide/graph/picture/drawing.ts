import { groupCardId } from '../labels';
import type { Link, LinkStyle } from '../links';
import type { Card } from '../scene';
import { type Change, type FaultSeverity, item } from '../view-graph';
import { counted } from '../../wording';
import { BADGE, badgeRowWidth, FRAME_HEADER, GROUP_INDENT, isListing, printable, ROW } from './card-metrics';
import { midpointOf } from './detours';
import {
  ARROW_LENGTH,
  isFrame,
  isSharing,
  type Marks,
  marksOf,
  type Part,
  type PlacedCard,
  type PlacedFrame,
  type PlacedLink,
  type PlacedTrunk,
  type Route,
  wordsFor,
} from './layout';
import { CARD_NOTATION, LINK_NOTATION } from './notation';

/** An SVG element as data. The user's words go only into `text` and attribute values, so they never become markup. */
export interface Shape {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | number | undefined>>;
  readonly text?: string;
  readonly children?: readonly Shape[];
}

export function shape(
  tag: string,
  attributes: Shape['attributes'],
  content?: string | readonly (Shape | undefined)[],
): Shape {
  if (typeof content === 'string') return { tag, attributes, text: printable(content) };
  return { tag, attributes, children: content?.filter((child) => child !== undefined) };
}

const classes = (...names: (string | false | undefined)[]): string => names.filter(Boolean).join(' ');
const round = (value: number): number => Math.round(value * 10) / 10;

const HEADS = {
  arrow: `M0,0L-${ARROW_LENGTH + 0.5},-3.6V3.6Z`,
  triangle: `M0,0L-${ARROW_LENGTH},-4.5V4.5Z`,
  circle: 'M-1,0a3.8,3.8 0 1 0 -7.6,0a3.8,3.8 0 1 0 7.6,0Z',
  diamond: 'M0,0L-5,-3.8L-10,0L-5,3.8Z',
};

export function describeCard({ kind, title, subtitle, badges, fault }: Card): string {
  const hubs = badges.length > 0 && `also needs ${badges.map(({ name }) => name).join(', ')}`;
  return [
    ...new Set([
      title,
      CARD_NOTATION[kind].label,
      subtitle,
      hubs,
      fault && `has ${fault === 'error' ? 'an error' : 'a warning'}`,
    ]),
  ]
    .filter(Boolean)
    .join(', ');
}

function describeLink(link: Link): string {
  const { from, to, style, arcs } = link;
  if (isSharing([link])) return `${from.title} holds code of ${to.title}`;
  const { name, condition } = item(arcs, 0).edge;
  const how =
    style === 'bundle'
      ? [counted(arcs.length, 'injection')]
      : [LINK_NOTATION[style].label, name, condition && `if ${condition}`];
  return `${from.title} → ${to.title}: ${[...how, wordsFor(link)].filter(Boolean).join(', ')}`;
}

export function drawFaultMark(severity: FaultSeverity, x: number, y: number): Shape {
  const isError = severity === 'error';
  return shape('g', { class: `mark ${severity}`, transform: `translate(${x},${y})` }, [
    isError ? shape('circle', { class: 'sign', r: 8 }) : shape('path', { class: 'sign', d: 'M0,-9L9.5,7H-9.5Z' }),
    shape('path', { class: 'glyph', d: isError ? 'M-2.8,-2.8L2.8,2.8M2.8,-2.8L-2.8,2.8' : 'M0,-3V1M0,4V4.1' }),
  ]);
}

const CHANGE_GLYPHS: Record<Change, string> = {
  added: 'M-3.5,0h7M0,-3.5v7',
  removed: 'M-3.5,0h7',
  changed: 'M-4,1q2,-4 4,-1t4,-1',
};

export function drawChangeMark(change: Change, x: number, y: number): Shape {
  return shape('g', { class: `mark ${change}`, transform: `translate(${round(x)},${round(y)})` }, [
    shape('rect', { class: 'sign', x: -7.5, y: -7.5, width: 15, height: 15, rx: 3 }),
    shape('path', { class: 'glyph', d: CHANGE_GLYPHS[change] }),
  ]);
}

/** A struck circle. */
export function drawForbiddenMark(x: number, y: number): Shape {
  return shape('g', { class: 'forbidden', transform: `translate(${round(x)},${round(y)})` }, [
    shape('circle', { r: 6.5 }),
    shape('path', { d: 'M-4.5,4.5L4.5,-4.5' }),
  ]);
}

/** Halfway along a line, side by side if it has both. */
function drawMarks({ change, isForbidden }: Marks, route: Route): (Shape | undefined)[] {
  if (!change && !isForbidden) return [];
  const [x, y] = midpointOf(route);
  const shift = change && isForbidden ? 8 : 0;
  return [change && drawChangeMark(change, x - shift, y), isForbidden ? drawForbiddenMark(x + shift, y) : undefined];
}

function drawBadges({ metrics: { badges }, width }: PlacedCard, y: number): Shape[] {
  let x = (width - badgeRowWidth(badges)) / 2;
  return badges.map(({ hub, text, width: badgeWidth }) => {
    const drawn = shape('g', { class: 'badge', 'data-hub': hub, transform: `translate(${round(x)},${y})` }, [
      shape('rect', { width: round(badgeWidth), height: BADGE.height, rx: BADGE.height / 2 }),
      shape('text', { x: round(badgeWidth / 2), y: 11 }, text),
    ]);
    x += badgeWidth + BADGE.gap;
    return drawn;
  });
}

function drawHighlights({ metrics }: PlacedCard, top: number): Shape[] {
  return metrics.highlights.map(({ kind, name }, row) =>
    shape('g', { class: `highlight ${kind}`, transform: `translate(0,${top + row * ROW.highlight})` }, [
      shape('circle', { cx: 14.5, cy: 8.5, r: 3 }),
      shape('text', { x: GROUP_INDENT, y: 12.5 }, name),
    ]),
  );
}

export function drawCard(placed: PlacedCard): Shape {
  const { card, metrics, x, y, width, height } = placed;
  const isGroup = card.kind === 'group';
  const textX = isListing(card) ? GROUP_INDENT : width / 2;
  const top = (height - metrics.textHeight) / 2 + (isGroup || card.kind === 'collection' ? 2 : 0);
  const names = classes(
    'card',
    card.kind,
    card.change,
    card.fault,
    card.isSubject && 'subject',
    isListing(card) && 'listing',
  );
  return shape('g', { class: names, 'data-id': card.id, transform: `translate(${x},${y})` }, [
    shape('title', {}, describeCard(card)),
    shape('path', { class: 'outline', d: CARD_NOTATION[card.kind].outline(width, height) }),
    isGroup ? shape('path', { class: 'toggle', d: `M10,${top + 9}h9m-4.5,-4.5v9` }) : undefined,
    shape('text', { class: 'title', x: textX, y: top + 13.5 }, metrics.title),
    metrics.subtitle
      ? shape('text', { class: 'subtitle', x: textX, y: top + ROW.title + 10.5 }, metrics.subtitle)
      : undefined,
    ...drawBadges(placed, top + metrics.textHeight - BADGE.height - 1),
    ...drawHighlights(placed, top + ROW.title + ROW.subtitle),
    // Off the corner, where arrows end.
    card.fault && drawFaultMark(card.fault, width - 16, isGroup ? 3 : -2),
    card.change && drawChangeMark(card.change, 16, -2),
  ]);
}

function frameAttributes(name: string, { frame: { group }, x, y }: PlacedFrame): Shape['attributes'] {
  return {
    class: classes(name, group.kind),
    'data-id': groupCardId(group),
    transform: `translate(${round(x)},${round(y)})`,
  };
}

export function drawFrame(placed: PlacedFrame): Shape {
  const outline = shape('rect', { class: 'outline', width: round(placed.width), height: round(placed.height), rx: 8 });
  return shape('g', frameAttributes('frame', placed), [outline]);
}

/** Apart from its frame, because it lies over the lines: Graphviz routes them through titles. */
export function drawFrameHeader(placed: PlacedFrame): Shape {
  const { frame, title } = placed;
  return shape('g', frameAttributes('header', placed), [
    shape('title', {}, frame.group.name),
    shape('rect', { x: 4, y: 4, width: title.width + 2, height: FRAME_HEADER.height, rx: 5 }),
    shape('path', { class: 'toggle', d: 'M10,14h9' }),
    shape('text', { x: FRAME_HEADER.indent, y: 18 }, title.text),
  ]);
}

function pathOf({ points }: Route): string {
  return points.map(([x, y], index) => `${['M', 'C'][index] ?? ' '}${round(x)},${round(y)}`).join('');
}

export function drawArrow(style: LinkStyle, route: Route, width?: number): Shape[] {
  const { dashes, head } = LINK_NOTATION[style];
  const [[endX, endY], [x, y]] = [item(route.points, route.points.length - 1), route.tip];
  const angle = (Math.atan2(y - endY, x - endX) * 180) / Math.PI;
  const transform = `translate(${round(x)},${round(y)})rotate(${round(angle)})`;
  return [
    shape('path', { class: 'line', d: pathOf(route), 'stroke-dasharray': dashes, 'stroke-width': width }),
    shape('path', { class: classes('head', head !== 'arrow' && 'hollow'), d: HEADS[head], transform }),
  ];
}

function bundleWidth(injections: number): number {
  return round(Math.min(3, 1.2 + 0.8 * Math.log10(injections)));
}

export function drawTrunk(trunk: PlacedTrunk): Shape {
  const nameOf = (part: Part): string => (isFrame(part) ? part.group.name : part.title);
  const count = trunk.links.reduce((sum, { arcs }) => sum + arcs.length, 0);
  const noun = isSharing(trunk.links) ? 'shared part' : 'injection';
  const marks = marksOf(trunk.links);
  const about = [counted(count, noun), wordsFor(marks)].filter(Boolean).join(', ');
  return shape('g', { class: classes('link', 'bundle', marks.change, marks.fault) }, [
    shape('title', {}, `${nameOf(trunk.from)} → ${nameOf(trunk.to)}: ${about}`),
    ...drawArrow('bundle', trunk, bundleWidth(count)),
    ...drawMarks(marks, trunk),
  ]);
}

export function drawLink(placed: PlacedLink): Shape {
  const { link } = placed;
  const weight = link.style === 'bundle' ? bundleWidth(link.arcs.length) : 1.2;
  return shape(
    'g',
    {
      class: classes('link', link.style, link.change, link.fault, link.onRoute && 'route', placed.onDemand && 'minor'),
    },
    [
      shape('title', {}, describeLink(link)),
      ...drawArrow(
        link.style,
        placed,
        link.onRoute || link.fault || link.change === 'added' ? Math.max(weight, 2) : weight,
      ),
      ...drawMarks(link, placed),
    ],
  );
}
