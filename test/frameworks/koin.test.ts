import { describe, expect, test } from 'vitest';
import { graphReport } from '../../src/ide/report';
import { analyzeFiles, fixesOf } from '../support/analyze';
import { applyEdits } from '../support/apply-edits';
import { exampleFiles } from '../support/examples';

// What the judge cannot run: Android, Compose, Ktor, multiplatform builds and Koin's annotation processor.

const BUILD = 'dependencies { implementation("io.insert-koin:koin-core:4.2.2") }';
const DSL = ['core.context.startKoin', 'dsl.module'];
const LEDGER = 'interface Ledger\nclass SqlLedger : Ledger';

function kotlin(imports: string[], code: string, packageName = 'shop') {
  const lines = imports.map(
    (name) =>
      `import ${/^(android|io|kotlin|org|shop)\./.test(name) && !/^android\.ext/.test(name) ? '' : 'org.koin.'}${name}`,
  );
  return [`package ${packageName}`, ...lines, code].join('\n');
}

const project = (code: string, more: Record<string, string> = {}) => ({
  'build.gradle.kts': BUILD,
  'src/main/kotlin/shop/App.kt': code,
  ...more,
});

async function check(files: Record<string, string>) {
  const analysis = await analyzeFiles(files);
  const faults = analysis.findings.filter(({ severity }) => severity !== 'hint');
  return {
    faults: faults.map(({ severity, message }) => `${severity}: ${message}`),
    containers: analysis.graphs.map(({ container }) => `${container.role} ${container.name}`),
    providers: graphReport(analysis).injections.flatMap(({ providers }) => providers.map(({ name }) => name)),
    unknown: analysis.graphs
      .flatMap(({ nodes }) => [...nodes.values()].flatMap(({ needs }) => needs))
      .flatMap(({ answer, point }) => (answer.status === 'unknown' ? point.key.label : [])),
    fix: async () => applyEdits(files, (await fixesOf(faults[0]))[0]!.edits),
  };
}

test('the example has one fault, which its first fix mends', async () => {
  const { faults, fix } = await check(exampleFiles('koin'));
  expect(faults).toEqual([
    'error: Koin has no definition of Programme for BoxOffice: WeeklyProgramme is defined, but not bound to Programme.',
  ]);
  expect((await check(await fix())).faults).toEqual([]);
});

