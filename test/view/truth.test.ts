import { Graphviz } from '@hpcc-js/wasm-graphviz';
import { describe, expect, test } from 'vitest';
import type { Analysis } from '../../src/analysis/types';
import { buildViewGraph } from '../../src/ide/graph/build';
import { toDot } from '../../src/ide/graph/export/dot';
import { viewAsMermaid } from '../../src/ide/graph/export/mermaid';
import { toSvg } from '../../src/ide/graph/export/svg';
import { linesOnScreen } from '../../src/ide/graph/export/text-lines';
import { groupNodes } from '../../src/ide/graph/grouping';
import { groupsIn, nodesIn } from '../../src/ide/graph/grouping/group';
import { LANDSCAPE, layOut } from '../../src/ide/graph/picture/arrange';
import { estimateWidth } from '../../src/ide/graph/picture/card-metrics';
import { loadGraphviz } from '../../src/ide/graph/picture/graphviz';
import { PRINT_PALETTE } from '../../src/ide/graph/picture/palette';
import { buildScene } from '../../src/ide/graph/scene';
import { answerGraphRequest } from '../../src/ide/graph/service';
import { Topology } from '../../src/ide/graph/topology';
import { INITIAL_STATE } from '../../src/ide/graph/view-state';
import { filesOf, GUICE_SHOP, positionOf } from '../fixtures/shops';
import { analyzeFiles } from '../support/analyze';
import { exampleFiles } from '../support/examples';
import { application } from './support/samples';
import { lineOf, Sketch } from './support/sketch';

const viewOf = (analysis: Analysis) => buildViewGraph(analysis, analysis.graphs.slice(0, 1)).graph;

function sceneOf(analysis: Analysis) {
  const scene = buildScene(new Topology(viewOf(analysis), true), INITIAL_STATE, Infinity);
  return { ...scene, lines: scene.links.map(({ from, to, style }) => `${from.title} ${style} ${to.title}`) };
}

test.each([1, 2, 3, 4, 5, 6, 7, 8])('a folder holds only what belongs there, in random container %i', (start) => {
  let seed = start;
  const below = (limit: number) => (seed = (seed * 48271) % 2147483647) % limit;
  const folders = ['apps/web', 'apps/cli', 'libs/util', 'libs/data'];
  const sketch = new Sketch('App');
  const homes = new Map<string, string>();
  const classes = Array.from({ length: 80 }, (_, index) => {
    homes.set(`Class${index}`, folders[below(4)]!);
    return sketch.bind(`Class${index}`, { span: lineOf(`${homes.get(`Class${index}`)}/Class${index}.java`, 1) });
  });
  for (let step = 0; step < 120; step++) {
    const [consumer, number] = [classes[below(80)]!, below(8)];
    const asked = lineOf(consumer.span!.file, sketch.nodes.get(consumer)!.needs.length + 2);
    const library = [...sketch.nodes.keys()].find(({ name }) => name === `Library${number}`);
    if (step % 3 === 0) sketch.need(consumer, classes[below(80)]!);
    else if (step % 3 === 1) sketch.inject(consumer, `Unknown${number}`, { status: 'unknown', reason: 'unread' });
    else sketch.need(consumer, library ?? sketch.bind(`Library${number}`, { kind: 'library', span: asked }));
  }

  const topology = new Topology(sketch.view, true);
  const groups = groupsIn(groupNodes(topology, topology.nodes, { limit: 12 })).filter(({ name }) => name.endsWith('/'));
  expect(groups.length).toBeGreaterThan(1);
  for (const group of groups) {
    for (const node of nodesIn(group)) expect(`${homes.get(topology.node(node).name)}/`).toContain(group.name);
  }
  const { links, cardOf } = buildScene(topology, INITIAL_STATE);
  for (const { from, to, arcs } of links) {
    expect(arcs.some((arc) => cardOf.get(arc.from) === from && cardOf.get(arc.to) === to)).toBe(true);
  }
});

test('the target of a binding is not said to be made on demand', async () => {
  const files = filesOf(GUICE_SHOP);
  const module = files[GUICE_SHOP.module]!.replace('FileAudit.class)', 'FileAudit.class).asEagerSingleton()');
  const { nodes } = viewOf(await analyzeFiles({ ...files, [GUICE_SHOP.module]: module }));
  const remarkOn = (wanted: string) => nodes.find(({ name }) => name === wanted)!.remark;
  expect([remarkOn('FileAudit'), remarkOn('Refunds')]).toEqual([undefined, expect.stringContaining('Nobody binds it')]);
});

