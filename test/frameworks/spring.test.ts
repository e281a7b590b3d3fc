import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { graphReport, injectionsOf } from '../../src/ide/report';
import { analyzeFiles, openFiles, fixesOf } from '../support/analyze';
import { applyEdits } from '../support/apply-edits';
import { downloaded } from '../workspace/support';

const FILE = 'src/main/java/app/App.java';
const HEADER = `package app;
${[
  'beans.factory',
  'beans.factory.annotation',
  'beans.factory.support',
  'context',
  'context.annotation',
  'context.support',
  'stereotype',
  'boot',
  'boot.autoconfigure',
  'boot.autoconfigure.condition',
  'boot.test.context',
]
  .map((name) => `import org.springframework.${name}.*;`)
  .join(' ')}
import java.util.*; import lib.Client;
`;
const BOOT =
  '@SpringBootApplication class App { public static void main(String[] args) { SpringApplication.run(App.class, args); } }';
const PLAIN = 'class App { public static void main(String[] args) { new AnnotationConfigApplicationContext("app"); } }';
const SHOP = 'interface Store {} @Service class Shop { Shop(Store store) {} }';

function pom(...libraries: string[]) {
  const dependencies = ['org.springframework.boot:spring-boot-starter', ...libraries]
    .map((name) => name.split(':'))
    .map(
      ([group, artifact]) =>
        `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>3.5.7</version></dependency>`,
    );
  return `<project><groupId>example</groupId><artifactId>app</artifactId><version>1</version><dependencies>${dependencies.join('')}</dependencies></project>`;
}

function beans(content: string) {
  return `<beans xmlns="http://www.springframework.org/schema/beans" xmlns:context="http://www.springframework.org/schema/context">${content}</beans>`;
}

async function read(source: string, others: Record<string, string | Uint8Array> = {}, imports = '') {
  const files = { [FILE]: `${HEADER}${imports}\n${source}\n`, 'pom.xml': pom(), ...others };
  const { graphs, findings } = await analyzeFiles(files);
  const reported = findings.filter(({ severity }) => severity !== 'hint');
  const answers = graphs
    .flatMap((graph) => [...injectionsOf(graph)])
    .map(({ point, answer }) => {
      if (answer.status === 'resolved')
        return `${point.key.label} <- ${answer.bindings.map(({ name, assumed }) => (assumed ? `${name}?` : name)).join(', ')}`;
      return `${point.key.label} ${answer.status}${answer.status === 'unknown' ? `: ${answer.reason}` : ''}`;
    });
  return {
    files: files as Record<string, string>,
    graphs,
    reported,
    answers,
    verdicts: reported.map(({ severity, code }) => `${severity} ${code}`),
  };
}

describe('libraries that are not on disk', () => {
  it('may supply their own types, by name, but no type of the workspace', async () => {
    const { answers } = await read(`${BOOT} ${SHOP} @Service class Till { Till(Client client) {} }`, {
      'pom.xml': pom('other:tools-starter', 'lib:client-starter'),
    });
    expect(answers).toEqual([
      'Store missing',
      'Client unknown: an auto-configuration of lib:client-starter may define it',
    ]);
  });

  it('may supply a type of the workspace that they are handed', async () => {
    const { answers } = await read(
      `${PLAIN} ${SHOP} @Configuration @EnableClients(Store.class) class Setup {}`,
      {},
      'import lib.EnableClients;',
    );
    expect(answers).toEqual(['Store unknown: @EnableClients of lib may define it']);
  });

  it('may have stereotypes of their own', async () => {
    const { answers } = await read(
      `${PLAIN} ${SHOP} @RpcService class RemoteStore implements Store {}`,
      {},
      'import lib.RpcService;',
    );
    expect(answers).toEqual(['Store unknown: @RpcService of lib may make a bean of RemoteStore']);
  });

  it('supply nothing to a context that loads none of their code', async () => {
    expect((await read(`${PLAIN} @Service class Till { Till(Client client) {} }`)).verdicts).toEqual([
      'error missing-binding',
    ]);
  });

  it('may have the bean that a bean of the same type wraps', async () => {
    const wrapper =
      '@Configuration class Beans { @Bean java.util.concurrent.Executor workers(java.util.concurrent.Executor inner) { return task -> {}; } }';
    expect((await read(`${BOOT} ${wrapper}`, { 'pom.xml': pom('lib:pool-spring-boot-starter') })).verdicts).toEqual([]);
    expect((await read(`${PLAIN} ${wrapper}`)).verdicts).toEqual(['error dependency-cycle']);
  });

  it('may change the order that decides a cycle of a constructor and a field', async () => {
    const source = `${PLAIN} @Service class A { A(B b) {} } @Service class B { @Autowired A a; }`;
    expect((await read(source)).verdicts).toEqual(['error dependency-cycle']);
    expect((await read(source, { 'pom.xml': pom('lib:scheduler') })).verdicts).toEqual(['warning dependency-cycle']);
  });
});

describe('libraries that are on disk', () => {
  const withJar = (sources: Record<string, string>) => ({
    'pom.xml': pom('lib:lib'),
    [downloaded('lib:lib:3.5.7', '-sources.jar')]: zipSync(
      Object.fromEntries(Object.entries(sources).map(([file, text]) => [file, strToU8(text)])),
    ),
  });

  it('serve a point from an auto-configuration', async () => {
    const { answers } = await read(
      `${BOOT} @Service class Till { Till(Client client) {} }`,
      withJar({
        'META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports': 'lib.Setup',
        'lib/Client.java': 'package lib; public class Client {}',
        'lib/Setup.java':
          'package lib; public class Setup { @org.springframework.context.annotation.Bean Client client() { return null; } }',
      }),
    );
    expect(answers).toEqual(['Client <- client']);
  });

  it('may still make a bean of a class that has their annotation', async () => {
    const { answers } = await read(
      `${BOOT} ${SHOP} @lib.RpcService class RemoteStore implements Store {}`,
      withJar({ 'lib/RpcService.java': 'package lib; public @interface RpcService {}' }),
    );
    expect(answers).toEqual([
      expect.stringMatching(/^Store unknown: @RpcService of lib.* may make a bean of RemoteStore/),
    ]);
  });

  it('hide no more through the registrar of an annotation that is understood', async () => {
    const { verdicts } = await read(
      `@lib.EnableJpaRepositories("app") ${BOOT} ${SHOP}`,
      withJar({
        'lib/Registrar.java': 'package lib; public class Registrar {}',
        'lib/EnableJpaRepositories.java': `package lib; @org.springframework.context.annotation.Import(Registrar.class)
        public @interface EnableJpaRepositories { String[] value(); }`,
      }),
    );
    expect(verdicts).toEqual(['error missing-binding']);
  });
});

