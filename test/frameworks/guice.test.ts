import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Assembly } from '../../src/frameworks/guice/rules/assembly';
import { providersOf } from '../../src/graph/paths';
import { injectionsOf } from '../../src/ide/report';
import { analyzeFiles, openFiles, fixesOf } from '../support/analyze';
import { applyEdits } from '../support/apply-edits';

const FILE = 'src/main/java/app/Main.java';
const HEADER = `package app;
import com.google.inject.*; import com.google.inject.Module; import com.google.inject.multibindings.*; import com.google.inject.name.*;
import com.google.inject.servlet.*; import com.google.inject.spi.*; import com.google.inject.util.*; import java.util.*;
import lib.Bootstrap; import lib.Client; import lib.LibraryModule; import lib.Resources; import lib.Timed;
interface Store {}
`;
const SQL_STORE = 'class SqlStore implements Store {}';
const STORE_MODULE = `${SQL_STORE} class StoreModule extends AbstractModule { protected void configure() { bind(Store.class).to(SqlStore.class); } }`;

async function read(classes: string, main: string, others: Record<string, string> = {}) {
  const files = {
    [FILE]: `${HEADER}${classes}\nclass Main { public static void main(String[] args) throws Exception { ${main} } }\n`,
    ...others,
  };
  const { graphs, findings } = await analyzeFiles(files);
  const reported = findings.filter(({ severity }) => severity !== 'hint');
  const answers = graphs.flatMap((graph) =>
    [...injectionsOf(graph)].map((injection) => {
      const names = providersOf(graph, injection).map(({ name, assumed }) => (assumed ? `${name}?` : name));
      return `${injection.point.key.label}: ${injection.answer.status === 'resolved' ? names.join(', ') : injection.answer.status}`;
    }),
  );
  return {
    files,
    graphs,
    findings,
    reported,
    answers,
    verdicts: reported.map(({ severity, code }) => `${severity} ${code}`),
  };
}

