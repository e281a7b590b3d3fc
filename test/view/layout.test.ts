import { expect, test } from 'vitest';
import { estimateWidth } from '../../src/ide/graph/picture/card-metrics';
import { loadGraphviz } from '../../src/ide/graph/picture/graphviz';
import { type Box, type Layout, layOut } from '../../src/ide/graph/picture/layout';
import { CARD_NOTATION, LINK_NOTATION } from '../../src/ide/graph/picture/notation';
import { buildScene } from '../../src/ide/graph/scene';
import { Topology } from '../../src/ide/graph/topology';
import { INITIAL_STATE } from '../../src/ide/graph/view-state';
import { application, awkward, shop } from './support/samples';
import { Sketch } from './support/sketch';

const overlap = (a: Box, b: Box): boolean => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
const holds = (a: Box, b: Box): boolean => a.x <= b.x && a.y <= b.y && a.x + a.width >= b.x + b.width && a.y + a.height >= b.y + b.height;

const PICTURES = [
  { name: 'every kind of node', sketch: shop, expandAll: false },
  { name: 'awkward names', sketch: awkward, expandAll: false },
  { name: '150 bindings, expanded', sketch: () => application(150), expandAll: true },
  { name: '10,000 bindings', sketch: () => application(10_000), expandAll: false },
].flatMap((picture) => (['LR', 'TB'] as const).map((flow) => ({ ...picture, flow })));

test.each(PICTURES)('nothing overlaps in $name, $flow', async ({ sketch, expandAll, flow }) => {
  const scene = buildScene(new Topology(sketch().view, true), { ...INITIAL_STATE, expandAll });
  const { cards, frames, links } = await layOut(scene, flow, estimateWidth, await loadGraphviz());
  const labels = [
    ...cards.map((placed) => ({ ...placed, name: placed.card.title })),
    ...frames.map(({ x, y, title }) => ({ x: x + 4, y: y + 4, width: title.width, height: 18, name: title.text })),
  ];
  expect(labels.flatMap((a, index) => labels.slice(index + 1).filter((b) => overlap(a, b)).map((b) => [a.name, b.name]))).toEqual([]);
  for (const box of frames) expect(cards.filter((placed) => box.frame.cards.includes(placed.card) && !holds(box, placed))).toEqual([]);
  expect(links).toHaveLength(scene.links.length);
});

async function expanded({ view }: Sketch): Promise<Layout> {
  return layOut(buildScene(new Topology(view, true), { ...INITIAL_STATE, expandAll: true }), 'LR', estimateWidth, await loadGraphviz());
}

test('consumers come first, even where two modules need each other', async () => {
  const sketch = new Sketch('App');
  const modules = [sketch.module('Even'), sketch.module('Odd')];
  const chain = [...'ABCD'].map((name, index) => sketch.bind(name, { module: modules[index % 2] }));
  chain.slice(1).forEach((provider, index) => sketch.need(chain[index]!, provider));
  const { cards } = await expanded(sketch);
  expect(cards.toSorted((a, b) => a.x - b.x).map(({ card }) => card.title)).toEqual([...'ABCD']);
});

test('modules that nothing links form a block, not a strip', async () => {
  const sketch = new Sketch('App');
  for (let index = 0; index < 18; index++) {
    const module = sketch.module(`Module${index}`);
    sketch.need(sketch.bind(`A${index}`, { module }), sketch.bind(`B${index}`, { module }));
  }
  const { width, height } = await expanded(sketch);
  expect(Math.max(width / height, height / width)).toBeLessThan(2);
});

test('no two kinds look alike without colour', () => {
  const areDistinct = (values: string[]): boolean => new Set(values).size === values.length;
  expect(areDistinct(Object.values(CARD_NOTATION).map(({ dot }) => dot))).toBe(true);
  expect(areDistinct(Object.values(CARD_NOTATION).map(({ mermaid }) => mermaid.join()))).toBe(true);
  expect(areDistinct(Object.values(LINK_NOTATION).map(({ dot }) => dot))).toBe(true);
});
