import { printable } from '../picture/card-metrics';
import type { Card, Frame, Link, Scene } from '../scene';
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

/** The text formats have no line from box to box, so a boxed scene's lines are thinned as a whole. */
export function linksOf({ links, cards, isBoxed }: Scene): Link[] {
  const wanted = links.filter(({ minor }) => !minor);
  return isBoxed ? majorLinks(wanted, cards.length) : wanted;
}

/** Gives cards names that are plain identifiers in every format. */
export function cardNames({ cards }: Scene): (card: Card) => string {
  const numbers = new Map(cards.map((card, index) => [card, index]));
  return (card) => `n${numbers.get(card)}`;
}

/** The cards as indented lines, inside the lines that open and close their frames. */
export function nestedLines(
  scene: Scene,
  card: (card: Card) => string,
  open: (frame: Frame, number: number) => string,
  close: string,
): string[] {
  let count = 0;
  const inside = ({ cards, frames }: Frame): string[] =>
    [...cards.map(card), ...frames.flatMap((frame) => [open(frame, count++), ...inside(frame), close])].map(
      (line) => `  ${line}`,
    );
  return inside(scene.root);
}
