import { cached } from '../../model/collections';
import { quote } from '../graph/export/mermaid';
import { oneLine } from '../graph/export/text-lines';
import type { Outcome, WiringDiff } from './model';
import { type Sign, SIGNS } from './outline';

interface Node {
  readonly id: string;
  readonly name: string;
  readonly look: keyof typeof LOOKS;
}

/** The changed lines and what they join. */
export interface Picture {
  readonly nodes: readonly Node[];
  readonly edges: readonly { readonly from: Node; readonly to: Node; readonly sign: Sign }[];
  /** Some changes did not fit. */
  readonly isPartial: boolean;
}

/** The mark tells them apart without the colour. */
const LOOKS = {
  plain: { mark: '', colour: '#7d8590' },
  '+': { mark: '+ ', colour: '#2f8a4b' },
  '-': { mark: '− ', colour: '#7d8590' },
  '~': { mark: '~ ', colour: '#bc5a10' },
  missing: { mark: 'missing: ', colour: '#d1242f' },
  unknown: { mark: 'unknown: ', colour: '#a87400' },
};

const EDGE_LABELS = { '+': 'new', '-': 'gone', '~': 'changed' };

export function pictureOf({ points, bindings, moduleEdges }: WiringDiff, maxNodes: number): Picture {
  const signs = new Map<string, Sign>();
  for (const { name, change } of bindings)
    signs.set(name, (signs.get(name) ?? SIGNS[change]) === SIGNS[change] ? SIGNS[change] : '~');
  const nodes = new Map<string, Node>();
  const edges = new Map<string, Picture['edges'][number]>();
  let isPartial = false;
  type End = readonly [name: string, look: Node['look']];
  const end = (name: string): End => [name, signs.get(name) ?? 'plain'];
  const place = (...ends: End[]): Node[] => {
    if (nodes.size + ends.filter((one) => !nodes.has(one.join())).length > maxNodes || edges.size >= 2 * maxNodes) {
      isPartial = true;
      return [];
    }
    return ends.map(([name, look]) => cached(nodes, [name, look].join(), () => ({ id: `n${nodes.size}`, name, look })));
  };
  const join = (start: End, finish: End, sign: Sign): void => {
    const [from, to] = place(start, finish);
    if (from && to) edges.set(`${from.id} ${to.id} ${sign}`, { from, to, sign });
  };

  const isBroken = ({ after }: (typeof points)[number]): number => Number(after?.status === 'missing');
  for (const { consumer, key, before, after } of points.toSorted((a, b) => isBroken(b) - isBroken(a))) {
    const endsOf = (outcome: Outcome | undefined): End[] =>
      outcome?.status === 'resolved'
        ? outcome.providers.map(({ name }) => end(name))
        : outcome
          ? [[key, outcome.status]]
          : [];
    const [old, fresh] = [endsOf(before), endsOf(after)];
    const only = (ends: End[], others: End[]): End[] =>
      ends.filter((one) => !others.some((other) => other.join() === one.join()));
    const [came, went] = [only(fresh, old), only(old, fresh)];
    for (const provider of came) join(end(consumer), provider, '+');
    for (const provider of went) join(end(consumer), provider, '-');
    if (came.length + went.length === 0 && fresh[0]) join(end(consumer), fresh[0], '~');
  }
  for (const { from, to, change } of moduleEdges) join([from, 'plain'], [to, 'plain'], SIGNS[change]);
  return { nodes: [...nodes.values()], edges: [...edges.values()], isPartial };
}

const labelOf = ({ name, look }: Node): string => LOOKS[look].mark + oneLine(name);

export function pictureAsMermaid({ nodes, edges }: Picture): string {
  const styleOf = ({ look }: Node): string =>
    `stroke:${LOOKS[look].colour},${look === '-' ? 'stroke-dasharray:4 3' : 'stroke-width:2px'}`;
  return [
    'flowchart LR',
    ...nodes.map((node) => `  ${node.id}(${quote(labelOf(node))})`),
    ...edges.map(
      ({ from, to, sign }) => `  ${from.id} ${sign === '-' ? '-.->' : '==>'}|${EDGE_LABELS[sign]}| ${to.id}`,
    ),
    ...nodes.filter(({ look }) => look !== 'plain').map((node) => `  style ${node.id} ${styleOf(node)}`),
  ].join('\n');
}

export function pictureAsDot({ nodes, edges }: Picture): string {
  const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`;
  const pen = (look: Node['look']): string =>
    `color="${LOOKS[look].colour}" penwidth=${look === 'plain' || look === '-' ? 1 : 2}`;
  return [
    'digraph changes {',
    'rankdir=LR nodesep=0.15 bgcolor=transparent',
    'node [shape=box height=0.3 fontname=Helvetica fontsize=11 margin="0.2,0.05"] edge [fontname=Helvetica fontsize=9]',
    ...nodes.map(
      (node) =>
        `${node.id} [label=${quoted(labelOf(node))} ${pen(node.look)} style="rounded${node.look === '-' ? ',dashed' : ''}"]`,
    ),
    ...edges.map(
      ({ from, to, sign }) =>
        `${from.id} -> ${to.id} [label=${EDGE_LABELS[sign]} ${pen(sign === '+' && to.look === 'missing' ? to.look : sign)} style=${sign === '-' ? 'dashed' : 'solid'}]`,
    ),
    '}',
  ].join('\n');
}
