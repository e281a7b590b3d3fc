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
      for (const { cause, fixes } of (await analyzer.analyze()).findings) {
        if (cause) crashes.push(`${file} at ${JSON.stringify(before.slice(-40))}: ${(cause as Error).stack}`);
        fixes?.();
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
  findings.filter(({ severity }) => severity !== 'hint').map(({ code, key }) => `${code} ${key}`);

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
    ['a file of no container', 'app/Notes.java', 'class Notes {', 'these are notes {'],
    ['a template among the resources', 'app/resources/Template.java', 'package app;', 'package ${package};'],
  ])('hides no fault that it has no bearing on: %s', async (_, file, from, to) => {
    const files = {
      ...SPRING,
      ...inPackage('', { Quill: 'class Quill {', Notes: 'class Notes {' }),
      'app/resources/Template.java': 'package app;\nclass Template {\n}\n',
    };
    expect(faultsIn(await afterEdit(files, file, from, to))).toEqual(['missing-binding Pen']);
  });
});