describe('what cannot be read', () => {
  it('lets a library module bind library keys, but no key of the workspace', async () => {
    const { answers, verdicts } = await read(
      'class App { @Inject Store store; @Inject @Named("url") String url; @Inject Client client; }',
      'Guice.createInjector(new LibraryModule()).getInstance(App.class);',
    );
    expect(answers).toEqual(['App: App', 'Store: missing', '@Named("url") String: unknown', 'Client: unknown']);
    expect(verdicts).toEqual(['error missing-binding']);
  });

  it.each([
    ['its constructor', 'new LibraryModule(Store.class)'],
    ['a builder', 'LibraryModule.builder().add(Store.class).build()'],
    ['a package to scan', 'new LibraryModule("app")'],
    ['a helper that has the binder', 'binder -> Resources.on(binder).bind(Store.class)'],
  ])('lets a library bind a class that it is handed through %s', async (_, module) => {
    expect((await read('', `Guice.createInjector(${module}).getInstance(Store.class);`)).answers).toEqual([
      'Store: unknown',
    ]);
  });

  it.each([
    'new org.eclipse.sisu.wire.WireModule(new org.eclipse.sisu.space.SpaceModule(null))',
    'org.eclipse.sisu.launch.Main.wire(org.eclipse.sisu.space.BeanScanning.INDEX, new AbstractModule() {})',
  ])('lets Sisu find any class, in %s', async (module) => {
    const { answers, verdicts } = await read(
      '@javax.inject.Named class SqlStore implements Store {}',
      `Guice.createInjector(${module}).getInstance(Store.class);`,
    );
    expect([answers, verdicts]).toEqual([['Store: unknown'], []]);
  });

  const UNKNOWN_MODULE =
    'Guice.createInjector((Module) Class.forName(args[0]).newInstance()).getInstance(Store.class);';

  it('assumes the one module that binds a key where the module list is not known', async () => {
    const { answers, verdicts, graphs } = await read(STORE_MODULE, UNKNOWN_MODULE);
    expect([answers, verdicts]).toEqual([['Store: SqlStore'], []]);
    expect([...graphs[0]!.nodes.keys()].filter(({ assumed }) => assumed).map(({ key }) => key.label)).toEqual([
      'Store',
    ]);
  });

  it('warns where the module list is not known and only a test binds the key', async () => {
    const test = `package app; import com.google.inject.*; ${STORE_MODULE}\n`;
    expect((await read('', UNKNOWN_MODULE, { 'src/test/java/app/StoreModule.java': test })).verdicts).toEqual([
      'warning missing-binding',
    ]);
  });

  it('reads the modules that a library is given to make the injector of', async () => {
    const { answers } = await read(
      STORE_MODULE,
      'new Bootstrap().addModules(new StoreModule()).initialize().getInstance(Store.class);',
    );
    expect(answers).toEqual(['Store: SqlStore']);
  });

  it('lets properties from a file bind only named strings and what they convert to', async () => {
    const { answers } = await read(
      'class App { @Inject @Named("port") int port; @Inject @Named("main") Store store; }',
      `Properties all = new Properties();
      all.load(System.in); Guice.createInjector(binder -> Names.bindProperties(binder, all)).getInstance(App.class);`,
    );
    expect(answers).toEqual(['App: App', '@Named("port") int: unknown', '@Named("main") Store: missing']);
  });

  it('takes an absent annotation for no qualifier where that serves the point', async () => {
    const { answers } = await read(
      `${STORE_MODULE} class App { @Inject @Timed Store store; }`,
      'Guice.createInjector(new StoreModule()).getInstance(App.class);',
    );
    expect(answers).toContain('@Timed Store: SqlStore');
  });

  it('runs a test whatever another has cost', async () => {
    const costly = 'for (int i = 0; i < 4000; i++) for (int j = 0; j < 4000; j++) Names.named("a");';
    const test = `class AppTest { void first() { ${costly} Guice.createInjector(); }
      void second() { Guice.createInjector().getInstance(Store.class); } }`;
    const { reported } = await read('', '', {
      'src/test/java/app/AppTest.java': HEADER.replace('interface Store {}', test),
    });
    expect(reported.map(({ code, omission }) => omission ?? code).sort()).toEqual(['budget', 'missing-binding']);
  });

  it("keeps to its model where the workspace holds Guice's own sources", async () => {
    const { answers } = await read(
      `${STORE_MODULE} class App { @Inject Store store; }`,
      'Guice.createInjector(new StoreModule()).getInstance(App.class);',
      {
        'src/main/java/com/google/inject/Guice.java':
          'package com.google.inject; public class Guice { public static Injector createInjector(Module... all) { return null; } }',
      },
    );
    expect(answers).toContain('Store: SqlStore');
  });

  it("neither runs Guice's own createInjector nor misses what its own modules bind", async () => {
    const { graphs, verdicts } = await read(
      '',
      'Guice.createInjector().getInstance(com.google.inject.persist.Unit.class);',
      {
        'src/main/java/com/google/inject/Guice.java': `package com.google.inject; public class Guice {
        public static Injector createInjector(Module... all) { return Guice.createInjector(Stage.TOOL, all); } }`,
        'src/main/java/com/google/inject/persist/Unit.java':
          'package com.google.inject.persist; public interface Unit {}',
      },
    );
    expect([graphs.map(({ container }) => container.name), verdicts]).toEqual([['Main'], []]);
  });

  it('lets a Scala module bind what it names, if it is installed', async () => {
    const scala = {
      'src/main/scala/app/Extra.scala': 'package app\nclass Extra extends AbstractModule { bind(classOf[Store]) }',
    };
    expect((await read('', 'Guice.createInjector(new Extra()).getInstance(Store.class);', scala)).answers).toEqual([
      'Store: unknown',
    ]);
    expect((await read('', 'Guice.createInjector().getInstance(Store.class);', scala)).answers).toEqual([
      'Store: missing',
    ]);
  });
});

