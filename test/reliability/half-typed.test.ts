import { describe, expect, test } from 'vitest';
import type { Analysis } from '../../src/analysis/types';
import { injectionsOf } from '../../src/ide/report';
import { createMemoryFileSystem } from '../support/memory-file-system';
import { pick } from '../support/random';
import { analyzerOn, isSource, outputOf, randomFor, sampleCases } from './samples';

type Files = Record<string, string>;

const SLIPS = 40;
const STRAY_TOKENS = ['', '.', ',', '(', ')', '<', '@', '"', '{', '}', ';', '=>', '::', 'new ', 'class ', 'import '];

test.each(sampleCases('slips', 4))(
  'a slip anywhere in a file causes no crash, in the analysis or in its fixes: $name',
  async ({ name, files }) => {
    const random = randomFor(name);
    const analyzer = analyzerOn(createMemoryFileSystem(files));
    const tokens = Object.entries(files)
      .filter(([file]) => isSource(file))
      .flatMap(([file, text]) =>
        Array.from(text.matchAll(/\w+|\S/g), ({ 0: token, index }) => ({
          file,
          text,
          start: index,
          end: index + token.length,
        })),
      );
    const crashes: string[] = [];
    for (let slip = 0; slip < SLIPS; slip++) {
      const { file, text, start, end } = pick(tokens, random);
      const before = text.slice(0, start) + pick(STRAY_TOKENS, random);
      analyzer.setUnsaved(file, before + text.slice(random() < 0.5 ? end : text.indexOf('\n', end)));
      for (const finding of (await analyzer.analyze()).findings) {
        if (finding.stack) crashes.push(`${file} at ${JSON.stringify(before.slice(-40))}: ${finding.stack}`);
        await analyzer.fixesFor(finding);
      }
      analyzer.setUnsaved(file, undefined);
    }
    expect(crashes).toEqual([]);
  },
);

const inPackage = (imports: string, classes: Files): Files =>
  Object.fromEntries(
    Object.entries(classes).map(([name, code]) => [`app/${name}.java`, `package app;\n${imports}\n${code}\n}\n`]),
  );

const inSources = (files: Files): Files =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [file.replace(/^app/, 'src/app'), text]));

const SPRING = inPackage(
  'import org.springframework.context.annotation.*;\nimport org.springframework.stereotype.Component;',
  {
    Main: 'class Main {\nstatic void main() { new AnnotationConfigApplicationContext("app"); }',
    Pen: 'interface Pen {',
    Quill: '@Component\nclass Quill implements Pen {',
    Till: '@Component\nclass Till {\nTill(Pen pen) {}',
    Clock: '@Component\nclass Clock {\nint hours;',
  },
);

const GUICE = inPackage('import com.google.inject.*;', {
  Main: 'class Main {\nstatic void main() {\nGuice.createInjector().createChildInjector(new Desk()).getInstance(Till.class);\n}',
  Desk: 'class Desk extends AbstractModule {\nprotected void configure() {\nbind(Pen.class).to(Quill.class);\n}',
  Pen: 'interface Pen {',
  Quill: 'class Quill implements Pen {',
  Till: 'class Till {\n@Inject Till(Pen pen) {}',
});

const NOTES = 'package app;\nclass Notes {\n}\n';

const NEST = {
  'main.ts': `import { Injectable, Module } from '@nestjs/common';
    import { NestFactory } from '@nestjs/core';
    import { Desk, Pen } from './desk';
    @Injectable() class Till { constructor(pen: Pen) {} }
    @Module({ imports: [Desk], providers: [Till] }) class App {}
    NestFactory.create(App);`,
  'desk.ts':
    "import { Module } from '@nestjs/common';\nexport class Pen {}\n@Module({ providers: [Pen], exports: [Pen] })\nexport class Desk {}\n",
};

const faultsIn = ({ findings }: Analysis) =>
  findings
    .filter(({ severity, code }) => severity !== 'hint' && code !== 'not-analyzed')
    .map(({ code, key }) => `${code} ${key}`);

/** It must be the same as a fresh analysis of the edited files. */
async function afterEdit(files: Files, file: string, from: string, to: string): Promise<Analysis> {
  const analyzer = analyzerOn(createMemoryFileSystem(files));
  await analyzer.analyze();
  const edited = files[file]!.replace(from, to);
  expect(edited).not.toBe(files[file]);
  analyzer.setUnsaved(file, edited);
  const analysis = await analyzer.analyze();
  expect(outputOf(analysis)).toEqual(
    outputOf(await analyzerOn(createMemoryFileSystem({ ...files, [file]: edited })).analyze()),
  );
  return analysis;
}

const statusesOfPen = ({ graphs }: Analysis) =>
  graphs
    .flatMap((graph) => [...injectionsOf(graph)])
    .filter(({ point }) => point.key.label === 'Pen')
    .map(({ answer }) => answer.status);

