import { describe, expect, test } from 'vitest';
import { buildScene, type Scene, SCREEN_BUDGET } from '../../src/ide/graph/scene';
import { search } from '../../src/ide/graph/search';
import { Topology } from '../../src/ide/graph/topology';
import { type Direction, type Filters, INITIAL_STATE, type Lens } from '../../src/ide/graph/view-state';
import { application, shop } from './support/samples';
import { Sketch } from './support/sketch';

const graph = shop().view;
const idOf = (name: string): string => graph.nodes.find((node) => node.name === name)!.id;
const titles = ({ cards }: Scene): string[] => cards.map(({ title }) => title).sort();

function sceneOf(lens: Lens, change: Partial<Filters> = {}, shown = graph): Scene {
  const filters = { ...INITIAL_STATE.filters, ...change };
  return buildScene(new Topology(shown, filters.mergeAliases), { lens, filters, open: {} });
}

describe('lenses', () => {
  const around = (depth: number, direction: Direction): string[] =>
    titles(sceneOf({ kind: 'focus', node: idOf('SqlOrderStore'), depth, direction }));

  test('a neighbourhood follows its depth and direction', () => {
    expect(around(0, 'both')).toEqual(['SqlOrderStore']);
    expect(around(1, 'both')).toEqual(['Checkout', 'Logger', 'SqlOrderStore', 'dataSource']);
    expect(around(2, 'consumers')).toEqual(['Checkout', 'SqlOrderStore', 'main']);
    expect(around(2, 'needs')).toEqual(['"jdbc:h2:mem"', 'Logger', 'SqlOrderStore', 'dataSource']);
  });

  test('a busy neighbourhood keeps the lines among the neighbours for a hover', () => {
    const sketch = new Sketch('App');
    const [centre, ...needed] = [...'XABCDEFGHI'].map((name) => sketch.bind(name));
    for (const provider of needed) sketch.need(centre!, provider);
    sketch.need(needed[0]!, needed[1]!);
    const { links } = sceneOf(
      { kind: 'focus', node: 'class src/X.java#X', depth: 1, direction: 'both' },
      {},
      sketch.view,
    );
    expect(links.filter(({ minor }) => minor).map(({ from, to }) => from.title + to.title)).toEqual(['AB']);
  });

  test('a path starts at an entry point', () => {
    const scene = sceneOf({ kind: 'path', node: idOf('dataSource') });
    expect(titles(scene)).toEqual(['Checkout', 'SqlOrderStore', 'dataSource', 'main']);
    expect(scene.links.map(({ onRoute }) => onRoute)).toEqual([true, true, true]);
  });

  test('an optional point and a collection do not break', () => {
    expect(titles(sceneOf({ kind: 'impact', node: idOf('dataSource') }))).toEqual([
      'Checkout',
      'SqlOrderStore',
      'dataSource',
      'main',
    ]);
    expect(titles(sceneOf({ kind: 'impact', node: idOf('Logger') }))).toEqual(['Logger']);
    expect(titles(sceneOf({ kind: 'impact', node: idOf('WinterSale') }))).toEqual(['WinterSale']);
  });

  test('a fault shows its path or its loop', () => {
    expect(graph.faults.map(({ id }) => titles(sceneOf({ kind: 'fault', fault: id })))).toEqual([
      ['CardGateway', 'Checkout', 'FraudCheck', 'main'],
      ['Stock', 'Supplier'],
    ]);
  });

  test('a lens on what is gone shows everything', () => {
    expect(titles(sceneOf({ kind: 'path', node: 'Gone' }))).toEqual(titles(sceneOf({ kind: 'all' })));
  });
});

describe('filters', () => {
  const all = (change: Partial<Filters>): string[] => titles(sceneOf({ kind: 'all' }, change));

  test('an interface is one node with its implementation, unless that is turned off', () => {
    expect(sceneOf({ kind: 'all' }).cards.find(({ title }) => title === 'SqlOrderStore')?.subtitle).toBe('OrderStore');
    expect(all({})).not.toContain('OrderStore');
    expect(all({ mergeAliases: false })).toContain('OrderStore');
  });

  test('libraries can be left out, and all but the faults', () => {
    expect(all({}).filter((title) => !all({ libraries: false }).includes(title))).toEqual(['Logger']);
    expect(all({ faultsOnly: true })).toEqual(['CardGateway', 'FraudCheck', 'Stock', 'Supplier']);
  });

  test('a hub becomes a badge on each consumer', () => {
    const sketch = new Sketch('App');
    const logger = sketch.bind('Logger');
    for (const letter of 'ABCDEFGH') sketch.need(sketch.bind(letter), logger);
    const folded = sceneOf({ kind: 'all' }, {}, sketch.view);
    expect(folded.links).toEqual([]);
    expect(folded.cards.flatMap(({ badges }) => badges.map(({ name }) => name))).toEqual(Array(8).fill('Logger'));
    expect(sceneOf({ kind: 'all' }, { foldHubs: false }, sketch.view).links).toHaveLength(8);
  });
});