describe('where injectors are made and used', () => {
  it('gives modules that nothing installs a graph, whose open ends are no faults', async () => {
    const { graphs, verdicts } = await read(
      'class Lone extends AbstractModule { @Provides String name(Store store) { return ""; } }',
      '',
    );
    expect([graphs.map(({ container }) => `${container.role} ${container.name}`), verdicts]).toEqual([
      ['library Lone'],
      [],
    ]);
  });

  it.each([
    'static final Injector INJECTOR = Guice.createInjector(new StoreModule());',
    'static final Injector INJECTOR = make(); static Injector make() { return Guice.createInjector(new StoreModule()); }',
  ])('gives the users of a static field one injector: %s', async (field) => {
    const user = (name: string) => `class ${name} { void work() { Holder.INJECTOR.getInstance(Store.class); } }`;
    const { graphs, answers } = await read(
      `${STORE_MODULE} class Holder { ${field} } ${user('Till')} ${user('Desk')}`,
      '',
    );
    expect([graphs.length, answers]).toEqual([1, ['Store: SqlStore', 'Store: SqlStore']]);
  });

  it('follows a wrapper out to each caller that gives it modules', async () => {
    const { verdicts, graphs } = await read(
      `${STORE_MODULE} class Server { final List<Module> modules = new ArrayList<>();
        Server with(Module module) { modules.add(module); return this; } void start() { Guice.createInjector(modules).getInstance(Store.class); } }
      class Bare { public static void main(String[] args) { new Server().start(); } }`,
      'new Server().with(new StoreModule()).start();',
    );
    expect(verdicts).toEqual(['error missing-binding']);
    expect(graphs.map(({ container, findings }) => `${container.name} ${findings.length}`).sort()).toEqual([
      'Bare 1',
      'Main 0',
    ]);
  });

  it('runs an abstract launcher for each subclass that a library may start', async () => {
    const { answers, graphs } = await read(
      `${STORE_MODULE} class Server extends Tool { Module module() { return new StoreModule(); } }
      abstract class Tool { abstract Module module(); void run() { Guice.createInjector(module()).getInstance(Store.class); } }`,
      '',
    );
    expect([answers, graphs.map(({ container }) => container.name)]).toEqual([['Store: SqlStore'], ['Server']]);
  });

  it("knows the class of what a launcher's subclass gives to its constructor", async () => {
    const { answers } = await read(
      `${STORE_MODULE} interface Role { boolean stores(); } class Primary implements Role { public boolean stores() { return false; } }
      abstract class Launcher { final Role role; Launcher(Role role) { this.role = role; }
        void run() { Guice.createInjector(binder -> { if (role.stores()) binder.install(new StoreModule()); }).getInstance(Store.class); } }
      class Server extends Launcher { Server() { super(new Primary()); } }`,
      '',
    );
    expect(answers).toContain('Store: missing');
  });

  it('takes an object that a launcher keeps in two fields for one', async () => {
    const { verdicts } = await read(
      `${SQL_STORE} abstract class Launcher { final Store main, spare; Launcher(Store store) { main = store; spare = store; }
        void run() { Guice.createInjector(binder -> binder.bind(Store.class).toInstance(main), binder -> binder.bind(Store.class).toInstance(spare)); } }
      class Server extends Launcher { Server() { super(new SqlStore()); } }`,
      '',
    );
    expect(verdicts).toEqual([]);
  });

  it.each([
    ['', []],
    ['@Test void works() {}', ['warning missing-binding']],
  ])('checks a set-up method only if a test runs it: %s', async (test, expected) => {
    const { verdicts } = await read('', '', {
      'src/test/java/app/Suite.java': `package app; import com.google.inject.*; import org.junit.*;
      class Suite { @Before void setUp() { Guice.createInjector().getInstance(Store.class); } ${test} }`,
    });
    expect(verdicts).toEqual(expected);
  });

  it.each([
    [8, 'an instance of Integer'],
    [9, 'unknown'],
  ])('follows code that does not know Guice under at most eight conditions: %i', async (count, expected) => {
    const tests = Array.from({ length: count }, (_, index) => `if (System.getenv("V${index}") != null)`).join(' ');
    const { answers } = await read(
      'class App { @Inject @Named("port") Integer port; }',
      `Guice.createInjector(binder -> { ${tests} binder.bindConstant().annotatedWith(Names.named(Settings.name())).to(80); }).getInstance(App.class);`,
      { 'src/main/java/app/Settings.java': 'package app; class Settings { static String name() { return "port"; } }' },
    );
    expect(answers).toContain(`@Named("port") Integer: ${expected}`);
  });

  it('checks what a test asks of the injector that its set-up made, unless it expects the failure', async () => {
    const test = (body: string) => ({
      'src/test/java/app/StoreTest.java': `package app; import com.google.inject.*; import org.junit.*;
      class StoreTest { Injector injector; @Before void setUp() { injector = Guice.createInjector(); } @Test void finds() { ${body} } }\n`,
    });
    expect((await read('', '', test('injector.getInstance(Store.class);'))).verdicts).toEqual([
      'warning missing-binding',
    ]);
    expect(
      (await read('', '', test('Assert.assertThrows(Exception.class, () -> injector.getInstance(Store.class));')))
        .verdicts,
    ).toEqual([]);
  });

  it('is sure of a lookup on an injected injector only if the program calls the method', async () => {
    const app = 'class App { @Inject Injector injector; void run() { injector.getInstance(Store.class); } }';
    expect((await read(app, 'Guice.createInjector().getInstance(App.class).run();')).verdicts).toEqual([
      'error missing-binding',
    ]);
    expect((await read(app, 'Guice.createInjector().getInstance(App.class);')).verdicts).toEqual([
      'warning missing-binding',
    ]);
  });

  it('is sure of a loop behind a provider only if the program calls it', async () => {
    const app = `class Hen { @Inject Hen(Egg egg) {} } class Egg { @Inject Egg(Hen hen) {} }
      class App { final Provider<Hen> hens; @Inject App(Provider<Hen> hens) { this.hens = hens; } void run() { hens.get(); } }`;
    expect((await read(app, 'Guice.createInjector().getInstance(App.class).run();')).verdicts).toEqual([
      'error dependency-cycle',
    ]);
    expect((await read(app, 'Guice.createInjector().getInstance(App.class);')).verdicts).toEqual([
      'warning dependency-cycle',
    ]);
  });

  it('serves a lookup of a provider by its key', async () => {
    const { answers } = await read(
      STORE_MODULE,
      'Guice.createInjector(new StoreModule()).getInstance(new Key<Provider<Store>>() {});',
    );
    expect(answers).toEqual(['Provider<Store>: SqlStore']);
  });

  it('keeps both the binding and its override where a run-time test decides', async () => {
    const { answers, verdicts } = await read(
      `${STORE_MODULE} class FakeStore implements Store {}`,
      `Guice.createInjector(Modules.override(new StoreModule())
      .with(binder -> { if (args.length > 0) binder.bind(Store.class).to(FakeStore.class); })).getInstance(Store.class);`,
    );
    expect([answers, verdicts]).toEqual([['Store: FakeStore, SqlStore'], []]);
  });
});

