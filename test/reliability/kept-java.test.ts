import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import type { Analysis } from '../../src/analysis/types';
import { createJavaFrontEnd } from '../../src/languages/jvm/front-end';
import { readAsset } from '../../src/node/open-folder';
import { createWorkspace } from '../../src/workspace/workspace';
import { classIn } from '../support/java';
import { createMemoryFileSystem } from '../support/memory-file-system';
import { dependencies, dependency, downloaded, pom } from '../workspace/support';
import { analyzerOn, outputOf } from './samples';

type Files = Record<string, string>;

const inPackage = (imports: string, classes: Files): Files =>
  Object.fromEntries(
    Object.entries(classes).map(([name, code]) => [`app/${name}.java`, `package app;\n${imports}\n${code}\n}\n`]),
  );
const guice = (classes: Files) =>
  inPackage('import com.google.inject.*;\nimport com.google.inject.name.*;', {
    Ledger: 'interface Ledger {',
    ...classes,
  });
const spring = (classes: Files) => inPackage('import org.springframework.context.annotation.*;', classes);
const main = (modules: string, asked = 'Ledger') =>
  `class Main {\nstatic void main() { Guice.createInjector(${modules}).getInstance(${asked}.class); }`;
const BIND = 'bind(Ledger.class).toInstance(new Ledger() {});';
const BOOKS = `public class Books extends AbstractModule {\nprotected void configure() { ${BIND} }`;

