import { describe, expect, test } from 'vitest';
import { OVERVIEW } from '../../src/ide/graph/overview';
import { buildScene } from '../../src/ide/graph/scene';
import { answerGraphRequest, answerSearch } from '../../src/ide/graph/service';
import { Topology } from '../../src/ide/graph/topology';
import { INITIAL_STATE } from '../../src/ide/graph/view-state';
import { monorepo } from './support/samples';
import { analysisOf, Sketch } from './support/sketch';

const rootsOf = (...sketches: Sketch[]) => [{ uri: 'file:///shop', name: 'shop', analysis: analysisOf(...sketches) }];

function program(name: string, file: string, size: number): Sketch {
  const sketch = new Sketch(name, 'application', file);
  sketch.fill('src/shop', 'Part', size, 'ts');
  return sketch;
}

describe('several applications', () => {
  test('open on an overview of them and the code that they share', () => {
    const graph = answerGraphRequest(rootsOf(...monorepo()), {}).graph!;
    const { cards, links, frames } = buildScene(new Topology(graph, true), INITIAL_STATE);
    expect(cards.map(({ title, subtitle }) => `${title}: ${subtitle}`)).toEqual([
      'api: Guice · 22 nodes · 1 error',
      'worker: Guice · 13 nodes',
      'admin: Guice · 8 nodes',
      'data: 6 nodes · used by 3',
      'mail: 3 nodes · used by 2',
    ]);
    expect(cards[0]).toMatchObject({ fault: 'error', highlights: [{ name: 'orders/, users/' }] });
    expect(links.map(({ from, to }) => `${from.title} ${to.title}`)).toEqual([
      'api data',
      'api mail',
      'worker data',
      'worker mail',
      'admin data',
    ]);
    expect(frames).toEqual([]);
  });

  test('stay one screen, however many they are', () => {
    const sketches = Array.from({ length: 30 }, (_, index) => {
      const sketch = new Sketch(`App${index}`, 'application', `apps/app${index}/src/main.ts`);
      for (let library = index; library < 40; library++)
        sketch.fill(`libs/lib${library}/src`, `Lib${library}x`, 2, 'ts');
      return sketch;
    });
    const topology = new Topology(answerGraphRequest(rootsOf(...sketches), {}).graph!, true);
    const { cards, cardOf } = buildScene(topology, INITIAL_STATE);
    expect([cards.length, cardOf.size]).toEqual([19, 69]);
  });

  test('open on the main one if the others are only its helpers, and still have an overview', () => {
    const roots = rootsOf(program('Seeder', 'src/seeder.ts', 4), program('Shop', 'src/main.ts', 20));
    expect(answerGraphRequest(roots, {}).graph?.name).toBe('Shop');
    expect(answerGraphRequest(roots, { container: OVERVIEW }).graph?.id).toBe(OVERVIEW);
  });

  test('are listed with the main one first, though a tool loads more', () => {
    const roots = rootsOf(program('Generator', 'src/tools/generate.ts', 22), program('Shop', 'src/main.ts', 20));
    expect(answerGraphRequest(roots, {}).containers.map(({ name }) => name)).toEqual(['Shop', 'Generator']);
  });
});

test('search finds what only other containers have, once, under an id that their graph knows', () => {
  const [api, worker, admin] = monorepo();
  const roots = rootsOf(api!, worker!, admin!);
  const find = (query: string) => answerSearch(roots, { query, container: admin!.container.id });
  expect(find('Table1')).toEqual([]);
  expect(find('Mail1').map(({ name, container }) => [name, container])).toEqual([['Mail1', api!.container.id]]);
  const [{ container, id }] = find('job2') as [ReturnType<typeof find>[number]];
  expect(answerGraphRequest(roots, { container, node: id }).focus).toBe(id);
});