describe('a costly static method that is given unknown data', () => {
  const parser = (effect: string) => `class Parser { static int calls;
    static String parse(String text) { for (int i = 0; i < 4000; i++) text.length(); ${effect} return System.getenv(text); } }`;
  const CALLS = 'for (int i = 0; i < 200; i++) Parser.parse(args[0]); Guice.createInjector().getInstance(Store.class);';

  it('is run only once if it tells nothing', async () => {
    expect((await read(parser(''), CALLS)).verdicts).toEqual(['error missing-binding']);
  });

  it('is run each time if it changes a static variable', async () => {
    const { verdicts } = await read(
      STORE_MODULE + parser('calls = calls + 1;'),
      `Parser.calls = 0; Parser.parse(args[0]); Parser.parse(args[0]);
      Guice.createInjector(binder -> { if (Parser.calls == 2) binder.install(new StoreModule()); }).getInstance(Store.class);`,
    );
    expect(verdicts).toEqual([]);
  });
});

describe('what a test leaves aside', () => {
  const verdictsOf = async (classes: string, members: string) =>
    (
      await read(classes, '', {
        'src/test/java/app/Suite.java': `${HEADER.replace('interface Store {}', 'import org.junit.*;')} class Suite { ${members} }\n`,
      })
    ).verdicts;
  const APP = 'class App { @Inject Store store; }';

  it.each([
    [
      'a loop',
      'class App { @Inject App(Egg egg) {} } class Egg { @Inject Egg(App app) {} }',
      'binder.bind(App.class);',
      'dependency-cycle',
    ],
    [
      'a null',
      APP,
      'binder.bind(App.class); binder.bind(Store.class).toProvider(Providers.of(null));',
      'invalid-injection',
    ],
    [
      'a repeated element',
      'class App { @Inject Set<String> names; }',
      `Multibinder<String> names = Multibinder.newSetBinder(binder, String.class);
      names.addBinding().toInstance("a"); names.addBinding().toProvider(Providers.of("a"));`,
      'duplicate-binding',
    ],
  ])('is not told of %s that it expects to fail on', async (_, classes, bindings, code) => {
    const test = (use: string) =>
      verdictsOf(
        classes,
        `@Test void builds() { Injector injector = Guice.createInjector(binder -> { ${bindings} }); ${use} }`,
      );
    expect(await test('injector.getInstance(App.class);')).toEqual([`warning ${code}`]);
    expect(await test('try { injector.getInstance(App.class); } catch (ProvisionException expected) {}')).toEqual([]);
  });

  it('may bind null for a class that it never builds', async () => {
    expect(
      await verdictsOf(
        APP,
        `@Test void starts() {
      Guice.createInjector(binder -> { binder.bind(App.class); binder.bind(Store.class).toProvider(Providers.of(null)); }); }`,
      ),
    ).toEqual([]);
  });

  it('need not install a module that only a conditional binding calls for', async () => {
    const test =
      '@Test void starts() { Guice.createInjector(binder -> { if (Boolean.getBoolean("app")) binder.bind(App.class); }); }';
    expect(await verdictsOf(APP + STORE_MODULE, test)).toEqual([]);
    expect(await verdictsOf(APP, test)).toEqual(['warning missing-binding']);
  });

  it('does not hand the injector in its field to the other tests', async () => {
    expect(
      await verdictsOf(
        STORE_MODULE,
        `Injector injector; @Before void setUp() { injector = Guice.createInjector(new StoreModule()); }
      @Test void bare() { injector = Guice.createInjector(); } @Test void finds() { injector.getInstance(Store.class); }`,
      ),
    ).toEqual([]);
  });
});

