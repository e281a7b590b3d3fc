import { append, cached, groupBy, reachable } from '../../../model/collections';
import type { Link } from '../links';
import type { Card, Frame, Scene } from '../scene';
import { isMarked, thin, weightOf } from '../thinning';
import { item } from '../view-graph';
import { FRAME_HEADER, type FrameTitle, frameTitle, type Measure, measureCard } from './card-metrics';
import { layer, type Layering, type Tie } from './layering';
import {
  assemble,
  cardsIn,
  directRoute,
  type Flow,
  isFrame,
  isSharing,
  type Layout,
  type LayoutEngine,
  NOTHING,
  type Part,
} from './layout';
import { layerWithin } from './narrowing';
import { extentOf, pack } from './packing';

/** The window that a picture is made for. */
export interface Format {
  readonly flow: Flow;
  /** Width by height. */
  readonly aspect: number;
  /** Set for a small picture in a narrow window: it grows downward so as to stay within this. */
  readonly width?: number;
}

export const LANDSCAPE: Format = { flow: 'LR', aspect: 1.8 };

const MARGIN = 16;
const FRAME_PADDING = 12;
/** In a wide window, a box is turned only if that makes it this much more compact. */
const WORTH_TURNING = 1.45;
/** More lines than this to a part, and those between the cards of one box are thinned too. */
const MOST_TIES_PER_PART = 2.5;

export async function layOut(scene: Scene, format: Format, measure: Measure, engine: LayoutEngine): Promise<Layout> {
  const inner = await new Arranger(scene.isBoxed, measure, engine).contents(
    scene.root,
    scene.links.filter(({ minor }) => !minor),
    format,
  );
  const layout = assemble({ width: inner.width + 2 * MARGIN, height: inner.height + 2 * MARGIN }, [
    [inner, [MARGIN, MARGIN]],
  ]);
  const boxes = new Map(layout.cards.map((placed) => [placed.card, placed]));
  const routed = new Set(layout.links.map(({ link }) => link));
  const unrouted = scene.links
    .filter((link) => !routed.has(link))
    .flatMap((link) => {
      const [from, to] = [boxes.get(link.from), boxes.get(link.to)];
      const onDemand = link.minor || scene.isBoxed;
      return from && to ? { link, onDemand, ...directRoute(from, to, format.flow) } : [];
    });
  return { ...layout, links: [...layout.links, ...unrouted] };
}

/** Lays a picture out box by box: what lines join goes into layers, and the resulting pieces are packed. */
class Arranger {
  private readonly pieces = new Map<Part, Layout>();

  constructor(
    private readonly isBoxed: boolean,
    private readonly measure: Measure,
    private readonly engine: LayoutEngine,
  ) {}

  /** `links` are those with both ends in the box. */
  async contents({ cards, frames }: Frame, links: readonly Link[], format: Format, mayTurn = false): Promise<Layout> {
    const parts = [...cards, ...frames];
    const owners = new Map(parts.flatMap((part) => cardsIn(part).map((card) => [card, part] as const)));
    const ownerOf = (card: Card): Part => owners.get(card) ?? card;
    const byOwner = groupBy(links, ({ from, to }) =>
      ownerOf(from) === ownerOf(to) && ownerOf(from) !== from ? ownerOf(from) : undefined,
    );
    const crossing = (byOwner.get(undefined) ?? []).map((link) => ({
      from: ownerOf(link.from),
      to: ownerOf(link.to),
      links: [link],
    }));
    const ties = this.isBoxed ? thinned(bundled(crossing), parts.length) : crossing;

    const pieces: Layout[] = [];
    const loneCards: Card[] = [];
    for (const component of componentsOf(parts, ties)) {
      const own = ties.filter(({ from }) => component.includes(from));
      if (this.isBoxed || own.length === 0) {
        for (const frame of component.filter(isFrame))
          this.pieces.set(frame, await this.framed(frame, byOwner.get(frame) ?? [], format));
      }
      const first = item(component, 0);
      if (own.length > 0) {
        const lines = this.isBoxed ? own : links.filter(({ from }) => component.includes(ownerOf(from))).map(tieOf);
        pieces.push(await this.layered(component, lines, format, mayTurn));
      } else if (isFrame(first)) pieces.push(this.pieces.get(first) ?? NOTHING);
      else loneCards.push(first);
    }
    return pack(
      pieces,
      loneCards.sort(inReadingOrder).map((card) => this.cardPiece(card)),
      format.aspect,
      format.width && format.width - 2 * MARGIN,
    );
  }

