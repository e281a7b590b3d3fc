import { describe, expect, it } from 'vitest';
import { injectionsOf } from '../../src/ide/report';
import { analyzeFiles } from '../support/analyze';

const HEADER = `package app;
import lib.Plugins; import org.apache.camel.*; import org.apache.camel.builder.RouteBuilder; import org.apache.camel.builder.endpoint.EndpointRouteBuilder;
import org.apache.camel.impl.DefaultCamelContext; import org.springframework.stereotype.Component;
import org.springframework.boot.autoconfigure.SpringBootApplication;
class Pricer { public void price() {} }
`;
const routes = (steps: string) =>
  `class Routes extends RouteBuilder { public void configure() { from("direct:in")${steps}; } }`;
const started = (steps: string, setUp = '') => `${routes(steps)} class App { public static void main(String[] args) {
  CamelContext c = new DefaultCamelContext(); ${setUp} c.addRoutes(new Routes()); c.start(); } }`;
const pom = (group: string, artifact: string) => ({
  'pom.xml': `<project><artifactId>app</artifactId><dependencies><dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId>
    <version>4.8.0</version></dependency></dependencies></project>`,
});

async function read(source: string, others: Record<string, string> = {}) {
  const analysis = await analyzeFiles({ 'src/main/java/app/App.java': `${HEADER}${source}\n`, ...others });
  const graphs = analysis.graphs.filter(({ container }) => container.framework === 'Camel');
  const reported = analysis.findings.filter(({ severity }) => severity !== 'hint');
  return {
    graphs,
    reported,
    verdicts: reported.map(({ severity, code }) => `${severity} ${code}`),
    answers: graphs
      .flatMap((graph) => [...injectionsOf(graph)])
      .map(({ point, answer }) => `${point.key.label} ${answer.status}`),
  };
}

describe('names in routes', () => {
  it('reads a URI that is partly known, and takes no class, placeholder or text for a name', async () => {
    const { verdicts, answers } = await read(
      started(
        '.to("netty:" + Plugins.host() + "?encoders=#bean:a,#b&codec=#class:lib.Codec&channel=#general&password=RAW(x&filter=#y)").bean("{{name}}")',
        'c.getRegistry().bind("a", new Pricer()); c.getRegistry().bind("b", new Pricer());',
      ),
    );
    expect([verdicts, answers]).toEqual([
      [],
      ['"a" resolved', '"b" resolved', 'option channel unknown', '"{{name}}" unknown'],
    ]);
  });

  it.each(['.toD("bean:pricer")', '.setBody(simple("${bean:pricer.price}"))', '.to("mongodb:pricer?database=shop")'])(
    'only warns of %s',
    async (steps) => {
      expect((await read(started(steps))).verdicts).toEqual(['warning missing-binding']);
    },
  );

  it('takes a data source for unknown where a library may bind it', async () => {
    expect(
      (await read(routes('.to("jdbc:orders")'), pom('org.apache.camel.quarkus', 'camel-quarkus-jdbc'))).answers,
    ).toEqual(['"orders" unknown']);
  });

  it('reports nothing in a test that may replace steps', async () => {
    const test = (body: string) =>
      read(`${routes('.bean("pricer")')} class RoutesTest extends org.apache.camel.test.junit5.CamelTestSupport {
      RouteBuilder createRouteBuilder() { return new Routes(); } void test() { ${body} } }`);
    expect((await test('')).verdicts).toEqual(['warning missing-binding']);
    expect((await test('AdviceWith.adviceWith(context, "in", Plugins.advice());')).verdicts).toEqual([]);
  });

  it('reads the endpoints of a template and the references in properties', async () => {
    const { verdicts, answers } = await read(
      `class App { public static void main(String[] args) {
      org.apache.camel.main.Main main = new org.apache.camel.main.Main(); main.bind("pool", new Pricer()); main.start();
      main.getCamelContext().createProducerTemplate().sendBody("bean:pricer", "tea"); } }`,
      { 'src/main/resources/application.properties': 'camel.component.jms.connection-factory = #pool' },
    );
    expect([verdicts, answers]).toEqual([['warning missing-binding'], ['"pool" resolved', '"pricer" missing']]);
  });

  it('takes the method of a typed bean endpoint for no bean', async () => {
    const { answers } = await read(
      'class Routes extends EndpointRouteBuilder { public void configure() { from(direct("in")).to(bean("pricer").method("price")); } }',
    );
    expect(answers).toEqual(['"pricer" missing']);
  });

  it('lists the implementations of an interface that has no bean', async () => {
    const { reported } = await read(
      `interface Tax {} class Flat implements Tax {} class Luxury implements Tax {} ${started('.bean(Tax.class)')}`,
    );
    expect(reported[0]?.notes?.map(({ text }) => text)).toEqual([
      'Flat implements it, but is not bound.',
      'Luxury implements it, but is not bound.',
    ]);
  });
});

describe('registries that are partly read', () => {
  it.each(['Plugins.fill(c);', 'c.getRegistry().bind(args[0], new Pricer());'])(
    'only warns after %s',
    async (setUp) => {
      expect((await read(started('.bean("pricer")', setUp))).verdicts).toEqual(['warning missing-binding']);
    },
  );

  it('lets a library supply what an endpoint option names', async () => {
    const { verdicts, answers } = await read(started('.to("jms:out?connectionFactory=#pool")', 'Plugins.fill(c);'));
    expect([verdicts, answers]).toEqual([[], ['"pool" unknown']]);
  });

  it('takes a bean that other code binds in a context that is not known', async () => {
    const { verdicts } = await read(
      `class Hook { void on(CamelContext c) { c.getRegistry().bind("pricer", new Pricer()); } } ${started('.bean("pricer")')}`,
    );
    expect(verdicts).toEqual([]);
  });
});

describe('hosts', () => {
  it('reports nothing for routes that no context takes', async () => {
    const { graphs, verdicts } = await read(routes('.bean("pricer")'));
    expect([graphs.map(({ container }) => container.role), verdicts]).toEqual([['library'], []]);
  });

  it('finds the named beans of a Quarkus project', async () => {
    const { verdicts, answers } = await read(
      `@jakarta.inject.Named("tax") class Tax {} ${routes('.bean("tax").bean("pricer")')}`,
      pom('org.apache.camel.quarkus', 'camel-quarkus-core'),
    );
    expect([verdicts, answers]).toEqual([['warning missing-binding'], ['"tax" resolved', '"pricer" missing']]);
  });

  it('takes the beans and route builders of a Spring Boot application', async () => {
    const { verdicts, answers } = await read(
      `@Component class Tax {} @Component ${routes('.bean("tax").bean("pricer").bean(Tax.class)')}
      @SpringBootApplication class App {}`,
      pom('org.apache.camel.springboot', 'camel-spring-boot-starter'),
    );
    expect([verdicts, answers]).toEqual([
      ['warning missing-binding'],
      ['"tax" resolved', '"pricer" missing', 'Tax resolved'],
    ]);
  });

  it('gives a test its own registry', async () => {
    const { graphs, answers } = await read(routes('.bean("pricer")'), {
      'src/test/java/app/RoutesTest.java': `package app; class RoutesTest extends org.apache.camel.test.junit5.CamelTestSupport {
        protected void bindToRegistry(org.apache.camel.spi.Registry registry) { registry.bind("pricer", new Pricer()); }
        protected org.apache.camel.RoutesBuilder createRouteBuilder() { return new Routes(); }\n}`,
    });
    expect([graphs.map(({ container }) => container.role), answers]).toEqual([
      ['test', 'library'],
      ['"pricer" resolved', '"pricer" missing'],
    ]);
  });
});
