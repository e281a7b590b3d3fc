import { describe, expect, test } from 'vitest';
import { analyzeFiles } from '../support/analyze';
import { loadCases } from '../support/case-file';
import { exampleFiles } from '../support/examples';
import { fixesIn, fixesInCase } from '../support/offered-fixes';

const filesOf = (name: string) => loadCases(name)[0]!.files;
const withText = (files: Record<string, string>, file: string, old: string | RegExp, text: string) => ({
  ...files,
  [file]: files[file]!.replace(old, text),
});

test.each([
  ['guice/fix-what-the-project-has', 'Ledger', '@Provides'],
  ['guice/fix-what-the-project-has', 'Mailer', 'bind(Mailer.class).toProvider(MailerProvider.class);'],
  ['guice/fix-what-the-project-has', '@Named("reciepts") Printer', '@Named("receipts")'],
  ['guice/fix-test-binds-mocks', 'Mailer', 'bind(Mailer.class).toInstance(mock(Mailer.class));'],
  ['guice/static-injector-lacks-a-key', 'Store', 'Guice.createInjector(new StoreModule())'],
  ['dagger/fix-methods-lost-their-annotations', 'Clock', '@Provides'],
  ['dagger/fix-methods-lost-their-annotations', 'Store', '@Binds'],
  ['dagger/fix-hilt-has-no-module', 'StepStore', '@InstallIn(SingletonComponent.class)'],
  ['dagger/wildcard-is-another-key', 'List<? extends CharSequence>', 'Ballot(List<String> options)'],
  ['spring/fix-lost-annotations', 'Clock', '@Bean'],
  ['spring/fix-lost-annotations', 'OrderService', '@Service'],
  ['spring/fix-lost-annotations', 'Mailer', '@Configuration'],
  ['spring/fix-lost-annotations', '@Qualifier("reciepts") Printer', '@Qualifier("receipts")'],
  ['spring/fix-lost-mapper', 'OrderMapper', '@Mapper(componentModel = "spring")'],
  ['spring/test-web-slice-mock-fails', 'Orders', '@MockitoBean'],
  ['guice/kotlin-fix-missing-keys', 'Store', 'bind(Store::class.java).to(SqlStore::class.java)'],
  ['guice/kotlin-fix-missing-keys', 'Drawer', 'import jakarta.inject.Inject\nclass Drawer @Inject constructor('],
  ['dagger/kotlin-fix-missing-keys', 'List<? extends Plugin>', 'List<@JvmSuppressWildcards Plugin>'],
  ['dagger/kotlin-fix-hilt-has-no-module', 'Clock', 'object ClockModule {'],
  ['dagger/kotlin-hilt-context-qualifier-on-field', 'Context', '@ApplicationContext private val context'],
  ['spring/kotlin-fix-missing-beans', 'Clock', 'fun clock(): Clock = Clock.systemUTC()'],
  ['spring/kotlin-fix-missing-beans', 'Scales', '@Import(Scales::class)'],
  ['nest/fix-what-the-project-has', "'CURENCY'", "@Inject('CURRENCY')"],
  ['nest/fix-what-the-project-has', "'POOL'", '...poolProviders'],
  ['nest/fix-what-the-project-has', 'Symbol(Store)', "import { SqlStore } from '@shop/data/sql-store';"],
  ['nest/fix-what-the-project-has', 'MailOptions', '@Inject(MAIL_OPTIONS)'],
  ['nest/fix-mongoose-models', 'Model', '@InjectModel(Cat.name)'],
  ['nest/fix-mongoose-models', "'DogModel'", 'CatSchema }, { name: Dog.name, schema: DogSchema }])'],
  ['nest/repository-without-inject-repository', 'Repository', '@InjectRepository(User)'],
  ['nest/typeorm-entity-not-in-for-feature', "'AuthorRepository'", 'forFeature([Book, Author])'],
])('in %s, the preferred fix for %s writes %s', async (name, key, written) => {
  const [first] = (await fixesInCase(name))[key]!;
  expect(first?.isPreferred).toBe(true);
  expect(first?.lines.join('\n')).toContain(written);
});

test('a method that lost its @Bean gets it back, and no twin', async () => {
  const files = exampleFiles('spring');
  const file = Object.keys(files).find((one) => files[one]!.includes('Clock clock()'))!;
  const fixes = (await fixesIn(withText(files, file, /@Bean\s+(?=(\w+ )*Clock clock)/, ''))).Clock!;
  expect(fixes[0]!.title).toMatch(/^Annotate \w+\.clock with @Bean$/);
  expect(fixes.flatMap(({ lines }) => lines).join()).not.toMatch(/clock\d*\(\)/);
});

