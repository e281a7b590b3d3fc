import { expect, test } from 'vitest';
import { cleanedUp, cleanUpOf } from './support/clean-up';

const lines = (...all: string[]) => `${all.join('\n')}\n`;

const PARTS = {
  'parts/Audit.java': 'package parts; public interface Audit {}',
  'parts/FileAudit.java': 'package parts; public class FileAudit implements Audit {}',
  'parts/Clock.java': 'package parts; public interface Clock {}',
};

async function cleaned(name: string, text: string) {
  return (await cleanedUp({ ...PARTS, [name]: text })).files[name];
}

test.each(['\n', '\r\n'])('a Java statement and method go with their comments and imports, with %j', async (end) => {
  const before = lines(
    'import com.google.inject.AbstractModule;',
    'import com.google.inject.Guice;',
    'import com.google.inject.Provides;',
    '',
    'import parts.Audit;',
    'import parts.Clock;',
    'import parts.FileAudit;',
    '',
    'class Main extends AbstractModule {',
    '  protected void configure() {',
    '    // Both lines are about records.',
    '    bind(Audit.class)',
    '        .to(FileAudit.class); // for now',
    '    binder().disableCircularProxies();',
    '  }',
    '',
    '  /**',
    '   * Gives a {@link Clock}.',
    '   */',
    '  @Provides',
    '  Clock clock() {',
    '    return new Clock() {};',
    '  }',
    '',
    '  public static void main(String[] args) { Guice.createInjector(new Main()); }',
    '}',
  );
  const after = lines(
    'import com.google.inject.AbstractModule;',
    'import com.google.inject.Guice;',
    '',
    'class Main extends AbstractModule {',
    '  protected void configure() {',
    '    // Both lines are about records.',
    '    binder().disableCircularProxies();',
    '  }',
    '',
    '  public static void main(String[] args) { Guice.createInjector(new Main()); }',
    '}',
  );
  expect(await cleaned('Main.java', before.replaceAll('\n', end))).toBe(after.replaceAll('\n', end));
});

test('so do those of Kotlin', async () => {
  const module = (imports: string[], statements: string[], members: string[]) =>
    lines(
      'import com.google.inject.*',
      ...imports,
      '',
      'object Shop : AbstractModule() {',
      '    override fun configure() {',
      ...statements,
      '    }',
      ...members,
      '}',
      '',
      'fun main() { Guice.createInjector(Shop) }',
    );
  const before = module(
    ['import parts.Audit', 'import parts.Clock as Time', 'import parts.FileAudit'],
    ['        // On disk.', '        bind(Audit::class.java).toInstance(FileAudit())'],
    ['', '    @Provides', '    fun clock(): Time =', '        object : Time {}'],
  );
  expect(await cleaned('Main.kt', before)).toBe(module([], [], []));
});

test("so does a method of Dagger's, and then what only it needed", async () => {
  const module = (...members: string[]) =>
    lines(
      'import dagger.*;',
      'import parts.*;',
      '@Module interface Shop {',
      ...members,
      '}',
      '@Component(modules = Shop.class) interface App {}',
    );
  const before = module(
    '  @Binds Audit audit(FileAudit audit);',
    '  @Provides static FileAudit file() { return new FileAudit(); }',
  );
  expect(await cleaned('Shop.java', before)).toBe(module());
});

const guice = (statements: string, members = '') => ({
  ...PARTS,
  'Main.java': `import com.google.inject.*;
    import parts.*;
    class Main extends AbstractModule {
      protected void configure() { ${statements} }
      ${members}
      public static void main(String[] args) { Guice.createInjector(new Main()); }
    }`,
});

test.each([
  ['a method that is called', 'clock();', '@Provides Clock clock() { return new Clock() {}; }'],
  ['a branch without braces', 'if (Boolean.getBoolean("x")) bind(Audit.class).to(FileAudit.class);', ''],
  ['a kept builder', 'Object kept = bind(Audit.class).to(FileAudit.class);', ''],
  [
    'a statement that calls other code',
    'bind(Audit.class).toInstance(start());',
    'Audit start() { return new FileAudit(); }',
  ],
  [
    'a constructor that does something',
    'bind(Audit.class).toInstance(new Loud());',
    'static class Loud implements Audit { Loud() { System.out.println(); } }',
  ],
])('%s is reported, and has no fix', async (_, statements, members) => {
  const { analyzer, findings } = await cleanUpOf(guice(statements, members));
  expect(findings).toHaveLength(1);
  expect(await analyzer.fixesFor(findings[0]!)).toEqual([]);
});

test('an instance whose method Guice calls is not judged', async () => {
  const { findings, unjudged } = await cleanUpOf(
    guice(
      'bind(Audit.class).toInstance(new Hook());',
      'static class Hook implements Audit { @Inject void start(Injector injector) {} }',
    ),
  );
  expect([findings, unjudged.map(({ name }) => name)]).toEqual([[], ['Audit']]);
});

test.each([
  [
    'an anonymous class overrides',
    '@Module class Shop { @Provides Clock clock() { return new Clock() {}; } } @Component(modules = Shop.class) interface App {}',
    'class Other { Shop shop = new Shop() { parts.Clock clock() { return null; } }; }',
  ],
  [
    'a lambda implements',
    'interface Shop { Clock clock(); } @Component(dependencies = Shop.class) interface App {}',
    'class Other { Shop shop = () -> null; }',
  ],
  [
    'gives producers their executor',
    `@Module class Shop { @Provides @Production static java.util.concurrent.Executor executor() { return Runnable::run; } }
     @ProductionComponent(modules = Shop.class) interface App {}`,
    '',
  ],
])("a method of Dagger's that %s stays", async (_, code, other) => {
  const files = {
    ...PARTS,
    'Shop.java': `import dagger.*; import dagger.producers.*; import parts.*; ${code}`,
    'Other.java': other,
  };
  expect((await cleanedUp(files)).titles).toEqual([]);
});
