import { expect, test } from 'vitest';
import { graphReport } from '../src/ide/report';
import { analyzerOn } from './reliability/samples';
import { analyzeFiles } from './support/analyze';
import { createMemoryFileSystem } from './support/memory-file-system';

const main = (field = '@Inject Ledger ledger;') => `import com.google.inject.*;
interface Ledger {}
class Main {
  ${field}
  public static void main(String[] args) { Guice.createInjector().getInstance(Main.class); }
  int unrelated() { return 1; }
}
`;

async function severities(files: Record<string, string>) {
  return (await analyzeFiles(files)).findings.map(({ severity }) => severity);
}

test.each([
  ['on the line', '@Inject Ledger ledger; // di-graph-ignore', []],
  [
    'above, with the code and a reason',
    '// di-graph-ignore dependency-cycle, missing-binding: the host binds it\n@Inject Ledger ledger;',
    [],
  ],
  ['with only a reason', '@Inject Ledger ledger; // di-graph-ignore third-party plugin', []],
  ['with a code and a reason', '@Inject Ledger ledger; /* di-graph-ignore missing-binding, third-party plugin */', []],
  ['with codes between blanks', '@Inject Ledger ledger; // di-graph-ignore scope-mismatch missing-binding', []],
  ['but not with a misspelt code', '@Inject Ledger ledger; // di-graph-ignore scope_mismatch', ['error', 'warning']],
  ['but not with an invented code', '@Inject Ledger ledger; // di-graph-ignore missing-provider', ['error', 'warning']],
  ['but not with another code', '@Inject Ledger ledger; // di-graph-ignore dependency-cycle', ['error']],
  ['but not after code on the line above', 'int x; // di-graph-ignore\n@Inject Ledger ledger;', ['error']],
])('a comment suppresses a finding %s', async (_, field, left) => {
  expect(await severities({ 'Main.java': main(field) })).toEqual(left);
});

test('a misspelt code is marked, with the one that was meant', async () => {
  const text = main('int x; // di-graph-ignore scope-mismatch, missingBinding');
  const { findings } = await analyzeFiles({ 'Main.java': text });
  expect(findings.map(({ span, message }) => [text.slice(span.start, span.end), message])).toEqual([
    [
      'missingBinding',
      '"missingBinding" is not a diagnostic code, so it suppresses nothing. Did you mean missing-binding?',
    ],
  ]);
});

test('di-graph.json sets severities', async () => {
  const withSeverity = (severity: string) =>
    severities({ 'Main.java': main(), 'di-graph.json': JSON.stringify({ severity: { 'missing-binding': severity } }) });
  expect([await withSeverity('warning'), await withSeverity('off')]).toEqual([['warning'], []]);
});

test('a provided key resolves', async () => {
  const { diagnostics, injections } = graphReport(
    await analyzeFiles({ 'Main.java': main(), 'di-graph.json': '{ "provided": ["Ledger"] }' }),
  );
  expect(diagnostics).toEqual([]);
  expect(injections.find(({ key }) => key === 'Ledger')?.status).toBe('resolved');
});

test('an edit that leaves the wiring alone keeps the graphs, and moves the places', async () => {
  const analyzer = analyzerOn(createMemoryFileSystem({ 'Main.java': main() }));
  const before = await analyzer.analyze();
  analyzer.setUnsaved('Main.java', `// A note.\n${main()}`);
  analyzer.setUnsaved('Main.java', `// A note.\n${main().replace('return 1', 'return 12')}`);
  const after = await analyzer.analyze();
  expect(after.graphs).toBe(before.graphs);
  expect([before, after].map(({ findings, sources }) => sources.placeOf(findings[0]!.span).line)).toEqual([4, 5]);
});

test('an aborted analysis can be taken up again', async () => {
  const analyzer = analyzerOn(createMemoryFileSystem({ 'Main.java': main() }));
  await expect(analyzer.analyze({ signal: AbortSignal.abort() })).rejects.toThrow();
  expect((await analyzer.analyze()).findings.map(({ code }) => code)).toEqual(['missing-binding']);
});

test('a newer edit need not wait for the end of an Angular application', async () => {
  const disk = createMemoryFileSystem({
    'main.ts': `import { Component } from '@angular/core';
      import { bootstrapApplication } from '@angular/platform-browser';
      @Component({ selector: 'app-leaf', templateUrl: 'leaf.html' }) class Leaf {}
      @Component({ selector: 'app-root', templateUrl: 'root.html', imports: [Leaf] }) class Root {}
      bootstrapApplication(Root);`,
    'root.html': '<app-leaf />',
    'leaf.html': '<p></p>',
  });
  const edit = new AbortController();
  const templates: string[] = [];
  const read = (file: string) => {
    if (file.endsWith('.html')) {
      templates.push(file);
      edit.abort();
    }
    return disk.read(file);
  };
  const analyzer = analyzerOn({ ...disk, read });
  await expect(analyzer.analyze({ signal: edit.signal })).rejects.toThrow();
  expect(templates).toEqual(['root.html']);
  await analyzer.analyze();
  expect(templates).toEqual(['root.html', 'leaf.html']);
});

test('an edit to the wiring keeps the graphs of the other language', async () => {
  const script = (token: string) => `import { container } from 'tsyringe';\ncontainer.resolve('${token}');`;
  const analyzer = analyzerOn(createMemoryFileSystem({ 'Main.java': main(), 'main.ts': script('first') }));
  const before = await analyzer.analyze();
  analyzer.setUnsaved('Main.java', `// A note.\n${main()}`);
  analyzer.setUnsaved('main.ts', script('second'));
  const { graphs, findings, sources } = await analyzer.analyze();
  expect(graphs[0]).toBe(before.graphs[0]);
  expect(findings.map(({ key, span }) => [key, sources.placeOf(span).line])).toEqual([
    ['Ledger', 5],
    ["'second'", 2],
  ]);
});
