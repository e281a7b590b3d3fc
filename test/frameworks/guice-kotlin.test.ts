import { expect, test } from 'vitest';
import { analyzeFiles, fixesOf } from '../support/analyze';
import { loadCases } from '../support/case-file';

async function faultsOf(members: string, needs: string, base = 'AbstractModule') {
  const { findings } = await analyzeFiles({
    'Parts.kt': `import com.google.inject.*
      import com.google.inject.name.Named
      interface Store
      interface Mailer
      class Till @Inject constructor(${needs})`,
    'Main.kt': `import com.google.inject.*
      import com.google.inject.multibindings.*
      import com.google.inject.name.Named
      import lib.Clients
      class Shop : ${base}() { ${members} }
      fun main() { Guice.createInjector(Shop()).getInstance(Till::class.java) }`,
  });
  return findings;
}

const OPEN = 'fun store() = Clients.open<Store>().first';

test.each([
  ['a class that its file names', `@Provides ${OPEN}\n@Provides fun other() = Clients.other()`, 'store: Store', []],
  ['a class of the JDK', `@Provides ${OPEN}`, 'clock: java.time.Clock', []],
  ['a key with its qualifier', `@Provides @Named("a") ${OPEN}`, '@Named("a") mailer: Mailer', []],
  ['a set', `@ProvidesIntoSet ${OPEN}`, 'all: Set<@JvmSuppressWildcards Store>', []],
  ['a class that its file does not name', `@Provides ${OPEN}`, 'mailer: Mailer', ['warning']],
  ['a key with another qualifier', `@Provides @Named("a") ${OPEN}`, '@Named("b") store: Store', ['error']],
  ['a key without its qualifier', `@Provides @Named("a") ${OPEN}`, 'store: Store', ['error']],
  ['a key with a qualifier', `@Provides ${OPEN}`, '@Named("a") store: Store', ['error']],
  ['its own parameter', '@Provides fun client(@Named("url") url: String) = Clients.open(url)', '', ['error']],
])('a provider of unknown type, and %s', async (_, members, needs, severities) => {
  expect((await faultsOf(members, needs)).map(({ severity }) => severity)).toEqual(severities);
});

test('a private module may expose what a provider of unknown type gives', async () => {
  expect(
    await faultsOf(`override fun configure() {}\n@Provides @Exposed ${OPEN}`, 'store: Store', 'PrivateModule'),
  ).toEqual([]);
});

test('advice has the class literals of Kotlin', async () => {
  const members = `@ScopeAnnotation annotation class Batch
    override fun configure() { bind(Till::class.java).\`in\`(Batch::class.java) }`;
  const [fault] = await faultsOf(members, '');
  expect(fault!.notes![0]!.text).toMatch(/^Call bindScope\([\w.]*Batch::class\.java, …\)/);
});

test.each([
  ['guice/kotlin-fix-missing-keys', 'Printer', "Add PrinterModule to the injector's modules"],
  ['dagger/kotlin-hilt-module-lacks-install-in', '@InstallIn', 'Install ClockModule in SingletonComponent'],
])('in %s, an object module is installed', async (name, about, title) => {
  const { findings } = await analyzeFiles(loadCases(name)[0]!.files);
  const fixes = await fixesOf(findings.find(({ message }) => message.includes(about)));
  expect(fixes.map((fix) => fix.title)).toContain(title);
});