describe('Android', () => {
  const app = (definitions: string, screen: string, setUp = 'androidContext(this@App)') =>
    project(
      kotlin(
        [
          ...DSL,
          ...['app.Activity', 'app.Application', 'content.Context'].map((name) => `android.${name}`),
          'android.ext.android.get',
          'android.ext.android.inject',
          'android.ext.koin.androidContext',
          'androidx.viewmodel.ext.android.viewModel',
          'compose.koinInject',
          'core.module.dsl.viewModelOf',
        ],
        `${LEDGER}
        class Cart(val state: androidx.lifecycle.SavedStateHandle, val context: Context) : androidx.lifecycle.ViewModel()
        val shop = module { ${definitions} }
        class App : Application() {
          override fun onCreate() { startKoin { ${setUp}; modules(shop) } }
        }
        ${screen}`,
      ),
      {
        'src/main/AndroidManifest.xml':
          '<manifest xmlns:a="a"><application><activity a:name=".Till"/></application></manifest>',
      },
    );
  const activity = (name: string) =>
    `class ${name} : Activity() { val ledger: Ledger by inject()\n override fun onCreate() { println(ledger) } }`;

  test('what an activity of the manifest reads when it is created is an error, and any other lookup a warning', async () => {
    expect((await check(app('', activity('Till')))).faults).toEqual([
      'error: Koin has no definition of Ledger for Till.',
    ]);
    expect((await check(app('', activity('Other')))).faults).toEqual([
      'warning: Koin has no definition of Ledger for Other.',
    ]);
    expect((await check(app('single<Ledger> { SqlLedger() }', activity('Till')))).faults).toEqual([]);
  });

  test('the screens are not checked against an Application that the manifest does not name', async () => {
    const other = 'class Demo : Application() { override fun onCreate() { startKoin { } } }';
    const files = app('single<Ledger> { SqlLedger() }', `${activity('Till')}\n${other}`);
    const manifest =
      '<manifest xmlns:a="a"><application a:name=".App"><activity a:name=".Till"/></application></manifest>';
    expect(await check({ ...files, 'src/main/AndroidManifest.xml': manifest })).toMatchObject({
      faults: [],
      unknown: [],
    });
  });

  test('a view model gets its saved state, and the context only if the application gives it', async () => {
    const screen = 'class Till : Activity() { val cart: Cart by viewModel() }';
    const working = await check(app('viewModelOf(::Cart)', screen));
    expect([working.faults, working.providers.sort()]).toEqual([[], ['Application', 'Cart', 'SavedStateHandle']]);
    expect((await check(app('viewModelOf(::Cart)', screen, 'printLogger()'))).faults).toEqual([
      'warning: Koin has no definition of Context for Cart.',
    ]);
  });

  test.each([
    'fun Screen(ledger: Ledger = koinInject()) {}',
    'fun Screen() { androidx.compose.Column { koinInject<Ledger>() } }',
    'inline fun <reified T : Any> find() = koinInject<T>()\nfun Screen() { find<Ledger>() }',
  ])('finds the lookup in %s', async (screen) => {
    expect((await check(app('', screen))).faults).toEqual([expect.stringContaining('no definition of Ledger')]);
  });

  test("the get of a map or a reference is not Koin's", async () => {
    const screen = `class Till(val held: java.lang.ref.WeakReference<Ledger>, val all: other.Table) : Activity() {
      fun show(key: other.Key) { val a: Ledger? = held.get(); val b: Ledger = all.get("a"); val c: Ledger = all[key] }
    }`;
    expect(await check(app('', screen))).toMatchObject({ faults: [], unknown: [] });
  });
});

test("Ktor's plugin starts a container", async () => {
  const code = (definitions: string) =>
    kotlin(
      ['dsl.module', 'ktor.plugin.Koin', 'ktor.ext.inject', 'io.ktor.server.application.*'],
      `${LEDGER}
      fun Application.shop() {
        install(Koin) { modules(module { ${definitions} }) }
        val ledger by inject<Ledger>()
        println(ledger)
      }`,
    );
  expect((await check(project(code('')))).faults).toEqual(['error: Koin has no definition of Ledger for shop.']);
  expect((await check(project(code('single<Ledger> { SqlLedger() }')))).providers).toContain('SqlLedger');
});

test.each(['koin { modules(storage) }', 'koinModules(storage)', 'modules(storage)'])(
  "Ktor's %s adds to the container",
  async (load) => {
    const code = kotlin(
      ['dsl.module', 'ktor.ext.*', 'ktor.plugin.*', 'io.ktor.server.application.Application'],
      `${LEDGER}
      val storage = module { single<Ledger> { SqlLedger() } }
      fun Application.shop() { koin { printLogger() }; ${load}; get<Ledger>() }`,
    );
    expect(await check(project(code))).toMatchObject({ containers: ['application shop'], providers: ['SqlLedger'] });
  },
);

test('the fix that loads a module imports it', async () => {
  const { fix } = await check(
    project(kotlin(DSL, `${LEDGER}\nfun main() { startKoin { modules(module { }) }.koin.get<Ledger>() }`), {
      'src/main/kotlin/store/Store.kt': kotlin(
        ['dsl.module', 'shop.*'],
        'val storage = module { single<Ledger> { SqlLedger() } }',
        'store',
      ),
    }),
  );
  expect((await fix())['src/main/kotlin/shop/App.kt']).toMatch(
    /import store\.storage[^]*modules\(module \{ \}, storage\)/,
  );
});

