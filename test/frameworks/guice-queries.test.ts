import { describe, expect, it } from 'vitest';
import { createAnalyzer } from '../../src/analysis/analyzer';
import { readAsset } from '../../src/node/open-folder';
import { analyzeFiles, fixesOf } from '../support/analyze';
import { applyEdits } from '../support/apply-edits';
import { createMemoryFileSystem } from '../support/memory-file-system';

const pathOf = (name: string) => `src/main/java/app/${name}.java`;
const HEADER = `package app;
import com.google.inject.*; import com.google.inject.assistedinject.*; import com.google.inject.name.*;
`;
const filesOf = (classes: Record<string, string>) =>
  Object.fromEntries(Object.entries(classes).map(([name, code]) => [pathOf(name), HEADER + code]));
const main = (name: string, body: string) => `class ${name} { public static void main(String[] args) { ${body} } }`;
const faultsOf = async (files: Record<string, string>) =>
  (await analyzeFiles(files)).findings.filter(({ severity }) => severity !== 'hint');

describe('runs', () => {
  it('runs each entry point once, and after an edit only the one that read it', async () => {
    const start = (name: string, key: string) => main(name, `Guice.createInjector().getInstance(${key}.class);`);
    const files = filesOf({ One: start('One', 'Clock'), Two: start('Two', 'Clock'), Clock: 'class Clock {}' });
    const ran: string[] = [];
    const analyzer = createAnalyzer(createMemoryFileSystem(files), readAsset, {
      onRun: (name) => (name === 'Guice entry point' || name === 'check') && ran.push(name),
    });
    await analyzer.analyze();
    expect(ran.splice(0)).toEqual(['Guice entry point', 'Guice entry point', 'check', 'check']);

    analyzer.setUnsaved(pathOf('Two'), HEADER + start('Two', 'Runnable'));
    const { findings } = await analyzer.analyze();
    expect(findings.map(({ code, span }) => [code, span.file])).toEqual([['missing-binding', pathOf('Two')]]);
    expect(ran).toEqual(['Guice entry point', 'check']);
  });

  it('finds a caller that has the launcher in an inherited field, and never names its class', async () => {
    const faults = await faultsOf(
      filesOf({
        Launcher: 'class Launcher { Injector start() { return Guice.createInjector(); } }',
        Base: 'class Base { protected Launcher launcher = new Launcher(); }',
        Tool: 'class Tool extends Base { Injector open() { return launcher.start(); } }',
        Main: main('Main', 'new Tool().open().getInstance(Runnable.class);'),
      }),
    );
    expect(faults.map(({ code, span }) => [code, span.file])).toEqual([['missing-binding', pathOf('Main')]]);
  });
});

it.each([
  ['60 * 5L', 'long'],
  ['0xFF', 'int'],
  ['2 /* fast */ * 1.5', 'double'],
  ['1e3f', 'float'],
  ["'x'", 'char'],
])('binds the constant %s as a %s', async (literal, type) => {
  const program = (wanted: string) =>
    filesOf({
      App: `class App { @Inject @Named("n") ${wanted} n; }`,
      Main: main(
        'Main',
        `Guice.createInjector(b -> b.bindConstant().annotatedWith(Names.named("n")).to(${literal})).getInstance(App.class);`,
      ),
    });
  expect(await faultsOf(program(type))).toEqual([]);
  expect((await faultsOf(program('short'))).map(({ code }) => code)).toEqual(['missing-binding']);
});

describe('a factory method that no @AssistedInject constructor matches', () => {
  const cinema = (constructor: string, method: string) =>
    filesOf({
      Screening: `class Screening { @AssistedInject Screening(${constructor}) {} }`,
      Screenings: `interface Screenings { Screening plan(${method}); }`,
      Main: main('Main', 'Guice.createInjector(new FactoryModuleBuilder().build(Screenings.class));'),
    });
  const SUBJECT = 'No @AssistedInject constructor of Screening matches Screenings.plan';

  it.each([
    ['Injector injector, @Assisted int room, String title', 'int room, String title'],
    ['String owner, String title', '@Assisted("film") String title'],
  ])('names the parameter that lacks @Assisted in (%s), and marks it', async (constructor, method) => {
    const files = cinema(constructor, method);
    const [fault] = await faultsOf(files);
    expect(fault?.message).toBe(`${SUBJECT}: the constructor's parameter title lacks @Assisted.`);
    const [fix] = await fixesOf(fault);
    expect(fix?.title).toBe('Add @Assisted to title');
    expect(await faultsOf(applyEdits(files, fix!.edits))).toEqual([]);
  });

  it.each([
    ['@Assisted int room, @Assisted String title', 'int room', 'plan passes nothing for the @Assisted parameter title'],
    ['@Assisted int room', 'int room, String title', 'the constructor has no @Assisted parameter for title'],
  ])('tells how (%s) differs from (%s)', async (constructor, method, cause) => {
    expect((await faultsOf(cinema(constructor, method))).map(({ message }) => message)).toEqual([
      `${SUBJECT}: ${cause}.`,
    ]);
  });
});

it('writes a fix in a compact source file without the name of its implicit class', async () => {
  const file = 'src/main/java/Main.java';
  const files = {
    [file]: `import com.google.inject.*;
interface Mailer { void send(); }
static class Post implements Mailer { public void send() {} }
static class Shop extends AbstractModule { protected void configure() {} }
void main() { Guice.createInjector(new Shop()).getInstance(Mailer.class); }`,
  };
  const [fix] = await fixesOf((await faultsOf(files))[0]);
  expect(applyEdits(files, fix!.edits)[file]).toContain('bind(Mailer.class).to(Post.class);');
});
