import { describe, expect, it } from 'vitest';
import { injectionsOf } from '../../src/ide/report';
import { analyzeFiles, fixesOf } from '../support/analyze';
import { applyEdits } from '../support/apply-edits';
import { loadCases } from '../support/case-file';

const FILE = 'src/main/java/app/App.java';
const HEADER = `package app;
import dagger.*; import dagger.Module; import dagger.hilt.*; import dagger.hilt.android.*; import dagger.hilt.android.testing.*;
import dagger.hilt.components.*; import javax.inject.*; import lib.Client; import lib.LibraryModule; import lib.Timed;
`;

async function read(source: string, others: Record<string, string> = {}) {
  const files = { [FILE]: `${HEADER}${source}\n`, ...others };
  const { graphs, findings } = await analyzeFiles(files);
  const reported = findings.filter(({ severity }) => severity !== 'hint');
  return {
    files,
    graphs,
    findings,
    reported,
    verdicts: reported.map(({ severity, code }) => `${severity} ${code}`),
    answers: graphs
      .flatMap((graph) => [...injectionsOf(graph)])
      .map(({ point, answer }) => `${point.key.label} ${answer.status}`),
  };
}

describe('a key that is bound only under qualifiers', () => {
  it('names the qualifier that Hilt binds a Context with, and offers it first', async () => {
    const { files } = loadCases('dagger/hilt-singleton-asks-for-bare-context')[0]!;
    const finding = (await analyzeFiles(files)).findings.find(({ code }) => code === 'missing-binding')!;
    expect(finding.message).toBe(
      'StepStore needs Context, which StepApp cannot provide: it is bound only with @ApplicationContext.',
    );
    expect((await fixesOf(finding))[0]?.title).toBe('Ask for @ApplicationContext Context');
  });

  const module = `@Module class M {
    @Provides @Named("a") String a() { return ""; }
    @Provides @Named("b") String b() { return ""; }
    @Provides @dagger.multibindings.IntoSet @Named("ports") Integer port() { return 1; }
    @Provides Long plain() { return 1L; }
  }`;
  it.each([
    ['String get()', ': it is bound only with @Named("a") or @Named("b").', 'Ask for @Named("a") String'],
    ['@Named("c") String get()', ': it is bound only with @Named("a") or @Named("b").', 'Ask for @Named("a") String'],
    [
      'java.util.Set<Integer> get()',
      ': it is bound only with @Named("ports").',
      'Ask for @Named("ports") Set<Integer>',
    ],
    ['@Named("a") Long get()', '.', 'Ask for Long'],
  ])('explains %s', async (request, ending, title) => {
    const { reported } = await read(`${module} @Component(modules = M.class) interface App { ${request}; }`);
    expect(reported.map(({ message }) => message.split('cannot provide')[1])).toEqual([ending]);
    expect((await fixesOf(reported[0]))[0]?.title).toBe(title);
  });
});

