import { select, zoom, zoomIdentity, type D3ZoomEvent } from 'd3';
import { type Box, centreOf, type Point, type Size } from '../../src/ide/graph/picture/layout';
import type { Camera } from '../store';

/** Below this scale, labels are too small to read. A picture never opens smaller. */
export const LEGIBLE_SCALE = 0.78;
const LARGEST_FIT = 1.15;
const SCALE_RANGE: [number, number] = [0.02, 3];
const EDGE = 12;
/** Assumed for a panel that has no size yet. */
const UNSEEN_WINDOW = { width: 1200, height: 700 };
const MOTION_MS = 220;

export function motionDuration(): number {
  return matchMedia('(prefers-reduced-motion: reduce)').matches ? 0 : MOTION_MS;
}

/** Where to start a stretch so that it is centred on `wanted` but shows no more void than it must. */
function offsetFor(extent: number, room: number, wanted: number): number {
  if (extent <= room) return (room - extent) / 2;
  return Math.max(room - extent, Math.min(0, room / 2 - wanted));
}

/** The least shift that brings a stretch into the room; its start, if it is too long. */
function shiftInto(start: number, length: number, room: number): number {
  if (start <= EDGE && start + length >= room - EDGE) return 0;
  return Math.max(EDGE - start, Math.min(0, room - EDGE - start - length));
}

/** Pans and zooms a viewport, by pointer and on request. */
export class CameraRig {
  current: Camera = { x: 0, y: 0, k: 1 };
  private readonly behaviour = zoom<HTMLElement, unknown>().scaleExtent(SCALE_RANGE).clickDistance(4);

  constructor(
    private readonly viewport: HTMLElement,
    onMove: () => void,
    onRest: () => void,
  ) {
    this.behaviour
      .on('zoom', ({ transform: { x, y, k } }: D3ZoomEvent<HTMLElement, unknown>) => {
        this.current = { x, y, k };
        onMove();
      })
      .on('end', onRest);
    select(viewport).call(this.behaviour).on('dblclick.zoom', null);
  }

  get window(): Size {
    return {
      width: this.viewport.clientWidth || UNSEEN_WINDOW.width,
      height: this.viewport.clientHeight || UNSEEN_WINDOW.height,
    };
  }

  /** The part of the picture that is in sight. */
  get sight(): Box {
    const { x, y, k } = this.current;
    return { x: -x / k, y: -y / k, width: this.viewport.clientWidth / k, height: this.viewport.clientHeight / k };
  }

  sees({ x, y, width, height }: Box): boolean {
    const { sight } = this;
    return x >= sight.x && y >= sight.y && x + width <= sight.x + sight.width && y + height <= sight.y + sight.height;
  }

  moveTo({ x, y, k }: Camera, animated = false): void {
    const target = zoomIdentity.translate(x, y).scale(k);
    const viewport = select(this.viewport).interrupt();
    if (animated && motionDuration() > 0)
      viewport.transition().duration(MOTION_MS).call(this.behaviour.transform, target);
    else viewport.call(this.behaviour.transform, target);
  }

  zoomBy(factor: number): void {
    select(this.viewport)
      .transition()
      .duration(motionDuration() / 2)
      .call(this.behaviour.scaleBy, factor);
  }

  centreOn([x, y]: Point): void {
    select(this.viewport).interrupt().call(this.behaviour.translateTo, x, y);
  }

  scaleToFit({ width, height }: Size): number {
    const scale = Math.min(LARGEST_FIT, this.viewport.clientWidth / width, this.viewport.clientHeight / height);
    return Math.max(SCALE_RANGE[0], scale);
  }

  /** The whole picture, or, where that would take less than `leastScale`, the part around `interest`. */
  framing(picture: Size, leastScale = 0, interest?: Box): Camera {
    const k = Math.max(leastScale, this.scaleToFit(picture));
    const [x, y] = interest ? centreOf(interest) : [0, 0];
    const { clientWidth, clientHeight } = this.viewport;
    return {
      k,
      x: offsetFor(picture.width * k, clientWidth, x * k),
      y: offsetFor(picture.height * k, clientHeight, y * k),
    };
  }

  /** Pans no further than it takes to have the box in sight. */
  bringIntoSight(box: Box, animated: boolean): void {
    const { x, y, k } = this.current;
    const dx = shiftInto(x + box.x * k, box.width * k, this.viewport.clientWidth);
    const dy = shiftInto(y + box.y * k, box.height * k, this.viewport.clientHeight);
    if (dx !== 0 || dy !== 0) this.moveTo({ x: x + dx, y: y + dy, k }, animated);
  }
}
