import { describe, expect, it } from 'vitest';
import type { Analysis } from '../../src/analysis/types';
import type { CheckedGraph, Injection } from '../../src/model/graph';
import { analyzeFiles } from '../support/analyze';
import { pick, seededRandom } from '../support/random';

const HEADER = `package app;
${[
  'beans.factory',
  'beans.factory.annotation',
  'context.annotation',
  'stereotype',
  'boot',
  'boot.autoconfigure',
  'boot.autoconfigure.condition',
  'boot.test.context',
  'test.context.bean.override.mockito',
]
  .map((name) => `import org.springframework.${name}.*;`)
  .join(' ')}
import java.util.*; import com.fasterxml.jackson.databind.ObjectMapper;
`;
const POM = `<project>
  <parent><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-parent</artifactId><version>3.5.7</version></parent>
  <groupId>example</groupId><artifactId>app</artifactId><version>1</version>
  <dependencies><dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-web</artifactId></dependency></dependencies>
</project>`;
const BOOT =
  '@SpringBootApplication class App { public static void main(String[] args) { SpringApplication.run(App.class, args); } }';

const analyze = (main: string, tests: Record<string, string>, others: Record<string, string> = {}) =>
  analyzeFiles({
    'pom.xml': POM,
    'src/main/java/app/App.java': `${HEADER}${BOOT}`,
    'src/main/java/app/Shop.java': `${HEADER}${main}\n`,
    ...Object.fromEntries(
      Object.entries(tests).map(([name, body]) => [
        `src/test/java/app/${name}.java`,
        `${HEADER}@SpringBootTest class ${name} { ${body} }\n`,
      ]),
    ),
    ...others,
  });

const graphOf = ({ graphs }: Analysis, name: string) => graphs.find(({ container }) => container.name === name)!;
const namesIn = ({ nodes }: CheckedGraph) => [...nodes.keys()].map(({ name }) => name).sort();
const verdictOf = ({ findings }: CheckedGraph) => findings.map(({ code, key }) => `${code} ${key}`).sort();
const configuration = (methods: string) => `@TestConfiguration static class Beans { ${methods} }`;

describe('tests of the whole application', () => {
  const SHOP = 'interface Store {} @Service class Shop { Shop(Store store) {} } @Service class Till {}';

  it('each get their own verdict', async () => {
    const analysis = await analyze(SHOP, { Mocking: '@MockitoBean Store store;', Lacking: '@MockitoBean Till till;' });
    expect(verdictOf(graphOf(analysis, 'Mocking'))).toEqual([]);
    expect(verdictOf(graphOf(analysis, 'Lacking'))).toEqual(['missing-binding Store']);
    expect(verdictOf(graphOf(analysis, 'Shared by Lacking and others'))).toEqual([]);
  });

  it('leave to the application a fault that it has too', async () => {
    const { findings } = await analyze(SHOP, { First: '', Second: '@MockitoBean Till till;' });
    expect(findings.map(({ severity, containers }) => [severity, containers?.length])).toEqual([['error', 3]]);
  });

  it('hold only what differs, and say so', async () => {
    const analysis = await analyze(`${SHOP} @Service class SqlStore implements Store { SqlStore(Till till) {} }`, {
      Plain: '',
      Faking: configuration('@Bean @Primary Store fake() { return new Store() {}; }'),
    });
    const faking = graphOf(analysis, 'Faking');
    expect(namesIn(graphOf(analysis, 'Plain'))).toEqual(['App', 'Plain', 'Shop', 'SqlStore', 'Till']);
    expect(namesIn(faking)).toEqual(['Beans', 'Faking', 'Shop', 'fake']);
    expect(faking.container.gaps[0]?.reason).toBe('only what differs from the container "Plain" is listed');
  });

  it('have no cycle through a bean that they mock', async () => {
    const analysis = await analyze(
      '@Service class A { A(B b) {} } @Service class B { B(A a) {} } @Service class C {}',
      {
        Breaking: '@MockitoBean A a;',
        Keeping: '@MockitoBean C c;',
      },
    );
    expect(verdictOf(graphOf(analysis, 'Breaking'))).toEqual([]);
    expect(verdictOf(graphOf(analysis, 'Keeping'))).toEqual(['dependency-cycle undefined']);
  });
});

describe('a context runner in a variable field', () => {
  const verdictWith = async (members: string) => {
    const analysis = await analyze(
      'interface Store {} class Shop { Shop(Store store) {} } class SqlStore implements Store {}',
      {},
      {
        'src/test/java/app/ShopTest.java': `${HEADER} import org.junit.jupiter.api.*;
        import org.springframework.boot.test.context.runner.ApplicationContextRunner;
        class ShopTest {
          ApplicationContextRunner runner = new ApplicationContextRunner().withUserConfiguration(Shop.class);
          ${members}
          @Test void starts() { runner.run(context -> context.getBean(Shop.class)); } }`,
      },
    );
    return analysis.findings.map(({ severity, key }) => `${severity} ${key}`);
  };
  const ADD = 'runner = runner.withBean(SqlStore.class);';

  it.each([
    ['', ['warning Store']],
    [`@BeforeEach void prepare() { ${ADD} }`, []],
    [`@Test void other() { ${ADD} }`, ['warning Store']],
    [`void helper() { ${ADD} }`, []],
  ])('has the value that a test starts with: %s', async (members, expected) => {
    expect(await verdictWith(members)).toEqual(expected);
  });
});

