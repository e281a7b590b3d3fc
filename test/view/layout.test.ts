import { expect, test } from 'vitest';
import { LANDSCAPE, layOut } from '../../src/ide/graph/picture/arrange';
import { estimateWidth, shorten } from '../../src/ide/graph/picture/card-metrics';
import { aroundCards, traceOf } from '../../src/ide/graph/picture/detours';
import { loadGraphviz } from '../../src/ide/graph/picture/graphviz';
import { type Box, centreOf, type Layout } from '../../src/ide/graph/picture/layout';
import { CARD_NOTATION, LINK_NOTATION } from '../../src/ide/graph/picture/notation';
import { buildScene } from '../../src/ide/graph/scene';
import { Topology } from '../../src/ide/graph/topology';
import { focusOn, INITIAL_STATE } from '../../src/ide/graph/view-state';
import { application, awkward, shop } from './support/samples';
import { Sketch } from './support/sketch';

const overlap = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
const holds = (a: Box, b: Box): boolean =>
  a.x <= b.x && a.y <= b.y && a.x + a.width >= b.x + b.width && a.y + a.height >= b.y + b.height;

const PICTURES = [
  { name: 'every kind of node', sketch: shop, expandAll: false },
  { name: 'awkward names', sketch: awkward, expandAll: false },
  { name: '150 bindings, expanded', sketch: () => application(150), expandAll: true },
  { name: '10,000 bindings', sketch: () => application(10_000), expandAll: false },
].flatMap((picture) => (['LR', 'TB'] as const).map((flow) => ({ ...picture, flow })));

test.each(PICTURES)('nothing overlaps in $name, $flow', async ({ sketch, expandAll, flow }) => {
  const scene = buildScene(new Topology(sketch().view, true), { ...INITIAL_STATE, expandAll });
  const { cards, frames, links } = await layOut(scene, { ...LANDSCAPE, flow }, estimateWidth, await loadGraphviz());
  const labels = [
    ...cards.map((placed) => ({ ...placed, name: placed.card.title })),
    ...frames.map(({ x, y, title }) => ({ x: x + 4, y: y + 4, width: title.width, height: 18, name: title.text })),
  ];
  expect(
    labels.flatMap((a, index) =>
      labels
        .slice(index + 1)
        .filter((b) => overlap(a, b))
        .map((b) => [a.name, b.name]),
    ),
  ).toEqual([]);
  for (const box of frames)
    expect(cards.filter((placed) => box.frame.cards.includes(placed.card) && !holds(box, placed))).toEqual([]);
  expect(links).toHaveLength(scene.links.length);
});

async function expanded({ view }: Sketch): Promise<Layout> {
  return layOut(
    buildScene(new Topology(view, true), { ...INITIAL_STATE, expandAll: true }),
    LANDSCAPE,
    estimateWidth,
    await loadGraphviz(),
  );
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
  expect(Math.max(width / height, height / width)).toBeLessThan(2.5);
});

test('an expanded application runs its lines from box to box, and keeps the exact ones for a hover', async () => {
  const { cards, frames, links, trunks } = await expanded(application(400));
  expect(frames.flatMap((a) => frames.filter((b) => overlap(a, b) && !holds(a, b) && !holds(b, a)))).toEqual([]);
  const crossing = links.filter(({ link }) => link.from.group !== link.to.group);
  expect(crossing.filter(({ onDemand }) => !onDemand)).toEqual([]);
  expect(trunks.length).toBeLessThan(crossing.length / 2);
  const [faulty] = cards.filter(({ card }) => card.fault);
  expect(trunks.filter((trunk) => trunk.links.some(({ to }) => to === faulty!.card))).toHaveLength(1);
});

test('many consumers of one node take several layers', async () => {
  const sketch = new Sketch('App');
  const [clock, module] = [sketch.bind('Clock'), sketch.module('Jobs')];
  for (let index = 0; index < 24; index++) sketch.need(sketch.bind(`Job${index}`, { module }), clock);
  const scene = buildScene(new Topology(sketch.view, true), { ...INITIAL_STATE, lens: focusOn('Clock') });
  const { cards } = await layOut(scene, LANDSCAPE, estimateWidth, await loadGraphviz());
  expect(new Set(cards.map((card) => Math.round(centreOf(card)[0] / 50))).size).toBeGreaterThan(2);
});

test.each([false, true])('lines that show on demand run around the cards, with expandAll %s', async (expandAll) => {
  const scene = buildScene(new Topology(application(expandAll ? 150 : 2000).view, true), {
    ...INITIAL_STATE,
    expandAll,
  });
  const layout = await layOut(scene, LANDSCAPE, estimateWidth, await loadGraphviz());
  const hidden = (links: Layout['links']) =>
    links.filter((placed) => {
      const others = layout.cards.filter(({ card }) => card !== placed.link.from && card !== placed.link.to);
      return traceOf(placed).some(([x, y]) => others.some((box) => holds(box, { x, y, width: 0, height: 0 })));
    }).length;
  const onDemand = layout.links.filter((placed) => placed.onDemand);
  expect(hidden(onDemand)).toBeGreaterThan(3);
  expect(hidden(onDemand.map((placed) => aroundCards(layout, placed)))).toBe(0);
});

test('a long name keeps its last word', () => {
  expect(shorten('DatabaseSessionStoreManager', 16, ({ length }) => length)).toBe('Database…Manager');
});

test('no two kinds look alike without colour', () => {
  const areDistinct = (values: string[]): boolean => new Set(values).size === values.length;
  expect(areDistinct(Object.values(CARD_NOTATION).map(({ dot }) => dot))).toBe(true);
  expect(areDistinct(Object.values(CARD_NOTATION).map(({ mermaid }) => mermaid.join()))).toBe(true);
  expect(areDistinct(Object.values(LINK_NOTATION).map(({ dot }) => dot))).toBe(true);
});