describe('beans with no class in the source', () => {
  it('come from MyBatis for the interfaces of a scanned package', async () => {
    const source = `${BOOT} ${SHOP} @Configuration @MapperScan("PACKAGE") class Setup {}`;
    const imports = 'import org.mybatis.spring.annotation.MapperScan;';
    expect((await read(source.replace('PACKAGE', 'app'), {}, imports)).answers).toEqual(['Store <- Store']);
    expect((await read(source.replace('PACKAGE', 'other'), {}, imports)).answers).toEqual(['Store missing']);
  });

  it('come from Feign only once it is enabled', async () => {
    const imports =
      'import org.springframework.cloud.openfeign.FeignClient; import org.springframework.cloud.openfeign.EnableFeignClients;';
    expect((await read(`@EnableFeignClients ${BOOT} @FeignClient("store") ${SHOP}`, {}, imports)).answers).toEqual([
      'Store <- Store',
    ]);
    expect((await read(`${BOOT} @FeignClient("store") ${SHOP}`, {}, imports)).answers).toEqual(['Store missing']);
  });

  it('come from MapStruct only with a component model, which a shared configuration may give', async () => {
    const imports = 'import org.mapstruct.*;';
    const shared = '@MapperConfig(componentModel = MappingConstants.ComponentModel.SPRING) class Shared {}';
    expect((await read(`${BOOT} ${shared} @Mapper(config = Shared.class) ${SHOP}`, {}, imports)).answers).toEqual([
      'Store <- Store',
    ]);
    expect((await read(`${BOOT} @Mapper ${SHOP}`, {}, imports)).answers).toEqual(['Store missing']);
  });
});

describe('other ways to a definition', () => {
  const BEANS = 'class Beans { @Bean Store store() { return new Store() {}; } }';

  it('include @ImportAutoConfiguration', async () => {
    expect((await read(`@ImportAutoConfiguration(Beans.class) ${BOOT} ${SHOP} ${BEANS}`)).answers).toContain(
      'Store <- store',
    );
  });

  it.each([
    ['META-INF/spring.factories', 'org.springframework.cloud.bootstrap.BootstrapConfiguration=app.Beans'],
    ['application.properties', 'spring.main.sources=app.Beans'],
  ])('include a class that %s lists', async (file, text) => {
    expect((await read(`${BOOT} ${SHOP} ${BEANS}`, { [`src/main/resources/${file}`]: text })).answers).toContain(
      'Store <- store',
    );
  });

  it('include @EnableWebSecurity, which was a configuration until Spring 6', async () => {
    const security = {
      'src/main/java/app/Beans.java': `${HEADER} import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
      @EnableWebSecurity ${BEANS}`,
    };
    expect(
      (await read(`${BOOT} ${SHOP}`, { ...security, 'pom.xml': pom().replace('3.5.7', '2.7.18') })).verdicts,
    ).toEqual([]);
    expect((await read(`${BOOT} ${SHOP}`, security)).verdicts).toEqual(['error missing-binding']);
  });

  it('include the scan of @SpringCloudApplication', async () => {
    const { verdicts } = await read(
      `${BOOT.replace('SpringBoot', 'SpringCloud')} ${SHOP}`,
      {},
      'import org.springframework.cloud.client.SpringCloudApplication;',
    );
    expect(verdicts).toEqual(['error missing-binding']);
  });

  it('may be code that registers a bean while the application runs', async () => {
    const { answers } = await read(`${BOOT} ${SHOP}
      @Component class Stores { void open(DefaultListableBeanFactory factory, Store store) { factory.registerSingleton("store", store); } }`);
    expect(answers).toEqual(['Store unknown: Stores registers beans while the application runs']);
  });

  it('include the elements of other namespaces, by the interface or the name that they give', async () => {
    const { answers } = await read(
      `@ImportResource("classpath:remote.xml") ${BOOT} ${SHOP} interface Tax {} @Service class Till { Till(@Qualifier("eu") Tax tax) {} }`,
      {
        'src/main/resources/remote.xml': beans(
          '<rpc:reference xmlns:rpc="urn:rpc" id="store" interface="app.Store"/><rpc:rate xmlns:rpc="urn:rpc" id="eu"/>',
        ),
      },
    );
    expect(answers).toEqual(['Store <- store', '@Qualifier("eu") Tax <- eu']);
  });

  it('may be the web.xml of a project that also has a Boot application', async () => {
    const { verdicts } = await read(`${BOOT} ${SHOP} class SqlStore implements Store {}`, {
      'pom.xml': pom().replace('<dependencies>', '<packaging>war</packaging><dependencies>'),
      'src/main/webapp/WEB-INF/web.xml': `<web-app>
        <listener><listener-class>org.springframework.web.context.ContextLoaderListener</listener-class></listener></web-app>`,
      'src/main/webapp/WEB-INF/applicationContext.xml': beans('<bean class="app.SqlStore"/>'),
    });
    expect(verdicts).toEqual([]);
  });

  it('do not include a factory bean that is handed only a package', async () => {
    const { verdicts } = await read(`@ImportResource("classpath:data.xml") ${BOOT}`, {
      'src/main/java/app/shop/Shop.java': `${HEADER.replace('app', 'app.shop')} ${SHOP}`,
      'src/main/resources/data.xml': beans(
        '<bean class="lib.SessionFactoryBean"><property name="packagesToScan" value="app.shop"/></bean>',
      ),
    });
    expect(verdicts).toEqual(['error missing-binding']);
  });

  it("do not include a registrar of computed beans, for a class that has only Spring's annotations", async () => {
    const { verdicts } = await read(`@Import(Clients.class) ${BOOT} ${SHOP} @Primary class SqlStore implements Store {}
      class Clients implements ImportBeanDefinitionRegistrar {
        public void registerBeanDefinitions(Object metadata, BeanDefinitionRegistry registry) { registry.registerBeanDefinition("client", Client.definition()); } }`);
    expect(verdicts).toEqual(['warning missing-binding']);
  });

  it('may be a library whose interface a bare interface extends', async () => {
    const { answers } = await read(
      `${BOOT} ${SHOP.replace('Store {}', 'Store extends BaseMapper {}')}`,
      {},
      'import lib.BaseMapper;',
    );
    expect(answers).toEqual(['Store unknown: lib may implement Store']);
  });
});