describe('null that is bound under a run-time condition', () => {
  const verdictsOf = async (binding: string, use = '') =>
    (
      await read(
        `${SQL_STORE} class App { @Inject Store store; }`,
        `Guice.createInjector(binder -> {
    boolean isOff = Boolean.getBoolean("off");
    if (isOff) binder.bind(Store.class).toProvider(Providers.of(null)); else binder.bind(Store.class).to(SqlStore.class); ${binding} })${use};`,
      )
    ).verdicts;

  it('is no fault for a consumer that is bound under another, or never built', async () => {
    expect(await verdictsOf('if (!isOff) binder.bind(App.class);')).toEqual([]);
    expect(await verdictsOf('if (Boolean.getBoolean("on")) binder.bind(App.class);')).toEqual([]);
    expect(await verdictsOf('binder.bind(App.class);')).toEqual([]);
  });

  it('is one for a consumer that is bound under the same, or always built', async () => {
    expect(await verdictsOf('if (isOff) binder.bind(App.class);')).toEqual(['warning invalid-injection']);
    expect(await verdictsOf('', '.getInstance(App.class)')).toEqual(['warning invalid-injection']);
  });
});

it('finds a binding that an edit adds to a body which was not run', async () => {
  const MODULE = 'src/main/java/app/Extra.java';
  const module = (body: string) =>
    `package app;\nclass Extra {\n  static void add(com.google.inject.Binder binder) { binder.bind(Main.class); ${body} }\n}\n`;
  const { files } = await read(
    SQL_STORE,
    'Guice.createInjector((Module) Class.forName(args[0]).newInstance()).getInstance(Store.class);',
    { [MODULE]: module('') },
  );
  const analyzer = openFiles(files);
  const { graphs, findings } = await analyzer.analyze();
  expect(findings.map(({ code }) => code)).toContain('missing-binding');
  analyzer.setUnsaved(MODULE, module('int tally = 1;'));
  expect((await analyzer.analyze()).graphs).toBe(graphs);
  analyzer.setUnsaved(MODULE, module('binder.bind(Store.class).to(SqlStore.class);'));
  expect((await analyzer.analyze()).findings.map(({ code }) => code)).not.toContain('missing-binding');
});

