import { CARD_NOTATION, LINK_NOTATION } from '../picture/notation';
import { PRINT_PALETTE } from '../picture/palette';
import type { Scene } from '../scene';
import type { FaultSeverity } from '../view-graph';
import { cardNames, linesOf, linksOf, nestedLines, oneLine } from './text-lines';

/** Graphviz reads backslash escapes and HTML entities even in a quoted label. */
function quote(...lines: string[]): string {
  return `"${lines.map((line) => line.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')).join('\\n')}"`;
}

function attributes(fault: FaultSeverity | undefined, ...others: string[]): string {
  const all = [...others, fault && `color="${PRINT_PALETTE[fault]}" penwidth=2`].filter(Boolean);
  return all.length > 0 ? ` [${all.join(' ')}]` : '';
}

export function toDot(name: string, scene: Scene): string {
  const nameOf = cardNames(scene);
  return [
    `digraph ${quote(oneLine(name))} {`,
    `  graph [rankdir=LR fontname=Helvetica fontsize=11 labeljust=l style=rounded color="${PRINT_PALETTE.border}"];`,
    '  node [fontname=Helvetica fontsize=11];',
    `  edge [color="${PRINT_PALETTE.line}"];`,
    ...nestedLines(
      scene,
      (card) =>
        `${nameOf(card)}${attributes(card.fault, `label=${quote(...linesOf(card))}`, CARD_NOTATION[card.kind].dot)};`,
      ({ group }, number) => `subgraph cluster_${number} { label=${quote(oneLine(group.name))};`,
      '}',
    ),
    ...linksOf(scene).map(
      ({ from, to, style, fault }) =>
        `  ${nameOf(from)} -> ${nameOf(to)}${attributes(fault, LINK_NOTATION[style].dot)};`,
    ),
    '}\n',
  ].join('\n');
}
