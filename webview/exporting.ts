import { toDot } from '../src/ide/graph/export/dot';
import { sceneAsJson } from '../src/ide/graph/export/json';
import { viewAsMermaid } from '../src/ide/graph/export/mermaid';
import { toSvg } from '../src/ide/graph/export/svg';
import { linesOnScreen } from '../src/ide/graph/export/text-lines';
import type { Layout } from '../src/ide/graph/picture/layout';
import type { FileFormat } from '../src/ide/graph/protocol';
import { h } from './dom';
import type { Shown } from './stage/stage';
import { currentPalette } from './theme';

/** Browsers give an empty canvas past about these. */
const CANVAS_LIMIT = { side: 16_000, area: 60_000_000 };

async function toPngBase64(image: string, { width, height }: Layout): Promise<string> {
  const scale = Math.min(
    2,
    CANVAS_LIMIT.side / Math.max(width, height),
    Math.sqrt(CANVAS_LIMIT.area / (width * height)),
  );
  const source = h('img', { src: `data:image/svg+xml,${encodeURIComponent(image)}` });
  await source.decode();
  const canvas = h('canvas', { width: Math.ceil(width * scale), height: Math.ceil(height * scale) });
  canvas.getContext('2d')?.drawImage(source, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL('image/png').replace(/^[^,]*,/, '');
}

/** The `content` of a `save` message. */
export async function exportView(
  format: FileFormat,
  { topology, view, scene, picture: { layout } }: Shown,
  selected: string | undefined,
  session: string,
): Promise<string> {
  const { name } = topology.graph;
  switch (format) {
    case 'svg':
      return toSvg(name, layout, currentPalette(), selected);
    case 'png':
      return toPngBase64(toSvg(name, layout, currentPalette(), selected), layout);
    case 'dot':
      return toDot(name, scene, linesOnScreen(layout, selected));
    case 'mermaid':
      return viewAsMermaid(topology, view, scene, linesOnScreen(layout, selected));
    case 'json':
      return `${JSON.stringify(sceneAsJson(topology, scene), undefined, 2)}\n`;
    case 'html':
      return session;
  }
}