describe('after an edit to a Java file', () => {
  test('only the classes that rest on it are read again', async () => {
    const workspace = createWorkspace(
      createMemoryFileSystem(
        inPackage('', {
          Base: 'class Base {',
          Middle: 'class Middle extends Base {',
          Top: 'class Top extends Middle {',
          Other: 'class Other {',
        }),
      ),
    );
    const frontEnd = await createJavaFrontEnd(workspace, readAsset, []);
    const read = (onlyEdited: boolean) => {
      const program = frontEnd.open(onlyEdited);
      return ['Base', 'Middle', 'Top', 'Other'].map((name) => classIn(program, name).lineage[0]);
    };
    const before = read(false);
    workspace.setUnsaved('app/Middle.java', 'package app;\nclass Middle extends Base { int more;\n}\n');
    expect(read(true).map((declaration, index) => declaration === before[index])).toEqual([true, false, false, true]);
    expect(read(false).map((declaration, index) => declaration === before[index])).toEqual([
      false,
      false,
      false,
      false,
    ]);
  });

  test.each<[string, Files, [file: string, from: string, to: string], string[]]>([
    [
      'a module that another installs',
      guice({
        Main: main('new All()'),
        All: 'class All extends AbstractModule {\nprotected void configure() { install(new Books()); }',
        Books: BOOKS,
      }),
      ['app/Books.java', BIND, ''],
      ['Ledger'],
    ],
    [
      'a module that ServiceLoader finds',
      {
        ...guice({ Main: main('java.util.ServiceLoader.load(Module.class)'), Books: BOOKS }),
        'META-INF/services/com.google.inject.Module': 'app.Books',
      },
      ['app/Books.java', BIND, ''],
      ['Ledger'],
    ],
    [
      'a constant that an annotation takes by a static import',
      guice({
        Main: main('binder -> binder.bindConstant().annotatedWith(Names.named("url")).to("here")', 'Client'),
        Client: 'import static app.Keys.URL;\nclass Client {\n@Inject @Named(URL) String url;',
        Keys: 'class Keys {\nstatic final String URL = "url";',
      }),
      ['app/Keys.java', '"url"', '"uri"'],
      ['@Named("uri") String'],
    ],
    [
      'a type argument of an injected class',
      guice({
        Main: main('', 'Client'),
        Client: 'class Client {\n@Inject Box<Pen> box;',
        Box: 'class Box<T> {\n@Inject T content;',
        Pen: 'class Pen {',
      }),
      ['app/Pen.java', 'class Pen', 'abstract class Pen'],
      ['Pen'],
    ],
    [
      'a class that a name did not mean before',
      guice({ Main: main('', 'Pen'), Tools: 'class Tools {' }),
      ['app/Tools.java', 'class Tools', 'interface Pen {}\nclass Tools'],
      ['Pen'],
    ],
    [
      'the subclass that gives an inherited bean method its types',
      spring({
        Main: 'class Main {\nstatic void main() { new AnnotationConfigApplicationContext(Shop.class); }',
        Base: 'abstract class Base<T> {\n@Bean String till(T part) { return "till"; }',
        Shop: '@Configuration class Shop extends Base<Pen> {\n@Bean Pen pen() { return new Pen(); }',
        Pen: 'class Pen {',
        Ink: 'class Ink {',
      }),
      ['app/Shop.java', 'Base<Pen>', 'Base<Ink>'],
      ['Ink'],
    ],
  ])('the result follows %s, and back', async (_, files, [file, from, to], missing) => {
    const analyzer = analyzerOn(createMemoryFileSystem(files));
    const original = outputOf(await analyzer.analyze());
    const edited = files[file]!.replace(from, to);
    analyzer.setUnsaved(file, edited);
    const analysis = await analyzer.analyze();
    expect(original.diagnostics).toEqual([]);
    expect(analysis.findings.filter(({ code }) => code === 'missing-binding').map(({ key }) => key)).toEqual(missing);
    expect(outputOf(analysis)).toEqual(
      outputOf(await analyzerOn(createMemoryFileSystem({ ...files, [file]: edited })).analyze()),
    );
    analyzer.setUnsaved(file, files[file]);
    expect(outputOf(await analyzer.analyze())).toEqual(original);
  });

  test('a library class is read in the version that a fresh analysis takes', async () => {
    const project = (name: string, version: number, client: string, code: string) => ({
      [`${name}/pom.xml`]: pom(`shop:${name}:1`, dependencies(dependency(`lib:lib:${version}`))),
      [`${name}/src/main/java/${name}/Main.java`]: `package ${name};\nimport com.google.inject.*;\n${code}\n}\n`,
      [downloaded(`lib:lib:${version}`, '-sources.jar')]: zipSync({
        'lib/Client.java': strToU8(`package lib; public ${client} Client {}`),
      }),
    });
    const files = {
      ...project('first', 1, 'class', main('', 'String')),
      ...project('second', 2, 'interface', main('', 'lib.Client')),
    };
    const file = 'first/src/main/java/first/Main.java';
    const original = files[file] as string;
    const analyzer = analyzerOn(createMemoryFileSystem(files));
    expect((await analyzer.analyze()).findings.map(({ key }) => key)).toEqual(['Client']);
    for (const text of [original.replace('String', 'lib.Client'), original]) {
      analyzer.setUnsaved(file, text);
      expect(outputOf(await analyzer.analyze())).toEqual(
        outputOf(await analyzerOn(createMemoryFileSystem({ ...files, [file]: text })).analyze()),
      );
    }
  });

  test('an edit to code whose run was taken over is not taken for a harmless one', async () => {
    const files = guice({ Main: main('new Books()'), Books: BOOKS, Spare: BOOKS.replace('Books', 'Spare') });
    const analyzer = analyzerOn(createMemoryFileSystem(files));
    const keysAfterCutting = async (file: string) => {
      analyzer.setUnsaved(file, files[file]!.replace(BIND, ''));
      return (await analyzer.analyze()).findings.filter(({ severity }) => severity === 'error').map(({ key }) => key);
    };
    await analyzer.analyze();
    expect([await keysAfterCutting('app/Spare.java'), await keysAfterCutting('app/Books.java')]).toEqual([
      [],
      ['Ledger'],
    ]);
  });
});

