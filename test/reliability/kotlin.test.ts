import { describe, expect, test } from 'vitest';
import { createAnalyzer } from '../../src/analysis/analyzer';
import type { Analysis } from '../../src/analysis/types';
import { injectionsOf } from '../../src/ide/report';
import { readAsset } from '../../src/node/open-folder';
import { createMemoryFileSystem } from '../support/memory-file-system';
import { analyzerOn, outputOf } from './samples';

type Files = Record<string, string>;

const pathOf = (name: string) => `src/main/kotlin/${name}.kt`;

const inPackage = (imports: string, files: Files): Files =>
  Object.fromEntries(Object.entries(files).map(([name, code]) => [pathOf(name), `package app\n${imports}\n${code}\n`]));

const SPRING = inPackage(
  'import org.springframework.context.annotation.*\nimport org.springframework.stereotype.Component',
  {
    Main: 'fun main() {\nAnnotationConfigApplicationContext("app")\n}',
    Pen: 'interface Pen',
    Quill: '@Component\nclass Quill : Pen {\n}',
    Till: '@Component\nclass Till(pen: Pen, ink: Ink)',
    Setup: 'class Ink\nclass Paper\n@Component\nclass Setup {\n@Bean\nfun ink() = Ink()\n}',
    Clock: '@Component\nclass Clock {\nval hours = 1\nprivate fun idle() = 2\n}',
  },
);

const GUICE = inPackage('import com.google.inject.*', {
  Main: 'fun main() {\nGuice.createInjector(Desk()).getInstance(Till::class.java)\n}',
  Desk: 'class Desk : AbstractModule() {\noverride fun configure() {\nbind(Pen::class.java).to(Quill::class.java)\n}\n}',
  Pen: 'interface Pen\nclass Quill : Pen',
  Till: 'class Till @Inject constructor(pen: Pen)',
  Notes: 'class Notes {\nfun add() {\nadd()\n}\nfun count(): Int = 1\n}',
});

/** The result must be the same as a fresh analysis of the edited files. */
async function afterEdit(files: Files, name: string, from: string, to: string) {
  const file = pathOf(name);
  let checks = 0;
  const analyzer = createAnalyzer(createMemoryFileSystem(files), readAsset, {
    onRun: (query) => (checks += Number(query === 'check')),
  });
  await analyzer.analyze();
  const edited = files[file]!.replace(from, () => to);
  expect(edited).not.toBe(files[file]);
  checks = 0;
  analyzer.setUnsaved(file, edited);
  const analysis = await analyzer.analyze();
  expect(outputOf(analysis)).toEqual(
    outputOf(await analyzerOn(createMemoryFileSystem({ ...files, [file]: edited })).analyze()),
  );
  return { ...analysis, checks };
}

const faultsIn = ({ findings }: Analysis) =>
  findings
    .filter(({ severity, code }) => severity !== 'hint' && code !== 'not-analyzed')
    .map(({ code, key }) => `${code} ${key}`);

const statusesOfPen = ({ graphs }: Analysis) =>
  graphs
    .flatMap((graph) => [...injectionsOf(graph)])
    .filter(({ point }) => point.key.label === 'Pen')
    .map(({ answer }) => answer.status);

describe('an edit to Kotlin', () => {
  test.each([
    ['a comment', 'Desk', 'bind(', '/* A /* nested */ note. */\n\nbind( '],
    ['a comment in a header', 'Till', 'class', '/** A till. */\nclass'],
    ['a block that is not run', 'Notes', 'add()\n', 'add(); add()\n'],
    ['a value that is not run', 'Notes', '= 1', '= 20 + 3'],
  ])('reruns nothing: %s', async (_, name, from, to) => {
    const analysis = await afterEdit(GUICE, name, from, to);
    expect([analysis.checks, statusesOfPen(analysis)]).toEqual([0, ['resolved']]);
  });

  test('is seen in a body that is run', async () => {
    expect(faultsIn(await afterEdit(GUICE, 'Desk', 'bind(', '// bind('))).toEqual(['missing-binding Pen']);
  });

  test('is seen in a body from which a type is inferred', async () => {
    expect(faultsIn(await afterEdit(SPRING, 'Setup', '= Ink()', '= Paper()'))).toEqual(['missing-binding Ink']);
  });
});

