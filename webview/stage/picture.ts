import { select } from 'd3';
import type { Group } from '../../src/ide/graph/grouping';
import { describeCard, drawCard, drawFrame, drawFrameHeader, drawLink, shape } from '../../src/ide/graph/picture/drawing';
import type { Box, Layout, Point } from '../../src/ide/graph/picture/layout';
import { type Card, groupCardId, type Link } from '../../src/ide/graph/scene';
import { append } from '../../src/model/collections';
import { h, setAttributes, svg } from '../dom';
import type { Camera } from '../store';
import { motionDuration } from './camera';

/** Something that can be chosen: a card, or an open group. */
export interface Target {
  readonly id: string;
  readonly box: Box;
  readonly element: SVGElement;
  readonly card?: Card;
  /** Set for an open group and for a closed one. */
  readonly group?: Group;
}

type PlacedLink = Layout['links'][number];

const MOST_ANIMATED = 150;
/** Below this scale, outlines and text fade to nothing, so cards are drawn as solid blocks. */
const DISTANT_SCALE = 0.25;
/** A hub or a huge group has thousands of lines; more than these would only cover the picture. */
const MOST_EMPHASIZED = 200;

/** The SVG of one layout. */
export class Picture {
  readonly targets = new Map<string, Target>();
  private readonly linksOf = new Map<string, PlacedLink[]>();
  private readonly links = new WeakMap<Element, Link>();
  private readonly emphasis = svg(shape('g', { class: 'emphasis', 'aria-hidden': 'true' }));
  private readonly scaled = svg(shape('g', {}));
  private readonly lines = svg(shape('g', { class: 'links', 'aria-hidden': 'true' }));
  private readonly headers = svg(shape('g', { 'aria-hidden': 'true' }));
  private readonly root = svg(shape('svg', { class: 'picture', role: 'presentation' }));
  /** Panning moves this layer as a whole, which needs no painting. */
  readonly element = h('div', { class: 'sheet' }, this.root);
  private scale?: number;
  private selected?: Target;
  private emphasized?: string;

  constructor(readonly layout: Layout) {
    const frames = layout.frames.map((placed) => {
      const { group } = placed.frame;
      this.headers.append(svg(drawFrameHeader(placed)));
      return this.addTarget({ id: groupCardId(group), box: placed, element: svg(drawFrame(placed)), group }, `${group.name}, open group`);
    });
    const cards = layout.cards.map((placed) => {
      const { card } = placed;
      const group = typeof card.member === 'number' ? undefined : card.member;
      return this.addTarget({ id: card.id, box: placed, element: svg(drawCard(placed)), card, group }, describeCard(card));
    });
    for (const placed of layout.links) {
      append(this.linksOf, placed.link.from.id, placed);
      append(this.linksOf, placed.link.to.id, placed);
      if (!placed.link.minor) this.lines.append(this.linkElement(placed));
    }
    for (const element of [...frames, this.lines, this.emphasis, this.headers, ...cards]) this.scaled.append(element);
    this.root.append(this.scaled);
  }

  /** What a pointer event is on. An open group counts only at its header. */
  hit(element: EventTarget | null): { target?: Target; link?: Link; hub?: string } {
    if (!(element instanceof Element)) return {};
    const owner = element.closest('.card, .header');
    const line = element.closest('.link');
    return {
      target: this.targets.get(owner?.getAttribute('data-id') ?? ''),
      link: line ? this.links.get(line) : undefined,
      hub: element.closest('.badge')?.getAttribute('data-hub') ?? undefined,
    };
  }

  place({ x, y, k }: Camera): void {
    this.element.style.transform = `translate(${Math.round(x)}px, ${Math.round(y)}px)`;
    if (k === this.scale) return;
    this.scale = k;
    this.element.classList.toggle('distant', k < DISTANT_SCALE);
    setAttributes(this.root, { width: Math.ceil(this.layout.width * k), height: Math.ceil(this.layout.height * k) });
    this.scaled.setAttribute('transform', `scale(${k})`);
  }

  select(target: Target | undefined): void {
    this.selected?.element.setAttribute('aria-selected', 'false');
    this.selected = target;
    target?.element.setAttribute('aria-selected', 'true');
    for (const badge of this.root.querySelectorAll('.badge')) badge.classList.toggle('lit', badge.getAttribute('data-hub') === target?.id);
    this.emphasize(undefined);
  }

  /** Draws the lines of the hovered card, else of the selected one, over the others: its minor ones too. */
  emphasize(hovered: Target | undefined): void {
    const id = (hovered ?? this.selected)?.id;
    if (id === this.emphasized) return;
    this.emphasized = id;
    const links = this.linksOf.get(id ?? '') ?? [];
    this.emphasis.replaceChildren(...links.slice(0, MOST_EMPHASIZED).map((placed) => this.linkElement(placed)));
  }

  /** Slides cards in from where they were in the picture before, which lay `shift` away. */
  arriveFrom(before: Picture, [dx, dy]: Point): void {
    if (this.targets.size > MOST_ANIMATED || motionDuration() === 0) return;
    const fadeIn = (element: Element): unknown => element.animate({ opacity: [0, 0, 1] }, motionDuration() * 1.4);
    let moved = false;
    for (const { id, box, element, card } of this.targets.values()) {
      const earlier = before.targets.get(id);
      if (!earlier || Boolean(earlier.card) !== Boolean(card)) fadeIn(element);
      else if (earlier.box.x + dx !== box.x || earlier.box.y + dy !== box.y) {
        moved = true;
        const end = element.getAttribute('transform');
        select(element).attr('transform', `translate(${earlier.box.x + dx},${earlier.box.y + dy})`)
          .transition().duration(motionDuration()).attr('transform', end);
      }
    }
    if (moved) [this.lines, this.emphasis, this.headers].forEach(fadeIn);
  }

  private addTarget(target: Target, label: string): SVGElement {
    setAttributes(target.element, { id: `target-${this.targets.size}`, role: 'option', 'aria-label': label, 'aria-selected': false });
    this.targets.set(target.id, target);
    return target.element;
  }

  private linkElement(placed: PlacedLink): SVGElement {
    const element = svg(drawLink(placed));
    element.append(svg(shape('path', { class: 'reach', d: element.querySelector('.line')?.getAttribute('d') ?? '' })));
    this.links.set(element, placed.link);
    return element;
  }
}