describe('what cannot be read', () => {
  it('lets an absent library module bind library keys, but no key of the workspace', async () => {
    const { answers } = await read(
      'interface Store {} @Component(modules = LibraryModule.class) interface App { Store store(); String url(); }',
    );
    expect(answers).toEqual(['Store missing', 'String unknown']);
  });

  it('lets a Scala module bind anything', async () => {
    const { answers } = await read(
      'interface Store {} @Component(modules = StoreModule.class) interface App { Store store(); }',
      { 'src/main/java/app/StoreModule.scala': 'package app\n@Module object StoreModule' },
    );
    expect(answers).toEqual(['Store unknown']);
  });

  it('doubts an absent class, and warns if another module provides it', async () => {
    const component = '@Component interface App { Client client(); }';
    expect((await read(component)).answers).toEqual(['Client unknown']);
    expect(
      (await read(`${component} @Module class M { @Provides Client client() { return null; } }`)).verdicts,
    ).toEqual(['warning missing-binding']);
  });

  it('knows that an absent class is an interface if the workspace implements it', async () => {
    const { verdicts } = await read(
      'class WebClient implements Client {} @Component interface App { Client client(); }',
    );
    expect(verdicts).toEqual(['error missing-binding']);
  });

  it('allows for an absent annotation being no qualifier', async () => {
    const { answers } = await read(`@Module class M { @Provides @Timed String url() { return ""; } }
      @Component(modules = M.class) interface App { String url(); }`);
    expect(answers).toEqual(['String unknown']);
  });

  it('accepts @Binds from a generated class, and from a JDK class that is only outlined', async () => {
    const { verdicts } = await read(`interface Store {}
      @Module interface M { @Binds Store store(GeneratedStore store); @Binds java.io.Serializable list(java.util.ArrayList<String> list); }
      @Component(modules = M.class) interface App { Store store(); }`);
    expect(verdicts).toEqual([]);
  });

  it('takes no two absent annotations for one qualifier', async () => {
    const { verdicts } = await read(`@Module class M {
        @Provides @lib.annotations.Old String old() { return ""; } @Provides String url() { return ""; }
      }
      @Component(modules = M.class) interface App { String url(); }`);
    expect(verdicts).toEqual([]);
  });

  it('ends on a generic class that expands itself', async () => {
    const { answers, verdicts } = await read(
      'class Box<T> { @Inject Box(Box<Box<T>> inner) {} } @Component interface App { Box<String> box(); }',
    );
    expect([answers.at(-1)?.endsWith('unknown'), verdicts]).toEqual([true, []]);
  });
});

describe('containers', () => {
  it('gives modules that nothing installs a library container with no errors', async () => {
    const { graphs, verdicts, answers } = await read(
      'interface Store {} @Module abstract class M { @Provides String url(Store store) { return ""; } }',
    );
    expect([graphs.map(({ container }) => container.role), answers, verdicts]).toEqual([
      ['library'],
      ['Store unknown'],
      [],
    ]);
  });

  it('reports nothing for a provider that nothing needs, whatever it lacks', async () => {
    const { findings } = await read(
      '@Module class M { @Provides String url(Integer port) { return ""; } } @Component(modules = M.class) interface App {}',
    );
    expect(findings.map(({ code, key }) => `${code} ${key}`)).toEqual([]);
  });

  it('reports a fault inside dagger.android at the component', async () => {
    const { reported } = await read(`class Shop extends dagger.android.DaggerApplication {}
      @Component interface App extends dagger.android.AndroidInjector<Shop> {}`);
    expect(new Set(reported.map(({ code, span }) => `${code} ${span.file}`))).toEqual(
      new Set([`missing-binding ${FILE}`]),
    );
  });

  it('gives a Hilt test its own bindings', async () => {
    const { answers, verdicts } = await read(`interface Store {}
      @Module @InstallIn(SingletonComponent.class) class M { @Provides Store store() { return null; } @Provides Long id() { return 1L; } }
      @HiltAndroidTest @UninstallModules(M.class) class AppTest { @BindValue Store fake; @Inject Store store; @Inject Long id; }`);
    expect([answers, verdicts]).toEqual([['Store resolved', 'Long missing'], ['error missing-binding']]);
  });

  it.each([
    [{}, ['error duplicate-binding']],
    [{ 'src/BUILD': '' }, []],
  ])('reports duplicates among Hilt modules unless Bazel picks them: %o', async (others, expected) => {
    const { verdicts } = await read(
      `@Module @InstallIn(SingletonComponent.class) class M { @Provides Long id() { return 1L; } }
      @HiltAndroidTest class AppTest { @BindValue Long fake; @Inject Long id; }`,
      others,
    );
    expect(verdicts).toEqual(expected);
  });

  it('keeps an activity that is nested in a Hilt test out of the other tests', async () => {
    const { answers } = await read(`@HiltAndroidTest class OtherTest {}
      @HiltAndroidTest class AppTest { @BindValue Long id; @AndroidEntryPoint static class TestActivity { @Inject Long id; } }`);
    expect(answers).toEqual(['Long resolved']);
  });

  it('makes a view model itself where assistedFactory has its default', async () => {
    const { answers, verdicts } = await read(`@HiltAndroidApp class App {}
      @dagger.hilt.android.lifecycle.HiltViewModel(assistedFactory = Object.class)
      class Model { @Inject Model(@dagger.hilt.android.lifecycle.ActivityRetainedSavedState androidx.lifecycle.SavedStateHandle state) {} }`);
    expect([answers, verdicts]).toEqual([['@ActivityRetainedSavedState SavedStateHandle resolved'], []]);
  });
});

