import { JAVA, KOTLIN, javaClass, mainClass, producer } from '../languages/jvm';
import type { Test } from '../plan';
import { type Recipe, lines, list, servicesOf, variableOf } from '../recipe';

const TEST_LIBRARIES = ['org.junit.jupiter:junit-jupiter:5.11.4:test', 'org.mockito:mockito-core:5.14.2:test'];
const TEST_IMPORTS = { 'org.junit.jupiter.api': 'Test', 'org.mockito': 'Mockito' };

const mockOf = (key: string) => `Mockito.mock(${key}.class)`;

const testClass = ({ name }: Test, annotations: string, members: string, body = 'subject.run("input");') =>
  `${annotations}class ${name} {\n  ${members}\n\n  @Test void runs() throws Exception {\n    ${body}\n  }\n}`;

export const guice: Recipe = {
  name: 'Guice',
  language: JAVA,
  dependencies: ['com.google.inject:guice:7.0.0', ...TEST_LIBRARIES],
  imports: {
    'com.google.inject': 'AbstractModule Guice Inject Injector Provides Singleton',
    'com.google.inject.util': 'Modules',
    ...TEST_IMPORTS,
  },
  service: (service) => javaClass(service, '@Singleton', '@Inject'),
  module: (feature) => `public class ${feature.module} extends AbstractModule {
  @Override protected void configure() {
  ${lines(servicesOf(feature, 'interface'), ({ key, name }) => `  bind(${key}.class).to(${name}.class);`)}
  }
  ${lines(servicesOf(feature, 'factory'), producer('@Provides @Singleton'))}
}`,
  main: ({ name, own, features }) =>
    mainClass(
      name,
      `Injector injector = Guice.createInjector(${list(features, ({ module }) => `new ${module}()`)});
  ${lines(own, ({ api }) => `injector.getInstance(${api}.class).run(args[0]);`)}`,
    ),
  test: (test) =>
    testClass(
      test,
      '',
      '',
      `Guice.createInjector(Modules.override(${list(test.features, ({ module }) => `new ${module}()`)})
        .with(binder -> binder.bind(${test.mocked}.class).toInstance(${mockOf(test.mocked)})))
      .getInstance(${test.asks}.class).run("input");`,
    ),
};

const dagger: Recipe = {
  name: 'Dagger',
  language: JAVA,
  dependencies: ['com.google.dagger:dagger:2.57', 'com.google.dagger:dagger-compiler:2.57:provided', ...TEST_LIBRARIES],
  imports: { dagger: 'Binds Component Module Provides', 'javax.inject': 'Inject Singleton', ...TEST_IMPORTS },
  service: (service) => javaClass(service, '@Singleton', '@Inject'),
  module: (feature) => `@Module public interface ${feature.module} {
  ${lines(servicesOf(feature, 'interface'), ({ key, name }) => `@Binds ${key} ${variableOf(key)}(${name} service);`)}
  ${lines(servicesOf(feature, 'factory'), producer('@Provides @Singleton static'))}
}`,
  main: ({ name, own, features }) => `@Singleton
@Component(modules = {${list(features, ({ module }) => `${module}.class`)}})
public interface ${name} {
  ${lines(own, ({ api }) => `${api} ${variableOf(api)}();`)}
}`,
  test: (test) =>
    testClass(
      test,
      '',
      `@Singleton @Component(modules = {${list(test.features, ({ module }) => `${module}.class`)}})
  interface Graph { ${test.asks} subject(); }`,
      `Dagger${test.name}_Graph.create().subject().run("input");`,
    ),
};

/** A test mocks a bean, adds one, puts its own before one, or adds a bean of a library's type. */
const SPRING_VARIATIONS = [
  (key: string) => `@MockitoBean ${key} mock;`,
  (key: string) => `record Probe(Object of) {}
  @TestConfiguration static class Beans { @Bean Probe probe(${key} of) { return new Probe(of); } }`,
  (key: string) => `@TestConfiguration static class Beans { @Bean @Primary ${key} fake() { return ${mockOf(key)}; } }`,
  () => `@TestConfiguration static class Beans { @Bean Clock clock() { return Clock.systemUTC(); } }`,
];

export const spring: Recipe = {
  name: 'Spring',
  language: JAVA,
  dependencies: [
    'org.springframework.boot:spring-boot-starter-web:3.5.7',
    'org.springframework.boot:spring-boot-starter-test:3.5.7:test',
  ],
  imports: {
    'java.time': 'Clock',
    'org.springframework.beans.factory.annotation': 'Autowired',
    'org.springframework.boot': 'SpringApplication',
    'org.springframework.boot.autoconfigure': 'SpringBootApplication',
    'org.springframework.boot.test.context': 'SpringBootTest TestConfiguration',
    'org.springframework.context.annotation': 'Bean Configuration Primary',
    'org.springframework.stereotype': 'Service',
    'org.springframework.test.context.bean.override.mockito': 'MockitoBean',
    ...TEST_IMPORTS,
  },
  service: (service) => javaClass(service, '@Service', ''),
  module: (feature) =>
    `@Configuration public class ${feature.module} {\n  ${lines(servicesOf(feature, 'factory'), producer('@Bean'))}\n}`,
  main: ({ name }) =>
    mainClass(
      name,
      `SpringApplication.run(${name}.class, args);`,
      '@SpringBootApplication(scanBasePackages = "shop")\n',
    ),
  test: (test) =>
    testClass(
      test,
      '@SpringBootTest\n',
      `@Autowired ${test.asks} subject;\n  ${SPRING_VARIATIONS[test.index % SPRING_VARIATIONS.length]!(test.mocked)}`,
    ),
};

