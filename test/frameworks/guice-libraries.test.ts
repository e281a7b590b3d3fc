import { describe, expect, it } from 'vitest';
import { analyzeFiles } from '../support/analyze';

const HEADER = `package app;
import com.google.common.collect.*; import com.google.inject.*; import com.google.inject.Module; import com.google.inject.util.*;
import java.util.*; import java.util.stream.*;
import io.airlift.bootstrap.Bootstrap; import ru.vyarus.dropwizard.guice.GuiceBundle;
import static io.airlift.jaxrs.JaxrsBinder.jaxrsBinder; import static io.airlift.configuration.ConditionalModule.conditionalModule;
interface Store {} class SqlStore implements Store {}
class StoreModule extends AbstractModule { protected void configure() { bind(Store.class).to(SqlStore.class); } }
class IdleModule extends AbstractModule {}
@javax.ws.rs.Path("orders") class Orders { @Inject Store store; }
`;

async function read(main: string, classes = '') {
  const { findings, graphs } = await analyzeFiles({
    'src/main/java/app/Main.java': `${HEADER}${classes}\nclass Main { public static void main(String[] args) throws Exception { ${main} } }\n`,
  });
  return {
    verdicts: findings.filter(({ severity }) => severity !== 'hint').map(({ severity, key }) => `${severity} ${key}`),
    applications: graphs.filter(({ container }) => container.role === 'application'),
  };
}

describe('classes that a library has the injector build', () => {
  it.each([
    'new Bootstrap(MODULE, binder -> jaxrsBinder(binder).bind(Orders.class)).initialize();',
    'GuiceBundle.builder().extensions(Orders.class).modules(MODULE).build();',
    'GuiceBundle.builder().enableAutoConfig("app").modules(MODULE).build();',
    'com.hubspot.dropwizard.guice.GuiceBundle.newBuilder().addModule(MODULE).enableAutoConfig("app").build();',
  ])('are checked: %s', async (main) => {
    expect((await read(main.replace('MODULE', 'new IdleModule()'))).verdicts).toEqual(['warning Store']);
    expect((await read(main.replace('MODULE', 'new StoreModule()'))).verdicts).toEqual([]);
  });

  it('are not looked for outside the scanned packages', async () => {
    const { verdicts } = await read('GuiceBundle.builder().enableAutoConfig("web").modules(new IdleModule()).build();');
    expect(verdicts).toEqual([]);
  });

  it("are checked in the modules of RESTEasy's listener", async () => {
    const listener = (module: string) => `class Listener
      extends org.jboss.resteasy.plugins.guice.GuiceResteasyBootstrapServletContextListener {
      protected List<Module> getModules(Object context) { return List.of(${module}, binder -> binder.bind(Orders.class)); } }`;
    expect((await read('', listener('new IdleModule()'))).verdicts).toEqual(['warning Store']);
    expect((await read('', listener('new StoreModule()'))).verdicts).toEqual([]);
  });
});

describe("a library's launcher", () => {
  it('requires explicit bindings in Airlift', async () => {
    const { verdicts } = await read('new Bootstrap(new IdleModule()).initialize().getInstance(SqlStore.class);');
    expect(verdicts).toEqual(['warning SqlStore']);
  });

  it('takes conditional modules for alternatives', async () => {
    const { verdicts } = await read(
      `Guice.createInjector(conditionalModule(Main.class, settings -> settings.isSql(), new StoreModule()),
        conditionalModule(Main.class, settings -> settings.isFile(), new FileModule())).getInstance(Store.class);`,
      'class FileModule extends AbstractModule { @Provides Store store() { return new SqlStore(); } }',
    );
    expect(verdicts).toEqual([]);
  });

  it('makes one injector, though its bundle is handed on', async () => {
    const { applications } = await read(
      'new io.dropwizard.setup.Bootstrap().addBundle(GuiceBundle.builder().modules(new StoreModule()).build());',
    );
    expect(applications).toHaveLength(1);
  });
});

it.each([
  'ImmutableList.<Module>builder().add(new StoreModule()).addAll(more).build()',
  'ImmutableSet.<Module>builder().add(new StoreModule()).add(array).build()',
  'Iterables.concat(List.of(new StoreModule()), more)',
  'Iterables.concat(List.of(List.of(new StoreModule()), more))',
  'Stream.concat(Stream.of(new StoreModule()), more.stream()).collect(Collectors.toList())',
  'Stream.of(List.of(new StoreModule()), more).flatMap(List::stream).toArray(Module[]::new)',
  'FluentIterable.from(more).append(new StoreModule())',
  'Lists.asList(new StoreModule(), array)',
  'ObjectArrays.concat(new StoreModule(), array)',
  'ObjectArrays.concat(array, new Module[] {new StoreModule()}, Module.class)',
  'Sets.union(Set.of(new StoreModule()), new HashSet<>(more))',
  'org.apache.commons.lang3.ArrayUtils.add(array, new StoreModule())',
  'org.apache.commons.lang3.ArrayUtils.addAll(array, new StoreModule())',
  'Modules.override(more).with(new StoreModule())',
])('keeps the known module beside those of a run: %s', async (modules) => {
  const { applications } = await read(
    `List<Module> more = lib.Plugins.list(); Module[] array = lib.Plugins.array(); Guice.createInjector(${modules}).getInstance(Store.class);`,
  );
  const stores = [...applications[0]!.nodes.keys()].filter(({ key }) => key.label === 'Store');
  expect(stores.map(({ assumed, conditions = [] }) => Boolean(assumed) || conditions.length > 0)).toEqual([false]);
});

it('lets no key hide behind a factory class that is null in some runs', async () => {
  const { verdicts } = await read(
    `Class<?> factory = args.length > 0 ? Tills.class : null;
    Guice.createInjector(new com.google.inject.assistedinject.FactoryModuleBuilder().build(factory)).getInstance(Store.class);`,
    'interface Tills { SqlStore open(); }',
  );
  expect(verdicts).toEqual(['error Store']);
});

it('lets a class that is chosen at run time be any key but one with type arguments', async () => {
  const { verdicts } = await read(
    `Class<?> chosen = lib.Plugins.type();
    Injector injector = Guice.createInjector(binder -> binder.bind(chosen));
    injector.getInstance(Store.class); injector.getInstance(new Key<Set<Store>>() {});`,
  );
  expect(verdicts).toEqual(['warning Set<Store>']);
});

describe("beside a library's module, a named key of the JDK", () => {
  it.each([
    ['ScheduledExecutorService', 'pool', ['warning @Named("pool") ExecutorService']],
    ['ExecutorService', 'pool', []],
    ['ScheduledExecutorService', 'other', []],
    ['Callable', 'pool', []],
  ])('with a %s bound as %s', async (type, name, expected) => {
    const { verdicts } = await read(
      `Guice.createInjector(new org.acme.MetricsModule(), binder -> binder.bind(java.util.concurrent.${type}.class)
        .annotatedWith(com.google.inject.name.Names.named("${name}")).toProvider(() -> org.acme.Pools.make())).getInstance(Jobs.class);`,
      'class Jobs { @Inject @com.google.inject.name.Named("pool") java.util.concurrent.ExecutorService pool; }',
    );
    expect(verdicts).toEqual(expected);
  });
});