test('an ambiguous key has lines to its candidates, and a provider method needs its owner', async () => {
  const { cards, lines } = sceneOf(await analyzeFiles(exampleFiles('spring')));
  expect(cards.find(({ title }) => title === 'Carrier')).toMatchObject({ subtitle: 'ambiguous', fault: 'error' });
  expect(cards.find(({ title }) => title === 'Receipts')?.subtitle).toBe('missing');
  expect(lines).toEqual(
    expect.arrayContaining(['Carrier candidate Courier', 'Carrier candidate Post', 'clock direct BookshopApplication']),
  );
});

test('a key that is asked for in the wrong place is not called missing', async () => {
  const { cards } = sceneOf(await analyzeFiles(exampleFiles('angular')));
  expect(cards.find(({ title }) => title === 'Router')?.subtitle).toBe('cannot be injected');
});

test('a card shows the name of its binding, and the class of an instance', async () => {
  const subtitlesIn = async (files: Record<string, string>) =>
    sceneOf(await analyzeFiles(files)).cards.map(({ title, subtitle }) => `${title}: ${subtitle}`);
  expect(await subtitlesIn(exampleFiles('inversify'))).toEqual(
    expect.arrayContaining(["Pager: Symbol(Notifier) · named 'urgent'", "Symbol(Notifier): named 'alarm' · missing"]),
  );
  const main = `import { container } from 'tsyringe';
    class WallClock {}
    container.registerInstance('Clock', new WallClock());
    container.resolve('Clock');`;
  const manifest = '{ "dependencies": { "tsyringe": "4.10.0" } }';
  expect(await subtitlesIn({ 'package.json': manifest, 'src/main.ts': main })).toContainEqual(
    expect.stringMatching(/^'Clock': .*WallClock/),
  );
});

test("a subcomponent's factory has a line to what it creates", async () => {
  expect(sceneOf(await analyzeFiles(exampleFiles('dagger'))).lines).toContain('Order.Factory binding Order');
});

test('Show in Graph finds the declaration around the cursor, or the open end of a point', async () => {
  const files = exampleFiles('dagger');
  const fileOf = (name: string) => Object.keys(files).find((file) => file.endsWith(`/${name}.java`))!;
  const [kitchen, receipt] = [fileOf('KitchenModule'), fileOf('Receipt')];
  files[receipt] += '\nclass Crumb {\n  int weight;\n}\n';
  const root = { uri: 'file:///cafe', name: 'cafe', analysis: await analyzeFiles(files) };
  const shownAt = (file: string, part: string) => {
    const { line, character } = positionOf(files[file]!, part);
    const cursor = { uri: `${root.uri}/${file}`, line: line + 1, column: character + 1 };
    const { graph, focus } = answerGraphRequest([root], { cursor });
    const node = graph?.nodes.find(({ id }) => id === focus);
    return node && `${node.kind} ${node.name}`;
  };
  for (const part of ['@Provides\n  @IntoSet\n  static Extra water', 'static Extra water', '"a glass'])
    expect(shownAt(kitchen, part)).toBe('method water');
  expect(shownAt(kitchen, '"a biscuit')).toBe('method biscuit');
  expect(shownAt(kitchen, '@Module')).toBe('alias heater');
  expect(shownAt(receipt, 'Clock clock')).toBe('missing Clock');
  expect(shownAt(receipt, '@Inject')).toBe('class Receipt');
  expect(shownAt(receipt, 'int weight')).toBeUndefined();
});

describe('an export of the view', () => {
  test("has the screen's lines, the selection's too", async () => {
    const topology = new Topology(application(150).view, true);
    const open = Object.fromEntries(topology.graph.modules.slice(0, 6).map(({ id }) => [id, true]));
    const scene = buildScene(topology, {
      ...INITIAL_STATE,
      open,
      filters: { ...INITIAL_STATE.filters, keepsModules: true },
    });
    const layout = await layOut(scene, LANDSCAPE, estimateWidth, await loadGraphviz());
    const selected = layout.links.find(({ onDemand }) => onDemand)!.link.from.id;
    const inSvg = (id?: string) => toSvg('', layout, PRINT_PALETTE, id).match(/<g class="link /g)!.length;
    expect(layout.trunks).not.toEqual([]);
    expect(inSvg(selected)).toBeGreaterThan(inSvg());

    const dot = toDot('', scene, linesOnScreen(layout, selected));
    expect((await Graphviz.load()).layout(dot, 'svg', 'dot').match(/class="edge"/g)).toHaveLength(inSvg(selected));
  });

  test("stays within Mermaid's limits, and says that groups were closed", () => {
    const topology = new Topology(application(2000).view, true);
    const view = { ...INITIAL_STATE, expandAll: true };
    const scene = buildScene(topology, view);
    const text = viewAsMermaid(topology, view, scene, scene.links);
    expect(text).toMatch(/^---\ntitle: Groups are closed/);
    expect(text.length).toBeLessThan(50_000);
  });
});