describe('half-typed code', () => {
  test.each<[string, Files, file: string, from: string, to: string]>([
    ['an import', SPRING, 'app/Quill.java', '@Component\n', 'import java.util.\n@Component\n'],
    ['the first word of an import', SPRING, 'app/Quill.java', '\nimport', '\nimp\nimport'],
    ['a statement before a binding', GUICE, 'app/Desk.java', 'bind(', 'bindConstant().annotatedW\nbind('],
  ])('costs nothing but its own line: %s', async (_, files, file, from, to) => {
    const analysis = await afterEdit(files, file, from, to);
    expect([faultsIn(analysis), statusesOfPen(analysis)]).toEqual([[], ['resolved']]);
  });

  test.each<[string, Files, file: string, from: string, to: string]>([
    ['a supertype', SPRING, 'app/Quill.java', 'implements Pen', 'implements '],
    ['a header without its brace', SPRING, 'app/Quill.java', 'Pen {', 'Pen'],
    ['a package', SPRING, 'app/Quill.java', 'package app;', 'package app'],
    ['the binding of a child injector', GUICE, 'app/Desk.java', 'Pen.class).to(Quill.class);', 'Pe'],
    [
      'a word between a decorator and its class',
      NEST,
      'desk.ts',
      '\nexport class Desk',
      '\nexport cl\nexport class Desk',
    ],
  ])('leaves unknown what it could declare: %s', async (_, files, file, from, to) => {
    const analysis = await afterEdit(files, file, from, to);
    expect([faultsIn(analysis), statusesOfPen(analysis)]).toEqual([[], ['unknown']]);
  });

  test('is no duplicate of the binding that it starts like', async () => {
    expect(faultsIn(await afterEdit(GUICE, 'app/Desk.java', 'bind(', 'bind(Pen.class)\nbind('))).toEqual([]);
  });

  test.each<[string, file: string, from: string, to: string]>([
    ['a member of another component', 'app/Clock.java', 'int hours;', 'int hours'],
    ['the header of another component', 'app/Clock.java', 'class Clock {', 'class Clock {{'],
    ['a name that is left out', 'app/Clock.java', 'class Clock {', 'class {'],
    ['an annotation of another component', 'app/Clock.java', '@Component\n', '@Component\n@Scope(\n'],
    ['a missing superclass, which no interface can be', 'app/Clock.java', 'class Clock', 'class Clock extends'],
    ['an import of another component', 'app/Clock.java', '@Component\n', 'import java.util.\n@Component\n'],
    ['the last brace of another component', 'app/Clock.java', 'int hours;', 'void tick() {'],
    ['an empty file', 'app/Notes.java', NOTES, ''],
    ['a file with only a comment', 'app/Notes.java', NOTES, '// Moved.'],
    ['a file with only a package', 'app/Notes.java', NOTES, 'package app;'],
    ['a class that is just begun', 'app/Notes.java', NOTES, 'package app;\npublic class Notes'],
    ['a fragment in the docs', 'docs/Snippet.java', '// Soon.', '@Component class Biro implements Pen { ...'],
    ['a file of no container', 'app/Notes.java', 'class Notes {', 'these are notes {'],
    ['a template among the resources', 'app/resources/Template.java', 'package app;', 'package ${package};'],
  ])('hides no fault that it has no bearing on: %s', async (_, file, from, to) => {
    const files = {
      ...SPRING,
      ...inPackage('', { Quill: 'class Quill {' }),
      'app/Notes.java': NOTES,
      'docs/Snippet.java': '// Soon.',
      'app/resources/Template.java': 'package app;\nclass Template {\n}\n',
    };
    expect(faultsIn(await afterEdit(inSources(files), file.replace(/^app/, 'src/app'), from, to))).toEqual([
      'missing-binding Pen',
    ]);
  });

  test.each([
    ['what it imports', '@Import(Desk.class', 'app/Desk.java'],
    ['what it scans', '@ComponentScan("far"', 'far/Desk.java'],
  ])('a broken annotation gives no error about %s', async (_, annotation, desk) => {
    const imports = 'import org.springframework.context.annotation.*;';
    const files = {
      ...SPRING,
      ...inPackage('', { Pen: 'public interface Pen {', Quill: 'class Quill {' }),
      ...inPackage(imports, { Setup: `@Configuration\n${annotation})\nclass Setup {` }),
      [desk]: `package ${desk.slice(0, 3)};\n${imports}\n${desk.startsWith('far') ? '@Configuration ' : ''}class Desk { @Bean app.Pen pen() { return null; } }`,
    };
    const analysis = await afterEdit(files, 'app/Setup.java', `${annotation})`, annotation);
    const without = await afterEdit(files, 'app/Setup.java', `${annotation})`, '');
    expect([faultsIn(analysis), faultsIn(without)]).toEqual([[], ['missing-binding Pen']]);
  });

  test('a broken body hides no duplicate of a key that its file does not name', async () => {
    const files = {
      ...GUICE,
      ...inPackage('import com.google.inject.*;', {
        Main: 'class Main {\nstatic void main() {\nGuice.createInjector(new Desk(), new Shelf());\n}',
        Desk: 'class Desk extends AbstractModule {\nprotected void configure() {\nbind(Pen.class).to(Quill.class);\nbind(Pen.class).toInstance(new Quill());\n}',
        Shelf: 'class Shelf extends AbstractModule {\nprotected void configure() {\nbind(Till.class);\n}',
      }),
    };
    expect(faultsIn(await afterEdit(files, 'app/Shelf.java', 'bind(', 'int\nbind('))).toEqual([
      'duplicate-binding Pen',
    ]);
  });
});