  private async layered(
    parts: readonly Part[],
    ties: readonly Tie[],
    { flow, aspect, width }: Format,
    mayTurn: boolean,
  ): Promise<Layout> {
    const layering = (chosen: Flow): Layering => ({
      parts,
      ties,
      flow: chosen,
      pieceOf: (part) => (isFrame(part) ? this.pieces.get(part) : this.cardPiece(part)),
      titleOf: (frame) => this.titleOf(frame),
    });
    if (width && !this.isBoxed) return layerWithin(width - 2 * MARGIN, layering(flow), this.engine);
    const inFlow = (chosen: Flow): Promise<Layout> => layer(layering(chosen), this.engine);
    const straight = await inFlow(flow);
    const worth = aspect < 1 ? 1 : WORTH_TURNING;
    if (!mayTurn || straight.width < straight.height * aspect * worth) return straight;
    const turned = await inFlow('TB');
    return extentOf(turned, aspect) * worth < extentOf(straight, aspect) ? turned : straight;
  }

  private async framed(frame: Frame, links: readonly Link[], { flow, aspect, width }: Format): Promise<Layout> {
    const format = {
      flow: this.isBoxed ? LANDSCAPE.flow : flow,
      aspect: Math.min(aspect, LANDSCAPE.aspect),
      width: width && width - 2 * FRAME_PADDING,
    };
    const inner = await this.contents(frame, links, format, this.isBoxed);
    const title = this.titleOf(frame);
    const top = FRAME_HEADER.height + FRAME_PADDING;
    const size = {
      width: Math.max(inner.width, title.width - FRAME_PADDING) + 2 * FRAME_PADDING,
      height: top + inner.height + FRAME_PADDING,
    };
    const outline = { ...NOTHING, frames: [{ frame, title, x: 0, y: 0, ...size }] };
    return assemble(size, [
      [outline, [0, 0]],
      [inner, [FRAME_PADDING, top]],
    ]);
  }

  private cardPiece(card: Card): Layout {
    return cached(this.pieces, card, () => {
      const metrics = measureCard(card, this.measure);
      const { width, height } = metrics;
      return { ...NOTHING, width, height, cards: [{ card, metrics, x: 0, y: 0, width, height }] };
    });
  }

  private titleOf({ group }: Frame): FrameTitle {
    return frameTitle(group.name, this.measure);
  }
}

/** Entry points and shared code as they are listed, then the workspace's own code by name, then the rest. */
function inReadingOrder(a: Card, b: Card): number {
  const rank = ({ kind, closed }: Card): number =>
    kind === 'entry' || kind === 'shared' ? 0 : closed?.kind === 'outside' ? 3 : closed?.kind === 'remainder' ? 2 : 1;
  return rank(a) - rank(b) || (rank(a) === 0 ? 0 : a.title.localeCompare(b.title, 'en'));
}

function tieOf(link: Link): Tie {
  return { from: link.from, to: link.to, links: [link] };
}

/** One tie for all that lead from one part to another, where either is a box. */
function bundled(ties: readonly Tie[]): Tie[] {
  return [...groupBy(ties, ({ from }) => from).values()]
    .flatMap((leaving) => [
      ...groupBy(leaving, (tie) => (isFrame(tie.from) || isFrame(tie.to) ? tie.to : tie)).values(),
    ])
    .map((parallel) => ({ ...item(parallel, 0), links: parallel.flatMap(({ links }) => links) }));
}

function thinned(ties: readonly Tie[], partCount: number): Tie[] {
  const isCrowded = ties.length > MOST_TIES_PER_PART * partCount;
  const isExact = ({ from, to, links }: Tie): boolean =>
    isSharing(links) || (!isFrame(from) && !isFrame(to) && links.every(({ style }) => style !== 'bundle'));
  const kept = thin(ties, partCount, {
    isEssential: (tie) => isExact(tie) && !isCrowded,
    weight: ({ links }) => links.reduce((sum, link) => sum + weightOf(link), 0),
  });
  return ties.flatMap((tie) => (kept.has(tie) ? tie : tie.links.some(isMarked) ? { ...tie, isAside: true } : []));
}

function componentsOf(parts: readonly Part[], ties: readonly Tie[]): Part[][] {
  const neighbours = new Map<Part, Part[]>();
  for (const { from, to } of ties) {
    append(neighbours, from, to);
    append(neighbours, to, from);
  }
  const firsts = new Map<Part, Part>();
  for (const first of parts) {
    if (!firsts.has(first))
      for (const part of reachable([first], (near) => neighbours.get(near) ?? [])) firsts.set(part, first);
  }
  return [...groupBy(parts, (part) => firsts.get(part)).values()];
}
