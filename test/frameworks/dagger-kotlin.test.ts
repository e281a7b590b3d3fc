import { describe, expect, it } from 'vitest';
import { injectionsOf } from '../../src/ide/report';
import { analyzeFiles } from '../support/analyze';

const IMPORTS = ['dagger', 'dagger.hilt', 'dagger.hilt.android', 'dagger.hilt.components', 'javax.inject']
  .map((name) => `import ${name}.*\n`)
  .join('');
const installed = (members: string) => `@Module @InstallIn(SingletonComponent::class) object Parts { ${members} }`;

/** An application that asks for `type`, among libraries that are not on disk. */
async function check(type: string, code = '', script = '', more: Record<string, string> = {}) {
  const { graphs, findings } = await analyzeFiles({
    'build.gradle.kts': `plugins { id("com.android.application") }\n${script}`,
    'src/main/kotlin/Shop.kt': `package shop\n${IMPORTS}
      @HiltAndroidApp class Shop : android.app.Application() { @Inject lateinit var wanted: ${type} }
      ${code}`,
    ...more,
  });
  const reported = findings.filter(({ severity }) => severity !== 'hint');
  return reported.length > 0
    ? reported.map(({ severity, code }) => `${severity} ${code}`)
    : graphs.flatMap((graph) => [...injectionsOf(graph)]).map(({ answer }) => answer.status);
}
const MISSING = ['error missing-binding'];

describe('Hilt and libraries', () => {
  const worker = (dependency: string) => `${dependency}
    @androidx.hilt.work.HiltWorker class Sync @dagger.assisted.AssistedInject constructor(
      @dagger.assisted.Assisted context: android.content.Context, clock: Clock)`;
  const FACTORY = 'androidx.hilt.work.HiltWorkerFactory';

  it('has the factory of workers, which needs what they need', async () => {
    expect(await check(FACTORY, worker('class Clock @Inject constructor()'))).toEqual(['resolved', 'resolved']);
    expect(await check(FACTORY, worker('class Clock'))).toEqual(MISSING);
  });

  it('is sure of a common library, unless an unknown one could bind its class', async () => {
    const needs = (library: string) => `dependencies { implementation("${library}:1") }`;
    expect(await check('okhttp3.OkHttpClient', '', needs('com.squareup.okhttp3:okhttp'))).toEqual(MISSING);
    expect(await check('okhttp3.OkHttpClient', '', needs('com.acme:network'))).toEqual(['warning missing-binding']);
    expect(await check('com.acme.Client', '', needs('com.acme:network'))).toEqual(['unknown']);
  });

  it('allows for a processor that writes modules', async () => {
    const types = (annotation: string) => `interface Api\n${annotation} class WebApi @Inject constructor() : Api`;
    expect(await check('Api', types('@com.acme.AutoBind'))).toEqual(['unknown']);
    expect(await check('Api', types('@Suppress("unused")'))).toEqual(MISSING);
  });

  it('allows for a dependency that an unread plugin adds, if the code shows that there is one', async () => {
    const core = {
      'settings.gradle.kts': 'include(":core")',
      'core/src/main/kotlin/Api.kt': `package core\n${IMPORTS}interface Api
        ${installed('@Provides fun api(): Api = TODO()\n@Provides fun name(): String = ""')}`,
    };
    const user = 'class Till @Inject constructor(api: core.Api, name: String)';
    expect(await check('Till', user, '', core)).not.toContain(MISSING[0]);
    expect(await check('String', '', '', core)).toEqual(MISSING);
  });

  it.each([
    'ksp { arg("dagger.hilt.disableModulesHaveInstallInCheck", "true") }',
    'android.defaultConfig.javaCompileOptions.annotationProcessorOptions.arguments["dagger.hilt.disableModulesHaveInstallInCheck"] = "true"',
  ])('takes a module without @InstallIn after %s', async (script) => {
    const code = '@Module object Old\nclass Clock @Inject constructor()';
    expect(await check('Clock', code, script)).toEqual(['resolved']);
    expect(await check('Clock', code)).toEqual(['error invalid-binding']);
  });
});

describe('Kotlin types that depend on a library', () => {
  it('doubts a wildcard only if its bound may be final', async () => {
    const provider = installed('@Provides fun all(): List<android.net.Uri> = emptyList()');
    expect(await check('List<android.net.Uri>', provider)).toEqual(['unknown']);
    expect(await check('List<android.net.Uri>', `${provider}\nclass Link : android.net.Uri()`)).toEqual(MISSING);
  });

  it('lets a provider of an unknown type hide only keys with its qualifier', async () => {
    const provider = (qualifier: string) => installed(`@Provides ${qualifier} fun name() = com.acme.Names.first()`);
    expect(await check('String', provider(''))).toEqual(['unknown']);
    expect(await check('String', provider('@Named("first")'))).toEqual(MISSING);
  });

  it('warns where such a provider has nothing to do with the library of the key', async () => {
    const module = (code: string) => ({
      'src/main/kotlin/Parts.kt': `package shop\n${IMPORTS}${installed(`@Provides fun one() = ${code}`)}`,
    });
    const wanted = 'okhttp3.HttpUrl';
    expect(await check(wanted, '', '', module('okhttp3.Urls.first()'))).toEqual(['unknown']);
    expect(await check(wanted, '', '', module('com.acme.Names.first()'))).toEqual(['warning missing-binding']);
  });

  it('knows a generated class in its own package and where it is imported', async () => {
    const module = `package shop.di\nimport shop.Generated\n${IMPORTS}${installed('@Provides fun one(): Generated = Generated()')}`;
    const store = 'package shop\nclass Store @javax.inject.Inject constructor(val settings: Generated)';
    const files = { 'src/main/kotlin/di/Parts.kt': module, 'src/main/kotlin/Store.kt': store };
    expect(await check('Store', '', '', files)).toEqual(['resolved', 'resolved']);
  });
});
