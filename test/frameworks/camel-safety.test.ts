import { describe, expect, it } from 'vitest';
import { graphReport } from '../../src/ide/report';
import { analyzeFiles } from '../support/analyze';

const RESOURCES = 'src/main/resources';
const ERROR = 'error missing-binding';
const WARNING = 'warning missing-binding';
const NOTICE = 'warning not-analyzed';

async function read(routes: string, setUp = '', others: Record<string, string> = {}) {
  const analysis = await analyzeFiles({
    'src/main/java/app/App.java': `package app;
      import lib.Plugins; import org.apache.camel.builder.RouteBuilder; import org.apache.camel.main.Main;
      interface Store {} class Pricer { public void price() {} }
      class Routes extends RouteBuilder { public void configure() { ${routes} } }
      class App {
        static void descend(Main main) { main.getCamelContext(); descend(main); }
        public static void main(String[] args) { Main main = new Main(); main.configure().addRoutesBuilder(new Routes()); ${setUp} main.run(args); }
      }\n`,
    ...others,
  });
  const verdicts = analysis.findings
    .filter(({ severity }) => severity !== 'hint')
    .map(({ severity, code }) => `${severity} ${code}`);
  return { analysis, verdicts: verdicts.sort(), report: JSON.stringify(graphReport(analysis)) };
}

const TO_PRICER = 'from("direct:in").bean("pricer");';

describe('a doubt', () => {
  it.each([
    [TO_PRICER, 'main.bind("cache-" + Plugins.id(), new Pricer());', ERROR],
    [TO_PRICER, 'main.bind("pri" + Plugins.id(), new Pricer());', WARNING],
    ['from("direct:in").bean(Store.class);', 'main.bind(Plugins.id(), new Pricer());', ERROR],
    ['from("direct:in").bean(Store.class);', 'main.bind(Plugins.id(), Plugins.make());', WARNING],
    [TO_PRICER, 'main.addProperty("camel.main.name", Plugins.id());', ERROR],
    [TO_PRICER, 'main.addProperty("camel.main.routes-include-pattern", Plugins.id());', WARNING],
    [TO_PRICER, 'main.setPropertyPlaceholderLocations("classpath:other.properties");', ERROR],
    [TO_PRICER, 'main.setPropertyPlaceholderLocations("file:/etc/other.properties");', WARNING],
  ])('covers only what it could bind: %s %s', async (routes, setUp, expected) => {
    expect((await read(routes, setUp, { [`${RESOURCES}/other.properties`]: 'a=b' })).verdicts).toEqual([expected]);
  });

  it.each([
    ['other.properties', 'main.setPropertyPlaceholderLocations("other.properties");'],
    ['application.properties', ''],
  ])('is not needed for %s, even if Git ignores it', async (name, setUp) => {
    const others = { [`${RESOURCES}/${name}`]: 'camel.beans.pricer=#class:app.Pricer', '.gitignore': '*.properties' };
    expect((await read(TO_PRICER, setUp, others)).verdicts).toEqual([]);
  });
});

describe('a malformed file', () => {
  it.each([
    ['camel/routes.yaml', '- from:\n    uri: "direct:in?key=CANARY\\q"', [ERROR, NOTICE]],
    ['camel/routes.xml', '<routes><route>a<CANARY:b/></routes>', [ERROR, NOTICE]],
    ['camel/routes.xml', '<routes><!-- <bean name="pricer" type="app.Pricer"/></routes>', [WARNING, NOTICE]],
    ['application.properties', '<<<<<<< HEAD\na=CANARY\n=======\na=b\n>>>>>>> topic', [ERROR, NOTICE]],
  ])('is reported, and doubts only the names in it: %s %j', async (name, text, expected) => {
    const { analysis, verdicts, report } = await read(TO_PRICER, '', { [`${RESOURCES}/${name}`]: text });
    expect(verdicts).toEqual(expected);
    expect(analysis.incomplete.map(({ span }) => span.file)).toEqual([`${RESOURCES}/${name}`]);
    expect(report).not.toContain('CANARY');
  });

  it('is not reported if it only speaks of Camel', async () => {
    const others = { 'chart/app.yaml': 'apiVersion: camel.apache.org/v1\n{{- if .Values.on }}\nkind: a: b' };
    expect((await read(TO_PRICER, '', others)).verdicts).toEqual([ERROR]);
  });
});

it('warns once where a budget runs out', async () => {
  const { analysis } = await read(TO_PRICER, 'descend(main); descend(main);');
  expect(analysis.findings.filter(({ omission }) => omission).map(({ omission }) => omission)).toEqual(['budget']);
});

it('exports no password, option or default', async () => {
  const uris = [
    'ftp://me:CANARY@files.example/in?password=CANARY',
    'telegram:bots/CANARY',
    'jms://me:CANARY@broker.example',
    'direct:{{name:CANARY}}',
    '{{uri:imap://me:CANARY}}',
    'sftp:files.example?password=#CANARY',
    'sftp:files.example?password=RAW{a&filter=#CANARY}',
    'mongodb://me:CANARY@db.example',
    'jdbc:{{url:CANARY}}',
    'bean:{{name:CANARY}}',
    "bean:pricer.price('CANARY')",
    'ref:${name:CANARY}',
  ];
  const { report } = await read(
    `${uris.map((uri) => `from("${uri}").to("${uri}");`).join('')} from("direct:orders?key=CANARY").to("mock:out");`,
    'main.bind("key", "CANARY");',
    {
      [`${RESOURCES}/camel/routes.yaml`]: uris.map((uri) => `- from:\n    uri: "${uri}"`).join('\n'),
      [`${RESOURCES}/application.properties`]: `camel.component.jms.password=#CANARY\ncamel.beans.a=CANARY\ncamel.beans.b=#class:app.Pricer('CANARY')`,
    },
  );
  expect(report).toContain('from(direct:orders)');
  expect(report.match(/.{0,60}CANARY/g)).toBeNull();
});