describe('profiles and properties that are left open', () => {
  const source = `${BOOT} ${SHOP} @Component @Profile("live") class SqlStore implements Store {}`;
  const both = `${source} @Component @Profile("!live") class MemoryStore implements Store {}`;

  it('keep a key that some run binds from being missing', async () => {
    expect(await read(source)).toMatchObject({ answers: ['Store <- SqlStore'], verdicts: [] });
  });

  it('serve a point as a run with no settings would', async () => {
    expect(await read(both)).toMatchObject({ answers: ['Store <- MemoryStore'], verdicts: [] });
  });

  it('stay open in a plain program if any file speaks of active profiles', async () => {
    const plain = source.replace(BOOT, PLAIN);
    expect((await read(plain)).verdicts).toEqual(['error missing-binding']);
    expect((await read(plain, { 'compose.yaml': 'SPRING_PROFILES_ACTIVE: live' })).verdicts).toEqual([]);
  });

  it.each(['--spring.config.name=shop', 'spring.main.allow-circular-references'])(
    'include the ban on cycles, where code speaks of %s',
    async (text) => {
      const cycle = `${BOOT} @Service class A { @Autowired B b; } @Service class B { @Autowired A a; }`;
      expect((await read(cycle)).verdicts).toEqual(['error dependency-cycle']);
      expect((await read(`${cycle} class Settings { String text = "${text}"; }`)).verdicts).toEqual([]);
    },
  );

  it('are closed by di-graph.json', async () => {
    expect((await read(both, { 'di-graph.json': '{ "profiles": ["live"] }' })).answers).toContain('Store <- SqlStore');
    expect((await read(source, { 'di-graph.json': '{ "profiles": [] }' })).verdicts).toEqual(['error missing-binding']);
  });

  it('make a fault in a conditional bean a warning', async () => {
    const { verdicts } = await read(
      `${BOOT} interface Store {} @Service @ConditionalOnProperty("shop.open") class Shop { Shop(Store store) {} }`,
    );
    expect(verdicts).toEqual(['warning missing-binding']);
  });

  it('include a value that the environment may override', async () => {
    const conditional = `${BOOT} ${SHOP} @Component @ConditionalOnProperty("sql.on") class SqlStore implements Store {}`;
    expect(
      (await read(conditional, { 'src/main/resources/application.yml': 'sql:\n  on: ${SQL:false}' })).verdicts,
    ).toEqual([]);
    expect((await read(conditional, { 'src/main/resources/application.yml': 'sql:\n  on: false' })).verdicts).toEqual([
      'error missing-binding',
    ]);
  });
});

describe('contexts', () => {
  it('assume a component where the list of classes cannot be read, and warn where there is none', async () => {
    const start =
      'class App { void start(Class<?> extra) { new AnnotationConfigApplicationContext(Shop.class, extra); } }';
    expect((await read(`${start} ${SHOP} @Component class SqlStore implements Store {}`)).answers).toContain(
      'Store <- SqlStore?',
    );
    expect((await read(`${start} ${SHOP}`)).verdicts).toEqual(['warning missing-binding']);
  });

  it('hold components that nothing loads as a library, whose open ends are no faults', async () => {
    const { graphs, verdicts, answers } = await read(SHOP);
    expect([graphs.map(({ container }) => container.role), verdicts, answers]).toEqual([
      ['library'],
      [],
      ['Store missing'],
    ]);
  });

  it('start from an entry point of di-graph.json', async () => {
    const { verdicts } = await read(`@Configuration @ComponentScan class App {} ${SHOP}`, {
      'di-graph.json': '{ "entryPoints": ["app.App"] }',
    });
    expect(verdicts).toEqual(['error missing-binding']);
  });

  it("come from web.xml, with the root context as the parent of a servlet's", async () => {
    const { answers, graphs } = await read(`${SHOP} class SqlStore implements Store {}`, {
      'src/main/webapp/WEB-INF/web.xml': `<web-app>
        <listener><listener-class>org.springframework.web.context.ContextLoaderListener</listener-class></listener>
        <servlet><servlet-name>site</servlet-name><servlet-class>org.springframework.web.servlet.DispatcherServlet</servlet-class></servlet>
      </web-app>`,
      'src/main/webapp/WEB-INF/applicationContext.xml': beans('<bean id="store" name="sql" class="app.SqlStore"/>'),
      'src/main/webapp/WEB-INF/site-servlet.xml': beans('<context:component-scan base-package="app"/>'),
    });
    expect(answers).toEqual(['Store <- SqlStore']);
    expect([...graphs[0]!.nodes.keys()].map(({ aliases }) => aliases)).toEqual([['store', 'sql']]);
  });

  it('come from web.xml even if a listener of the project loads them, though then only in part', async () => {
    const { verdicts } = await read(SHOP, {
      'src/main/webapp/WEB-INF/web.xml': `<web-app>
        <context-param><param-name>contextConfigLocation</param-name><param-value>classpath:shop.xml</param-value></context-param>
        <listener><listener-class>app.Starter</listener-class></listener>
      </web-app>`,
      'src/main/resources/shop.xml': beans('<context:component-scan base-package="app"/>'),
    });
    expect(verdicts).toEqual(['warning missing-binding']);
  });

  it('are only partly known if the program also starts them as a child', async () => {
    const { verdicts } = await read(
      `${SHOP} @Component class SqlStore implements Store {}
      class Site { public static void main(String[] args) { SpringApplication.run(Shop.class); } }
      class Whole { public static void main(String[] args) { new SpringApplicationBuilder(SqlStore.class).child(Shop.class).run(); } }`,
      {},
      'import org.springframework.boot.builder.SpringApplicationBuilder;',
    );
    expect(verdicts).toEqual([]);
  });

  it('do not come from an application class whose main starts others through its methods', async () => {
    const { graphs } = await read(`@Configuration class Core {} @SpringBootApplication class App {
      public static void main(String[] args) { start(); } static void start() { SpringApplication.run(Core.class); } }`);
    expect(
      graphs.filter(({ container }) => container.role === 'application').map(({ container }) => container.id),
    ).toEqual([`spring:${FILE}#App.start`]);
  });

  it('do not check the plain classes that a filter may accept', async () => {
    const { verdicts, answers } =
      await read(`interface Store {} @Service class Shop { Shop(Store store) {} } class SqlStore implements Store { SqlStore(int size) {} }
      @ComponentScan(includeFilters = @ComponentScan.Filter(type = FilterType.CUSTOM, classes = lib.Plugins.class))
      class App { public static void main(String[] args) { new AnnotationConfigApplicationContext(App.class); } }`);
    expect([verdicts, answers]).toEqual([[], ['Store unknown: a filter of the scan may accept SqlStore']]);
  });

  it('of tests see test components, which never supply the application', async () => {
    const { verdicts, answers } = await read(`${BOOT} ${SHOP}`, {
      'src/test/java/app/ShopTest.java': `${HEADER} @Component class FakeStore implements Store {} @SpringBootTest class ShopTest { @Autowired Shop shop; }`,
    });
    expect(verdicts).toEqual(['error missing-binding']);
    expect(answers).toContain('Store <- FakeStore');
  });

  it('of tests serve a mocked type with the mock, which needs nothing', async () => {
    const answersWith = async (mark: string) =>
      (
        await read(`${SHOP} @Component class SqlStore implements Store { SqlStore(Client client) {} }`, {
          'src/test/java/app/ShopTest.java': `${HEADER} import org.springframework.test.context.bean.override.mockito.*;
        @SpringBootTest(classes = Shop.class) class ShopTest { @${mark} Store fake; }`,
        })
      ).graphs
        .filter(({ container }) => container.role === 'test')
        .flatMap(({ nodes }) => [...nodes.keys()].map(({ name }) => name));
    expect(await answersWith('MockitoBean')).toEqual(['Shop', 'ShopTest', 'fake']);
    expect(await answersWith('MockitoSpyBean')).toContain('SqlStore');
  });

  it('of a test that is itself an application are only partly known', async () => {
    const { verdicts } = await read(
      'interface Store {} @Component class SqlStore implements Store {} class Settings {}',
      {
        'src/test/java/app/StoreTest.java': `${HEADER} @SpringBootTest(classes = Settings.class) @SpringBootApplication class StoreTest { @Autowired Store store; }`,
      },
    );
    expect(verdicts).toEqual([]);
  });

  it('are only partly known if a broken XML file may import others', async () => {
    const { verdicts } = await read(`@ImportResource("classpath:more.xml") ${BOOT} ${SHOP}`, {
      'src/main/resources/more.xml': '<beans><import resource="',
    });
    expect(verdicts).toEqual(['warning not-analyzed']);
  });

  it('may hold a chain of beans that is deeper than the stack', async () => {
    const chain = Array.from(
      { length: 8000 },
      (_, index) => `<bean id="b${index}" class="lib.Client"><constructor-arg ref="b${index + 1}"/></bean>`,
    );
    const { reported } = await read('class App { void start() { new ClassPathXmlApplicationContext("chain.xml"); } }', {
      'src/main/resources/chain.xml': beans(chain.join('\n')),
    });
    expect(reported.map(({ key }) => key)).toEqual(['"b8000"']);
  }, 60_000);
});

