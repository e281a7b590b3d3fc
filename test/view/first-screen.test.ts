import { describe, expect, test } from 'vitest';
import { LANDSCAPE, layOut } from '../../src/ide/graph/picture/arrange';
import { estimateWidth, measureCard } from '../../src/ide/graph/picture/card-metrics';
import { loadGraphviz } from '../../src/ide/graph/picture/graphviz';
import { placeOf, projectNamer } from '../../src/ide/graph/places';
import { buildScene, type Scene } from '../../src/ide/graph/scene';
import { Topology } from '../../src/ide/graph/topology';
import { INITIAL_STATE, type ViewState } from '../../src/ide/graph/view-state';
import { lineOf, Sketch } from './support/sketch';

const sceneOf = ({ view }: Sketch, change: Partial<ViewState> = {}): Scene =>
  buildScene(new Topology(view, true), { ...INITIAL_STATE, ...change });
const titles = ({ cards }: Pick<Scene, 'cards'>) => cards.map(({ title }) => title).sort();
const lines = ({ links }: Scene) =>
  links.filter(({ minor }) => !minor).map(({ from, to }) => `${from.title} → ${to.title}`);

describe('a large graph', () => {
  /** Three Maven modules. The core declares an interface that the web module implements. */
  function mavenShop(): Sketch {
    const sketch = new Sketch('Shop');
    const java = (module: string, folder: string) => `${module}/src/main/java/com/acme/shop/${folder}`;
    const controllers = sketch.fill(java('shop-web', 'controller'), 'Controller', 20);
    const services = sketch.fill(java('shop-web', 'service/impl'), 'Service', 20);
    const mappers = sketch.fill(java('shop-data', 'mapper'), 'Mapper', 25);
    const [audit] = sketch.fill(java('shop-core', 'audit'), 'Audit', 12);
    sketch.fill('shop-web/src/main/resources/routes', 'Route', 2, 'xml');
    controllers.forEach((controller, index) => sketch.need(controller, services[index]!));
    services.forEach((service, index) => sketch.need(service, mappers[index]!));
    sketch.need(services[0]!, audit!);
    sketch.need(audit!, services[1]!, { key: { id: 'Actor', label: 'Actor', declaredAt: audit!.span } });
    sketch.need(mappers[0]!, sketch.bind('DataSource', { kind: 'library', library: 'HikariCP' }));
    sketch.need(mappers[1]!, sketch.bind('Clock', { kind: 'library', library: 'JDK' }));
    return sketch;
  }

  test('opens on its build modules, with the packages of the largest', () => {
    const { root, frames } = sceneOf(mavenShop());
    expect(titles(root)).toEqual(['libraries', 'shop-core', 'shop-data']);
    expect(frames.map((frame) => [frame.group.name, ...titles(frame)])).toEqual([
      ['shop-web', 'controller', 'routes/', 'service.impl'],
    ]);
  });

  test('draws the lines that the build has, and keeps those to plug-ins and libraries for a hover', () => {
    const scene = sceneOf(mavenShop());
    expect(lines(scene).sort()).toEqual([
      'controller → service.impl',
      'service.impl → shop-core',
      'service.impl → shop-data',
    ]);
    expect(scene.links).toHaveLength(5);
  });

  test('looks through a folder that only wraps the features, and names their modules', () => {
    const sketch = new Sketch('App');
    for (const name of ['Orders', 'Users', 'Mail', 'Stock']) {
      const folder = `src/app/${name.toLowerCase()}`;
      sketch.fill(folder, name, 12, 'ts', sketch.module(`${name}Module`, undefined, folder));
    }
    sketch.fill('src/environments', 'Setting', 2, 'ts');
    const scene = sceneOf(sketch);
    expect(titles(scene)).toEqual(['environments/', 'mail/', 'orders/', 'stock/', 'users/']);
    expect(scene.cards.find(({ title }) => title === 'mail/')?.subtitle).toBe('MailModule · 12 nodes');
    const filters = { ...INITIAL_STATE.filters, keepsModules: true };
    expect(titles(sceneOf(sketch, { filters }))).toContain('MailModule');
  });

  test('gathers many small packages by their first word', () => {
    const sketch = new Sketch('App');
    for (let index = 0; index < 12; index++) {
      for (const family of ['ai', 'plugin', 'editor'])
        sketch.fill(`packages/${family}-x${index}/src`, `${family}${index}P`, 2, 'ts');
    }
    for (const name of ['core', 'debug']) sketch.fill(`packages/${name}/src`, name, 30, 'ts');
    expect(titles(sceneOf(sketch))).toEqual(['ai-*', 'core', 'debug', 'editor-*', 'plugin-*']);
  });

  test('folds a crowd of one name into one card, which does not outweigh the real parts', () => {
    const sketch = new Sketch('App');
    for (const name of ['blocks', 'mining', 'docs', 'graphs', 'wallet']) sketch.fill(`src/${name}`, name, 12, 'ts');
    for (let index = 0; index < 195; index++) {
      const module = sketch.module(`Lazy${index}Module`);
      sketch.bind("route ''", { kind: 'entry', module, span: lineOf('src/routing/routes.ts', 7) });
    }
    expect(sceneOf(sketch).frames).toEqual([]);
    const folder = sceneOf(sketch).cards.find(({ title }) => title === 'routing/')!.closed!;
    const crowd = sceneOf(sketch, { open: { [folder.id]: true } }).cards.filter(({ title }) => title === "route ''");
    expect(crowd.map(({ subtitle }) => subtitle)).toEqual(['195 copies']);
  });
});