describe('warnings that Guice does not give', () => {
  const start = 'Guice.createInjector(new ServletModule()).getInstance(App.class);';

  it('finds a request-scoped object that a singleton holds, even through an unscoped one', async () => {
    const cart = '@RequestScoped class Cart {} class Till { @Inject Cart cart; }';
    expect((await read(`${cart} @Singleton class App { @Inject Till till; }`, start)).verdicts).toEqual([
      'warning captive-dependency',
    ]);
    expect((await read(`${cart} @Singleton class App { @Inject Provider<Till> till; }`, start)).verdicts).toEqual([]);
  });

  it('finds a qualifier with no @Inject, unless the field is set by hand', async () => {
    expect((await read('class App { @Named("host") String host; }', start)).verdicts).toEqual([
      'warning ignored-injection',
    ]);
    expect((await read('class App { @Named("host") String host; App() { host = ""; } }', start)).verdicts).toEqual([]);
  });

  it('finds a type listener that uses its members at once, but not one that uses them later', async () => {
    const listen = (body: string) =>
      read(
        `class Log { void add() {} } class Audit implements TypeListener { @Inject Log log;
      public <I> void hear(TypeLiteral<I> type, TypeEncounter<I> encounter) { ${body} } }`,
        'Audit audit = new Audit(); Guice.createInjector(binder -> { binder.requestInjection(audit); binder.bindListener(null, audit); });',
      );
    expect((await listen('log.add();')).verdicts).toEqual(['warning premature-use']);
    expect((await listen('encounter.register((InjectionListener<I>) object -> log.add());')).verdicts).toEqual([]);
  });
});

describe('explanations', () => {
  it('names a module that is not installed, and installs it', async () => {
    const {
      reported: [finding],
      files,
    } = await read(
      `${STORE_MODULE} class App { @Inject Store store; }
      class AppModule extends AbstractModule { protected void configure() {} }`,
      'Guice.createInjector(new AppModule()).getInstance(App.class);',
    );
    expect(finding?.message).toBe('App needs Store, which no module binds.');
    expect(finding?.notes?.map(({ text }) => text)).toEqual(['StoreModule binds it, but is not installed here.']);
    const [install, bind] = await fixesOf(finding);
    expect([install?.title, bind?.title]).toEqual([
      "Add StoreModule to the injector's modules",
      'Bind Store to SqlStore in AppModule',
    ]);
    expect(
      (await analyzeFiles(applyEdits(files, install!.edits))).findings.filter(({ severity }) => severity === 'error'),
    ).toEqual([]);
  });

  it('names an implementation that nothing links to the key', async () => {
    const {
      reported: [finding],
    } = await read(SQL_STORE, 'Guice.createInjector().getInstance(Store.class);');
    expect(finding?.notes?.map(({ text }) => text)).toEqual(['SqlStore implements it, but no module links the two.']);
  });

  it('says it once for near matches that read the same', async () => {
    const classes =
      'class Jobs { static class Mutable {} } class Tasks { static class Mutable {} } class App { @Inject @Named("fast") Store store; }';
    const bindings = ['Jobs', 'Tasks'].map(
      (owner) => `binder.bind(${owner}.Mutable.class).annotatedWith(Names.named("fast")).to(${owner}.Mutable.class);`,
    );
    const {
      reported: [finding],
    } = await read(classes, `Guice.createInjector(binder -> { ${bindings.join(' ')} }).getInstance(App.class);`);
    expect(finding?.notes?.map(({ text }) => text)).toEqual([
      '@Named("fast") Mutable is bound, but Guice does not convert it to Store.',
    ]);
  });

  it('shows a name that is spelled almost alike, and no other', async () => {
    const {
      reported: [finding],
    } = await read(
      'class App { @Inject @Named("db.url") String url; }',
      'Guice.createInjector(binder -> Names.bindProperties(binder, Map.of("dbUrl", "", "user", ""))).getInstance(App.class);',
    );
    expect(finding?.notes?.map(({ text }) => text)).toEqual([
      '@Named("dbUrl") String is bound, but with another qualifier.',
    ]);
  });
});

