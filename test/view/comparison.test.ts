import { describe, expect, test } from 'vitest';
import { Base } from '../../src/ide/graph/comparison';
import { toDot } from '../../src/ide/graph/export/dot';
import { toMermaid } from '../../src/ide/graph/export/mermaid';
import { toSvg } from '../../src/ide/graph/export/svg';
import { LANDSCAPE, layOut } from '../../src/ide/graph/picture/arrange';
import { estimateWidth } from '../../src/ide/graph/picture/card-metrics';
import { loadGraphviz } from '../../src/ide/graph/picture/graphviz';
import { PRINT_PALETTE } from '../../src/ide/graph/picture/palette';
import { buildScene, type Scene } from '../../src/ide/graph/scene';
import { answerGraphRequest } from '../../src/ide/graph/service';
import { Topology } from '../../src/ide/graph/topology';
import type { ViewGraph } from '../../src/ide/graph/view-graph';
import { INITIAL_STATE, type Lens } from '../../src/ide/graph/view-state';
import { type Files, filesOf, GUICE_SHOP, NEST_SHOP } from '../fixtures/shops';
import { analyzeFiles } from '../support/analyze';
import { application, monorepo } from './support/samples';
import { analysisOf, type Sketch } from './support/sketch';

const sceneOf = (graph: ViewGraph, lens: Lens) => buildScene(new Topology(graph, true), { ...INITIAL_STATE, lens });
const cardsOf = ({ cards }: Scene) => cards.map(({ title, subtitle }) => `${title}: ${subtitle}`).sort();
const linesOf = ({ links }: Scene) =>
  links
    .flatMap(({ from, to, change, minor }) => (change && !minor ? `${change} ${from.title} ${to.title}` : []))
    .sort();
const svgOf = async (scene: Scene) =>
  toSvg('', await layOut(scene, LANDSCAPE, estimateWidth, await loadGraphviz()), PRINT_PALETTE);

async function compared(before: Files, after: Files): Promise<ViewGraph> {
  const base = new Base('HEAD', (await analyzeFiles(before)).graphs);
  return answerGraphRequest([{ uri: 'file:///shop', name: 'shop', analysis: await analyzeFiles(after), base }], {})
    .graph!;
}

function comparedSketches(before: Sketch[], after: Sketch[]) {
  const root = { uri: 'file:///shop', name: 'shop', analysis: analysisOf(...after), base: new Base('HEAD', before) };
  return answerGraphRequest([root], { seeksChanges: true });
}

describe('a comparison', () => {
  const files = filesOf(NEST_SHOP);
  const edited = {
    ...files,
    [NEST_SHOP.module]: files[NEST_SHOP.module]!.replace("{ provide: 'AUDIT', useValue: 'audit.log' }", 'Ledger'),
    [NEST_SHOP.refunds]: files[NEST_SHOP.refunds]!.replace('{ Injectable }', '{ Injectable, Scope }').replace(
      '@Injectable()',
      '@Injectable({ scope: Scope.TRANSIENT })',
    ),
  };

  test('marks nodes and lines with words and signs, in every format', async () => {
    const scene = sceneOf(await compared(files, edited), { kind: 'changes' });
    expect(cardsOf(scene)).toEqual([
      "'AUDIT': removed",
      'Checkout: ',
      'Ledger: added',
      'Ledger: missing · removed',
      expect.stringMatching(/^Refunds: scope: \w+ → transient$/i),
    ]);
    expect(linesOf(scene)).toEqual(['added Checkout Ledger', 'removed Checkout Ledger']);
    const marks = (await svgOf(scene)).match(/(?<=class="mark )\w+/g)!.sort();
    expect(marks).toEqual(['added', 'added', 'changed', 'removed', 'removed', 'removed']);
    expect(toMermaid(scene)).toContain('-->|removed|');
    expect(toDot('', scene)).toContain('label="added"');
  });

  test('gives what is gone no place in the new text, and no part in what breaks', async () => {
    const graph = await compared(files, edited);
    const gone = [...graph.nodes, ...graph.edges].filter(({ change }) => change === 'removed');
    expect(gone.filter((one) => 'at' in one || 'boundAt' in one || 'definedAt' in one)).toEqual([]);
    const node = graph.nodes.find(({ kind }) => kind === 'missing')!.id;
    expect(sceneOf(graph, { kind: 'impact', node }).cards).toHaveLength(1);
  });

  test('finds no change in moved and reformatted code', async () => {
    const { [NEST_SHOP.refunds]: refunds, ...others } = files;
    const moved = Object.entries({ ...others, 'src/money-back.ts': refunds! }).map(([file, text]) => [
      file,
      file.endsWith('.ts') ? `\n\n${text.replace("'./refunds'", "'./money-back'")}` : text,
    ]);
    const { nodes, edges } = await compared(files, Object.fromEntries(moved));
    expect([...nodes, ...edges].filter(({ change }) => change)).toEqual([]);
  });

  test('shows both targets of an interface that is bound anew', async () => {
    const before = filesOf(GUICE_SHOP);
    const after = {
      ...before,
      [GUICE_SHOP.module]: before[GUICE_SHOP.module]!.replace('CardPayments.class', 'CashPayments.class'),
      'src/main/java/shop/CashPayments.java': 'package shop;\npublic class CashPayments implements Payments {}\n',
    };
    const scene = sceneOf(await compared(before, after), { kind: 'changes' });
    expect(linesOf(scene)).toEqual(['added Payments CashPayments', 'removed Payments CardPayments']);
  });

  test('counts the changes in a closed group, and never thins a changed line away', () => {
    const after = application(2000);
    const [first, last] = ['BillingService', 'ImportCache'].map((name) =>
      [...after.nodes.keys()].find((one) => one.name === name)!,
    );
    after.need(last!, first!);
    after.fill('src/billing', 'Refund', 2);
    const scene = sceneOf(comparedSketches([application(2000)], [after]).graph!, { kind: 'all' });
    expect(scene.cards.filter(({ change }) => change).map(({ subtitle }) => subtitle)).toEqual([
      expect.stringMatching(/ \+2$/),
    ]);
    expect(linesOf(scene)).toEqual(['added import billing']);
  });

  test('opens on a container that changed, and lists one that is gone', () => {
    const [api, worker] = monorepo();
    worker!.bind('Cleaner');
    const { graph, containers } = comparedSketches(monorepo(), [api!, worker!]);
    expect(graph?.id).toBe(worker!.container.id);
    expect(containers.map(({ project, changes }) => [project, changes])).toEqual([
      ['apps/api', 0],
      ['apps/worker', 1],
      ['apps/admin', 8],
    ]);
  });
});

test('a forbidden dependency is a marked line to what must not be injected', async () => {
  const rules = { forbid: [{ from: NEST_SHOP.refunds, to: NEST_SHOP.cardPayments }] };
  const analysis = await analyzeFiles({ ...filesOf(NEST_SHOP), 'di-graph.json': JSON.stringify(rules) });
  const graph = answerGraphRequest([{ uri: 'file:///shop', name: 'shop', analysis }], {}).graph!;
  const scene = sceneOf(graph, {
    kind: 'fault',
    fault: graph.faults.find(({ code }) => code === 'forbidden-dependency')!.id,
  });
  const forbidden = scene.links.filter(({ isForbidden }) => isForbidden);
  expect(forbidden.map(({ from, to, fault }) => [from.title, to.title, fault])).toEqual([
    ['Refunds', 'CardPayments', 'error'],
  ]);
  expect((await svgOf(scene)).match(/class="forbidden"/g)).toHaveLength(1);
  expect(toMermaid(scene)).toContain('-->|forbidden|');
});
