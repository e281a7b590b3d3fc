import {
  drawArrow,
  drawChangeMark,
  drawFaultMark,
  drawForbiddenMark,
  shape,
  type Shape,
} from '../../src/ide/graph/picture/drawing';
import { CARD_NOTATION } from '../../src/ide/graph/picture/notation';
import type { LinkStyle } from '../../src/ide/graph/links';
import type { Card } from '../../src/ide/graph/scene';
import type { Change, FaultSeverity } from '../../src/ide/graph/view-graph';
import { svg } from '../dom';

function sample(viewBox: string, content: Shape): SVGElement {
  return svg(shape('svg', { class: 'picture sample', viewBox, 'aria-hidden': 'true' }, [content]));
}

export function kindSample(kind: Card['kind']): SVGElement {
  const outline = shape('path', { class: 'outline', d: CARD_NOTATION[kind].outline(48, 26) });
  return sample('-3 -6 54 38', shape('g', { class: `card ${kind}` }, [outline]));
}

export function lineSample(style: LinkStyle): SVGElement {
  const arrow = drawArrow(
    style,
    {
      points: [
        [0, 8],
        [9, 8],
        [18, 8],
        [27, 8],
      ],
      tip: [36, 8],
    },
    style === 'bundle' ? 2.6 : 1.3,
  );
  return sample('0 0 37 16', shape('g', { class: 'link' }, arrow));
}

export function faultSample(severity: FaultSeverity): SVGElement {
  return sample('-11 -11 22 22', drawFaultMark(severity, 0, 0));
}

export function changeSample(change: Change): SVGElement {
  return sample('-10 -10 20 20', drawChangeMark(change, 0, 0));
}

export function forbiddenSample(): SVGElement {
  return sample('-10 -10 20 20', shape('g', { class: 'link error' }, [drawForbiddenMark(0, 0)]));
}

export function badgeSample(): SVGElement {
  const parts = [shape('rect', { width: 34, height: 16, rx: 8 }), shape('text', { x: 7, y: 12 }, 'Log')];
  return sample('0 0 34 16', shape('g', { class: 'badge' }, parts));
}
