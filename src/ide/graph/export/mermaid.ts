import { wordsFor } from '../picture/layout';
import { CARD_NOTATION, LINK_NOTATION } from '../picture/notation';
import { PRINT_PALETTE } from '../picture/palette';
import { buildScene, type Card, type Scene } from '../scene';
import type { Topology } from '../topology';
import { INITIAL_STATE, type ViewState } from '../view-state';
import { type Line, linesOf, linksOf, nestedLines, oneLine, partNames } from './text-lines';

/** Mermaid refuses more unless it is configured otherwise. */
const LIMIT = { lines: 500, characters: 50_000 };
const CLOSED_TITLE = '---\ntitle: Groups are closed, since Mermaid cannot draw all of this view\n---\n';

/** Mermaid reads HTML, Markdown, formulas and icons in a label, so all punctuation that could start one becomes an entity. */
export function quote(...lines: string[]): string {
  const escape = (line: string): string =>
    line.replace(/[^\p{L}\p{N} .,·…–()/]/gu, (character) => `#${character.codePointAt(0)};`);
  return `"${lines.map(escape).join('<br>') || ' '}"`;
}

function arrowOf(line: Line): string {
  const [arrow = '', label] = LINK_NOTATION[line.style].mermaid.split('|');
  const words = [label, wordsFor(line)].filter(Boolean).join(', ');
  return words ? `${arrow}|${words}|` : arrow;
}

export function toMermaid(scene: Scene, links: readonly Line[] = linksOf(scene)): string {
  const nameOf = partNames(scene);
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
    ...nestedLines(scene, declare, (frame) => `subgraph ${nameOf(frame)}[${quote(oneLine(frame.group.name))}]`, 'end'),
    ...links.map((line) => `  ${nameOf(line.from)} ${arrowOf(line)} ${nameOf(line.to)}`),
    ...faultStyles,
    '',
  ].join('\n');
}

export function fitsMermaid(scene: Scene, lines: readonly Line[] = linksOf(scene)): boolean {
  return lines.length <= LIMIT.lines && toMermaid(scene, lines).length <= LIMIT.characters - CLOSED_TITLE.length;
}

/** What is on the screen, if Mermaid bears it. Otherwise with its groups closed, and a title that says so. */
export function viewAsMermaid(topology: Topology, view: ViewState, scene: Scene, lines: readonly Line[]): string {
  if (fitsMermaid(scene, lines)) return toMermaid(scene, lines);
  const { lens, filters } = view;
  const closed = buildScene(topology, { lens, filters, open: {} });
  // A path is never folded, so only the whole graph can stand in for a very long one.
  return CLOSED_TITLE + toMermaid(fitsMermaid(closed) ? closed : buildScene(topology, { ...INITIAL_STATE, filters }));
}
