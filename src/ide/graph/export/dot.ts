import { isFrame, wordsFor } from '../picture/layout';
import { CARD_NOTATION, LINK_NOTATION } from '../picture/notation';
import { PRINT_PALETTE } from '../picture/palette';
import type { Scene } from '../scene';
import type { FaultSeverity } from '../view-graph';
import { type Line, linesOf, linksOf, nestedLines, oneLine, partNames } from './text-lines';

/** Graphviz reads backslash escapes and HTML entities even in a quoted label. */
function quote(...lines: string[]): string {
  return `"${lines.map((line) => line.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')).join('\\n')}"`;
}

function attributes(fault: FaultSeverity | undefined, ...others: string[]): string {
  const all = [...others, fault && `color="${PRINT_PALETTE[fault]}" penwidth=2`].filter(Boolean);
  return all.length > 0 ? ` [${all.join(' ')}]` : '';
}

export function toDot(name: string, scene: Scene, lines: readonly Line[] = linksOf(scene)): string {
  const nameOf = partNames(scene);
  // A line to a box is one to a card in it, cut off at the border.
  const edge = (line: Line): string => {
    const { from, to } = line.links?.[0] ?? line;
    const cuts = [
      isFrame(line.from) ? `ltail=${nameOf(line.from)}` : '',
      isFrame(line.to) ? `lhead=${nameOf(line.to)}` : '',
    ];
    return `  ${nameOf(from)} -> ${nameOf(to)}${attributes(line.fault, LINK_NOTATION[line.style].dot, wordsFor(line) && `label=${quote(wordsFor(line))}`, ...cuts)};`;
  };
  return [
    `digraph ${quote(oneLine(name))} {`,
    `  graph [rankdir=LR compound=true fontname=Helvetica fontsize=11 labeljust=l style=rounded color="${PRINT_PALETTE.border}"];`,
    '  node [fontname=Helvetica fontsize=11];',
    `  edge [color="${PRINT_PALETTE.line}"];`,
    ...nestedLines(
      scene,
      (card) =>
        `${nameOf(card)}${attributes(card.fault, `label=${quote(...linesOf(card))}`, CARD_NOTATION[card.kind].dot)};`,
      (frame) => `subgraph ${nameOf(frame)} { label=${quote(oneLine(frame.group.name))};`,
      '}',
    ),
    ...lines.map(edge),
    '}\n',
  ].join('\n');
}
