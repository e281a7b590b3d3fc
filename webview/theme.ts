import type { Measure } from '../src/ide/graph/picture/card-metrics';
import { mapPalette, type Palette, pictureStyles } from '../src/ide/graph/picture/palette';
import { cached, lazy } from '../src/model/collections';
import controls from './styles/controls.css?raw';
import panes from './styles/panes.css?raw';
import stage from './styles/stage.css?raw';
import theme from './styles/theme.css?raw';

/** A constructed sheet needs no `style-src` in the content security policy. */
export function adoptStyles(): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync([theme, pictureStyles(mapPalette((name) => `var(--${name})`)), controls, panes, stage].join('\n'));
  document.adoptedStyleSheets = [sheet];
}

/** The theme's colours as plain values, for a picture that leaves the page. */
export function currentPalette(): Palette {
  const style = getComputedStyle(document.body);
  return mapPalette((name) => style.getPropertyValue(`--${name}`).trim());
}

const ruler = lazy(() => ({ context: document.createElement('canvas').getContext('2d'), font: currentPalette().font }));
const widths = new Map<string, number>();

export const measureText: Measure = (text, size, bold) =>
  cached(widths, `${size} ${bold} ${text}`, () => {
    const { context, font } = ruler();
    if (!context) throw new Error('This browser cannot measure text.');
    context.font = `${bold ? 600 : 400} ${size}px ${font}`;
    return context.measureText(text).width;
  });
