import { expect, test } from 'vitest';
import { createAnalyzer } from '../src/analysis/analyzer';
import { readAsset } from '../src/node/open-folder';
import { analyzeFiles } from './support/analyze';
import { createMemoryFileSystem } from './support/memory-file-system';

const pom = (name: string) =>
  `<project><groupId>shop</groupId><artifactId>${name}</artifactId><version>1</version></project>`;
const SHOP = {
  'app/pom.xml': pom('app'),
  'app/src/main/java/shop/Main.java': `package shop;
import com.google.inject.*;
class Main { public static void main(String[] args) { Guice.createInjector().getInstance(Main.class); } }`,
  'app/src/main/java/shop/till/Till.java': 'package shop.till; class Till {}',
  'tool/pom.xml': pom('tool'),
  'tool/src/main/java/tool/Tool.java': 'package tool; class Tool {}',
};
const HUGE = `class Huge {}${' '.repeat(6_000_000)}`;

function analyzeWithout(closed: string, more: Record<string, string> = {}) {
  const disk = createMemoryFileSystem({ ...SHOP, ...more });
  const guarded =
    <R>(read: (path: string) => R) =>
    (path: string) => {
      if (path === closed) throw new Error('EACCES: permission denied');
      return read(path);
    };
  return createAnalyzer({ ...disk, list: guarded(disk.list), read: guarded(disk.read) }, readAsset).analyze();
}

test.each([
  ['app/src/main/java/shop/till/Till.java', 'Till.java is not analyzed'],
  ['app/src/main/java/shop/till', 'The folder app/src/main/java/shop/till is not analyzed'],
  ['app/pom.xml', 'pom.xml is not analyzed'],
])('no permission for %s makes the run incomplete', async (path, start) => {
  const { incomplete, findings, graphs } = await analyzeWithout(path);
  expect(incomplete.map(({ message }) => message)).toEqual([
    `${start}: it cannot be read (EACCES: permission denied).`,
  ]);
  expect(findings.map(({ severity }) => severity)).toEqual(['warning']);
  expect(graphs).toHaveLength(1);
});

test.each(['app/src/main/java/shop/till', 'app/src/main/java/shop/till/Till.java'])(
  'exclude accepts %s',
  async (path) => {
    const { incomplete, findings } = await analyzeWithout(path, {
      'di-graph.json': JSON.stringify({ exclude: [path] }),
    });
    expect([...incomplete, ...findings]).toEqual([]);
  },
);

test.each([
  ['app/docs', 0],
  ['tool/src/main/java/tool', 0],
  ['tool/src', 1],
])('the closed folder %s counts only if it could hold wiring', async (folder, count) => {
  const { incomplete, findings } = await analyzeWithout(folder, { 'app/docs/Snippet.java': 'bind(A.class);' });
  expect([incomplete.length, findings.filter(({ span }) => span.file === folder).length]).toEqual([count, 1]);
});

test('a severity does not accept an unread file', async () => {
  const { incomplete, findings } = await analyzeFiles({
    ...SHOP,
    'app/src/main/java/shop/Huge.java': HUGE,
    'di-graph.json': '{ "severity": { "not-analyzed": "off" } }',
  });
  expect([incomplete.length, findings.length]).toEqual([1, 0]);
});

test('an unread file of a module with no container is only told of', async () => {
  const { incomplete, findings } = await analyzeFiles({ ...SHOP, 'tool/src/main/java/tool/Huge.java': HUGE });
  expect(incomplete).toEqual([]);
  expect(findings.map(({ severity, code }) => `${severity} ${code}`)).toEqual(['info not-analyzed']);
});

test('an unread file may be the one that builds the container', async () => {
  const { incomplete } = await analyzeWithout('tool/src/main/java/tool/Tool.java', {
    'tool/src/main/java/tool/Part.java': 'package tool; class Part { @com.google.inject.Inject Tool tool; }',
  });
  expect(incomplete.map(({ span }) => span.file)).toEqual(['tool/src/main/java/tool/Tool.java']);
});

test('names the languages and containers that are not read', async () => {
  const { unread, incomplete } = await analyzeFiles({
    ...SHOP,
    'app/src/main/scala/A.scala': 'import javax.inject.Inject\nclass A @Inject() ()',
    'app/src/main/scala/B.scala': 'import com.google.inject.AbstractModule',
    'app/src/main/scala/Plain.scala': 'class Plain',
    'app/src/main/kotlin/K.kt': 'import org.kodein.di.DI',
    'tool/src/main/java/tool/Q.java': 'package tool;\nimport io.avaje.inject.BeanScope;\nclass Q {}',
    'web/package.json': '{ "dependencies": { "typed-inject": "5.0.0" } }',
    'web/main.js': "const { createInjector } = require('typed-inject');",
    'web/bundle.js': HUGE,
  });
  expect(unread.map(({ text }) => text)).toEqual([
    '2 Scala files with injection',
    'uses Avaje Inject',
    'uses Kodein',
    'uses typed-inject',
  ]);
  expect(incomplete).toEqual([]);
  expect((await analyzeFiles(SHOP)).unread).toEqual([]);
});

test.each([
  ['shop.Main', undefined],
  ['shop.Outer.Inner', undefined],
  ['shop.Outer$Inner', undefined],
  ['./src/worker.ts#WorkerModule', undefined],
  ['shop.Mian', 'there is no such Java class. Did you mean shop.Main?'],
  ['shop.Till', 'there is no such Java class. Did you mean shop.till.Till?'],
  ['WorkerModule', 'there is no such Java class. Name a TypeScript class as file#Export.'],
  ['worker.ts#WorkerModule', 'there is no file worker.ts. Did you mean src/worker.ts?'],
  ['src/worker.ts#WorkerModul', 'src/worker.ts has no WorkerModul. Did you mean WorkerModule?'],
])('checks the entry point %s', async (name, mistake) => {
  const { findings } = await analyzeFiles({
    ...SHOP,
    'app/src/main/java/shop/Outer.java': 'package shop; class Outer { static class Inner {} }',
    'src/worker.ts': 'export class WorkerModule {}',
    'di-graph.json': JSON.stringify({ entryPoints: [name] }),
  });
  expect(findings.filter(({ code }) => code === 'invalid-configuration').map(({ message }) => message)).toEqual(
    mistake ? [`The entry point "${name}" is not checked: ${mistake}`] : [],
  );
});