const koin: Recipe = {
  name: 'Koin',
  language: KOTLIN,
  dependencies: [
    'io.insert-koin:koin-core-jvm:4.2.2',
    'io.insert-koin:koin-test-jvm:4.2.2:test',
    'org.jetbrains.kotlin:kotlin-maven-plugin:2.4.21:plugin',
    ...TEST_LIBRARIES,
  ],
  imports: {
    'org.koin.core.context': 'startKoin',
    'org.koin.core.module.dsl': 'singleOf',
    'org.koin.dsl': 'bind koinApplication module',
    ...TEST_IMPORTS,
  },
  service: ({ name, key, kind, needs }) =>
    `class ${name}(${list(needs, (need) => `private val ${variableOf(need)}: ${need}`)})${kind === 'interface' ? ` : ${key}` : ''} {
  ${kind === 'interface' ? 'override ' : ''}fun run(input: String): String =
    if (input.isEmpty()) input else input.trim()${needs.map((need) => ` + ${variableOf(need)}.run(input)`).join('')}
}`,
  module: ({ module, services }) => `val ${variableOf(module)} = module {
  ${lines(services, ({ name, key, kind, needs }) =>
    kind === 'factory'
      ? `single { ${name}(${list(needs, () => 'get()')}) }`
      : `singleOf(::${name})${kind === 'interface' ? ` bind ${key}::class` : ''}`,
  )}
}`,
  main: ({ own, features }) => `fun main(args: Array<String>) {
  val koin = startKoin { modules(${list(features, ({ module }) => variableOf(module))}) }.koin
  ${lines(own, ({ api }) => `koin.get<${api}>().run(args[0])`)}
}`,
  test: ({ name, features, mocked, asks }) => `class ${name} {
  @Test fun runs() {
    val mocks = module { single<${mocked}> { Mockito.mock(${mocked}::class.java) } }
    val koin = koinApplication { modules(${list(features, ({ module }) => variableOf(module))}, mocks) }.koin
    koin.get<${asks}>().run("input")
  }
}`,
};

const cdi: Recipe = {
  name: 'CDI',
  language: JAVA,
  dependencies: ['org.jboss.weld.se:weld-se-core:5.1.6.Final'],
  imports: {
    'jakarta.enterprise.context': 'Dependent',
    'jakarta.enterprise.inject': 'Produces',
    'jakarta.enterprise.inject.se': 'SeContainer SeContainerInitializer',
    'jakarta.inject': 'Inject Singleton',
  },
  service: (service) => javaClass(service, '@Dependent', '@Inject'),
  module: (feature) =>
    `@Dependent public class ${feature.module} {\n  ${lines(servicesOf(feature, 'factory'), producer('@Produces @Singleton'))}\n}`,
  main: ({ name, own }) =>
    mainClass(
      name,
      `SeContainer container = SeContainerInitializer.newInstance().initialize();
  ${lines(own, ({ api }) => `container.select(${api}.class).get().run(args[0]);`)}`,
    ),
  resources: () => ({
    'src/main/resources/META-INF/beans.xml': '<beans version="4.0" bean-discovery-mode="annotated"></beans>\n',
  }),
};

const quarkus: Recipe = {
  ...cdi,
  name: 'Quarkus',
  dependencies: [
    'io.quarkus:quarkus-arc:3.33.1',
    'io.quarkus:quarkus-junit5-mockito:3.33.1:test',
    'io.quarkus:quarkus-maven-plugin:3.33.1:plugin',
  ],
  imports: {
    ...cdi.imports,
    'io.quarkus.runtime': 'Startup',
    'io.quarkus.test': 'InjectMock',
    'io.quarkus.test.junit': 'QuarkusTest',
    'jakarta.enterprise.context': 'ApplicationScoped Dependent',
    ...TEST_IMPORTS,
  },
  service: (service) => javaClass(service, '@ApplicationScoped', ''),
  main: ({ name, own }) =>
    `@Startup @Singleton public class ${name} {\n  ${lines(own, ({ api }) => `@Inject ${api} ${variableOf(api)};`)}\n}`,
  test: (test) =>
    testClass(test, '@QuarkusTest\n', `@Inject ${test.asks} subject;\n  @InjectMock ${test.mocked} mock;`),
  testsShareContainer: true,
};