describe('warnings', () => {
  it('are not given for a cycle through the class that a bean method may itself return', async () => {
    const source = `${BOOT} interface Store {} class SqlStore implements Store {} @Configuration class Beans { @Bean Store store(SqlStore sql) { return sql; } }`;
    expect((await read(source, { 'pom.xml': pom('lib:scheduler') })).verdicts).toEqual([]);
  });

  it('tell of a lazy bean, and of a lookup, that would fail when used', async () => {
    const lookup =
      '@Service class Till { @Autowired ApplicationContext context; Object open() { return context.getBean(Store.class); } }';
    expect(
      (await read(`${PLAIN} interface Store {} @Lazy @Service class Shop { Shop(Store store) {} }`)).verdicts,
    ).toEqual(['warning missing-binding']);
    expect((await read(`${PLAIN} interface Store {} ${lookup}`)).verdicts).toEqual(['warning missing-binding']);
  });

  it.each([
    ['injected', 'context.getBean(Store.class);', ['warning missing-binding']],
    ['injected', 'Assertions.assertDoesNotThrow(() -> context.getBean(Store.class));', ['warning missing-binding']],
    [
      'injected',
      'Assertions.assertThrows(NoSuchBeanDefinitionException.class, () -> context.getBean(Store.class));',
      [],
    ],
    ['injected', 'assertThatThrownBy(() -> context.getBean(Store.class)).isNotNull();', []],
    [
      'injected',
      'assertThatExceptionOfType(NoSuchBeanDefinitionException.class).isThrownBy(() -> context.getBean(Store.class));',
      [],
    ],
    ['own', 'context.getBean(Store.class);', ['warning missing-binding']],
    ['own', 'assertThatThrownBy(() -> context.getBean(Store.class));', []],
    ['own', 'new AnnotationConfigApplicationContext(Needy.class);', ['warning missing-binding']],
    [
      'own',
      'var other = new AnnotationConfigApplicationContext(); other.register(Needy.class); assertThatThrownBy(other::refresh);',
      [],
    ],
    ['own', 'assertThatThrownBy(() -> new AnnotationConfigApplicationContext(Needy.class));', []],
  ])("tell of a fault in a test's %s context unless it expects one: %s", async (kind, statement, verdicts) => {
    const isOwn = kind === 'own';
    const test = `${HEADER} import org.junit.jupiter.api.*; import static org.assertj.core.api.Assertions.*;
      class Needy { Needy(Store store) {} } @Configuration class Beans {}
      ${isOwn ? 'class AppTest {' : '@SpringBootTest class AppTest { @Autowired ApplicationContext context;'}
        @Test void starts() { ${isOwn ? 'var context = new AnnotationConfigApplicationContext(Beans.class);' : ''} ${statement} } }`;
    expect(await read(`${BOOT} interface Store {}`, { 'src/test/java/app/AppTest.java': test })).toMatchObject({
      verdicts,
    });
  });

  it('tell of a static field, which stays null', async () => {
    expect((await read(`${PLAIN} @Service class Till { @Autowired static Client client; }`)).verdicts).toEqual([
      'warning ignored-injection',
    ]);
  });
});

describe('a module that applications share', () => {
  const start = (name: string, classes: string) =>
    `class ${name} { public static void main(String[] args) { new AnnotationConfigApplicationContext(${classes}); } }`;
  const verdictsOf = async (marks: string, { full = ', SqlStore.class', lean = '', more = '' } = {}) =>
    (
      await read(`
    interface Store {} class SqlStore implements Store {} ${marks} class Shop { Shop(Store store) {} } ${more}
    ${start('Lean', `Shop.class${lean}`)} ${start('Full', `Shop.class${full}`)}`)
    ).verdicts;

  it.each([
    '@Lazy',
    '@ConditionalOnProperty("shop.open")',
    `@ConditionalOnExpression("'\${a:}' == 'x' && '\${b:}' == 'y'")`,
  ])('may have a %s bean that only one of them can make', async (mark) => {
    expect(await verdictsOf(mark)).toEqual([]);
    expect(await verdictsOf(mark, { full: '' })).toEqual(['warning missing-binding']);
  });

  it.each([
    '@Lazy @Controller',
    '@Conditional(lib.Sometimes.class)',
    '@ConditionalOnProperty(name = "shop.open", matchIfMissing = true)',
  ])('is still checked in each for a %s bean', async (mark) => {
    expect(await verdictsOf(mark)).toEqual(['warning missing-binding']);
  });

  it('fails in the one that needs its lazy bean', async () => {
    expect(await verdictsOf('@Lazy', { lean: ', Till.class', more: 'class Till { Till(Shop shop) {} }' })).toEqual([
      'error missing-binding',
    ]);
  });
});

