import { FONT_SIZE } from './card-metrics';

/** For pictures that leave the editor. The view passes its theme's colours under the same names. */
export const PRINT_PALETTE = {
  font: 'Helvetica, Arial, sans-serif',
  background: '#ffffff',
  surface: '#ffffff',
  text: '#1f2328',
  muted: '#59636e',
  line: '#7d8590',
  border: '#c8ced6',
  accent: '#0969da',
  blue: '#3478c6',
  purple: '#8250df',
  green: '#2f8a4b',
  orange: '#bc5a10',
  error: '#d1242f',
  warning: '#a87400',
};

export type Palette = Readonly<Record<keyof typeof PRINT_PALETTE, string>>;

export function mapPalette(value: (name: keyof Palette) => string): Palette {
  return Object.fromEntries(Object.keys(PRINT_PALETTE).map((name) => [name, value(name as keyof Palette)])) as Palette;
}

/** The rules for what `drawing.ts` draws. Plain enough for any SVG viewer. */
export function pictureStyles(palette: Palette): string {
  const { font, background, surface, text, muted, line, border, accent, blue, purple, green, orange, error, warning } =
    palette;
  const strokes = {
    entry: text,
    class: blue,
    alias: blue,
    method: purple,
    value: green,
    collection: orange,
    shared: green,
  };
  return `
.picture text { font-family: ${font}; fill: ${text}; }
.picture .toggle { fill: none; stroke: ${muted}; stroke-width: 1.5; stroke-linecap: round; }
.picture .reach { fill: none; stroke: none; }
.frame > .outline { fill: ${text}; fill-opacity: 0.035; stroke: ${border}; }
.frame:not(.module):not(.project) > .outline { fill-opacity: 0.015; stroke-dasharray: 4 3; }
.header rect { fill: ${background}; fill-opacity: 0.92; }
.picture .header text { font-size: ${FONT_SIZE.frame}px; font-weight: 600; fill: ${muted}; }
.card text { text-anchor: middle; }
.card .outline { fill: ${surface}; stroke: ${line}; stroke-width: 1.3; stroke-linejoin: round; }
.card .title { font-size: ${FONT_SIZE.title}px; font-weight: 600; }
.picture .card .subtitle { font-size: ${FONT_SIZE.subtitle}px; fill: ${muted}; }
${Object.entries(strokes)
  .map(([kind, colour]) => `.card.${kind} .outline { stroke: ${colour}; }`)
  .join('\n')}
.card.listing text { text-anchor: start; }
.highlight text { font-size: ${FONT_SIZE.subtitle}px; }
.highlight circle { fill: ${line}; }
${Object.entries(strokes)
  .map(([kind, colour]) => `.highlight.${kind} circle { fill: ${colour}; }`)
  .join('\n')}
.highlight.missing circle { fill: ${error}; }
.card.unknown .outline { fill: ${background}; stroke-dasharray: 6 4; }
.card.absent .outline { fill: ${background}; stroke-dasharray: 1.5 3; }
.card.added .outline { stroke: ${green}; stroke-width: 2.4; }
.card.changed .outline { stroke: ${orange}; stroke-width: 2.4; }
.picture .card.removed .outline { fill: ${background}; stroke: ${line}; stroke-width: 1.3; stroke-dasharray: 3 3; }
.picture .card.removed .title { fill: ${muted}; text-decoration: line-through; }
.card.subject .outline { stroke-width: 2.6; }
.card.missing .outline, .card.ambiguous .outline, .card.invalid .outline, .card.error:not(.group) .outline { stroke: ${error}; stroke-width: 2; }
.card.warning:not(.group) .outline { stroke: ${warning}; stroke-width: 2; }
.picture .badge rect { fill: ${text}; fill-opacity: 0.11; }
.picture .badge text { font-size: ${FONT_SIZE.badge}px; }
.mark .sign { fill: ${error}; stroke: ${background}; stroke-width: 2; stroke-linejoin: round; }
.mark.warning .sign { fill: ${warning}; }
.mark.added .sign { fill: ${green}; }
.mark.removed .sign { fill: ${muted}; }
.mark.changed .sign { fill: ${orange}; }
.forbidden * { fill: ${background}; stroke: currentColor; stroke-width: 2; }
.mark .glyph { fill: none; stroke: ${background}; stroke-width: 1.8; stroke-linecap: round; }
.link { color: ${line}; }
.link.added { color: ${green}; }
.link.changed { color: ${orange}; }
.link.removed .line { stroke-dasharray: 3 3; }
.link.route { color: ${accent}; }
.link.warning { color: ${warning}; }
.link.error { color: ${error}; }
.link .line { fill: none; stroke: currentColor; }
.link .head { fill: currentColor; }
.link .head.hollow { fill: ${background}; stroke: currentColor; stroke-width: 1.2; }
`;
}