const micronaut: Recipe = {
  name: 'Micronaut',
  language: JAVA,
  dependencies: [
    'io.micronaut:micronaut-context:4.10.37',
    'io.micronaut:micronaut-inject-java:4.10.37:provided',
    'io.micronaut.test:micronaut-test-junit5:4.9.0:test',
    ...TEST_LIBRARIES,
  ],
  imports: {
    'io.micronaut.context': 'ApplicationContext',
    'io.micronaut.context.annotation': 'Factory',
    'io.micronaut.runtime': 'Micronaut',
    'io.micronaut.test.annotation': 'MockBean',
    'io.micronaut.test.extensions.junit5.annotation': 'MicronautTest',
    'jakarta.inject': 'Inject Singleton',
    ...TEST_IMPORTS,
  },
  service: (service) => javaClass(service, '@Singleton', ''),
  module: (feature) =>
    `@Factory public class ${feature.module} {\n  ${lines(servicesOf(feature, 'factory'), producer('@Singleton'))}\n}`,
  main: ({ name, own }) =>
    mainClass(
      name,
      `ApplicationContext context = Micronaut.run(${name}.class, args);
  ${lines(own, ({ api }) => `context.getBean(${api}.class).run(args[0]);`)}`,
    ),
  test: (test) =>
    testClass(
      test,
      '@MicronautTest\n',
      `@Inject ${test.asks} subject;\n  @MockBean(${test.mocked}.class) ${test.mocked} mock() { return ${mockOf(test.mocked)}; }`,
    ),
};

const e4: Recipe = {
  name: 'e4',
  language: JAVA,
  dependencies: [
    'org.eclipse.platform:org.eclipse.e4.core.di:1.8.300',
    'org.eclipse.platform:org.eclipse.e4.core.contexts:1.11.0',
    'javax.inject:javax.inject:1',
    ...TEST_LIBRARIES,
  ],
  imports: {
    'javax.inject': 'Inject Singleton',
    'org.eclipse.e4.core.contexts': 'ContextInjectionFactory EclipseContextFactory IEclipseContext',
    'org.eclipse.e4.core.di.annotations': 'Creatable',
    ...TEST_IMPORTS,
  },
  service: (service) =>
    javaClass(service.kind === 'factory' ? { ...service, kind: 'class' } : service, '@Creatable @Singleton', '@Inject'),
  module: (feature) => `public class ${feature.module} {
  public static void fill(IEclipseContext context) {
  ${lines(servicesOf(feature, 'interface'), ({ key, name }) => `  context.set(${key}.class, ContextInjectionFactory.make(${name}.class, context));`)}
  }
}`,
  main: ({ name, features }) =>
    mainClass(
      name,
      `IEclipseContext context = EclipseContextFactory.create();\n  ${lines(features, ({ module }) => `${module}.fill(context);`)}`,
    ),
  test: (test) =>
    testClass(
      test,
      '',
      `static class Subject { @Inject ${test.asks} service; }`,
      `IEclipseContext context = EclipseContextFactory.create();
  ${lines(test.features, ({ module }) => `  ${module}.fill(context);`)}
    context.set(${test.mocked}.class, ${mockOf(test.mocked)});
    ContextInjectionFactory.make(Subject.class, context).service.run("input");`,
    ),
};

const camel: Recipe = {
  name: 'Camel',
  language: JAVA,
  dependencies: [
    'org.apache.camel:camel-core:4.8.0',
    'org.apache.camel:camel-main:4.8.0',
    'org.apache.camel:camel-test-main-junit5:4.8.0:test',
    ...TEST_LIBRARIES,
  ],
  imports: {
    'org.apache.camel': 'BeanInject BindToRegistry',
    'org.apache.camel.builder': 'RouteBuilder',
    'org.apache.camel.main': 'Main MainConfigurationProperties',
    'org.apache.camel.test.main.junit5': 'CamelMainTestSupport',
    ...TEST_IMPORTS,
  },
  service: (service) => javaClass(service, '', ''),
  module: ({ name, module, services }) => `public class ${module} extends RouteBuilder {
  ${lines(services, producer('@BindToRegistry public'))}

  @Override public void configure() {
  ${lines(services, ({ key }) => `  from("direct:${name}.${key}").bean("${variableOf(key)}", "run");`)}
  }
}`,
  main: ({ name, features }) =>
    mainClass(
      name,
      `Main main = new Main();
  ${lines(features, ({ module }) => `main.configure().addRoutesBuilder(new ${module}());`)}
  main.run(args);`,
    ),
  test: ({ name, features, asks }) => `class ${name} extends CamelMainTestSupport {
  @Override protected void configure(MainConfigurationProperties configuration) {
  ${lines(features, ({ module }) => `  configuration.addRoutesBuilder(new ${module}());`)}
    configuration.addRoutesBuilder(new RouteBuilder() {
      @Override public void configure() { from("direct:test").bean(${asks}.class, "run"); }
    });
  }

  @Test void runs() { template.sendBody("direct:test", "input"); }
}`,
};

export const JVM_RECIPES = [guice, dagger, spring, koin, cdi, quarkus, micronaut, e4, camel];