describe('a choice among beans', () => {
  it('is open where an XML namespace of the same library may define one with the name of the point', async () => {
    const chain = (id: string) => `<bean id="${id}" class="org.springframework.security.web.FilterChainProxy"/>`;
    const readWith = (namespace: string) =>
      read(
        '@Component class Gate { @Autowired FilterChainProxy chain; } class App { void start() { new ClassPathXmlApplicationContext("a.xml"); } }',
        {
          'src/main/resources/a.xml': beans(
            `<context:component-scan base-package="app"/>${chain('saml')}${chain('rest')}<any xmlns="http://www.springframework.org/schema/${namespace}"/>`,
          ),
        },
        'import org.springframework.security.web.FilterChainProxy;',
      );
    expect((await readWith('security')).verdicts).toEqual([]);
    expect((await readWith('mvc')).reported.map(({ message }) => message)).toEqual([
      'Gate needs one FilterChainProxy, but 2 beans qualify: "saml", "rest".',
    ]);
  });

  it('is open where the point is named for a starter', async () => {
    const verdictsOf = async (name: string) =>
      (
        await read(
          `${BOOT} @Component class A implements Client {} @Component class B implements Client {}
      @Component class Till { @Autowired Client ${name}; }`,
          { 'pom.xml': pom('lib:client-acme-spring-boot-starter') },
        )
      ).verdicts;
    expect(await verdictsOf('acme')).toEqual([]);
    expect(await verdictsOf('client')).toEqual(['warning ambiguous-binding']);
  });
});

describe('a bean that is injected by its class', () => {
  const source = `${BOOT} @Configuration @EnableAsync class Setup {} interface Mailer { void send(); }
    @Service class Smtp implements Mailer { @Async public void send() {} } @Service class Till { Till(Smtp mailer) {} }`;
  const verdictsOf = async (more: string, others = {}) =>
    (await read(source + more, others, 'import org.springframework.scheduling.annotation.*;')).verdicts;

  it('is a fault only where all that decides on its proxy is read', async () => {
    expect(await verdictsOf('')).toEqual(['error invalid-injection']);
    expect(await verdictsOf('', { 'pom.xml': pom('lib:tracing') })).toEqual([]);
    expect(
      await verdictsOf('', { 'src/main/scala/More.scala': '@EnableAsync(proxyTargetClass = true) class More' }),
    ).toEqual([]);
    expect(
      await verdictsOf(
        '@Component class Tracer implements org.springframework.beans.factory.config.BeanPostProcessor {}',
      ),
    ).toEqual([]);
  });
});

describe('an imported file that is not found', () => {
  const verdictsOf = async (location: string, others = {}) =>
    (
      await read('class App { void start() { new ClassPathXmlApplicationContext("a.xml"); } }', {
        'src/main/resources/a.xml': beans(`<import resource="${location}"/>`),
        ...others,
      })
    ).verdicts;

  it.each(['more.xml', 'classpath:conf/more.xml'])(
    'is an error as %s, unless a library, the build or an ignored file may supply it',
    async (location) => {
      expect(await verdictsOf(location)).toEqual(['error invalid-binding']);
      expect(await verdictsOf(location, { 'pom.xml': pom('lib:lib') })).toEqual([]);
      expect(
        await verdictsOf(location, {
          'pom.xml': pom().replace('</project>', '<build><resources></resources></build></project>'),
        }),
      ).toEqual([]);
      expect(
        await verdictsOf(location, {
          '.gitignore': 'more.xml',
          [`src/main/resources/${location.replace('classpath:', '')}`]: beans(''),
        }),
      ).toEqual([]);
    },
  );

  it.each(['file:/etc/shop/more.xml', '${SITE}.xml', 'classpath*:more.xml'])('is none as %s', async (location) => {
    expect(await verdictsOf(location)).toEqual([]);
  });
});

describe('messages', () => {
  it('say why each near match does not count, and offer to make it count', async () => {
    const {
      reported: [finding],
      files,
    } = await read(`${BOOT} ${SHOP}\nclass MemoryStore implements Store {}`, {
      'src/main/java/sql/SqlStore.java':
        'package sql; @org.springframework.stereotype.Component public class SqlStore implements app.Store {}',
    });
    expect(finding?.message).toBe('Shop needs Store, but the context of App has no such bean.');
    expect(finding?.notes?.map(({ text }) => text)).toEqual([
      'MemoryStore would fit, but it has no stereotype such as @Component.',
      'SqlStore is a component in sql, but the context scans app.',
    ]);
    const fixes = await fixesOf(finding);
    expect(fixes.map(({ title }) => title)).toEqual([
      'Annotate MemoryStore with @Component',
      'Add SqlStore to @Import on App',
      'Make store optional',
    ]);
    for (const { edits } of fixes) expect((await read('', applyEdits(files, edits))).verdicts).toEqual([]);
  });

  it('offer a qualifier or a primary bean for an ambiguous point', async () => {
    const {
      reported: [finding],
      files,
    } = await read(`${BOOT} ${SHOP}\n@Component class A implements Store {}\n@Component class B implements Store {}`);
    const fixes = await fixesOf(finding);
    expect(finding?.message).toBe('Shop needs one Store, but 2 beans qualify: A, B.');
    expect(fixes.map(({ title }) => title)).toEqual([
      'Qualify it as "a"',
      'Qualify it as "b"',
      'Make A @Primary',
      'Make B @Primary',
    ]);
    for (const { edits } of fixes) expect((await read('', applyEdits(files, edits))).verdicts).toEqual([]);
  });
});

describe('an edit to a body that nothing runs', () => {
  const file = 'src/main/java/app/Extras.java';
  const extras = (code: string) => `package app;\nclass Extras {\n  void add() { ${code}; }\n}\n`;
  const unbound = `${SHOP} ${PLAIN} class Depot implements Store {}`;
  const ambiguous = `${SHOP} ${PLAIN} @Component class Depot implements Store {} @Component class Attic implements Store {}`;

  it.each([
    [
      'names the missing class where it registers a bean',
      unbound,
      'shared().registerBean(Other.class)',
      'shared().registerBean(Depot.class)',
    ],
    [
      'stops building a factory of its own',
      unbound,
      'new OwnBeanFactory().registerBean(Depot.class)',
      'shared().registerBean(Depot.class)',
    ],
    [
      'looks up the definition that it makes primary',
      ambiguous,
      'fresh().setPrimary(true)',
      'shared().getBeanDefinition(name).setPrimary(true)',
    ],
  ])('drops an error once it %s', async (_, source, before, after) => {
    const analyzer = openFiles((await read(source, { [file]: extras(before) })).files);
    const errors = async () => (await analyzer.analyze()).findings.filter(({ severity }) => severity === 'error');
    expect(await errors()).toHaveLength(1);
    analyzer.setUnsaved(file, extras(after));
    expect(await errors()).toEqual([]);
  });
});