test('each platform has its own actual module', async () => {
  const actual = (definitions: string) => kotlin(['dsl.module'], `actual val platform = module { ${definitions} }`);
  const { faults, containers } = await check({
    'build.gradle.kts': 'plugins { kotlin("multiplatform") }\nkotlin { jvm()\n iosArm64() }',
    'src/commonMain/kotlin/shop/Start.kt': kotlin(
      [...DSL, 'core.module.Module'],
      `${LEDGER}
      class Till(val ledger: Ledger)
      expect val platform: Module
      fun start() = startKoin { modules(platform, module { single(createdAtStart = true) { Till(get()) } }) }`,
    ),
    'src/iosMain/kotlin/shop/Platform.kt': actual(''),
    'src/jvmMain/kotlin/shop/Platform.kt': actual('single<Ledger> { SqlLedger() }'),
  });
  expect(containers.sort()).toEqual(['application start (iosArm64)', 'application start (jvm)']);
  expect(faults).toEqual(['error: Koin has no definition of Ledger for Till in start (iosArm64).']);
});

test.each([
  ['iosArm64()', 'iosMain', 'given: Module', []],
  ['iosArm64()', 'commonMain', 'given: List<Module>', []],
  ['linuxX64()', 'commonMain', 'given: Module', ['warning']],
  ['iosArm64()', 'jvmMain', 'given: Module', ['warning']],
])('only Swift excuses a key: target %s, start in %s with %s', async (target, folder, parameter, severities) => {
  const { faults } = await check({
    'build.gradle.kts': `plugins { kotlin("multiplatform") }\nkotlin { jvm()\n ${target} }`,
    [`src/${folder}/kotlin/shop/Start.kt`]: kotlin(
      [...DSL, 'core.module.Module'],
      `interface Ledger
      class Till(val ledger: Ledger)
      val shop = module { single(createdAtStart = true) { Till(get()) } }
      fun start(${parameter}) = startKoin { modules(shop); modules(given) }`,
    ),
  });
  expect(faults.map((fault) => fault.split(':')[0])).toEqual(severities);
});

