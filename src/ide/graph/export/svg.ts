import { aroundCards } from '../picture/detours';
import { drawCard, drawFrame, drawFrameHeader, drawLink, drawTrunk, shape, type Shape } from '../picture/drawing';
import { type Layout, linksInSight } from '../picture/layout';
import { type Palette, pictureStyles } from '../picture/palette';
import { escapeMarkup } from './markup';

function serialize({ tag, attributes, text = '', children = [] }: Shape): string {
  const pairs = Object.entries(attributes).map(([name, value]) =>
    value === undefined ? '' : ` ${name}="${escapeMarkup(String(value))}"`,
  );
  return `<${tag}${pairs.join('')}>${escapeMarkup(text)}${children.map(serialize).join('')}</${tag}>${tag === 'g' ? '\n' : ''}`;
}

/** `selected` is the id of a card whose own lines show too. */
export function toSvg(name: string, layout: Layout, palette: Palette, selected?: string): string {
  const { width, height, frames, trunks, cards } = layout;
  const links = linksInSight(layout, selected).map((placed) => aroundCards(layout, placed));
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    class: 'picture',
    role: 'img',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
  };
  return `${serialize(
    shape('svg', attributes, [
      shape('title', {}, name),
      shape('style', {}, pictureStyles(palette)),
      shape('rect', { width, height, fill: palette.background }),
      ...frames.map(drawFrame),
      ...trunks.map(drawTrunk),
      ...links.filter(({ isOver }) => !isOver).map(drawLink),
      ...frames.map(drawFrameHeader),
      ...cards.map(drawCard),
      ...links.filter(({ isOver }) => isOver).map(drawLink),
    ]),
  )}\n`;
}
