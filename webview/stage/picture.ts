import { select } from 'd3';
import type { Group } from '../../src/ide/graph/grouping/group';
import { groupCardId } from '../../src/ide/graph/labels';
import { aroundCards } from '../../src/ide/graph/picture/detours';
import {
  describeCard,
  drawCard,
  drawFrame,
  drawFrameHeader,
  drawLink,
  drawTrunk,
  shape,
  type Shape,
} from '../../src/ide/graph/picture/drawing';
import { type Box, isFrame, type Layout, type Point } from '../../src/ide/graph/picture/layout';
import type { Link } from '../../src/ide/graph/links';
import type { Card } from '../../src/ide/graph/scene';
import { append, lazy } from '../../src/model/collections';
import { h, setAttributes, svg } from '../dom';
import type { Camera } from '../store';
import { motionDuration } from './camera';
import { drawSigns } from './signs';

/** Something that can be chosen: a card, or an open group. */
export interface Target {
  readonly id: string;
  readonly box: Box;
  readonly element: SVGElement;
  readonly card?: Card;
  /** Set for an open group and for a closed one. */
  readonly group?: Group;
}

const MOST_ANIMATED = 150;
/** Below this scale no label can be read, so cards are drawn as blocks, and groups get large names. */
const DISTANT_SCALE = 0.42;
/** A hub or a huge group has thousands of lines; more than these would only cover the picture. */
const MOST_EMPHASIZED = 200;

/** The SVG of one layout. */
export class Picture {
  readonly targets = new Map<string, Target>();
  /** Draws the lines of each card and open group. */
  private readonly linesOf = new Map<string, (() => SVGElement)[]>();
  private readonly links = new WeakMap<Element, Link>();
  private readonly emphasis = svg(shape('g', { class: 'emphasis', 'aria-hidden': 'true' }));
  /** For the lines that found no way around the cards. */
  private readonly overlay = svg(shape('g', { class: 'emphasis over', 'aria-hidden': 'true' }));
  private readonly scaled = svg(shape('g', {}));
  private readonly lines = svg(shape('g', { class: 'links', 'aria-hidden': 'true' }));
  private readonly headers = svg(shape('g', { 'aria-hidden': 'true' }));
  private readonly signs = svg(shape('g', { class: 'signs', 'aria-hidden': 'true' }));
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
      return this.addTarget(
        { id: groupCardId(group), box: placed, element: svg(drawFrame(placed)), group },
        `${group.name}, open group`,
      );
    });
    const cards = layout.cards.map((placed) => {
      const { card } = placed;
      const group = typeof card.member === 'number' ? undefined : card.member;
      return this.addTarget(
        { id: card.id, box: placed, element: svg(drawCard(placed)), card, group },
        describeCard(card),
      );
    });
    for (const trunk of layout.trunks) {
      const draw = (): SVGElement => this.lineElement(drawTrunk(trunk));
      for (const end of [trunk.from, trunk.to]) if (isFrame(end)) append(this.linesOf, groupCardId(end.group), draw);
      this.lines.append(draw());
    }
    for (const placed of layout.links) {
      const routed = lazy(() => aroundCards(layout, placed));
      const draw = (): SVGElement => {
        const element = this.lineElement(drawLink(routed()), placed.link);
        element.classList.toggle('over', routed().isOver ?? false);
        return element;
      };
      for (const { id } of [placed.link.from, placed.link.to]) append(this.linesOf, id, draw);
      if (!placed.onDemand) this.lines.append(draw());
    }
    for (const element of [...frames, this.lines, this.emphasis, this.headers, ...cards, this.overlay, this.signs])
      this.scaled.append(element);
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
    this.signs.replaceChildren(...(k < DISTANT_SCALE ? drawSigns(this.layout, k).map(svg) : []));
    setAttributes(this.root, { width: Math.ceil(this.layout.width * k), height: Math.ceil(this.layout.height * k) });
    this.scaled.setAttribute('transform', `scale(${k})`);
  }

  select(target: Target | undefined): void {
    this.selected?.element.setAttribute('aria-selected', 'false');
    this.selected = target;
    target?.element.setAttribute('aria-selected', 'true');
    for (const badge of this.root.querySelectorAll('.badge'))
      badge.classList.toggle('lit', badge.getAttribute('data-hub') === target?.id);
    this.emphasize(undefined);
  }

  /** Draws the lines of the hovered card, else of the selected one, over the others: its minor ones too. */
  emphasize(hovered: Target | undefined): void {
    const id = (hovered ?? this.selected)?.id;
    if (id === this.emphasized) return;
    this.emphasized = id;
    const lines = this.linesOf.get(id ?? '') ?? [];
    this.emphasis.replaceChildren(...lines.slice(0, MOST_EMPHASIZED).map((draw) => draw()));
    this.overlay.replaceChildren(...this.emphasis.querySelectorAll('.over'));
    this.element.classList.toggle('emphasizing', lines.length > 0);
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
        select(element)
          .attr('transform', `translate(${earlier.box.x + dx},${earlier.box.y + dy})`)
          .transition()
          .duration(motionDuration())
          .attr('transform', end);
      }
    }
    if (moved) [this.lines, this.emphasis, this.headers].forEach(fadeIn);
  }

  private addTarget(target: Target, label: string): SVGElement {
    setAttributes(target.element, {
      id: `target-${this.targets.size}`,
      role: 'option',
      'aria-label': label,
      'aria-selected': false,
    });
    this.targets.set(target.id, target);
    return target.element;
  }

  private lineElement(line: Shape, link?: Link): SVGElement {
    const element = svg(line);
    element.append(svg(shape('path', { class: 'reach', d: element.querySelector('.line')?.getAttribute('d') ?? '' })));
    if (link) this.links.set(element, link);
    return element;
  }
}
