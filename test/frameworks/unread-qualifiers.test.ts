import { describe, expect, test } from 'vitest';
import { analyzeFiles } from '../support/analyze';

const pom = (library: string) => {
  const dependencies = [library, 'org.kit:kit:1'].map((coordinates) => {
    const [group, artifact, version] = coordinates.split(':');
    return `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version></dependency>`;
  });
  const plugin = '<plugin><groupId>io.quarkus</groupId><artifactId>quarkus-maven-plugin</artifactId></plugin>';
  const build = library.startsWith('io.quarkus') ? `<build><plugins>${plugin}</plugins></build>` : '';
  return `<project><groupId>a</groupId><artifactId>a</artifactId><dependencies>${dependencies.join('')}</dependencies>${build}</project>`;
};

/** Each asks for the clock named "utc", and binds one under the name that is given. */
describe.each<[string, string, (name: string) => string]>([
  [
    'Guice',
    'com.google.inject:guice:5.1.0',
    (name) => `import com.google.inject.*; import com.google.inject.name.*;
      class Shop { @Inject Shop(@Named("utc") Clock clock) {} }
      public class Main extends AbstractModule {
        @Provides @Named(${name}) Clock clock() { return new Clock() {}; }
        public static void main(String[] args) { Guice.createInjector(new Main()).getInstance(Shop.class); }
      }`,
  ],
  [
    "Guice's binder",
    'com.google.inject:guice:5.1.0',
    (name) => `import com.google.inject.*; import com.google.inject.name.*;
      class Shop { @Inject Shop(@Named("utc") Clock clock) {} }
      public class Main extends AbstractModule {
        protected void configure() { bind(Clock.class).annotatedWith(Names.named(${name})).toInstance(new Clock() {}); }
        public static void main(String[] args) { Guice.createInjector(new Main()).getInstance(Shop.class); }
      }`,
  ],
  [
    'Dagger',
    'com.google.dagger:dagger:2.51',
    (name) => `import dagger.*; import javax.inject.*;
      class Shop { @Inject Shop(@Named("utc") Clock clock) {} }
      @dagger.Module class Clocks { @Provides @Named(${name}) Clock clock() { return new Clock() {}; } }
      @Component(modules = Clocks.class) public interface Main { Shop shop(); }`,
  ],
  [
    'Spring',
    'org.springframework:spring-context:6.1.0',
    (name) => `import org.springframework.beans.factory.annotation.*; import org.springframework.context.annotation.*;
      class Shop {}
      @Configuration public class Main {
        @Bean @Qualifier(${name}) Clock clock() { return new Clock() {}; }
        @Bean Shop shop(@Qualifier("utc") Clock clock) { return new Shop(); }
        public static void main(String[] args) { new AnnotationConfigApplicationContext(Main.class); }
      }`,
  ],
  [
    'Quarkus',
    'io.quarkus:quarkus-arc:3.15.0',
    (name) => `import jakarta.enterprise.context.*; import jakarta.enterprise.inject.*; import jakarta.inject.*;
      @ApplicationScoped class Clocks { @Produces @Named(${name}) Clock clock() { return new Clock() {}; } }
      @io.quarkus.runtime.annotations.QuarkusMain public class Main implements io.quarkus.runtime.QuarkusApplication {
        @Inject @Named("utc") Clock clock;
        public int run(String... args) { return 0; }
      }`,
  ],
])('in %s', (_, library, program) => {
  test.each([
    ['"utc"', []],
    ['"local"', ['missing-binding']],
    ['Zones.UTC', []],
  ])('a binding named %s gives the errors %j', async (name, codes) => {
    const { findings } = await analyzeFiles({
      'pom.xml': pom(library),
      'src/main/java/a/Main.java': `package a; import org.kit.Zones; ${program(name)} interface Clock {}`,
    });
    expect(findings.filter(({ severity }) => severity !== 'hint').map(({ code }) => code)).toEqual(codes);
  });
});
