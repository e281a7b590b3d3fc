import { append, cached, groupBy } from '../../../model/collections';
import type { Link } from '../links';
import type { Frame } from '../scene';
import { FRAME_HEADER, type FrameTitle } from './card-metrics';
import {
  assemble,
  type Flow,
  isFrame,
  isSharing,
  type Layout,
  type LayoutEngine,
  NOTHING,
  type Part,
  type Point,
  type Route,
} from './layout';

/** A line for Graphviz to route: one link between two cards, or all the links between two parts. */
export interface Tie {
  readonly from: Part;
  readonly to: Part;
  readonly links: readonly Link[];
  /** It has no say in the order of the layers. */
  readonly isAside?: boolean;
}

export interface Layering {
  readonly parts: readonly Part[];
  readonly ties: readonly Tie[];
  readonly flow: Flow;
  /** Pairs of parts, of which the second has to be in a later layer. */
  readonly stacks?: readonly (readonly [Part, Part])[];
  /** Graphviz draws the layers together as far as it takes to keep within this. */
  readonly width?: number;
  /** The finished picture of a part. A frame that has none is laid out together with the rest. */
  pieceOf(part: Part): Layout | undefined;
  titleOf(frame: Frame): FrameTitle;
}

interface DotOutput {
  readonly bb: string;
  readonly objects?: readonly { readonly name: string; readonly bb?: string; readonly pos?: string }[];
  readonly edges?: readonly { readonly id?: string; readonly pos?: string }[];
}

const POINTS_PER_INCH = 72;
/** From this many parts on, Graphviz is told to settle for a rougher result. */
const MANY_PARTS = 120;
const FLOWS = {
  LR: { spacing: 'ranksep=0.56 nodesep=0.18', mostInLayer: 12 },
  TB: { spacing: 'ranksep=0.5 nodesep=0.22', mostInLayer: 5 },
};
const MOST_STAGGERED_LAYERS = 4;

/** Puts parts that lines join into layers, with Graphviz. */
export async function layer(layering: Layering, engine: LayoutEngine): Promise<Layout> {
  const names = new Map<Part, string>();
  const output = JSON.parse(await engine(dotSource(layering, names))) as DotOutput;
  const objects = new Map(output.objects?.map((object) => [object.name, object]));
  const splines = new Map(output.edges?.map(({ id, pos }) => [id, pos]));
  const numbersIn = (text = ''): number[] => text.split(',').map(Number);
  const [originX = 0, originY = 0, right = 0, top = 0] = numbersIn(output.bb);
  const point = ([x = 0, y = 0]: number[]): Point => [x - originX, top - y];

  const pieces = [...names].map(([part, name]): [Layout, Point] => {
    const piece = layering.pieceOf(part);
    if (piece) {
      const [x, y] = point(numbersIn(objects.get(name)?.pos));
      return [piece, [Math.round(x - piece.width / 2), Math.round(y - piece.height / 2)]];
    }
    const [x0 = 0, y0 = 0, x1 = 0, y1 = 0] = numbersIn(objects.get(name)?.bb);
    const frames = isFrame(part)
      ? [{ frame: part, title: layering.titleOf(part), x: 0, y: 0, width: x1 - x0, height: y1 - y0 }]
      : [];
    return [{ ...NOTHING, frames }, point([x0, y1])];
  });
  const routed = layering.ties.flatMap((tie, index): (Tie & Route)[] => {
    const [tip, ...points] =
      splines
        .get(String(index))
        ?.split(' ')
        .map((text) => point(numbersIn(text.replace('e,', '')))) ?? [];
    return tip && points.length % 3 === 1 ? [{ ...tie, points, tip }] : [];
  });
  const isTrunk = ({ from, to }: Tie): boolean => isFrame(from) || isFrame(to);
  const lines = {
    ...NOTHING,
    trunks: routed.filter(isTrunk),
    links: routed
      .filter((tie) => !isTrunk(tie))
      .flatMap(({ links, points, tip }) => links.map((link) => ({ link, points, tip, onDemand: false }))),
  };
  return assemble({ width: Math.ceil(right - originX), height: Math.ceil(top - originY) }, [
    ...pieces,
    [lines, [0, 0]],
  ]);
}