test('a file lies in the module around its src, or else in that of the nearest build file', () => {
  const place = (file: string) => {
    const { project, folders } = placeOf(file, (folder) => folder === 'apps/api');
    return [project, ...folders];
  };
  expect(place('server/core/src/main/kotlin/com/acme/A.kt')).toEqual(['server/core', 'com', 'acme']);
  expect(place('apps/api/migrations/first.ts')).toEqual(['apps/api', 'migrations']);
  expect(place('lib/a.ts')).toEqual(['', 'lib']);
  const projects = ['libs/ui/map', 'libs/feature/map', 'libs/feature/feature-search', 'libs/util', 'apps/web'];
  expect(projects.map(projectNamer(projects))).toEqual(['ui/map', 'feature/map', 'feature-search', 'util', 'apps/web']);
});

test('entry points make the first layer', async () => {
  const sketch = new Sketch('App');
  const chain = [...'ABC'].map((name) => sketch.bind(name));
  sketch.need(chain[0]!, chain[1]!);
  sketch.need(chain[1]!, chain[2]!);
  sketch.need(sketch.bind('main', { kind: 'entry' }), chain[2]!);
  const { cards } = await layOut(sceneOf(sketch), { ...LANDSCAPE, flow: 'TB' }, estimateWidth, await loadGraphviz());
  const top = Math.min(...cards.map(({ y }) => y));
  expect(cards.find(({ card }) => card.title === 'main')?.y).toBe(top);
});

describe('names', () => {
  const subtitles = (sketch: Sketch) => sceneOf(sketch).cards.map(({ subtitle }) => subtitle);

  test('of namesakes come with their package, or with what they need', () => {
    const sketch = new Sketch('App');
    for (const folder of ['billing', 'shipping'])
      sketch.bind('Config', { span: lineOf(`src/${folder}/Config.java`, 1) });
    expect(subtitles(sketch)).toEqual(['billing', 'shipping']);

    const routes = new Sketch('App');
    for (const [line, name] of ['Login', 'Basket'].entries())
      routes.need(
        routes.bind("route ''", { kind: 'entry', span: lineOf('src/routes.ts', line + 1) }),
        routes.bind(name),
      );
    expect(subtitles(routes).filter(Boolean)).toEqual(['needs Login', 'needs Basket']);
  });

  test('of copies come with their module', () => {
    const sketch = new Sketch('App');
    for (let index = 0; index < 40; index++) sketch.fill(`src/feature${index % 4}`, `Part${index}x`, 1);
    for (const name of ['Orders', 'Users'])
      sketch.bind('Cache', { module: sketch.module(name), span: lineOf('src/Cache.java', 1) });
    expect(subtitles(sketch)).toEqual(expect.arrayContaining(['in Orders', 'in Users']));
  });

  test('that are cut keep the word in which they differ', () => {
    const sketch = new Sketch('App');
    for (const word of ['Opening', 'Closing'])
      sketch.bind(`RecurringDepositSavingsAccount${word}BalanceWritePlatformService`);
    expect(sceneOf(sketch).cards.map((card) => measureCard(card, estimateWidth).title)).toEqual([
      expect.stringMatching(/^Recu…Opening.*Service$/),
      expect.stringMatching(/^Recu…Closing.*Service$/),
    ]);
  });

  test("come with a binding's detail, and a factory has a line to its subcomponent", () => {
    const sketch = new Sketch('App');
    const pager = sketch.bind('Pager', { key: { id: 'Notifier', label: 'Notifier' }, detail: "named 'urgent'" });
    for (const name of ['alarm', 'siren'])
      sketch.inject(pager, 'Bell', { status: 'missing', detail: `named '${name}'` });
    sketch.bind('Order.Factory', { kind: 'library', creates: sketch.bind('Order', { kind: 'entry' }).key.id });
    expect(subtitles(sketch).filter(Boolean)).toEqual([
      "Notifier · named 'urgent'",
      "named 'alarm' · missing",
      "named 'siren' · missing",
    ]);
    expect(lines(sceneOf(sketch))).toContain('Order.Factory → Order');
  });
});