describe('the first screen', () => {
  test.each([10, 100, 1000, 10_000])('of %i bindings is small, and stands for every node and fault', (size) => {
    const topology = new Topology(application(size).view, true);
    const scene = buildScene(topology, INITIAL_STATE);
    expect(scene.cards.length).toBeLessThanOrEqual(SCREEN_BUDGET);
    expect(scene.cardOf.size).toBe(topology.nodes.length);
    expect(scene.cards.filter(({ fault }) => fault)).toHaveLength(1);
  });

  test('of thousands of bindings in no module is small too', () => {
    const sketch = new Sketch('Flat');
    for (let index = 0; index < 3000; index++) sketch.bind(`Bean${index}`);
    const scene = sceneOf({ kind: 'all' }, {}, sketch.view);
    expect(scene.cards.length).toBeLessThanOrEqual(SCREEN_BUDGET);
    expect(scene.cardOf.size).toBe(3000);
  });

  test('of very many modules shows the largest and the faulty, each with its busiest nodes', () => {
    const sketch = new Sketch('App');
    for (let size = 2; size <= 60; size++) {
      const module = sketch.module(`Module${size}`, undefined, `src/module${size}`);
      const members = Array.from({ length: size }, (_, index) => sketch.bind(`Part${size}x${index}`, { module }));
      sketch.need(members[0]!, members.at(-1)!);
      if (size === 2) sketch.loop(sketch.bind('Hen', { module }), sketch.bind('Egg', { module }));
    }
    const scene = sceneOf({ kind: 'all' }, {}, sketch.view);
    expect(titles(scene)).toEqual(expect.arrayContaining(['Module60', 'Module2', '28 more']));
    expect(scene.cards.find(({ title }) => title === 'Module60')?.highlights.map(({ name }) => name)).toEqual([
      'Part60x59',
      'Part60x0',
    ]);
  });

  test('names packages without what they share, and shows a module of one as its node', () => {
    const sketch = new Sketch('App');
    const [orders, mail] = [sketch.module('com.example.shop.orders'), sketch.module('com.example.shop.mail')];
    for (let index = 0; index < SCREEN_BUDGET; index++) sketch.bind(`Order${index}`, { module: orders });
    sketch.bind('Mailer', { module: mail });
    const { cards, frames } = buildScene(new Topology(sketch.view, true), { ...INITIAL_STATE, expandAll: true });
    expect(frames.map(({ group }) => group.name)).toEqual(['shop.orders']);
    expect(cards.find(({ title }) => title === 'Mailer')?.subtitle).toBe('in shop.mail');
  });

  test('leaves out the lines between groups that others imply', () => {
    const sketch = new Sketch('App');
    const layers = ['Web', 'Service', 'Data', 'Core'].map((name) => {
      const module = sketch.module(name);
      return Array.from({ length: 20 }, (_, index) => sketch.bind(name + index, { module }));
    });
    layers.forEach((upper, depth) => layers.slice(depth + 1).forEach((lower) => sketch.need(upper[0]!, lower[1]!)));
    const open = Object.fromEntries(sketch.view.modules.map(({ id }) => [id, false]));
    const { links } = buildScene(new Topology(sketch.view, true), {
      ...INITIAL_STATE,
      open,
      filters: { ...INITIAL_STATE.filters, keepsModules: true },
    });
    expect(links.filter(({ minor }) => !minor).map(({ from, to }) => `${from.title} ${to.title}`)).toEqual([
      'Web Service',
      'Service Data',
      'Data Core',
    ]);
  });
});

test('search finds names, keys and initials, best first', () => {
  const topology = new Topology(graph, true);
  const find = (query: string): string[] => search(topology, query).map((node) => topology.node(node).name);
  expect(find('check')).toEqual(['Checkout', 'FraudCheck']);
  expect(find('orderstore')).toEqual(['SqlOrderStore']);
  expect(find('url')).toEqual(['"jdbc:h2:mem"']);
  expect(find('cg')).toEqual(['CardGateway']);
  expect(find(' ')).toEqual([]);
});
