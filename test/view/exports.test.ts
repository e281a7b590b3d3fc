import { Graphviz } from '@hpcc-js/wasm-graphviz';
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { type GraphOptions, renderGraph } from '../../src/cli/graph';
import { application, awkward, AWKWARD_NAMES, shop } from './support/samples';
import { analysisOf, Sketch } from './support/sketch';

async function render(options: GraphOptions, ...sketches: Sketch[]): Promise<{ output: string; notes: string[] }> {
  const notes: string[] = [];
  const output = await renderGraph(analysisOf(...sketches), options, {
    readAsset: () => '"</script>"',
    note: (text) => notes.push(text),
  });
  return { output, notes };
}

/** Throws unless the image is well-formed XML. */
function readSvg(image: string): { tags: Set<string>; texts: string[] } {
  const [tags, texts] = [new Set<string>(), [] as string[]];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => tags.add(name));
  parser.on('text', (text) => texts.push(text));
  parser.write(image).close();
  return { tags, texts };
}

async function drawnByGraphviz(source: string): Promise<string[]> {
  return readSvg((await Graphviz.load()).layout(source, 'svg', 'dot')).texts;
}

describe('names stay text', () => {
  test('in DOT, as Graphviz draws it', async () => {
    const texts = await drawnByGraphviz((await render({ format: 'dot' }, awkward())).output);
    expect(texts).toEqual(expect.arrayContaining([...AWKWARD_NAMES, '<u>"Module"</u>']));
  });

  test('in SVG', async () => {
    const { tags, texts } = readSvg((await render({ format: 'svg' }, awkward())).output);
    expect([...tags].sort()).toEqual(['g', 'path', 'rect', 'style', 'svg', 'text', 'title']);
    expect(texts).toEqual(expect.arrayContaining(AWKWARD_NAMES.map((name) => `${name}, class`)));
  });

  test('in a page', async () => {
    const { output } = await render({ format: 'html' }, awkward());
    expect(output.match(/<\/script/g)).toHaveLength(2);
    expect(output).not.toMatch(/<(img|b|i|u)\b|<!--/);
  });
});

describe('the command line', () => {
  test('gives Graphviz every kind of node and line', async () => {
    const texts = await drawnByGraphviz((await render({ format: 'dot' }, shop())).output);
    expect(texts).toEqual(expect.arrayContaining([...shop().view.nodes.map(({ name }) => name), 'PaymentModule']));
  });

  test('narrows to a neighbourhood, which may be that of a missing key', async () => {
    const labels = async (focus: string, depth?: number): Promise<string[] | undefined> =>
      (await render({ format: 'mermaid', focus, depth }, application(100), shop())).output
        .match(/(?<=n\d+\W+")\w+/g)
        ?.sort();
    expect(await labels('FraudCheck')).toEqual(['CardGateway', 'FraudCheck']);
    expect(await labels('FraudCheck', 2)).toEqual(['CardGateway', 'Checkout', 'FraudCheck']);
    expect(await labels('OrderStore', 0)).toEqual(['SqlOrderStore']);
  });

  test('narrows JSON too, in the same form', async () => {
    const report = async (
      options: object,
    ): Promise<{ version: number; bindings: { name: string }[]; diagnostics: unknown[] }> =>
      JSON.parse((await render({ format: 'json', ...options }, application(100), shop())).output);
    expect((await report({})).diagnostics).toHaveLength(3);
    expect((await report({ container: 'Shop' })).diagnostics).toHaveLength(2);
    const focused = await report({ focus: 'dataSource' });
    expect(focused.version).toBe(1);
    expect(focused.bindings.map(({ name }) => name).sort()).toEqual([
      '"jdbc:h2:mem"',
      'OrderStore',
      'SqlOrderStore',
      'dataSource',
    ]);
  });

  test('leaves out test containers unless one is named, and says so', async () => {
    const tests = new Sketch('ShopTest', 'test');
    tests.bind('FakeGateway');
    const { output, notes } = await render({ format: 'dot' }, shop(), tests);
    expect(output).not.toContain('FakeGateway');
    expect(notes).toEqual(['Left out 1 test container; --container names one.']);
    expect((await render({ format: 'dot', container: 'ShopTest' }, shop(), tests)).output).toContain('FakeGateway');
  });

  test.each(['mermaid', 'svg'] as const)(
    'closes groups where %s cannot bear the whole graph, and says so',
    async (format) => {
      const { output, notes } = await render({ format }, application(2000));
      expect(output.length).toBeLessThan(50_000);
      expect(notes).toEqual([expect.stringContaining('too many for one picture')]);
    },
  );

  test.each(['dot', 'mermaid', 'svg', 'html', 'json'] as const)(
    'prints %s for a workspace with no container',
    async (format) => {
      expect((await render({ format })).output).not.toBe('');
    },
  );

  test('names what is wrong with an option', async () => {
    await expect(render({ format: 'dot', container: 'Shpo' }, shop())).rejects.toThrow(
      "there is no container 'Shpo'; there are: Shop",
    );
    await expect(render({ format: 'dot', focus: 'gateway' }, shop())).rejects.toThrow(
      "named 'gateway'; similar: CardGateway",
    );
    await expect(render({ format: 'dot', depth: 2 }, shop())).rejects.toThrow('--depth needs --focus');
  });
});
