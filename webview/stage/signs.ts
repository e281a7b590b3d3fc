import { estimateWidth } from '../../src/ide/graph/picture/card-metrics';
import { shape, type Shape } from '../../src/ide/graph/picture/drawing';
import { type Box, centreOf, type Layout } from '../../src/ide/graph/picture/layout';
import type { Frame } from '../../src/ide/graph/scene';

/** In pixels on the screen. */
const SIGN_SIZE = { least: 9, most: 15 };

/** The names that can be read from afar, as on a map: of a box's inner boxes if enough of them have the room, else its own. */
export function drawSigns({ frames }: Layout, scale: number): Shape[] {
  const boxes = new Map<Frame, Box>(frames.map((placed) => [placed.frame, placed]));
  const signOf = (frame: Frame): Shape[] => {
    const box = boxes.get(frame);
    if (!box) return [];
    const size = Math.min(
      SIGN_SIZE.most / scale,
      box.height * 0.7,
      box.width / estimateWidth(frame.group.name, 1.1, true),
    );
    const [x, y] = centreOf(box);
    return size * scale < SIGN_SIZE.least ? [] : [shape('text', { x, y, 'font-size': size }, frame.group.name)];
  };
  const signsIn = (frame: Frame): Shape[] => {
    const inner = frame.frames.map(signsIn);
    return inner.filter((signs) => signs.length > 0).length > Math.max(1, inner.length / 3)
      ? inner.flat()
      : signOf(frame);
  };
  const inner = new Set(frames.flatMap(({ frame }) => frame.frames));
  return frames.filter(({ frame }) => !inner.has(frame)).flatMap(({ frame }) => signsIn(frame));
}