describe('half-typed Kotlin', () => {
  test.each<[string, Files, name: string, from: string, to: string]>([
    ['an import', SPRING, 'Quill', '@Component\n', 'import java.util.\n@Component\n'],
    ['the first word of an import', SPRING, 'Quill', '\nimport', '\nimp\nimport'],
    ['a member', SPRING, 'Quill', '{\n', '{\nval size =\nfun write(\n'],
    ['a statement before a binding', GUICE, 'Desk', 'bind(', 'bindConstant(1 +)\nbind('],
  ])('costs nothing but its own line: %s', async (_, files, name, from, to) => {
    const analysis = await afterEdit(files, name, from, to);
    expect([faultsIn(analysis), statusesOfPen(analysis)]).toEqual([[], ['resolved']]);
  });

  test.each<[string, Files, name: string, from: string, to: string]>([
    ['a supertype', SPRING, 'Quill', ': Pen', ':'],
    ['a header', SPRING, 'Quill', 'Quill :', 'Quill( :'],
    ['a binding', GUICE, 'Desk', 'Pen::class.java).to(Quill::class.java)', 'Pe'],
    ['a file that is cut off', GUICE, 'Desk', 'bind(Pen::class.java).to(Quill::class.java)\n}\n}\n', ''],
  ])('leaves unknown what it could declare: %s', async (_, files, name, from, to) => {
    const analysis = await afterEdit(files, name, from, to);
    expect([faultsIn(analysis), statusesOfPen(analysis)]).toEqual([[], ['unknown']]);
  });

  test.each([
    ['a member of another component', 'val hours = 1', 'val hours ='],
    ['a call that takes the next line for its name', '= 1', '= clock.'],
    ['a name that is left out', 'class Clock {', 'class {'],
    ['an annotation of another component', '@Component\n', '@Component\n@Scope(\n'],
    ['the last brace of another component', 'val hours = 1', 'fun tick() {'],
  ])('hides no fault that it has no bearing on: %s', async (_, from, to) => {
    const analysis = await afterEdit({ ...SPRING, ...inPackage('', { Quill: 'class Quill' }) }, 'Clock', from, to);
    expect(faultsIn(analysis)).toEqual(['missing-binding Pen']);
    expect(analysis.findings.filter(({ code }) => code === 'not-analyzed').map(({ span }) => span.file)).toEqual([
      pathOf('Clock'),
    ]);
  });

  const CONFLICT = '<<<<<<< HEAD\nval a = 1\n=======\nval b = 2\n>>>>>>> topic\n';

  test.each([
    ['Notes', 'add()\n', CONFLICT, '5 it has conflict markers.'],
    ['Notes', 'fun add', `${CONFLICT}fun add`, '4 it has conflict markers.'],
    ['Notes', 'add()\n', 'add(\n', '5 it has a syntax error (this ( is never closed).'],
    ['Notes', 'add()\n', 'add())\n', '5 it has a syntax error (this ) closes nothing).'],
    ['Notes', 'add()\n', 'add("a)\n', '5 it has a syntax error (this quote is never closed).'],
    ['Notes', 'add()\n', '/* add()\n', '5 it has a syntax error (this comment is never closed).'],
    ['Desk', 'Quill::class.java)', 'Quill::class.java) )', '5 it has a syntax error (this ) closes nothing).'],
    ['Desk', '.to(', '..to(,', '5 it has a syntax error here.'],
    ['Till', 'pen: Pen', 'pen', '3 it has a syntax error here.'],
  ])('gets one notice: %s with %j as %j', async (name, from, to, notice) => {
    const { findings, sources } = await afterEdit(GUICE, name, from, to);
    expect(
      findings
        .filter(({ omission }) => omission === 'input')
        .map(({ span, message }) => `${span.file}:${sources.placeOf(span).line} ${message.split(': ')[1]}`),
    ).toEqual([`${pathOf(name)}:${notice}`]);
  });

  test('that nests beyond the stack costs only its own file', async () => {
    const analysis = await afterEdit(GUICE, 'Notes', '= 1', `= ${'('.repeat(20_000)}1${')'.repeat(20_000)}`);
    expect(statusesOfPen(analysis)).toEqual(['resolved']);
    expect(analysis.findings.map(({ message }) => message)).toEqual([
      'Part of this file was not analyzed: it nests too deeply.',
    ]);
  });
});