describe('what contexts have in common', () => {
  const start = (name: string, first = '') =>
    `class ${name} { public static void main(String[] args) { ${first} new AnnotationConfigApplicationContext("app"); } }`;

  it('leaves each its own conditions on a class', async () => {
    const { answers } = await read(`${SHOP} @Component @Profile("live") class SqlStore implements Store {}
      ${start('Live', 'System.setProperty("spring.profiles.active", "live");')} ${start('Demo', 'System.setProperty("spring.profiles.active", "demo");')}`);
    expect(answers).toEqual(['Store <- SqlStore', 'Store missing']);
  });

  it('leaves each its own aliases of a bean', async () => {
    const xml = (more: string) => beans(`<context:component-scan base-package="app"/>${more}`);
    const { graphs } = await read(
      `@Component class Till {} class App {
        void one() { new ClassPathXmlApplicationContext("one.xml"); } void two() { new ClassPathXmlApplicationContext("two.xml"); } }`,
      { 'src/main/resources/one.xml': xml('<alias name="till" alias="desk"/>'), 'src/main/resources/two.xml': xml('') },
    );
    expect(graphs.map(({ nodes }) => [...nodes.keys()].flatMap(({ aliases }) => aliases))).toEqual([
      ['till', 'desk'],
      ['till'],
    ]);
  });

  it('does not hide a property that a later file sets', async () => {
    const { answers } = await read(
      `${BOOT} ${SHOP} @Component @ConditionalOnProperty("sql.on") class Early {}
      @Configuration @PropertySource("classpath:sql.properties") class Setup {
        @Bean @ConditionalOnProperty("sql.on") Store sql() { return new Store() {}; }
        @Bean @ConditionalOnProperty(name = "sql.on", havingValue = "false", matchIfMissing = true) Store memory() { return new Store() {}; }
      }`,
      { 'src/main/resources/sql.properties': 'sql.on=true' },
    );
    expect(answers).toContain('Store <- sql');
  });

  it('does not hide a resource that is added', async () => {
    const analyzer = openFiles(
      (await read(`${BOOT} ${SHOP} @Component @Profile("live") class SqlStore implements Store {}`)).files,
    );
    await analyzer.analyze();
    analyzer.setUnsaved('src/main/resources/application.properties', 'spring.profiles.active=demo');
    expect((await analyzer.analyze()).findings.map(({ code }) => code)).toContain('missing-binding');
  });
});

const WAR = pom().replace('<dependencies>', '<packaging>war</packaging><dependencies>');
const WEB = ['web', 'web.context', 'web.context.support', 'web.servlet', 'web.servlet.support']
  .map((name) => `import org.springframework.${name}.*;`)
  .join(' ');

describe('a servlet initializer', () => {
  const application = `${BOOT} ${SHOP} @Component class SqlStore implements Store {}`;

  it.each([
    `class Old extends AbstractAnnotationConfigDispatcherServletInitializer {
      protected Class<?>[] getRootConfigClasses() { return new Class<?>[] { Shop.class }; } }`,
    `class Old implements WebApplicationInitializer { public void onStartup(ServletContext servlets) {
      var root = new AnnotationConfigWebApplicationContext(); root.register(Shop.class);
      servlets.addListener(new ContextLoaderListener(root)); } }`,
    `class Old extends org.springframework.boot.web.servlet.support.SpringBootServletInitializer {
      protected SpringApplicationBuilder configure(SpringApplicationBuilder builder) { return builder.sources(Shop.class); } }`,
  ])("is checked in a war, but not in Boot's jar: %s", async (initializer) => {
    const source = `${application} ${initializer}`;
    expect((await read(source, {}, WEB)).verdicts).toEqual([]);
    expect((await read(source, { 'pom.xml': WAR }, WEB)).verdicts).toEqual(['error missing-binding']);
  });

  it('is checked in a jar that a war holds', async () => {
    const { verdicts } = await read(
      `${application} class Old extends AbstractAnnotationConfigDispatcherServletInitializer {
        protected Class<?>[] getRootConfigClasses() { return new Class<?>[] { Shop.class }; } }`,
      {
        'site/pom.xml': `<project><groupId>example</groupId><artifactId>site</artifactId><version>1</version><packaging>war</packaging>
          <dependencies><dependency><groupId>example</groupId><artifactId>app</artifactId><version>1</version></dependency></dependencies></project>`,
      },
      WEB,
    );
    expect(verdicts).toEqual(['error missing-binding']);
  });
});

describe('the context of a DispatcherServlet', () => {
  const classes = `${SHOP} class SqlStore implements Store {}`;
  const site = 'var site = new AnnotationConfigWebApplicationContext(); site.register(Shop.class);';
  const root =
    'var root = new AnnotationConfigWebApplicationContext(); root.register(SqlStore.class); servlets.addListener(new ContextLoaderListener(root));';
  const initializer = (name: string, code: string) =>
    `class ${name} implements WebApplicationInitializer { public void onStartup(ServletContext servlets) { ${code} } }`;
  const serve = `${site} servlets.addServlet("site", new DispatcherServlet(site));`;

  it.each([
    ['is made later', initializer('Site', `${serve} ${root}`)],
    ['another initializer makes', `${initializer('Site', serve)} ${initializer('Root', root)}`],
    [
      'is given to a setter',
      initializer('Site', `${root} ${site} new DispatcherServlet().setApplicationContext(site);`),
    ],
    [
      'is a Boot application',
      `@Import(SqlStore.class) ${BOOT} @Configuration class Site { @Bean DispatcherServlet servlet() { ${site} return new DispatcherServlet(site); } }`,
    ],
  ])('has as its parent a root that %s', async (_, code) => {
    const { verdicts, answers } = await read(`${classes} ${code}`, { 'pom.xml': WAR }, WEB);
    expect(verdicts).toEqual([]);
    expect(new Set(answers.filter((answer) => answer.startsWith('Store')))).toEqual(new Set(['Store <- SqlStore']));
  });

  it('has no parent where there is no root, or if it was started before', async () => {
    for (const code of [serve, `${root} ${site} site.refresh(); new DispatcherServlet(site);`]) {
      const { verdicts } = await read(`${classes} ${initializer('Site', code)}`, { 'pom.xml': WAR }, WEB);
      expect(verdicts).toEqual(['error missing-binding']);
    }
  });

  it('takes a list of classes and packages as its location', async () => {
    const code = `var site = new AnnotationConfigWebApplicationContext(); site.setConfigLocation("app.SqlStore; other, app"); new DispatcherServlet(site);`;
    const { answers } = await read(`${classes} ${initializer('Site', code)}`, { 'pom.xml': WAR }, WEB);
    expect(answers).toEqual(['Store <- SqlStore']);
  });
});