test('a MyBatis mapper gets the annotation that its neighbours have', async () => {
  const files = filesOf('spring/fix-lost-mapper');
  const offers = await fixesIn({
    ...files,
    'pom.xml': files['pom.xml']!.replace(
      '</dependencies>',
      '<dependency><groupId>org.mybatis.spring.boot</groupId><artifactId>mybatis-spring-boot-starter</artifactId><version>3.0.4</version></dependency></dependencies>',
    ),
    'src/main/java/shop/OrderMapper.java': 'package shop;\n\npublic interface OrderMapper {}\n',
    'src/main/java/shop/UserMapper.java': 'package shop; @org.apache.ibatis.annotations.Mapper interface UserMapper {}',
  });
  expect(offers.OrderMapper![0]!.lines).toEqual(['import org.apache.ibatis.annotations.Mapper;', '@Mapper']);
});

test('provider methods are named after their keys, and a placeholder is not preferred', async () => {
  const offers = await fixesInCase('guice/fix-what-the-project-has');
  const [url, user] = [offers['@Named("db.url") String']!, offers['@Named("DB_USER") String']!];
  expect(url[0]!.lines).toContain('String provideDbUrl() {');
  expect(user[0]!.lines).toContain('String provideDbUser() {');
  expect([...url, ...user].some(({ isPreferred }) => isPreferred)).toBe(false);
});

test('a misspelt queue gets the name that is registered', async () => {
  const files = filesOf('nest/bull-queue-not-registered');
  const offers = await fixesIn(withText(files, 'src/app.module.ts', "@InjectQueue('video')", "@InjectQueue('audi0')"));
  expect(offers["'BullQueue_audi0'"]![0]!.title).toBe("Ask for 'audio' instead");
});

test('a module that still exports a provider gets it back', async () => {
  const base = filesOf('nest/fix-what-the-project-has');
  const offers = await fixesIn({
    'package.json': base['package.json']!,
    'tsconfig.json': base['tsconfig.json']!,
    'src/main.ts': base['src/main.ts']!,
    'src/app.module.ts': `import { Injectable, Module } from '@nestjs/common';
      export class Pool {}
      @Injectable() export class Store { constructor(pool: Pool) {} }
      @Injectable() export class Till { constructor(store: Store) {} }
      @Module({ providers: [Pool], exports: [Store] }) export class StoreModule {}
      @Module({ imports: [StoreModule], providers: [Till] }) export class AppModule {}`,
  });
  expect(offers.Store![0]!.title).toBe('Add Store to the providers of StoreModule');
});

test('a class that only scans for more gets its @Configuration back', async () => {
  const files = filesOf('spring/fix-lost-annotations');
  const offers = await fixesIn({
    'pom.xml': files['pom.xml']!,
    'src/main/java/shop/Main.java': files['src/main/java/shop/Main.java']!,
    'src/main/java/shop/More.java':
      'package shop; @org.springframework.context.annotation.ComponentScan("far") class More {}',
    'src/main/java/far/Pool.java': 'package far; @org.springframework.stereotype.Component public class Pool {}',
    'src/main/java/shop/Till.java':
      'package shop; @org.springframework.stereotype.Component class Till { Till(far.Pool pool) {} }',
  });
  expect(offers.Pool![0]!.title).toBe('Annotate More with @Configuration');
});

test('a stand-in comes after the real class', async () => {
  const fake = 'package shop; class FakeStore implements Store { public void save() {} }';
  const offers = await fixesIn({
    ...filesOf('guice/fix-what-the-project-has'),
    'src/main/java/shop/FakeStore.java': fake,
  });
  expect(offers.Store!.map(({ title }) => title.split(' ')[3])).toEqual(['SqlStore', 'FakeStore']);
});

test('advice to a Kotlin user is Kotlin', async () => {
  const files = filesOf('spring/kotlin-fix-cycles');
  const till = 'package shop\n@org.springframework.stereotype.Component class Till(val currency: String)';
  const { findings } = await analyzeFiles({ ...files, 'src/main/kotlin/shop/Till.kt': till });
  const advice = findings.flatMap(({ notes = [] }) => notes.map(({ text }) => text)).join('\n');
  expect(advice).toContain('give it @Value("\\${…}")');
  expect(advice).toContain('Move clock to a companion object with @JvmStatic');
});

describe('a class is never bound to its own consumer', () => {
  test('in Guice', async () => {
    const { Store } = await fixesInCase('guice/fix-what-the-project-has');
    expect(Store!.map(({ title }) => title)).toEqual(['Bind Store to SqlStore in ShopModule']);
  });

  test('in NestJS', async () => {
    const files = withText(
      filesOf('nest/fix-what-the-project-has'),
      'src/till.ts',
      'Till {',
      'Till implements Store {',
    );
    expect((await fixesIn(files))['Symbol(Store)']!.map(({ title }) => title)).toEqual([
      'Provide Symbol(Store) with SqlStore in AppModule',
    ]);
  });
});

