import { CARD_NOTATION, LINK_NOTATION } from '../picture/notation';
import { PRINT_PALETTE } from '../picture/palette';
import type { Card, Scene } from '../scene';
import { cardNames, linesOf, linksOf, nestedLines, oneLine } from './text-lines';

/** Mermaid reads HTML, Markdown, formulas and icons in a label, so all punctuation that could start one becomes an entity. */
function quote(...lines: string[]): string {
  const escape = (line: string): string =>
    line.replace(/[^\p{L}\p{N} .,·…–()/]/gu, (character) => `#${character.codePointAt(0)};`);
  return `"${lines.map(escape).join('<br>') || ' '}"`;
}

export function toMermaid(scene: Scene): string {
  const nameOf = cardNames(scene);
  const links = linksOf(scene);
  const declare = (card: Card): string => {
    const [open, close] = CARD_NOTATION[card.kind].mermaid;
    return `${nameOf(card)}${open}${quote(...linesOf(card))}${close}`;
  };
  const faultStyles = (['error', 'warning'] as const).flatMap((severity) => {
    const stroke = `stroke:${PRINT_PALETTE[severity]},stroke-width:2px`;
    const cards = scene.cards.filter(({ fault }) => fault === severity).map(nameOf);
    const lines = links.flatMap(({ fault }, index) => (fault === severity ? index : []));
    return [
      ...(cards.length > 0 ? [`  classDef ${severity} ${stroke}`, `  class ${cards.join(',')} ${severity}`] : []),
      ...(lines.length > 0 ? [`  linkStyle ${lines.join(',')} ${stroke}`] : []),
    ];
  });
  return [
    'flowchart LR',
    ...nestedLines(scene, declare, ({ group }, number) => `subgraph g${number}[${quote(oneLine(group.name))}]`, 'end'),
    ...links.map(({ from, to, style }) => `  ${nameOf(from)} ${LINK_NOTATION[style].mermaid} ${nameOf(to)}`),
    ...faultStyles,
    '',
  ].join('\n');
}