describe('a doubt', () => {
  const processor = (code: string) =>
    `${BOOT} ${SHOP} class Clock {} @Component class Extra implements BeanDefinitionRegistryPostProcessor {
      public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) { ${code} } }`;

  it.each([
    [
      'a computed name of another class',
      processor('registry.registerBeanDefinition(Client.name(), new RootBeanDefinition(Clock.class));'),
    ],
    ['the removal of another bean', processor('registry.removeBeanDefinition("clock");')],
    ['a helper that only looks', processor('org.springframework.util.Assert.notNull(registry, "none");')],
    ['a scan of an unknown package', `@ComponentScan({ "app", "\${more}" }) ${BOOT} ${SHOP}`],
    ["a library's bean file", `@ImportResource("classpath:META-INF/cxf/cxf.xml") ${BOOT} ${SHOP}`],
    [
      'the name of another bean',
      `${BOOT} interface Store {} @Service class Shop { Shop(@Qualifier("sql") Store store) {} } @Component(Client.NAME) class Clock {}`,
    ],
    [
      'a post-processor that is added in code',
      `${SHOP} class App { public static void main(String[] args) { var context = new AnnotationConfigApplicationContext();
        context.addBeanFactoryPostProcessor(factory -> {}); context.scan("app"); context.refresh(); } }`,
    ],
  ])('about %s hides no missing bean', async (_, source) => {
    expect((await read(source)).verdicts).toEqual(['error missing-binding']);
  });

  it('about a name leaves the point that has a qualifier open', async () => {
    const { verdicts } =
      await read(`${BOOT} interface Store {} @Service class Shop { Shop(@Qualifier("sql") Store store) {} }
      @Component(Client.NAME) class SqlStore implements Store {}`);
    expect(verdicts).toEqual([]);
  });

  it('about a name hides no choice among other beans', async () => {
    const { verdicts } = await read(`${BOOT} ${SHOP} @Component(Client.NAME) class Clock {}
      @Component class SqlStore implements Store {} @Component class FileStore implements Store {}`);
    expect(verdicts).toEqual(['error ambiguous-binding']);
  });

  it('about a scanned package covers the components of the class path', async () => {
    const { answers } = await read(`@ComponentScan({ "app", "\${more}" }) ${BOOT} public ${SHOP}`, {
      'src/main/java/data/SqlStore.java':
        'package data; @org.springframework.stereotype.Component class SqlStore implements app.Store {}',
    });
    expect(answers).toEqual(['Store <- SqlStore?']);
  });

  it('about a mock covers its type and the bean that it replaces, and no other', async () => {
    const verdictsWith = async (field: string) =>
      (
        await read(`${SHOP} class Clock {}`, {
          'src/test/java/app/ShopTest.java': `${HEADER} import org.springframework.boot.test.mock.mockito.*;
            @SpringBootTest(classes = Shop.class) class ShopTest { ${field} }`,
        })
      ).verdicts;
    expect(await verdictsWith('@MockBean Clock clock;')).toEqual(['warning missing-binding']);
    expect(await verdictsWith('@MockBean Store store;')).toEqual([]);
    expect(await verdictsWith('@MockBean Shop shop;')).toEqual([]);
    expect(await verdictsWith('@TestConfiguration static class Mocks { @MockBean Store store; }')).toEqual([]);
  });

  it('about a slice covers what the test enables, but no other class that it asks for', async () => {
    const { reported } = await read(`${BOOT} class Clock {} class Settings {}`, {
      'src/test/java/app/WebTest.java': `${HEADER} import org.springframework.boot.context.properties.*;
        @WebMvcTest @EnableConfigurationProperties(Settings.class) class WebTest { @Autowired Settings settings; @Autowired Clock clock; }`,
    });
    expect(reported.map(({ severity, key }) => `${severity} ${key}`)).toEqual(['warning Clock']);
  });

  it("is not raised by a test's initializer, which is run", async () => {
    const verdictsWith = async (code: string) =>
      (
        await read(`${SHOP} class SqlStore implements Store {}`, {
          'src/test/java/app/ShopTest.java': `${HEADER} import org.springframework.test.context.*;
            @ContextConfiguration(classes = Shop.class, initializers = Setup.class) class ShopTest {}
            class Setup implements ApplicationContextInitializer<GenericApplicationContext> {
              public void initialize(GenericApplicationContext context) { ${code} } }`,
        })
      ).verdicts;
    expect(await verdictsWith('')).toEqual(['warning missing-binding']);
    expect(await verdictsWith('context.registerBean(SqlStore.class);')).toEqual([]);
  });
});

describe('budgets', () => {
  it('let a context be handed through any number of helpers', async () => {
    const helpers = Array.from(
      { length: 6 },
      (_, index) => `static void step${index}(Class<?> type) { step${index + 1}(type); }`,
    );
    const { verdicts } = await read(`${SHOP} class App { public static void main(String[] args) { step0(Shop.class); }
      ${helpers.join(' ')} static void step6(Class<?> type) { new AnnotationConfigApplicationContext(type); } }`);
    expect(verdicts).toEqual(['error missing-binding']);
  });

  it('are reported once when a registrar runs out of them', async () => {
    const { reported } = await read(`@Import(Many.class) ${BOOT} class Many implements ImportBeanDefinitionRegistrar {
      public void registerBeanDefinitions(Object metadata, BeanDefinitionRegistry registry) { again(registry, 0); }
      void again(BeanDefinitionRegistry registry, int depth) { registry.registerAlias("a", "b"); if (depth < 1000) again(registry, depth + 1); } }`);
    expect(reported.map(({ code }) => code)).toEqual(['not-analyzed']);
  });
});

