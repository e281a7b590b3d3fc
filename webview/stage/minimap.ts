import { drag, pointer, select, type D3DragEvent } from 'd3';
import { shape } from '../../src/ide/graph/picture/drawing';
import type { Box, Layout, Point } from '../../src/ide/graph/picture/layout';
import { h, setAttributes, svg } from '../dom';

const SIZE = { width: 150, height: 48, least: 32 };

function outlines(boxes: readonly Box[]): string {
  return boxes.map(({ x, y, width, height }) => `M${x},${y}h${width}v${height}h${-width}Z`).join('');
}

/** The whole picture in small, shown while part of it is out of sight. */
export class Minimap {
  private readonly map = svg(shape('svg', { preserveAspectRatio: 'none' }));
  private readonly window = h('div', { class: 'window' });
  readonly element = h('div', { class: 'minimap', 'aria-hidden': true, hidden: '' }, this.map, this.window);
  private layout?: Layout;
  private scale: Point = [1, 1];

  constructor(centreOn: (point: Point) => void) {
    const follow = (event: D3DragEvent<HTMLElement, unknown, unknown>): void => {
      const [x, y] = pointer(event, this.element);
      centreOn([x / this.scale[0], y / this.scale[1]]);
    };
    select<HTMLElement, unknown>(this.element).call(drag<HTMLElement, unknown>().on('start drag', follow));
  }

  draw(layout: Layout): void {
    const scale = Math.min(SIZE.width / layout.width, SIZE.height / layout.height);
    const [width, height] = [Math.max(SIZE.least, layout.width * scale), Math.max(SIZE.least, layout.height * scale)];
    this.layout = layout;
    this.scale = [width / layout.width, height / layout.height];
    setAttributes(this.map, { width, height, viewBox: `0 0 ${layout.width} ${layout.height}` });
    this.map.replaceChildren(
      ...[
        shape('path', { class: 'frames', d: outlines(layout.frames) }),
        shape('path', { class: 'cards', d: outlines(layout.cards) }),
        shape('path', { class: 'faults', d: outlines(layout.cards.filter(({ card }) => card.fault)) }),
      ].map(svg),
    );
  }

  show({ x, y, width, height }: Box): void {
    const slack = 16;
    const {
      layout,
      scale: [scaleX, scaleY],
    } = this;
    this.element.hidden =
      !layout || (x <= slack && y <= slack && x + width >= layout.width - slack && y + height >= layout.height - slack);
    Object.assign(this.window.style, {
      transform: `translate(${x * scaleX}px, ${y * scaleY}px)`,
      width: `${Math.round(width * scaleX)}px`,
      height: `${Math.round(height * scaleY)}px`,
    });
  }
}
