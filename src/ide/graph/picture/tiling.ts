import type { Card, Frame, Link } from '../scene';
import { item } from '../view-graph';

/** What no line ties to the rest would all stand in the first layer, as one long strip. Unseen edges make a block of it. */
export class Tiling {
  private readonly needing = new Set<Card>();
  private readonly needed = new Set<Card>();
  /** Cards with a line that leaves their box. */
  private readonly tiedOutside = new Set<Card>();
  private joints = 0;

  /** `layersPerRoot` times the square root of their number is how many cards go one after another. */
  constructor(links: readonly Link[], private readonly name: (card: Card) => string, private readonly layersPerRoot: number) {
    for (const { from, to, minor } of links) {
      if (minor || from === to) continue;
      this.needing.add(from);
      this.needed.add(to);
      if (from.group !== to.group) this.tiedOutside.add(from).add(to);
    }
  }

  /** DOT statements for the loose cards and the self-contained boxes directly in a box. */
  statementsFor({ cards, frames }: Frame): string[] {
    const strays = cards.filter((card) => !this.needing.has(card) && !this.needed.has(card));
    const islands = frames.filter((frame) => frame.frames.length === 0 && !frame.cards.some((card) => this.tiedOutside.has(card)));
    return [
      ...this.inRows(strays, (before, after) => [`${this.name(before)}->${this.name(after)}[style=invis]`]),
      ...this.inRows(islands, (before, after) => this.join(before, after)),
    ];
  }

  private inRows<T>(loose: readonly T[], join: (before: T, after: T) => string[]): string[] {
    const layers = Math.round(Math.sqrt(loose.length) * this.layersPerRoot);
    return loose.flatMap((after, index) => (index % layers === 0 ? [] : join(item(loose, index - 1), after)));
  }

  /** Puts all of one box before all of the next. */
  private join(before: Frame, after: Frame): string[] {
    const joint = `joint${this.joints++}`;
    return [
      `${joint}[width=0.01,height=0.01]`,
      ...before.cards.filter((card) => !this.needing.has(card)).map((card) => `${this.name(card)}->${joint}[style=invis]`),
      ...after.cards.filter((card) => !this.needed.has(card)).map((card) => `${joint}->${this.name(card)}[style=invis]`),
    ];
  }
}
