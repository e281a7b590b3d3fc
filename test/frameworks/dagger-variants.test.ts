import { describe, expect, it } from 'vitest';
import { injectionsOf } from '../../src/ide/report';
import { analyzeFiles } from '../support/analyze';

const HEADER = `package shop;
import dagger.*; import dagger.Module; import dagger.hilt.*; import dagger.hilt.android.*; import dagger.hilt.android.testing.*;
import dagger.hilt.components.*; import dagger.hilt.testing.*; import javax.inject.*;
`;
const APP = "plugins { id 'com.android.application' }\n";
const LIBRARY = "plugins { id 'com.android.library' }\n";
const FLAVORS =
  "android { flavorDimensions 'tier'\n productFlavors { free { dimension 'tier' }\n paid { dimension 'tier' } } }\n";
const SHOP = {
  'app/main/Shop': '@HiltAndroidApp class Shop extends android.app.Application { @Inject Payments payments; }',
  'api/main/Payments': 'interface Payments {}',
};
const binds = (name: string) =>
  `@Module @InstallIn(SingletonComponent.class) class ${name} { @Provides static Payments payments() { return null; } }`;

/** Sources are named `project/sourceSet/Class`. */
async function check(scripts: Record<string, string>, sources: Record<string, string>, more = {}) {
  const files: Record<string, string> = { 'settings.gradle': "include 'app', 'api', 'lib', 'fake', 'real'", ...more };
  for (const [project, script] of Object.entries(scripts))
    files[`${project}/build.gradle`] = `${script}\ndependencies { implementation project(':api') }`;
  for (const [name, source] of Object.entries(sources)) {
    const [project, sourceSet, type] = name.split('/');
    files[`${project}/src/${sourceSet}/java/shop/${type}.java`] = HEADER + source;
  }
  const { graphs, findings } = await analyzeFiles(files);
  return {
    containers: graphs.filter(({ container }) => container.role !== 'library').map(({ container }) => container.name),
    reported: findings.filter(({ severity }) => severity !== 'hint').map((one) => `${one.severity}: ${one.message}`),
    answers: graphs.flatMap((graph) => [...injectionsOf(graph)]).map(({ answer }) => answer.status),
  };
}
const lacks = (where: string) => [`error: Shop needs Payments, which Shop cannot provide${where}.`];