describe('classes that are loaded by name', () => {
  const LOADS =
    'Injector injector = Guice.createInjector(new StoreModule()); Class<?> type = Class.forName(args[0]); injector.getInstance(type);';
  const EMPTY_MODULE = 'class StoreModule extends AbstractModule {}';
  const EXPORT = {
    'src/main/java/app/Export.java':
      'package app;\npublic class Export {\n  @com.google.inject.Inject Export(Store store) {}\n}\n',
  };
  const SETTINGS = { ...EXPORT, 'src/main/resources/jobs.xml': '<jobs><job class="Export"/></jobs>' };

  it.each([
    ['a settings file', '', SETTINGS],
    ['a string', 'class Jobs { String first = "app.Export"; }', EXPORT],
    ['a list of literals', 'class Jobs { Object all = List.of(Main.class, Export.class); }', EXPORT],
  ])('are checked where %s names them', async (_, naming, files) => {
    const bound = await read(STORE_MODULE + naming, LOADS, files);
    expect(bound.answers).toContain('Store: SqlStore');
    expect(bound.verdicts).toEqual([]);
    expect((await read(EMPTY_MODULE + naming, LOADS, files)).verdicts).toEqual(['warning missing-binding']);
  });

  it.each([
    ['nothing names them', EMPTY_MODULE, LOADS, EXPORT],
    ['the injector is asked for no computed class', EMPTY_MODULE, 'Guice.createInjector(new StoreModule());', SETTINGS],
    [
      'a module builds them by hand',
      'class StoreModule extends AbstractModule { Object made = new Export(null); }',
      LOADS,
      SETTINGS,
    ],
    [
      'only Spring names them',
      EMPTY_MODULE,
      LOADS,
      { ...EXPORT, 'src/main/resources/jobs.xml': '<beans><bean class="app.Export"/></beans>' },
    ],
  ])('are left alone where %s', async (_, classes, main, files) => {
    expect((await read(classes, main, files)).verdicts).toEqual([]);
  });

  it('are checked once an edit names them', async () => {
    const jobs = (name: string) => `package app;\nclass Jobs {\n  String first() { return "app.${name}"; }\n}\n`;
    const { files } = await read(EMPTY_MODULE, LOADS, { ...EXPORT, 'src/main/java/app/Jobs.java': jobs('Import') });
    const analyzer = openFiles(files);
    await analyzer.analyze();
    analyzer.setUnsaved('src/main/java/app/Jobs.java', jobs('Export'));
    expect((await analyzer.analyze()).findings.map(({ code }) => code)).toContain('missing-binding');
  });
});

describe('a module whose base class is not on disk', () => {
  it('gets a graph though nothing installs it', async () => {
    const { answers, verdicts } = await read(
      `${SQL_STORE} class App { @Inject Store store; }
      class Plugin extends LibraryModule { protected void configure() { bind(App.class); bind(Store.class).to(SqlStore.class); } }`,
      '',
    );
    expect(answers).toContain('Store: SqlStore');
    expect(verdicts).toEqual([]);
  });
});

it('checks the other injectors after one that cannot be put together', async () => {
  const { create } = Assembly.prototype as unknown as { create(...args: unknown[]): void };
  const spy = vi
    .spyOn(Assembly.prototype as unknown as { create: typeof create }, 'create')
    .mockImplementation(function (this: { found: { name: string } }, ...args) {
      if (this.found.name === 'First') throw new RangeError('Maximum call stack size exceeded');
      create.apply(this, args);
    });
  onTestFinished(() => spy.mockRestore());
  const { verdicts } = await read(
    'class First { public static void main(String[] args) { Guice.createInjector(); } }',
    'Guice.createInjector().getInstance(Store.class);',
  );
  expect(verdicts.sort()).toEqual(['error missing-binding', 'warning not-analyzed']);
});