describe('the notice for a broken Java file', () => {
  const FILES: Files = { ...GUICE, 'app/Notes.java': 'package app;\nclass Notes {\nvoid add() {\nadd();\n}\n}\n' };
  const CONFLICT = '<<<<<<< HEAD\nint a;\n=======\nint b;\n>>>>>>> topic\n';
  const noticesIn = ({ findings, sources }: Analysis) =>
    findings
      .filter(({ omission }) => omission === 'input')
      .map(({ span, message }) => `${span.file}:${sources.placeOf(span).line} ${message.split(': ')[1]}`);

  test.each([
    ['Notes', 'add();\n', CONFLICT, '4 it has conflict markers.'],
    ['Notes', 'void add', `${CONFLICT}void add`, '3 it has conflict markers.'],
    ['Desk', 'bind(', `${CONFLICT}bind(`, '5 it has conflict markers.'],
    ['Notes', 'add();', 'add(;', '4 it has a syntax error (this ( is never closed).'],
    ['Notes', 'add();', 'add());', '4 it has a syntax error (this ) closes nothing).'],
    ['Notes', 'add();', 'add("a);', '4 it has a syntax error (this quote is never closed).'],
    ['Notes', 'add();', '/* add();', '4 it has a syntax error (this comment is never closed).'],
    ['Notes', '}\n}\n', '', '3 it has a syntax error (this { is never closed).'],
    ['Notes', 'class Notes', 'class Notes extends', '2 it has a syntax error here.'],
    ['Desk', 'Quill.class);', 'Quill.class)', '5 it has a syntax error here.'],
    ['Till', 'Pen pen', 'Pen', '4 it has a syntax error here.'],
  ])('%s with %j as %j', async (name, from, to, notice) => {
    const file = `app/${name}.java`;
    expect(noticesIn(await afterEdit(FILES, file, from, to))).toEqual([`${file}:${notice}`]);
  });

  test('is not given for markers in a comment or a text block', async () => {
    const code = `/*\n${CONFLICT}*/ String text = """\n${CONFLICT}""";`;
    expect(noticesIn(await afterEdit(FILES, 'app/Notes.java', 'add();', code))).toEqual([]);
  });

  test('comes and goes with the reading of the broken code, as in a fresh run', async () => {
    const files = { ...FILES, 'app/Notes.java': 'package app;\nclass Notes {\nstatic void add() {\nint;\n}\n}\n' };
    const analyzer = analyzerOn(createMemoryFileSystem(files));
    const desk = FILES['app/Desk.java']!;
    const counts: number[] = [];
    for (const code of ['', 'Notes.add();', 'Notes.add(); int a;', 'int a;']) {
      const text = desk.replace('bind(', `${code}bind(`);
      analyzer.setUnsaved('app/Desk.java', text);
      const notices = noticesIn(await analyzer.analyze());
      const fresh = await analyzerOn(createMemoryFileSystem({ ...files, 'app/Desk.java': text })).analyze();
      expect(notices).toEqual(noticesIn(fresh));
      counts.push(notices.length);
    }
    expect(counts).toEqual([0, 1, 1, 0]);
  });
});

test.each([
  ['(seconds: number, ..', []],
  ['(seconds: number): Provider[]; export function provideClock() { return []; }', ['missing-binding']],
])('an exported function that goes on with %s gives the errors %j', async (rest, codes) => {
  const { findings } = await analyzerOn(
    createMemoryFileSystem({
      'package.json': '{ "dependencies": { "@angular/core": "20.3.0" } }',
      'clock.ts': `export function provideClock${rest}`,
      'main.ts': `import { Component, Injectable, inject } from '@angular/core';
        import { bootstrapApplication } from '@angular/platform-browser';
        import { provideClock } from './clock';
        @Injectable() export class Clock {}
        @Component({ template: '' }) class App { clock = inject(Clock); }
        bootstrapApplication(App, { providers: [provideClock(1)] });`,
    }),
  ).analyze();
  expect(findings.filter(({ severity }) => severity === 'error').map(({ code }) => code)).toEqual(codes);
});