describe('annotations', () => {
  const annotated = (parts: string, start = 'startKoin { modules(Shop().module) }', store = '') =>
    project(
      kotlin(
        ['core.annotation.*', 'core.context.startKoin', 'core.parameter.parametersOf', 'ksp.generated.*'],
        `interface Ledger\n${parts}\nfun main() { ${start}.koin.get<Till> { parametersOf(1) } }`,
      ),
      { 'src/main/kotlin/store/Store.kt': kotlin(['core.annotation.*', 'shop.Ledger'], store, 'store') },
    );
  const SHOP = '@Module @ComponentScan class Shop\n';
  const TILL = '@Factory class Till(val ledger: Ledger)\n';

  test('a scanned class is bound to its supertypes', async () => {
    const { faults, fix } = await check(annotated(`${SHOP}${TILL}class SqlLedger : Ledger`));
    expect(faults).toEqual(['error: Koin has no definition of Ledger for Till.']);
    expect(await check(await fix())).toMatchObject({ faults: [], providers: expect.arrayContaining(['SqlLedger']) });
  });

  test.each([
    '@jakarta.inject.Singleton class SqlLedger : Ledger',
    'class SqlLedger @jakarta.inject.Inject constructor() : Ledger',
  ])('a scan finds %s', async (ledger) => {
    expect((await check(annotated(SHOP + TILL + ledger))).providers).toContain('SqlLedger');
  });

  test('a scan covers only its packages', async () => {
    const store = '@Single class SqlLedger : Ledger';
    expect((await check(annotated(SHOP + TILL, undefined, store))).faults).toEqual([
      'error: Koin has no definition of Ledger for Till: it is annotated, but no @ComponentScan covers its package.',
    ]);
    expect(
      (await check(annotated(`@Module @ComponentScan("shop", "store") class Shop\n${TILL}`, undefined, store))).faults,
    ).toEqual([]);
    expect(
      (await check(annotated(SHOP + TILL, 'startKoin { modules(Shop().module, defaultModule) }', store))).faults,
    ).toEqual([]);
  });

  test('parameters may be passed, named, optional, lazy, listed, provided or left to their default', async () => {
    const parts = `class Coupon
      class Clock
      @Module class Books { @Single @Named("sql") fun ledger(): Ledger = object : Ledger {} }
      @Module(includes = [Books::class]) @ComponentScan class Shop
      @Factory class Till(@InjectedParam val id: Int, @Named("sql") val a: Lazy<Ledger>, val b: Coupon?, val c: List<Coupon>,
        @Provided val d: Clock, @Property("e") val e: String, val f: Coupon = Coupon())`;
    expect(await check(annotated(parts))).toMatchObject({ faults: [], unknown: ['Clock'] });
    expect((await check(annotated(parts.replace('"sql") val', '"sqll") val')))).faults).toEqual([
      expect.stringContaining('there is one with named("sql")'),
    ]);
  });

  test.each(['App.startKoin()', 'startKoin<App>()'])('%s loads the modules of its configuration', async (start) => {
    const parts = (label: string) =>
      `@KoinApplication object App\n@Module @ComponentScan @Configuration class Shop\n${TILL}
      @Module @Configuration${label} class Books { @Single fun ledger(): Ledger = object : Ledger {} }`;
    const files = (label: string) => annotated(parts(label), start);
    expect(await check(files(''))).toMatchObject({ faults: [], containers: ['application main'] });
    expect((await check(files('("test")'))).faults).toEqual([
      expect.stringContaining('Books defines it, but is not loaded'),
    ]);
  });
});

describe('what cannot be read', () => {
  const main = (definitions: string, modules: string, wanted: string) =>
    project(
      kotlin(
        [...DSL, 'io.mail.Mailer', 'io.mail.connect', 'io.mail.mailModule'],
        `${LEDGER}\nval shop = module { ${definitions} }\nfun main() { startKoin { modules(${modules}) }.koin.get<${wanted}>() }`,
      ),
    );

  test("a library's module may define its own types, but not the application's", async () => {
    expect(await check(main('', 'shop, mailModule', 'Mailer'))).toMatchObject({ faults: [], unknown: ['Mailer'] });
    expect((await check(main('', 'shop, mailModule', 'Ledger'))).faults).toEqual([expect.stringMatching(/^error/)]);
  });

  test("a definition that a library's function makes may have a library's type, but not the application's", async () => {
    expect(await check(main('single { connect() }', 'shop', 'Mailer'))).toMatchObject({
      faults: [],
      providers: ['Mailer'],
    });
    expect(await check(main('single { connect() }; single { connect(1) }', 'shop', 'Mailer'))).toMatchObject({
      faults: [],
      unknown: ['Mailer'],
    });
    expect((await check(main('single { connect() }', 'shop', 'Ledger'))).faults).toEqual([
      expect.stringMatching(/^error/),
    ]);
  });

  test('a reified helper defines the class that it hands to a library', async () => {
    const code = (definitions: string) =>
      kotlin(
        [...DSL, 'core.module.Module', 'io.rest.client'],
        `${LEDGER}
        inline fun <reified T> Module.api() = single { client().create(T::class.java) }
        fun main() { startKoin { modules(module { ${definitions} }) }.koin.get<Ledger>() }`,
      );
    expect(await check(project(code('api<Ledger>()')))).toMatchObject({ faults: [], providers: ['Ledger'] });
    expect((await check(project(code('api<Runnable>()')))).faults).toEqual([expect.stringMatching(/^error/)]);
  });

  test('a list of modules from a caller that is not seen may hold any of the workspace', async () => {
    const code = (definitions: string) =>
      kotlin(
        [...DSL, 'core.module.Module'],
        `${LEDGER}\nval shop = module { ${definitions} }\nfun start(all: List<Module>) { startKoin { modules(all) }.koin.get<Ledger>() }`,
      );
    expect(await check(project(code('single<Ledger> { SqlLedger() }')))).toMatchObject({
      faults: [],
      providers: ['SqlLedger'],
    });
    expect((await check(project(code('')))).faults).toEqual([expect.stringMatching(/^warning/)]);
  });

  test('modules that no application has are drawn, and their open ends are no faults', async () => {
    const code = kotlin(
      ['dsl.module'],
      'interface Ledger\nclass Till(val ledger: Ledger)\nval shop = module { single { Till(get()) } }',
    );
    expect(await check(project(code))).toMatchObject({ faults: [], unknown: ['Ledger'] });
  });
});