describe('entry points', () => {
  const NEEDY = `class Shop { @Inject Shop(Store store) {} }
    class ShopModule extends AbstractModule { protected void configure() { bind(Shop.class); } }
    class WholeModule extends AbstractModule { protected void configure() { install(new ShopModule()); install(new StoreModule()); } }`;
  const configuring = (name: string) => ({ 'di-graph.json': JSON.stringify({ entryPoints: [name] }) });

  it('makes an application of a configured module', async () => {
    expect((await read(`${STORE_MODULE} ${NEEDY}`, '')).verdicts).toEqual([]);
    const { graphs, verdicts } = await read(`${STORE_MODULE} ${NEEDY}`, '', configuring('app.ShopModule'));
    expect(verdicts).toEqual(['error missing-binding']);
    expect(graphs[0]?.container).toMatchObject({ name: 'ShopModule', role: 'application' });
    expect((await read(`${STORE_MODULE} ${NEEDY}`, '', configuring('app.WholeModule'))).verdicts).toEqual([]);
  });

  const BOOT =
    'class Boot { static void start(Module module) { Guice.createInjector(module).getInstance(Store.class); } }';
  const times = (count: number, write: (index: number) => string) =>
    Array.from({ length: count }, (_, index) => write(index)).join('\n');

  it('runs every caller, however many and however far out', async () => {
    const sound = times(200, (n) => `class Job${n} { void run() { Boot.start(new StoreModule()); } }`);
    const chain = times(
      9,
      (n) => `class Step${n} { static void go${n}(Module m) { ${n ? `Step${n - 1}.go${n - 1}` : 'Boot.start'}(m); } }`,
    );
    const { verdicts } = await read(`${STORE_MODULE} ${BOOT} ${sound} ${chain}`, 'Step8.go8(binder -> {});');
    expect(verdicts).toEqual(['error missing-binding']);
  });

  it('runs every test that hands over modules', async () => {
    const tests = times(
      120,
      (n) =>
        `@org.junit.Test public void test${n}() { Boot.start(binder -> binder.bind(Store.class).to(SqlStore.class)); }`,
    );
    const { graphs } = await read(`${SQL_STORE} ${BOOT}`, '', {
      'pom.xml': '<project><artifactId>app</artifactId></project>',
      'src/test/java/app/BootTest.java': `package app; public class BootTest { ${tests} }`,
    });
    expect(graphs.filter(({ container }) => container.role === 'test')).toHaveLength(120);
  });

  it('keeps apart programs that give one line other classes', async () => {
    const { verdicts } = await read(
      `${SQL_STORE} class FileStore implements Store { @Inject FileStore(Runnable flush) {} }
      class Boot { static void start(Class<? extends Store> type) { Guice.createInjector(binder -> binder.bind(Store.class).to(type)); } }
      class First { void run() { Boot.start(SqlStore.class); } }`,
      'Boot.start(FileStore.class);',
    );
    expect(verdicts).toEqual(['error missing-binding']);
  });

  it('takes the fields of a JUnit extension to be set by its callbacks', async () => {
    const withField = (annotation: string) =>
      read('', '', {
        'src/test/java/app/StoreTest.java': `package app; import com.google.inject.*;
          class Fixture { Store store; com.google.inject.Module module() { return binder -> binder.bind(Store.class).toInstance(store); } }
          class StoreTest { ${annotation} static Fixture fixture = new Fixture();
            @org.junit.jupiter.api.Test void starts() { Guice.createInjector(fixture.module()); } }`,
      });
    expect((await withField('@org.junit.jupiter.api.extension.RegisterExtension')).verdicts).toEqual([]);
    expect((await withField('')).reported.map(({ code }) => code)).toEqual(['invalid-binding']);
  });
});

it('keeps a repeated map key an error beside a library module that cannot name the map', async () => {
  const { verdicts } = await read(
    `${SQL_STORE} class FileStore implements Store {}`,
    `Guice.createInjector(new LibraryModule(), binder -> {
      MapBinder<String, Store> stores = MapBinder.newMapBinder(binder, String.class, Store.class);
      stores.addBinding("main").to(SqlStore.class);
      stores.addBinding("main").to(FileStore.class);
    });`,
  );
  expect(verdicts).toEqual(['error duplicate-binding']);
});