describe('@Binds without a parameter', () => {
  const source = `interface Store {} class Shop { @Inject Shop(Store store) {} }
    @Module interface M { @Binds Shop shop(); @Provides static Store store() { return null; } }
    @Component(modules = M.class) interface App { Shop shop(); }`;

  it('binds the @Inject constructor', async () => {
    const { answers, verdicts } = await read(source);
    expect([answers.sort(), verdicts]).toEqual([['Shop resolved', 'Store resolved'], []]);
  });

  it('is refused without such a constructor, and before 2.60', async () => {
    expect((await read(source.replace('@Inject', ''))).verdicts).toEqual(['error invalid-binding']);
    const build = { 'build.gradle': "dependencies { implementation 'com.google.dagger:dagger:2.59' }" };
    expect((await read(source, build)).verdicts).toEqual(['error invalid-binding']);
  });
});

describe('messages', () => {
  it('names the near matches, and why each does not count', async () => {
    const {
      reported: [finding],
    } = await read(`interface Store {} class SqlStore implements Store {}
      class Shop { @Inject Shop(Store store) {} }
      @Module class Other { @Provides Store store() { return null; } }
      @Module class M { @Provides @Named("old") Store old() { return null; } }
      @Component(modules = M.class) interface App { Shop shop(); }`);
    expect([finding?.message, ...finding!.notes!.map(({ text }) => text)]).toEqual([
      'Shop needs Store, which App cannot provide: it is bound only with @Named("old").',
      'Other.store() binds it, but Other is not installed in App.',
      'M.old() binds it as @Named("old").',
      'SqlStore implements it, but no @Binds method says so.',
    ]);
  });

  it('offers the scope that a component lacks', async () => {
    const {
      files,
      reported: [finding],
    } = await read('@Singleton class Shop { @Inject Shop() {} }\n@Component interface App { Shop shop(); }');
    expect(applyEdits(files, (await fixesOf(finding))[0]!.edits)[FILE]).toContain(
      '@Singleton @Component interface App',
    );
  });
});

describe('inject(Base)', () => {
  const program = (call: string, overload = '') => `class Sound { @Inject Sound() {} } class Scene {}
    class Level extends Scene { @Inject Sound sound; void load(App app, Client client) { ${call}; } }
    @Component interface App { void inject(Scene scene); ${overload} }`;

  it.each(['app.inject(this)', 'DaggerApp.create().inject(this)'])(
    'warns at %s, and offers the overload',
    async (call) => {
      const { files, reported } = await read(program(call));
      expect(reported.map(({ severity, message }) => `${severity}: ${message}`)).toEqual([
        'warning: App.inject(Scene) injects only what Scene declares, and leaves out Level.sound.',
      ]);
      expect((await read('', applyEdits(files, (await fixesOf(reported[0]))[0]!.edits))).verdicts).toEqual([]);
    },
  );

  it.each([
    ['app.inject(this)', 'void inject(Level level);'],
    ['client.inject(this)', ''],
  ])('is silent at %s with "%s"', async (call, overload) => {
    expect((await read(program(call, overload))).verdicts).toEqual([]);
  });
});
