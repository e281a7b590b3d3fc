import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { createAnalyzer } from '../../src/analysis/analyzer';
import type { Analysis } from '../../src/analysis/types';
import { readAsset } from '../../src/node/open-folder';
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
      Feather: 'import java.io.Serializable;\nclass Feather implements Pen /* Serializable */ {',
    }),
    'app/Biro.java': 'package app;\nclass Biro implements Pen {\n}\n',
  } as Files;
  const faultsIn = ({ findings }: Analysis) =>
    findings.filter(({ severity }) => severity === 'error').map(({ code, key }) => `${code} ${key}`);

  test.each([
    ['a Guice module', 'app/Books.java', BIND, '', 'missing-binding Ledger', ['Spring']],
    ['the base class of a component', 'app/Quill.java', ' extends Feather', '', 'missing-binding Pen', ['Guice']],
    [
      'the supertypes of a class',
      'app/Feather.java',
      'implements Pen',
      'implements /* Pen */ Cloneable',
      'missing-binding Pen',
      ['Guice'],
    ],
    [
      'a class that Spring read through another',
      'app/Feather.java',
      'Pen /* Serializable */',
      '/* Pen */ Serializable',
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

test.each([
  ['a comment in a body that was run', 'Books', 'bind(', '/* Why. */\n bind (', [0, 0]],
  ['a comment among declarations', 'Books', 'protected', '// Why.\nprotected', [0, 0]],
  ['a body that was not run', 'Books', 'return 1;', 'return 1 + 2;', [0, 0]],
  ['the body of a module', 'Books', BIND, '', [1, 1]],
  ['the body that makes the injector', 'Main', 'getInstance', 'getProvider', [1, 0]],
])('an edit to %s reruns only what read it', async (_, name, from, to, [checks, moduleRuns]) => {
  const files = guice({ Main: main('new Books()'), Books: BOOKS.replace('{', '{ int size() { return 1; }') });
  const runs: string[] = [];
  const analyzer = createAnalyzer(createMemoryFileSystem(files), readAsset, { onRun: (query) => runs.push(query) });
  await analyzer.analyze();
  runs.length = 0;
  const file = `app/${name}.java`;
  const edited = files[file]!.replace(from, to);
  analyzer.setUnsaved(file, edited);
  const output = outputOf(await analyzer.analyze());
  expect([runs.includes('check'), runs.includes('Guice module run')].map(Number)).toEqual([checks, moduleRuns]);
  expect(output).toEqual(outputOf(await analyzerOn(createMemoryFileSystem({ ...files, [file]: edited })).analyze()));
});

describe('with two versions of a library', () => {
  const project = (name: string, uses: string[], code: string) => ({
    [`${name}/pom.xml`]: pom(`shop:${name}:1`, dependencies(...uses.map((one) => dependency(one)))),
    [`${name}/src/main/java/${name}/Main.java`]: `package ${name};\nimport com.google.inject.*;\n${code}\n}\n`,
  });
  const JARS = Object.fromEntries(
    ['class', 'interface'].map((kind, index) => [
      downloaded(`lib:lib:${index + 1}`, '-sources.jar'),
      zipSync({ 'lib/Client.java': strToU8(`package lib; public ${kind} Client {}`) }),
    ]),
  );
  const faultsOf = async (files: Files) =>
    (await analyzerOn(createMemoryFileSystem({ ...JARS, ...files })).analyze()).findings
      .filter(({ severity }) => severity === 'error')
      .map(({ span, key }) => `${span.file.split('/')[0]} ${key}`);

  test.each([
    ['a', 'b'],
    ['b', 'a'],
  ])('each application gets its own: the class in %s, the interface in %s', async (old, fresh) => {
    const code = main('', 'lib.Client');
    const files = { ...project(old, ['lib:lib:1'], code), ...project(fresh, ['lib:lib:2'], code) };
    expect(await faultsOf(files)).toEqual([`${fresh} Client`]);
  });

  test("a module's point matches the binding of an application with the other", async () => {
    const binder = 'binder -> binder.bind(lib.Client.class).toInstance(new lib.Client() {})';
    const files = {
      ...project('part', ['lib:lib:2'], 'public class Main { @Inject lib.Client client;'),
      ...project('app', ['lib:lib:1', 'shop:part:1'], main(binder, 'part.Main')),
    };
    expect(await faultsOf(files)).toEqual([]);
  });
});