describe('Angular', () => {
  const files = filesOf('angular/core-injectable-not-provided');
  const STORE = 'src/app/habit-store.ts';
  const titlesIn = async (changed: Record<string, string>) =>
    (await fixesIn(changed)).StreakCounter!.map(({ title }) => title);

  test('puts back @Injectable', async () => {
    const offers = await fixesIn(withText(files, 'src/app/streak-counter.ts', '@Injectable()\n', ''));
    expect(offers.StreakCounter![0]!.lines).toEqual(["@Injectable({ providedIn: 'root' })"]);
  });

  test('hands the router the routes that the file has', async () => {
    const router = withText(
      filesOf('angular/library-router-link-without-router'),
      'src/main.ts',
      /^(?=bootstrapApplication)/m,
      'const routes = [];\n',
    );
    expect(
      Object.values(await fixesIn(router))
        .flat()[0]!
        .lines.join(),
    ).toContain('provideRouter(routes)');
  });

  test('lists a provider that the project has written', async () => {
    const provider = `import { StreakCounter } from './streak-counter';
      export const COUNTER_PROVIDER = { provide: StreakCounter, useValue: {} };`;
    expect(await titlesIn({ ...files, 'src/app/counter.ts': provider })).toContain(
      "Add COUNTER_PROVIDER to the application's providers",
    );
  });

  test.each([
    ['this.streaks.toString()', false],
    ['String(this.streaks)', false],
    ['this.streaks?.toString()', true],
    ['if (this.streaks) this.streaks.toString()', true],
  ])('with %s, offers to make it optional: %s', async (use, isOffered) => {
    const titles = await titlesIn(withText(files, STORE, /\}\n$/, `show() { ${use}; } }`));
    expect(titles.includes('Make StreakCounter optional')).toBe(isOffered);
  });

  test('gives a test the provider that its file has for the token', async () => {
    const other =
      "it('is up', () => TestBed.configureTestingModule({ providers: [{ provide: API_URL, useValue: '/api' }] }));";
    const spec = filesOf('angular/testbed-sibling-suite-provides');
    const offers = await fixesIn(
      withText(spec, 'src/app/api.spec.ts', /$/, `describe('elsewhere', () => { ${other} });`),
    );
    expect(offers.API_URL![0]!.lines.join()).toContain("{ provide: API_URL, useValue: '/api' }");
  });
});

test('Spring makes optional only what its class can do without', async () => {
  const offers = await fixesInCase('spring/fix-lost-annotations');
  expect(offers.Clock!.map(({ title }) => title)).not.toContain('Make clock optional');
  expect(offers.OrderService!.at(-1)).toMatchObject({ title: 'Make orders optional', isPreferred: false });
});

test.each([
  ['a barrel that the file imports', "import { Other } from '@lib';", "import { Other, Clock } from '@lib';"],
  ['an alias like the others', "import { Other } from '@lib/other';", "import { Clock } from '@lib/time/clock';"],
  ['a relative path otherwise', "import { Other } from '../lib/other';", "import { Clock } from '../lib/time/clock';"],
])('an import goes by %s', async (_, before, after) => {
  const base = filesOf('nest/fix-what-the-project-has');
  const offers = await fixesIn({
    'package.json': base['package.json']!,
    'tsconfig.json': base['tsconfig.json']!.replace('"@shop/*": ["src/*"]', '"@lib": ["lib"], "@lib/*": ["lib/*"]'),
    'lib/index.ts': "export * from './other';\nexport * from './time/clock';",
    'lib/time/clock.ts': 'export class Clock {}',
    'lib/other.ts': `import { Injectable } from '@nestjs/common';\nimport { Clock } from './time/clock';
      @Injectable() export class Other { constructor(clock: Clock) {} }`,
    'src/app.module.ts': `import { Module } from '@nestjs/common';\n${before}\n@Module({ providers: [Other] })\nexport class AppModule {}`,
    'src/main.ts': base['src/main.ts']!,
  });
  expect(offers.Clock![0]!.lines).toContain(after);
});

describe('the graph tells bindings apart', () => {
  const detailsIn = async (files: Record<string, string>) =>
    (await analyzeFiles(files)).graphs.flatMap(({ nodes }) => [...nodes.keys()].map(({ detail }) => detail));

  test('by the name that InversifyJS binds', async () => {
    expect(await detailsIn(filesOf('inversify/v6-name-does-not-match'))).toContain("named 'read-only'");
  });

  test("by the class of tsyringe's instance", async () => {
    const { 'package.json': manifest, 'tsconfig.json': options } = filesOf('tsyringe/core-string-token-not-registered');
    const main = `import { container } from 'tsyringe';\nclass Bell {}
      container.registerInstance('Alarm', new Bell());\ncontainer.resolve('Alarm');`;
    expect(await detailsIn({ 'package.json': manifest!, 'tsconfig.json': options!, 'src/main.ts': main })).toContain(
      'new Bell(…)',
    );
  });
});
