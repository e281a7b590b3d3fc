import picomatch from 'picomatch';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { present } from '../../src/ide/diagnostics';
import { answerGraphRequest } from '../../src/ide/graph/service';
import { treeEntries } from '../../src/ide/tree';
import { filesOf, GUICE_SHOP } from '../fixtures/shops';
import { analyzeFiles } from '../support/analyze';
import { analysisOf, lineOf, Sketch } from '../view/support/sketch';

const IN_APP = { container: 'sketch:App' };

test('a red row says what is wrong, and opens the fault', () => {
  const sketch = new Sketch('App');
  sketch.miss(sketch.bind('Till', { module: sketch.module('Shop') }), 'Clock');
  const analysis = analysisOf(sketch);
  const span = lineOf('src/Till.java', 2);
  expect(treeEntries(analysis, IN_APP)).toMatchObject([{ description: '1 error · 1 binding', span }]);
  expect(treeEntries(analysis, { ...IN_APP, module: 'Shop' })).toMatchObject([
    { description: 'Till needs Clock, which nothing binds.', fault: { severity: 'error' }, span },
  ]);
});

test('a duplicate marks its binding, and a cycle of modules is a row in its module', () => {
  const sketch = new Sketch('App');
  sketch.bind('Till', { module: sketch.module('Shop') });
  sketch.bind('Clock');
  const fault = { severity: 'error', containers: ['sketch:App'] } as const;
  sketch.findings.push(
    { ...fault, code: 'duplicate-binding', message: 'Twice.', span: lineOf('src/Clock.java', 1) },
    { ...fault, code: 'dependency-cycle', message: 'Shop imports itself.', span: lineOf('src/Shop.java', 5) },
  );
  const rows = (module?: string) =>
    treeEntries(analysisOf(sketch), { ...IN_APP, module }).map(({ kind, fault: own }) => [kind, own?.message]);
  expect(rows()).toEqual([
    ['module', 'Shop imports itself.'],
    ['class', 'Twice.'],
  ]);
  expect(rows('Shop')).toEqual([
    ['fault', 'Shop imports itself.'],
    ['class', undefined],
  ]);
});

test('a suppressed fault marks no row', async () => {
  const { checkout, unserved } = GUICE_SHOP;
  const files = filesOf(GUICE_SHOP);
  const text = files[checkout]!.replace(unserved, `// di-graph-ignore\n${unserved}`);
  expect(treeEntries(await analyzeFiles({ ...files, [checkout]: text })).map(({ fault }) => fault)).toEqual([
    undefined,
  ]);
});

test('an empty container is left out', () => {
  expect(treeEntries(analysisOf(new Sketch('App'), new Sketch('AppTest', 'test')))).toEqual([]);
});

test('rows that share a place each lead to their own node', () => {
  const sketch = new Sketch('App');
  for (const name of ['Hen', 'Egg']) sketch.bind(name, { span: lineOf('src/Loop.java', 1) });
  const root = { uri: 'file:///farm', name: 'farm', analysis: analysisOf(sketch) };
  const shown = treeEntries(root.analysis, IN_APP).map(({ binding }) => {
    const { graph, focus } = answerGraphRequest([root], { ...IN_APP, node: binding });
    return graph?.nodes.find(({ id }) => id === focus)?.name;
  });
  expect(shown).toEqual(['Egg', 'Hen']);
});

test("a diagnostic's notes keep their order", () => {
  const span = lineOf('A.java', 1);
  const notes = [{ text: 'Why.' }, { text: 'Do this.', span }, { text: 'Or that.' }];
  const { message, related } = present({ code: 'dependency-cycle', severity: 'error', message: 'Loop.', span, notes });
  expect([message, ...related.map(({ text }) => text)]).toEqual(['Loop.\nWhy.', 'Do this.', 'Or that.']);
});

test.each(['src/app/Main.java', 'main.ts'])('a folder with only %s starts the extension', (file) => {
  const globs = manifest.activationEvents.flatMap((event) => /^workspaceContains:(.*)/.exec(event)?.[1] ?? []);
  expect(picomatch.isMatch(file, globs)).toBe(true);
});