describe('Android build variants', () => {
  it('shows one container and one finding where they agree', async () => {
    const other = { 'app/debug/Tool': 'class Tool {}' };
    const bound = await check({ app: APP + FLAVORS }, { ...SHOP, ...other, 'app/main/M': binds('M') });
    expect(bound).toMatchObject({ containers: ['Shop'], reported: [] });
    expect(await check({ app: APP + FLAVORS }, { ...SHOP, ...other })).toMatchObject({
      containers: ['Shop'],
      reported: lacks(''),
    });
  });

  it('compiles one of two modules of a name', async () => {
    const result = await check({ app: APP }, { ...SHOP, 'app/debug/M': binds('M'), 'app/release/M': binds('M') });
    expect(result).toMatchObject({ containers: ['Shop (debug)', 'Shop (release)'], reported: [] });
  });

  it('names the variants that lack a binding, or have it twice', async () => {
    expect((await check({ app: APP }, { ...SHOP, 'app/debug/M': binds('M') })).reported).toEqual(
      lacks(' in the variant release'),
    );
    const partly = { ...SHOP, 'app/paid/M': binds('M'), 'app/freeDebug/M': binds('M') };
    expect((await check({ app: APP + FLAVORS }, partly)).reported).toEqual(lacks(' in the variant freeRelease'));
    expect(
      (await check({ app: APP }, { ...SHOP, 'app/main/M': binds('M'), 'app/debug/N': binds('N') })).reported,
    ).toEqual([expect.stringMatching(/^error: Payments is bound more than once.* in the variant debug\.$/)]);
  });

  it('keeps the dependencies of build types apart', async () => {
    const debug = "dependencies { debugImplementation project(':fake') }\n";
    const sources = { ...SHOP, 'fake/main/Fake': binds('Fake'), 'real/main/Real': binds('Real') };
    const withApp = (app: string) => check({ app, fake: LIBRARY, real: LIBRARY }, sources);
    expect((await withApp(`${APP}${debug}dependencies { releaseImplementation project(':real') }`)).reported).toEqual(
      [],
    );
    expect((await withApp(APP + debug)).reported).toEqual(lacks(' in the variant release'));
  });

  it('matches the variants of a library by build type, flavor and fallback', async () => {
    const uses = "dependencies { implementation project(':lib') }\n";
    const staging = (fallback: string) =>
      `${APP}${uses}android { buildTypes { create("staging") { matchingFallbacks += listOf("${fallback}") } } }`;
    const inDebug = { ...SHOP, 'lib/debug/M': binds('M') };
    expect((await check({ app: staging('debug'), lib: LIBRARY }, inDebug)).reported).toEqual(
      lacks(' in the variant release'),
    );
    expect((await check({ app: staging('release'), lib: LIBRARY }, inDebug)).reported).toEqual(
      lacks(' in the variants release, staging'),
    );

    const withApp = (app: string) =>
      check({ app: APP + uses + app, lib: LIBRARY + FLAVORS }, { ...SHOP, 'lib/paid/M': binds('M') });
    const picks = (flavor: string) => `android { defaultConfig { missingDimensionStrategy 'tier', '${flavor}' } }`;
    expect((await withApp(FLAVORS)).reported).toEqual(lacks(' in the variants freeDebug, freeRelease'));
    expect((await withApp(picks('paid'))).reported).toEqual([]);
    expect((await withApp(picks('free'))).reported).toEqual(lacks(''));
  });

  it("gives a name in main each variant's own class", async () => {
    const sources = {
      'app/main/Root': '@Component(modules = M.class) interface Root { Till till(); Screen screen(); }',
      'app/main/Till': 'class Till { @Inject Till(Log log, Config config) {} }',
      'app/main/Screen': 'class Screen extends Base { @Inject Screen() {} }',
      'app/main/Disk': 'interface Disk {}',
      'app/main/Net': 'interface Net {}',
      'app/debug/Config': 'interface Config {}',
      'app/debug/Log': 'class Log { @Inject Log(Disk disk) {} }',
      'app/debug/Base': 'class Base { @Inject Disk disk; }',
      'app/debug/M':
        '@Module class M { @Provides Disk disk() { return null; } @Provides Config config() { return null; } }',
      'app/release/Config': 'interface Config {}',
      'app/release/Log': 'class Log { @Inject Log() {} }',
      'app/release/Base': 'class Base { @Inject Net net; }',
      'app/release/M':
        '@Module class M { @Provides Net net() { return null; } @Provides Config config() { return null; } }',
    };
    const working = await check({ app: APP }, sources);
    expect(working.reported).toEqual([]);
    expect(new Set(working.answers)).toEqual(new Set(['resolved']));
    const broken = { ...sources, 'app/release/M': '@Module class M { @Provides Config config() { return null; } }' };
    expect((await check({ app: APP }, broken)).reported).toEqual([
      'error: Screen needs Net, which Root cannot provide in the variant release.',
    ]);
  });

  it('keeps unit tests and device tests apart', async () => {
    const fake = (name: string) =>
      binds(name).replace('@InstallIn(', '@TestInstallIn(replaces = M.class, components = ');
    const test = (name: string) => `@HiltAndroidTest class ${name} { @Inject Payments payments; }`;
    const { reported, containers } = await check(
      { app: APP },
      {
        ...SHOP,
        'app/main/M': binds('M'),
        'app/test/A': fake('A'),
        'app/androidTest/B': fake('B'),
        'app/test/Unit': test('Unit'),
        'app/androidTest/Device': test('Device'),
      },
    );
    expect([reported, containers.sort()]).toEqual([[], ['Device', 'Shop', 'Unit']]);
  });

  it('reads folders that build types share', async () => {
    const app = `${APP}android { buildTypes { staging {} }\n sourceSets { staging.java.srcDirs += 'src/live/java'\n release.java.srcDirs += 'src/live/java' } }`;
    expect((await check({ app }, { ...SHOP, 'app/live/M': binds('M'), 'app/debug/N': binds('N') })).reported).toEqual(
      [],
    );
    expect((await check({ app }, { ...SHOP, 'app/live/M': binds('M') })).reported).toEqual(
      lacks(' in the variant debug'),
    );
  });

  it.each([
    "android.variantFilter { v -> if (v.buildType.name == 'release' && v.flavors[0].name == 'free') { v.setIgnore(true) } }",
    'androidComponents { beforeVariants(selector().withBuildType("release").withName("free")) { it.enable = false } }',
  ])('reports no fault of a variant that %s may switch off', async (filter) => {
    const app = APP + FLAVORS + filter;
    const sources = { ...SHOP, 'app/freeDebug/M': binds('M'), 'app/paidDebug/M': binds('M') };
    expect((await check({ app }, { ...sources, 'app/paidRelease/M': binds('M') })).reported).toEqual([]);
    expect((await check({ app }, sources)).reported).toHaveLength(1);
  });

  it('does not merge the folders of flavors that an unread plugin declares', async () => {
    const app = "plugins { id 'corp.android' }\nandroid { namespace 'shop' }";
    expect((await check({ app }, { ...SHOP, 'app/demo/M': binds('M'), 'app/prod/N': binds('N') })).reported).toEqual(
      [],
    );
    expect((await check({ app }, { ...SHOP, 'app/demo/X': 'class X {}' })).reported).toEqual(lacks(''));
  });

  it('lets Scala code excuse a key only in its own variant', async () => {
    const scala = { 'app/src/debug/java/M.scala': 'import dagger.Module\ndef payments(): Payments' };
    expect((await check({ app: APP }, SHOP, scala)).reported).toEqual(lacks(' in the variant release'));
  });
});