it('puts no configured value into a report', async () => {
  const analysis = await analyzeFiles({
    'pom.xml': pom(),
    'src/main/resources/application.properties': 'mode=CANARY\nwho=CANARY\nroots=app,CANARY',
    'src/main/resources/more.xml': beans(`
      <import resource="https://user:CANARY@example.com/beans.xml?token=CANARY"/><import resource="\${file:CANARY.xml}"/>
      <bean class="\${type:app.Plain}" scope="\${scope:CANARY}"><property name="key" value="CANARY"/>
        <property name="a" ref="\${a:CANARY}"/><property name="b" ref="#{'CANARY'}"/></bean>`),
    [FILE]: `${HEADER} class Plain {} interface Store {} interface Tax {}
      @ComponentScan("\${roots}") ${BOOT}
      class Other { public static void main(String[] args) { new ClassPathXmlApplicationContext("more.xml"); } }
      @Component @ConditionalOnProperty(name = "mode", havingValue = "CANARY2") class Off implements Store {}
      @Component @ConditionalOnProperty(name = "open", havingValue = "CANARY") class Maybe implements Tax {}
      @Component @ConditionalOnExpression("'\${open:CANARY}' == 'CANARY'") class Perhaps implements Tax {}
      @Component @lib.ConditionalOnKey("CANARY") class Keyed implements Tax {}
      @Service class Shop { @Value("\${key:CANARY}") String key; @Autowired Store store; @Autowired Tax tax;
        @jakarta.annotation.Resource(name = "\${who:CANARY}") Plain plain; }`,
  });
  const report = JSON.stringify(graphReport(analysis));
  expect(report).toContain('its @ConditionalOnProperty(mode) does not hold');
  expect(report).toContain('open has the wanted value');
  expect(report.match(/.{0,60}CANARY/g)).toBeNull();
});

describe('a test that cannot start', () => {
  const TEST = 'src/test/java/app/ShopTest.java';
  const STORE = '@Component class SqlStore implements Store {}';
  const withTest = (test: string) =>
    read(`${BOOT} ${SHOP} ${STORE}`, {
      [TEST]: `${HEADER} import org.springframework.boot.test.mock.mockito.MockBean;\n${test}\n`,
    });

  it.each([
    ['', 'MockBean'],
    ['@org.springframework.test.context.bean.override.mockito.MockitoBean Runnable task;', 'MockitoBean'],
  ])('is warned on its own line, and gets a mock in its own style: %s', async (field, mark) => {
    const { files, reported } = await withTest(`@SpringBootTest(classes = Shop.class) class ShopTest {\n${field}\n}`);
    expect(reported.map(({ severity, span }) => `${severity} ${span.file}`)).toEqual([`warning ${TEST}`]);
    expect(reported[0]?.notes?.[0]?.span?.file).toBe(FILE);
    const [fix] = await fixesOf(reported[0]);
    expect(fix?.title).toBe(`Add a @${mark} of Store to ShopTest`);
    expect((await read('', applyEdits(files, fix!.edits))).verdicts).toEqual([]);
  });

  it("is quiet about other modules' beans where its class path is guessed", async () => {
    const verdictsWith = async (dependency: string) =>
      (
        await analyzeFiles({
          'settings.gradle': "include 'web', 'shop'",
          'web/build.gradle': `dependencies { implementation project(${dependency}) }`,
          'shop/build.gradle': `dependencies { implementation project(${dependency}) }`,
          [`shop/${FILE}`]: `${HEADER} ${SHOP}`,
          [`web/${TEST}`]: `${HEADER} @SpringBootTest(classes = Shop.class) class ShopTest {}`,
        })
      ).findings.filter(({ severity }) => severity === 'warning');
    expect(await verdictsWith("':shop'")).toHaveLength(1);
    expect(await verdictsWith("':renamed'")).toEqual([]);
  });

  it('is not excused by the mock of another test', async () => {
    const { reported } =
      await withTest(`@SpringBootTest(classes = Shop.class) class ShopTest { @MockBean Runnable task; }
      @SpringBootTest(classes = Shop.class) class OtherTest { @MockBean Store store; }`);
    expect(reported.map(({ message }) => message)).toEqual([expect.stringContaining('context of ShopTest has')]);
  });

  it.each([
    ['', []],
    [
      '@org.junit.runner.RunWith(org.springframework.test.context.junit4.SpringRunner.class)',
      ['warning missing-binding'],
    ],
  ])("needs Spring's runner under JUnit 4: %s", async (runner, expected) => {
    const test = `${runner} @SpringBootTest(classes = Shop.class) class ShopTest { @org.junit.Test public void loads() {} }`;
    expect((await withTest(test)).verdicts).toEqual(expected);
  });
});

describe('a fault of some runs is a warning', () => {
  it('for a cycle that a library may enter at its constructor', async () => {
    const verdictsWith = async (member: string) =>
      (
        await read(`${BOOT} @Component class Alder { @Autowired Birch birch; } @Component class Birch { ${member} }`, {
          'pom.xml': pom('org.springframework.boot:spring-boot-starter-web'),
          'src/main/resources/application.properties': 'spring.main.allow-circular-references=true',
        })
      ).verdicts;
    expect(await verdictsWith('Birch(Alder alder) {}')).toEqual(['warning dependency-cycle']);
    expect(await verdictsWith('@Autowired Alder alder;')).toEqual([]);
  });

  it('for a getBeansOfType that leads back to its caller', async () => {
    const verdictsWith = async (mark: string) =>
      (
        await read(`${BOOT} interface Agent {} @Component class Local implements Agent { Local(Agents all) {} }
          @Component class Agents { @Autowired ApplicationContext context;
            ${mark} void collect() { context.getBeansOfType(Agent.class); } }`)
      ).verdicts;
    expect(await verdictsWith('@jakarta.annotation.PostConstruct')).toEqual(['warning dependency-cycle']);
    expect(await verdictsWith('')).toEqual([]);
  });

  it('for several beans that are all there when an expression holds', async () => {
    const verdictsWith = async (kind: string) =>
      (
        await read(`${BOOT} class Retry {} @Configuration class Stores {
          @Bean Retry plain() { return new Retry(); }
          @Bean @ConditionalOnProperty(name = "db", havingValue = "sql") Retry sql() { return new Retry(); }
          @Bean @ConditionalOnExpression("'\${db:}' == '${kind}' && \${jobs:false}") Object jobs(Retry retry) { return retry; } }`)
      ).verdicts;
    expect(await verdictsWith('sql')).toEqual(['warning ambiguous-binding']);
    expect(await verdictsWith('file')).toEqual([]);
  });

  it('for a conditional class that a scan finds under a taken name', async () => {
    const verdictsWith = async (scan: string) =>
      (
        await read(`${scan} ${BOOT} @Configuration class Jobs {}`, {
          'src/main/java/app/more/Jobs.java': `${HEADER.replace('app;', 'app.more;')}
            @AutoConfiguration @ConditionalOnProperty(name = "jobs", matchIfMissing = true) class Jobs {}`,
        })
      ).verdicts;
    expect(await verdictsWith('@ComponentScan')).toEqual(['warning duplicate-binding']);
    expect(await verdictsWith('')).toEqual([]);
  });
});
