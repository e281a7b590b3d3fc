import { printable } from '../picture/card-metrics';
import { type Layout, linksInSight, type Marks, marksOf, type Part } from '../picture/layout';
import type { Link } from '../links';
import type { Card, Frame, Scene } from '../scene';
import { majorLinks } from '../thinning';

/** Longer lines are cut: they fill no box sensibly, and Graphviz refuses very long strings. */
const MOST_CHARACTERS = 200;

export function oneLine(text: string): string {
  const characters = [...printable(text)];
  return characters.length > MOST_CHARACTERS
    ? `${characters.slice(0, MOST_CHARACTERS).join('')}…`
    : characters.join('');
}

export function linesOf({ title, subtitle, badges }: Card): string[] {
  return [title, subtitle, badges.length > 0 ? `+ ${badges.map(({ name }) => name).join(', ')}` : '']
    .filter(Boolean)
    .map(oneLine);
}

/** A line as it is drawn. One that ends at an open group stands for `links` between cards. */
export interface Line extends Marks, Pick<Link, 'style'> {
  readonly from: Part;
  readonly to: Part;
  readonly links?: readonly Link[];
}

/** For a scene that is not laid out. It has no line from box to box, so a boxed one's lines are thinned as a whole. */
export function linksOf({ links, cards, isBoxed }: Scene): Link[] {
  const wanted = links.filter(({ minor }) => !minor);
  return isBoxed ? majorLinks(wanted, cards.length) : wanted;
}

/** The lines that the view draws while the card with this id is selected. */
export function linesOnScreen(layout: Layout, selected?: string): Line[] {
  return [
    ...layout.trunks.map(({ from, to, links }): Line => ({ from, to, links, style: 'bundle', ...marksOf(links) })),
    ...linksInSight(layout, selected).map(({ link }) => link),
  ];
}

/** Gives cards and open groups names that are plain identifiers in every format. Graphviz knows a box by its name. */
export function partNames({ cards, frames }: Scene): (part: Part) => string {
  const names = new Map<Part, string>([
    ...cards.map((card, index) => [card, `n${index}`] as const),
    ...frames.map((frame, index) => [frame, `cluster_${index}`] as const),
  ]);
  return (part) => names.get(part) ?? '';
}

/** The cards as indented lines, inside the lines that open and close their frames. */
export function nestedLines(
  scene: Scene,
  card: (card: Card) => string,
  open: (frame: Frame) => string,
  close: string,
): string[] {
  const inside = ({ cards, frames }: Frame): string[] =>
    [...cards.map(card), ...frames.flatMap((frame) => [open(frame), ...inside(frame), close])].map(
      (line) => `  ${line}`,
    );
  return inside(scene.root);
}
