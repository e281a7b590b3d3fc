import { describe, expect, it } from 'vitest';
import { injectionsOf } from '../../src/ide/report';
import { analyzeFiles } from '../support/analyze';

const HEADER = `package app
${['boot', 'boot.autoconfigure', 'boot.autoconfigure.condition', 'context.annotation', 'stereotype'].map((name) => `import org.springframework.${name}.*`).join('\n')}
import lib.Client
import lib.connect
import retrofit2.http.GET
@SpringBootApplication class App
fun main() { runApplication<App>() }
`;

async function read(source: string, settings = '', build = '') {
  const { findings, graphs } = await analyzeFiles({
    'build.gradle.kts': `plugins { kotlin("plugin.spring"); id("org.springframework.boot") version "3.5.7" }
      dependencies { implementation("org.springframework.boot:spring-boot-starter") }
      ${build}`,
    'src/main/kotlin/app/App.kt': `${HEADER}${source}\n`,
    'src/main/resources/application.yml': settings,
  });
  return {
    messages: findings.map(({ message }) => message),
    verdicts: findings.map(({ severity, code }) => `${severity} ${code}`),
    answers: graphs
      .flatMap((graph) => [...injectionsOf(graph)])
      .map(({ point, answer }) => `${point.key.label} ${answer.status}`),
  };
}

describe("a bean method whose type follows from a library's code", () => {
  const withBean = (code: string) =>
    read(`interface Store { @GET("/") fun list(): String }
      @Service class Shop(store: Store, client: Client)
      @Configuration class Beans { @Bean fun made() = ${code} }`);

  it("may serve a library's type, but no class that it does not name", async () => {
    expect((await withBean('connect()')).answers).toEqual(['Store missing', 'Client unknown']);
  });

  it('may serve a class that it names', async () => {
    const { answers, verdicts } = await withBean('connect(Store::class.java)');
    expect(answers).not.toContain('Store missing');
    expect(verdicts).toEqual([]);
  });
});

describe("a template for Gradle's expand", () => {
  const SHOP = '@Service @ConditionalOnProperty("store.on") class Store\n@Service class Shop(store: Store)';
  const settings = (value: string) => `version: \${version}\nswitch: ${value}\nstore.on: "\\\${switch}"\n`;
  const EXPAND = 'tasks.processResources { expand(project.properties) }';

  it('is read as the build writes it', async () => {
    expect((await read(SHOP, settings('true'), EXPAND)).verdicts).toEqual([]);
    expect((await read(SHOP, settings('false'), EXPAND)).verdicts).toEqual(['error missing-binding']);
  });

  it('is malformed if the build does not expand it', async () => {
    expect((await read(SHOP, settings('true'))).verdicts).toEqual(['warning not-analyzed']);
  });
});

it('tells a cycle under a profile once, with what the configuration asks for', async () => {
  const { verdicts, messages } = await read(`class Source\nclass Template(source: Source)
    @Configuration @Profile("live") class Beans(template: Template) {
      @Bean fun source() = Source()
      @Bean fun template(source: Source) = Template(source)
    }`);
  expect(verdicts).toEqual(['warning dependency-cycle']);
  expect(messages[0]).toContain('Beans needs Template');
});