it("takes no absent class of Spring's core or of gRPC for a third party's", async () => {
  const { findings } = await analyze(
    '',
    {},
    {
      'pom.xml': POM.replace('3.5.7', '2.2.4.RELEASE'),
      'src/test/java/app/ShopTest.java': `${HEADER} import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;
      class Shop extends rpc.ShopGrpc.ShopImplBase { Shop(lib.Meters meters) {} @Bean ThreadPoolTaskScheduler tasks() { return new ThreadPoolTaskScheduler(); } }
      @org.springframework.test.context.ContextConfiguration(classes = Shop.class) class ShopTest {}`,
    },
  );
  expect(findings.map(({ severity, key }) => `${severity} ${key}`)).toEqual(['warning Meters']);
});

describe('a context that shares its work', () => {
  const SIZE = 7;
  const TESTS = 8;

  function program(seed: number) {
    const next = seededRandom(seed);
    const random = { chance: (share: number) => next() < share, pick: <T>(values: readonly T[]) => pick(values, next) };
    const indexes = Array.from({ length: SIZE }, (_, index) => index);
    const type = (from = 0) =>
      from >= SIZE || random.chance(0.15)
        ? random.pick(['ObjectMapper', 'java.time.Clock', 'Extra'])
        : `${random.pick(['I', 'I', 'C'])}${random.pick(indexes.slice(from))}`;
    const parameters = (from?: number) =>
      [0, 1]
        .filter(() => random.chance(0.6))
        .map((at) => {
          const form = random.pick(['#', '#', '#', '#', 'List<#>', 'Optional<#>', '@Lazy #', '@Qualifier("named") #']);
          return `${form.replace('#', type(from))} ${random.pick(['p', 'made'])}${at}`;
        })
        .join(', ');
    const main = indexes.map((index) => {
      const marks = random.pick(['@Service', '@Service', '@Service', '@Service @Lazy', '@Service @Lazy', '']);
      const second = random.chance(0.2) ? `C${index}(${parameters(index + 1)}) {}`.replace('()', '(Extra e)') : '';
      const own = `${second ? '@Autowired(required = false) ' : ''}${second || `C${index}(${parameters(random.chance(0.1) ? 0 : index + 1)}) {}`}`;
      return `interface I${index} {} ${marks} class C${index} implements I${index} { ${own} ${second && `C${index}() {}`} }`;
    });
    const automatic = `interface Extra {} @AutoConfiguration class Defaults {
      @Bean ${random.pick(['@ConditionalOnMissingBean', '@ConditionalOnBean(I0.class)', ''])} Extra extra() { return new Extra() {}; } }`;
    const method = (at: number) => {
      const made = type();
      const name = random.pick([`made${at}`, `made${at}`, at === 0 ? 'named' : `c${random.pick(indexes)}`]);
      return `@Bean ${random.pick(['', '@Primary', '@Primary', '@Lazy'])} ${made} ${name}(${parameters()}) { return org.mockito.Mockito.mock(${made}.class); }`;
    };
    const tests = Array.from({ length: TESTS }, (_, index): [string, string] => {
      const mock = `@${random.pick(['MockitoBean', 'MockitoBean', 'MockitoSpyBean'])} ${type()} mock;`;
      const beans = configuration(
        [0, 1]
          .slice(0, random.pick([1, 1, 2]))
          .map(method)
          .join(' '),
      );
      // A mock of a class of its own keeps each test in a group by itself.
      const parts = [`static class Own {} @MockitoBean Own own; @Autowired ${type()} used;`];
      return [`T${index}`, [...parts, ...random.pick([[mock], [beans], [beans], [mock, beans]])].join('\n')];
    });
    const others = {
      // With no application to show the beans, a test that is alone shows them all.
      'src/main/java/app/App.java': '',
      'src/test/java/app/App.java': `${HEADER}${BOOT}`,
      'src/main/resources/application.properties': `spring.main.allow-bean-definition-overriding=${random.chance(0.7)}`,
      'src/main/resources/META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports':
        'app.Defaults',
    };
    return { main: [...main, automatic].join('\n'), tests, others };
  }

  const answerOf = ({ answer }: Injection) =>
    answer.status === 'resolved'
      ? answer.bindings.map(({ name }) => name).join()
      : answer.status === 'missing'
        ? (answer.code ?? 'missing')
        : answer.reason;

  /** By each bean's name. Later graphs override earlier ones where they list a bean's points. */
  function answersIn(...graphs: CheckedGraph[]) {
    const nodes = graphs.flatMap(({ nodes }) => [...nodes.values()]).filter(({ needs }) => needs.length > 0);
    return Object.fromEntries(nodes.map(({ binding, needs }) => [binding.name, needs.map(answerOf)]));
  }

  it.each(Array.from({ length: 8 }, (_, seed) => seed))('equals the one that is checked alone: %i', async (seed) => {
    const { main, tests, others } = program(seed);
    const together = await analyze(main, Object.fromEntries(tests), others);
    const base = graphOf(together, 'Shared by T0 and others');
    for (const [name, body] of tests) {
      const alone = graphOf(await analyze(main, { [name]: body }, others), name);
      const shared = graphOf(together, name);
      expect(verdictOf(shared), body).toEqual(verdictOf(alone));
      const expected = Object.entries(answersIn(alone));
      const actual = answersIn(base, shared);
      for (const [bean, answers] of expected) {
        const inherited = actual[bean]?.map((answer, at) => (answer.startsWith('each test') ? answers[at] : answer));
        expect(inherited, `${bean} in ${body}`).toEqual(answers);
      }
    }
  });
});
