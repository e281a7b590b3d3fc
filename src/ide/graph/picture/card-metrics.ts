import type { Card } from '../scene';

/** The width of a text at a font size, in pixels. */
export type Measure = (text: string, size: number, bold?: boolean) => number;

export const FONT_SIZE = { title: 13, subtitle: 11, badge: 10.5, frame: 12 };
export const ROW = { title: 18, subtitle: 14, badges: 20, highlight: 15 };
export const BADGE = { padding: 6, gap: 4, height: 15 };
export const FRAME_HEADER = { height: 20, indent: 26 };
/** The room at the left of a closed group's text, for its plus sign. */
export const GROUP_INDENT = 26;

const GROUP_TAB = 4;
const GROUP_PADDING = 10;
const MOST_TEXT_WIDTH = 270;
/** A closed group grows to this width for the names of its highlights. */
const HIGHLIGHT_WIDTH = 200;
const MOST_BADGE_WIDTH = 96;
const MOST_KEPT = 70;
/** What stays whole if it can: a nested class's own name, or else the last word. */
const ENDINGS = [/(?<=\.)\p{Lu}[^.]+$/u, /\p{Lu}?\p{Ll}{3,}(Impl)?\P{L}*$/u];
const LONGEST_WORD = 12;
/** How many characters stay before a cut that keeps the middle of a name. */
const LEAD = 4;
const MOST_BADGES = 2;
const PADDING = { x: 14, y: 7 };

export interface BadgeMetrics {
  /** Absent for the badge that counts those left out. */
  readonly hub?: string;
  readonly text: string;
  readonly width: number;
}

export interface CardMetrics {
  readonly width: number;
  readonly height: number;
  readonly textHeight: number;
  readonly title: string;
  readonly subtitle: string;
  readonly badges: readonly BadgeMetrics[];
  readonly highlights: Card['highlights'];
}

/** A little more than Helvetica takes, for where there is no browser to ask. */
export const estimateWidth: Measure = (text, size, bold) => {
  let ems = 0;
  for (const character of text) {
    if (/[ijlI.,:;'|!() ftr/]/.test(character)) ems += 0.32;
    else if (/[mwMW@…]|[^\0-\u052f\u2013]/u.test(character)) ems += 1;
    else ems += /\p{Lu}/u.test(character) ? 0.73 : 0.58;
  }
  return ems * size * (bold ? 1.08 : 1);
};

/** One line without the characters that XML forbids. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028\u2029\ufffe\uffff]+/gu, ' ');
}

/** Cuts the middle out, since long names differ most at their ends. */
export function shorten(text: string, most: number, widthOf: (text: string) => number): string {
  let short = printable(text);
  const characters = [...short];
  const endings = ENDINGS.map((ending) => [...(ending.exec(short.slice(-MOST_KEPT))?.[0] ?? '')].length);
  for (let kept = Math.min(characters.length - 1, MOST_KEPT); kept > 2 && widthOf(short) > most; kept--) {
    const tail = endings.find((length) => length > 0 && length <= kept * 0.75) ?? Math.floor(kept / 2);
    short = `${characters.slice(0, kept - tail).join('')}…${characters.slice(-tail).join('')}`;
  }
  return short;
}

/** Like `shorten`, but keeps the word around `distinctAt`, by which the text differs from a similar one. */
function shortenDistinctly(text: string, most: number, widthOf: (text: string) => number, distinctAt = 0): string {
  const short = shorten(text, most, widthOf);
  const characters = [...printable(text)];
  const [head = '', tail] = short.split('…');
  if (tail === undefined || distinctAt < [...head].length || distinctAt >= characters.length - [...tail].length)
    return short;
  const wordStart = characters.findLastIndex((character, index) => index <= distinctAt && !/\p{Ll}/u.test(character));
  const rest = characters.slice(wordStart < 0 || distinctAt - wordStart > LONGEST_WORD ? distinctAt : wordStart);
  const lead = `${characters.slice(0, LEAD).join('')}…`;
  return lead + shorten(rest.join(''), most - widthOf(lead), widthOf);
}

/** Its text is a list that starts at the left. */
export function isListing({ kind, highlights }: Card): boolean {
  return kind === 'group' || highlights.length > 0;
}

export interface FrameTitle {
  readonly text: string;
  readonly width: number;
}

export function frameTitle(name: string, measure: Measure): FrameTitle {
  const text = shorten(name, MOST_TEXT_WIDTH, (candidate) => measure(candidate, FONT_SIZE.frame, true));
  return { text, width: Math.ceil(measure(text, FONT_SIZE.frame, true)) + FRAME_HEADER.indent };
}

export function badgeRowWidth(badges: readonly BadgeMetrics[]): number {
  return badges.reduce((sum, { width }) => sum + width + BADGE.gap, -BADGE.gap);
}

export function measureCard(card: Card, measure: Measure): CardMetrics {
  const titleWidth = (text: string): number => measure(text, FONT_SIZE.title, true);
  const subtitleWidth = (text: string): number => measure(text, FONT_SIZE.subtitle);
  const badgeWidth = (text: string): number => measure(text, FONT_SIZE.badge);
  const badge = (text: string, hub?: string): BadgeMetrics => ({
    hub,
    text,
    width: badgeWidth(text) + 2 * BADGE.padding,
  });

  const title = shortenDistinctly(card.title, MOST_TEXT_WIDTH, titleWidth, card.distinctAt);
  const subtitle = shorten(card.subtitle, MOST_TEXT_WIDTH, subtitleWidth);
  const badges = card.badges
    .slice(0, MOST_BADGES)
    .map(({ id, name }) => badge(shorten(name, MOST_BADGE_WIDTH, badgeWidth), id));
  if (card.badges.length > MOST_BADGES) badges.push(badge(`+${card.badges.length - MOST_BADGES}`));

  const textWidth = Math.max(titleWidth(title), subtitleWidth(subtitle), badgeRowWidth(badges), 36);
  const highlights = card.highlights.map(({ kind, name }) => ({
    kind,
    name: shorten(name, Math.max(textWidth, HIGHLIGHT_WIDTH), subtitleWidth),
  }));
  const contentWidth = Math.max(textWidth, ...highlights.map(({ name }) => subtitleWidth(name)));
  const textHeight =
    ROW.title +
    (subtitle ? ROW.subtitle : 0) +
    (badges.length > 0 ? ROW.badges : 0) +
    highlights.length * ROW.highlight;
  const width =
    Math.ceil(contentWidth) +
    (isListing(card) ? GROUP_INDENT : PADDING.x) +
    (card.kind === 'group' ? GROUP_PADDING : PADDING.x);
  const height = textHeight + 2 * PADDING.y + (card.kind === 'group' ? GROUP_TAB : 0);
  return { width, height, textHeight, title, subtitle, badges, highlights };
}