describe('in a workspace with two Java frameworks', () => {
  const FILES = {
    ...guice({ Main: main('new Books()'), Books: BOOKS }),
    ...spring({
      Start: 'class Start {\nstatic void main() { new AnnotationConfigApplicationContext("app"); }',
      Till: '@org.springframework.stereotype.Component class Till {\nTill(Pen pen) {}',
      Pen: 'interface Pen {',
      Quill: '@org.springframework.stereotype.Component class Quill extends Feather {',
      Feather: 'class Feather implements Pen {',
    }),
    'app/Biro.java': 'package app;\nclass Biro implements Pen {\n}\n',
  } as Files;
  const faultsIn = ({ findings }: Analysis) =>
    findings.filter(({ severity }) => severity === 'error').map(({ code, key }) => `${code} ${key}`);

  test.each([
    ['a Guice module', 'app/Books.java', BIND, '', 'missing-binding Ledger', ['Spring']],
    ['the base class of a component', 'app/Quill.java', ' extends Feather', '', 'missing-binding Pen', []],
    [
      'the supertypes of a class',
      'app/Feather.java',
      'implements Pen',
      'implements /* Pen */ Cloneable',
      'missing-binding Pen',
      [],
    ],
    [
      'a class that Spring read through another',
      'app/Feather.java',
      ' implements Pen',
      '<T extends Pen>',
      'missing-binding Pen',
      ['Guice'],
    ],
    [
      'a class that no search had found',
      'app/Biro.java',
      'class',
      '@org.springframework.stereotype.Component class',
      'ambiguous-binding Pen',
      ['Guice'],
    ],
  ])('an edit to %s keeps only what it cannot change', async (_, file, from, to, fault, kept) => {
    const analyzer = analyzerOn(createMemoryFileSystem(FILES));
    const before = await analyzer.analyze();
    const edited = FILES[file]!.replace(from, to);
    analyzer.setUnsaved(file, edited);
    const after = await analyzer.analyze();
    expect([faultsIn(before), faultsIn(after)]).toEqual([[], [fault]]);
    expect(
      after.graphs.filter((graph) => before.graphs.includes(graph)).map(({ container }) => container.framework),
    ).toEqual(kept);
    expect(outputOf(after)).toEqual(
      outputOf(await analyzerOn(createMemoryFileSystem({ ...FILES, [file]: edited })).analyze()),
    );
  });

  test('a search of the framework that was kept still tells which edits matter', async () => {
    const analyzer = analyzerOn(createMemoryFileSystem(FILES));
    await analyzer.analyze();
    analyzer.setUnsaved('app/Books.java', FILES['app/Books.java']!.replace(BIND, ''));
    await analyzer.analyze();
    analyzer.setUnsaved(
      'app/Biro.java',
      FILES['app/Biro.java']!.replace('class', '@org.springframework.stereotype.Component class'),
    );
    expect(faultsIn(await analyzer.analyze()).sort()).toEqual(['ambiguous-binding Pen', 'missing-binding Ledger']);
  });
});

test('a Guice module that needs nothing of its program is run once, for all injectors and through edits to other files', async () => {
  const files = guice({ Main: main('new Books()'), Other: main('new Books()').replace('Main', 'Other'), Books: BOOKS });
  const analyzer = analyzerOn(createMemoryFileSystem(files));
  const modulesIn = ({ graphs }: Analysis) =>
    graphs.map(({ nodes }) => [...nodes.keys()].find(({ key }) => key.label === 'Ledger')!.module);
  const before = modulesIn(await analyzer.analyze());
  analyzer.setUnsaved('app/Main.java', files['app/Main.java']!.replace('getInstance', 'getProvider'));
  const modules = [...before, ...modulesIn(await analyzer.analyze())];
  expect(modules.map((module) => module?.name)).toEqual(['Books', 'Books', 'Books', 'Books']);
  expect(new Set(modules).size).toBe(1);
});
