import { expect, test } from 'vitest';
import { createAnalyzer } from '../../src/analysis/analyzer';
import type { Analysis } from '../../src/analysis/types';
import { graphReport } from '../../src/ide/report';
import { readAsset } from '../../src/node/open-folder';
import { filesOf, fixed, GUICE_SHOP, NEST_SHOP } from '../fixtures/shops';
import { analyzeFiles, fixesOf } from '../support/analyze';
import { applyEdits } from '../support/apply-edits';
import { exampleFiles } from '../support/examples';
import { createMemoryFileSystem } from '../support/memory-file-system';

const faultsOf = ({ findings }: Analysis) =>
  findings
    .filter(({ severity }) => severity === 'error' || severity === 'warning')
    .map(({ code, key }) => `${code} ${key}`);

test.each(['nest', 'spring', 'angular'])('each fix in examples/%s removes its fault and adds none', async (name) => {
  const files = exampleFiles(name);
  const analysis = await analyzeFiles(files);
  const finding = analysis.findings.find(({ code }) => code === 'missing-binding');
  const fixes = await fixesOf(finding);
  expect(fixes).not.toEqual([]);
  for (const { title, edits } of fixes) {
    expect(faultsOf(await analyzeFiles(applyEdits(files, edits))), title).toEqual(
      faultsOf(analysis).filter((fault) => fault !== `missing-binding ${finding?.key}`),
    );
  }
});

test('a class that cannot be built itself is not offered', async () => {
  const titles = async (more: Record<string, string>) => {
    const { findings } = await analyzeFiles({ ...filesOf(GUICE_SHOP), ...more });
    return (await fixesOf(findings.find(({ key }) => key === 'Ledger'))).map(({ title }) => title).join();
  };
  expect(await titles({})).toContain('SqlLedger');
  expect(
    await titles({
      'src/main/java/shop/SqlLedger.java':
        'package shop; public class SqlLedger implements Ledger { @jakarta.inject.Inject SqlLedger(Pool pool) {} }',
      'src/main/java/shop/Pool.java': 'package shop; public interface Pool {}',
    }),
  ).not.toContain('SqlLedger');
});

test('making the dependency optional is not preferred, even as the only fix', async () => {
  const { findings } = await analyzeFiles({
    'package.json': '{ "dependencies": { "@angular/core": "19.0.0" } }',
    'src/main.ts': `import { Component, inject, InjectionToken } from '@angular/core';
      import { bootstrapApplication } from '@angular/platform-browser';
      const URL = new InjectionToken<string>('url');
      @Component({ selector: 'app-root', template: '' })
      class App { url = inject(URL); }
      bootstrapApplication(App);`,
  });
  const fixes = await fixesOf(findings.find(({ code }) => code === 'missing-binding'));
  expect(fixes.at(-1)).toMatchObject({ title: 'Make URL optional', isPreferred: false });
});

test.each([GUICE_SHOP, NEST_SHOP])('trying fixes leaves no trace in $language', async (shop) => {
  const files = filesOf(shop);
  const unsaved = `// Unsaved.\n${files[shop.module]}`;
  let runs = 0;
  const analyzer = createAnalyzer(createMemoryFileSystem(files), readAsset, {
    onRun: (name) => name === 'check' && runs++,
  });
  analyzer.setUnsaved(shop.module, unsaved);
  const analysis = await analyzer.analyze();
  const finding = analysis.findings.find(({ key }) => key === 'Ledger')!;
  const fresh = graphReport(await analyzeFiles({ ...files, [shop.module]: unsaved }));

  const [fix] = await analyzer.fixesFor(finding);
  expect(fix?.isPreferred).toBe(true);
  expect(graphReport(analysis)).toEqual(fresh);

  runs = 0;
  expect((await analyzer.fixesFor(finding))[0]).toEqual(fix);
  expect(runs).toBe(0);
  expect(graphReport(await analyzer.analyze())).toEqual(fresh);
});

test('while a fix is tried, an earlier analysis reads the real text, and giving up takes the fix away', async () => {
  const shop = GUICE_SHOP;
  const files = filesOf(shop);
  let onCheck = () => {};
  const analyzer = createAnalyzer(createMemoryFileSystem(files), readAsset, {
    onRun: (name) => name === 'check' && onCheck(),
  });
  const analysis = await analyzer.analyze();
  const controller = new AbortController();
  let read: string | undefined;
  // The container is checked again only once the fix lies over its files.
  onCheck = () => {
    read = analysis.sources.text(shop.module);
    controller.abort();
  };
  const finding = analysis.findings.find(({ key }) => key === 'Ledger')!;
  await expect(analyzer.fixesFor(finding, { signal: controller.signal })).rejects.toThrow();
  onCheck = () => {};
  expect(read).toBe(files[shop.module]);
  expect(faultsOf(await analyzer.analyze())).toEqual(['missing-binding Ledger']);
  analyzer.setUnsaved(shop.module, fixed(shop, files[shop.module]!));
  expect(faultsOf(await analyzer.analyze())).toEqual([]);
});