describe('tests', () => {
  const withTest = (body: string) =>
    project(
      kotlin(['dsl.module'], `${LEDGER}\nclass Till(val ledger: Ledger)\nval shop = module { single { Till(get()) } }`),
      {
        'src/test/kotlin/shop/TillTest.kt': kotlin(
          [
            ...DSL,
            'test.KoinTest',
            'test.KoinTestRule',
            'test.inject',
            'test.get',
            'test.mock.declareMock',
            'org.junit.*',
            'kotlin.test.assertFails',
          ],
          `class TillTest : KoinTest {\n${body}\n}`,
        ),
      },
    );
  const BEFORE = '@Before fun setUp() { startKoin { modules(shop) } }\n';

  test.each([
    `${BEFORE}val till: Till by inject()\n@Test fun pays() { println(till) }`,
    '@get:Rule val rule = KoinTestRule.create { modules(shop) }\n@Test fun pays() { get<Till>() }',
    '@Test fun pays() { startKoin { modules(shop) }; get<Till>() }',
  ])('a fault is a warning in %s', async (body) => {
    expect((await check(withTest(body))).faults).toEqual(['warning: Koin has no definition of Ledger for Till.']);
  });

  test.each([
    `${BEFORE}@Test fun asksNothing() {}`,
    `${BEFORE}@Test fun pays() { declareMock<Ledger>(); get<Till>() }`,
    `${BEFORE}@Test fun fails() { assertFails { get<Till>() } }`,
  ])('there is no fault in %s', async (body) => {
    expect((await check(withTest(body))).faults).toEqual([]);
  });
});

describe.each([
  ['a lookup after the others', 'later { later { get<Ledger>() } }', ''],
  [
    'each qualifier of a loop',
    'for (name in listOf("first", "last")) later { get<Ledger>(named(name)) }',
    'named("last")',
  ],
  ['a lambda that is kept', 'val ask = { get<Ledger>() }\nlater { ask() }', ''],
  ['a generic helper', 'later { fetch<Ledger>() }', ''],
])('in the callbacks of a user, %s', (_, code, qualifier) => {
  const app = (definition: string) =>
    project(
      kotlin(
        [...DSL, 'core.component.KoinComponent', 'core.component.get', 'core.qualifier.named', 'io.timers.later'],
        `${LEDGER}
class Till
inline fun <reified T : Any> KoinComponent.fetch(): T = get<T>()
class Screen : KoinComponent {
  fun show() {
    get<Till>()
    ${code}
  }
}
fun main() {
  startKoin { modules(module {
    single { Till() }
    single<Ledger>(named("first")) { SqlLedger() }
    ${definition}
  }) }
}`,
      ),
    );

  test('is checked', async () => {
    expect((await check(app(''))).faults).toEqual([expect.stringMatching(/^warning: .*Ledger/)]);
    expect((await check(app(`single<Ledger>(${qualifier}) { SqlLedger() }`))).faults).toEqual([]);
  });
});
