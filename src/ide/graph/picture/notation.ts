import { REFUSALS } from '../../facts';
import type { LinkStyle } from '../links';
import type { Card } from '../scene';

type Outline = (width: number, height: number) => string;

interface CardNotation {
  readonly label: string;
  /** SVG path data, from the card's top left corner. */
  readonly outline: Outline;
  readonly dot: string;
  /** The brackets around a Mermaid node's text. */
  readonly mermaid: readonly [string, string];
}

interface LinkNotation {
  readonly label: string;
  readonly dashes?: string;
  readonly head: 'arrow' | 'triangle' | 'circle' | 'diamond';
  readonly dot: string;
  readonly mermaid: string;
}

function rounded(w: number, h: number, r: number): string {
  const corner = (x: number, y: number): string => `A${r},${r} 0 0 1 ${x},${y}`;
  return `M${r},0H${w - r}${corner(w, r)}V${h - r}${corner(w - r, h)}H${r}${corner(0, h - r)}V${r}${corner(r, 0)}Z`;
}

const box: Outline = (w, h) => rounded(w, h, 5);

/** How each kind of card looks, in the view and in each export. No two differ by colour alone. */
export const CARD_NOTATION: Record<Card['kind'], CardNotation> = {
  entry: {
    label: 'entry point',
    outline: (w, h) => `M0,0H${w - 10}L${w},${h / 2}L${w - 10},${h}H0Z`,
    dot: 'shape=cds margin=0.2',
    mermaid: ['>', ']'],
  },
  class: { label: 'class', outline: box, dot: 'shape=box style=rounded', mermaid: ['(', ')'] },
  method: {
    label: 'provider method',
    outline: (w, h) => `M9,0H${w - 9}L${w},${h / 2}L${w - 9},${h}H9L0,${h / 2}Z`,
    dot: 'shape=hexagon',
    mermaid: ['{{', '}}'],
  },
  value: {
    label: 'value',
    outline: (w, h) => rounded(w, h, Math.min(h / 2, 23)),
    dot: 'shape=ellipse',
    mermaid: ['([', '])'],
  },
  alias: {
    label: 'interface or alias',
    outline: (w, h) => `M8,0H${w}L${w - 8},${h}H0Z`,
    dot: 'shape=parallelogram',
    mermaid: ['[/', '/]'],
  },
  collection: {
    label: 'collection',
    outline: (w, h) => `M0,4H${w - 4}V${h}H0ZM4,4V0H${w}V${h - 4}H${w - 4}V4`,
    dot: 'shape=box3d',
    mermaid: ['[(', ')]'],
  },
  library: {
    label: 'made by the container or a library',
    outline: (w, h) => `M0,0H${w}V${h}H0ZM5,0V${h}M${w - 5},0V${h}`,
    dot: 'shape=component',
    mermaid: ['[[', ']]'],
  },
  unknown: { label: 'unknown', outline: box, dot: 'shape=box style="rounded,dashed"', mermaid: ['[\\', '\\]'] },
  absent: {
    label: 'optional, not provided',
    outline: box,
    dot: 'shape=box style="rounded,dotted"',
    mermaid: ['[\\', '/]'],
  },
  missing: {
    label: 'missing',
    outline: (w, h) => `M7,0H${w - 7}L${w},7V${h - 7}L${w - 7},${h}H7L0,${h - 7}V7Z`,
    dot: 'shape=octagon',
    mermaid: ['[/', '\\]'],
  },
  ambiguous: {
    label: REFUSALS.ambiguous,
    outline: (w, h) => `M0,0H${w}L${w - 8},${h / 2}L${w},${h}H0Z`,
    dot: 'shape=diamond',
    mermaid: ['{', '}'],
  },
  invalid: {
    label: REFUSALS.invalid,
    outline: (w, h) => `M0,0H${w}L${w - 8},${h}H8Z`,
    dot: 'shape=invtrapezium',
    mermaid: ['(((', ')))'],
  },
  shared: {
    label: 'code that applications share',
    outline: (w, h) => rounded(w, h, 12),
    dot: 'shape=tab',
    mermaid: ['((', '))'],
  },
  group: {
    label: 'closed group',
    outline: (w, h) => `M0,3q0,-3 3,-3H${Math.min(34, w / 2)}l6,5H${w - 4}q4,0 4,4V${h - 4}q0,4 -4,4H4q-4,0 -4,-4Z`,
    dot: 'shape=folder',
    mermaid: ['[', ']'],
  },
};

export const LINK_NOTATION: Record<LinkStyle, LinkNotation> = {
  direct: { label: 'needs', head: 'arrow', dot: '', mermaid: '-->' },
  deferred: {
    label: 'needs later (deferred)',
    dashes: '7 4',
    head: 'arrow',
    dot: 'style=dashed',
    mermaid: '-.->|deferred|',
  },
  optional: {
    label: 'needs optionally',
    dashes: '1.5 3.5',
    head: 'circle',
    dot: 'style=dotted arrowhead=odot',
    mermaid: '-.->|optional|',
  },
  conditional: {
    label: 'needs under a condition',
    dashes: '9 3 2 3',
    head: 'diamond',
    dot: 'style=dashed arrowhead=odiamond',
    mermaid: '-.->|conditional|',
  },
  binding: { label: 'is bound to, holds or creates', head: 'triangle', dot: 'arrowhead=onormal', mermaid: '--o' },
  candidate: {
    label: 'could be',
    dashes: '4 3',
    head: 'triangle',
    dot: 'style=dashed arrowhead=onormal',
    mermaid: '-.->|could be|',
  },
  bundle: { label: 'needs, to or from a group', head: 'arrow', dot: 'penwidth=2', mermaid: '==>' },
};