/** Graphviz sees only numbers: no text of the user's reaches it. Fills `names`, outer parts first. */
function dotSource(layering: Layering, names: Map<Part, string>): string {
  const { parts, ties, flow, stacks = [], width } = layering;
  const inches = (pixels: number): string => (pixels / POINTS_PER_INCH).toFixed(3);
  const tied = new Set(ties.flatMap(({ from, to }) => [from, to]));
  const declare = (part: Part): string[] => {
    const piece = layering.pieceOf(part);
    const name = `${piece ? 'n' : 'cluster'}${names.size}`;
    names.set(part, name);
    if (piece) return [`${name}[width=${inches(piece.width)},height=${inches(piece.height)}]`];
    if (!isFrame(part)) return [];
    const size = `width="${layering.titleOf(part).width}" height="${FRAME_HEADER.height - 6}"`;
    const label = `label=<<table border="0" fixedsize="true" ${size}><tr><td></td></tr></table>>`;
    const contents = [...part.cards, ...part.frames].flatMap(declare);
    const untied = part.cards.filter((card) => !tied.has(card)).map((card) => names.get(card));
    return [`subgraph ${name}{${label} margin=12`, ...contents, ...inRows(untied, flow), '}'];
  };
  const declarations = parts.flatMap(declare);
  const starts = startsOf(layering);
  const lengths = new Map([...fromFirstLayer(starts, ties), ...staggered(ties, FLOWS[flow].mostInLayer)]);
  // The overview lists its applications with the main one first.
  const isRanked = starts.length > 1 && ties.every(({ links }) => isSharing(links));
  const effort = names.size < MANY_PARTS ? '' : 'nslimit=1 nslimit1=2 mclimit=0.1 searchsize=10';
  return [
    // Without newrank, boxes that need each other are put in one layer, and their lines run sideways.
    `digraph{newrank=true rankdir=${flow} labeljust=l ${FLOWS[flow].spacing} ${isRanked ? 'ranksep=1.4' : ''} ${effort}`,
    width ? `ratio=compress size="${inches(width)},1000" ranksep=0.36 nodesep=0.16` : '',
    isRanked && flow === 'LR' ? 'edge[tailport=e]' : '',
    'node[shape=box,fixedsize=true,label=""] edge[arrowsize=0.8]',
    ...declarations,
    isRanked ? `{rank=same ${starts.map((part) => names.get(part)).join('->')}[style=invis,tailport=c]}` : '',
    ...ties.map((tie, index) => {
      const weight = tie.links.some(({ onRoute }) => onRoute) ? 8 : 1;
      return `${names.get(tie.from)}->${names.get(tie.to)}[id=${index},weight=${weight},minlen=${lengths.get(tie) ?? 1},constraint=${!tie.isAside}]`;
    }),
    ...stacks.map(([upper, lower]) => `${names.get(upper)}->${names.get(lower)}[style=invis,weight=0]`),
    '}',
  ].join('\n');
}

/** Entry points that nothing needs, if they are few enough for one layer. */
function startsOf({ parts, ties, flow }: Layering): Part[] {
  const needed = new Set(ties.map(({ to }) => to));
  const starts = parts.filter((part) => !isFrame(part) && part.isStart && !needed.has(part));
  return starts.length <= FLOWS[flow].mostInLayer ? starts : [];
}

/** How many layers the ties of the starts span, so that those make the first layer. Graphviz would pull each up to what it needs. */
function fromFirstLayer(starts: readonly Part[], ties: readonly Tie[]): [Tie, number][] {
  const arriving = groupBy(ties, ({ to }) => to);
  const depths = new Map<Part, number>();
  const depthOf = (part: Part): number =>
    cached(depths, part, () => {
      // A loop that comes back here adds nothing.
      depths.set(part, -1);
      return Math.max(0, ...(arriving.get(part) ?? []).map(({ from, isAside }) => (isAside ? 0 : depthOf(from) + 1)));
    });
  return ties.filter(({ from }) => starts.includes(from)).map((tie) => [tie, Math.max(1, depthOf(tie.to))]);
}

/** Cards with no line would all stand in a box's first layer. Unseen edges make a block of them. */
function inRows(names: readonly (string | undefined)[], flow: Flow): string[] {
  const layers = Math.round(Math.sqrt(names.length) * (flow === 'LR' ? 0.6 : Math.SQRT2));
  return names.flatMap((name, index) => (index % layers === 0 ? [] : `${names[index - 1]}->${name}[style=invis]`));
}

/** How many layers a tie spans, where one part has so many leaves that a single layer of them would be a strip. */
function staggered(ties: readonly Tie[], mostInLayer: number): Map<Tie, number> {
  const degrees = groupBy(
    ties.flatMap(({ from, to }) => [from, to]),
    (part) => part,
  );
  const lengths = new Map<Tie, number>();
  for (const [leaf, stem] of [
    ['from', 'to'],
    ['to', 'from'],
  ] as const) {
    const fans = new Map<Part, Tie[]>();
    for (const tie of ties) if (degrees.get(tie[leaf])?.length === 1) append(fans, tie[stem], tie);
    for (const fan of fans.values()) {
      const layers = Math.min(MOST_STAGGERED_LAYERS, Math.ceil(fan.length / mostInLayer));
      if (layers > 1) fan.forEach((tie, index) => lengths.set(tie, 1 + (index % layers)));
    }
  }
  return lengths;
}
