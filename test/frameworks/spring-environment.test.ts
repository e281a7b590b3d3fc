import { describe, expect, it } from 'vitest';
import { graphReport, injectionsOf } from '../../src/ide/report';
import { analyzeFiles, openFiles } from '../support/analyze';

const RESOURCES = 'src/main/resources';
const HEADER = `package app;
${['context.annotation', 'stereotype', 'boot', 'boot.builder', 'boot.autoconfigure', 'boot.autoconfigure.condition']
  .map((name) => `import org.springframework.${name}.*;`)
  .join(' ')}
`;
const RUN = 'SpringApplication.run(App.class, args);';
const SHOP = `interface Mailer {} @Service class Till { Till(Mailer mailer) {} }
  @Service @ConditionalOnProperty(name = "mail.kind", havingValue = "smtp") class Smtp implements Mailer {}`;
const ERROR = 'error missing-binding';
const NOTICE = 'warning not-analyzed';

function project(resources: Record<string, string>, { source = SHOP, run = RUN, libraries = [] as string[] } = {}) {
  const dependencies = ['org.springframework.boot:spring-boot-starter', ...libraries]
    .map((name) => name.split(':'))
    .map(
      ([group, name]) =>
        `<dependency><groupId>${group}</groupId><artifactId>${name}</artifactId><version>3.5.7</version></dependency>`,
    );
  return {
    'pom.xml': `<project><artifactId>app</artifactId><dependencies>${dependencies.join('')}</dependencies></project>`,
    'src/main/java/app/App.java': `${HEADER}@SpringBootApplication class App { public static void main(String[] args) { ${run} } } ${source}\n`,
    ...Object.fromEntries(Object.entries(resources).map(([name, text]) => [`${RESOURCES}/${name}`, text])),
  };
}

const verdictsOf = ({ findings }: Awaited<ReturnType<typeof analyzeFiles>>) =>
  findings
    .filter(({ severity }) => severity !== 'hint')
    .map(({ severity, code }) => `${severity} ${code}`)
    .sort();
const verdicts = async (files: Record<string, string>) => verdictsOf(await analyzeFiles(files));

describe('a source that is not read', () => {
  it.each([
    ['an import from outside', 'mail.kind=none\nspring.config.import=optional:file:/etc/shop.yml', []],
    ['a server', 'mail.kind=none\nspring.config.import=configserver:', []],
    ['a computed import', 'mail.kind=none\nspring.config.import=${EXTRA}', []],
    [
      'an import that a later document overrides',
      'spring.config.import=configtree:/run/\n#---\nmail.kind=none',
      [ERROR],
    ],
    [
      'an import of an inactive profile',
      'spring.profiles.active=dev\nmail.kind=none\n#---\nspring.config.activate.on-profile=prod\nspring.config.import=configserver:',
      [ERROR],
    ],
    [
      'a cloud platform',
      'mail.kind=none\n#---\nspring.config.activate.on-cloud-platform=kubernetes\nmail.kind=smtp',
      [],
    ],
    ['a token of the build', 'mail.kind=@kind@', []],
    ['a placeholder that leads back to itself', 'mail.kind=${a}\na=${mail.kind}', []],
    ['a fallback that is not needed', 'mail.kind=${a:${b}}\na=none', [ERROR]],
  ])('doubts only what it could override: %s', async (_, text, expected) => {
    expect(await verdicts(project({ 'application.properties': text }))).toEqual(expected);
  });

  it('overrides no file if it is default properties', async () => {
    const run =
      'SpringApplication app = new SpringApplication(App.class); app.setDefaultProperties(lib.Defaults.all()); app.run(args);';
    expect(await verdicts(project({ 'application.properties': 'mail.kind=none' }, { run }))).toEqual([ERROR]);
  });

  it.each([
    ['app.setDefaultProperties(java.util.Map.of("mail.kind", "none", "port", lib.Ports.free()));', [ERROR]],
    ['app.setDefaultProperties(java.util.Map.of("mail.kind", lib.Mail.kind()));', []],
    ['if (args.length > 0) app.setDefaultProperties(java.util.Map.of("mail.kind", "none"));', []],
    [
      'var map = new java.util.HashMap<String, Object>(); map.put("mail.kind", "none"); lib.Defaults.fill(map); app.setDefaultProperties(map);',
      [],
    ],
  ])('is only the uncertain part of a map of defaults: %s', async (call, expected) => {
    const run = `SpringApplication app = new SpringApplication(App.class); ${call} app.run(args);`;
    expect(await verdicts(project({}, { run }))).toEqual(expected);
  });

  it('ends placeholders that multiply', async () => {
    const chain = Array.from({ length: 60 }, (_, n) => `p${n}=\${p${n + 1}}\${p${n + 1}}`).join('\n');
    expect(await verdicts(project({ 'application.properties': `mail.kind=\${p0}\n${chain}\np60=x` }))).toEqual([]);
  });
});

describe('where files are', () => {
  it('reads the files of all profiles unless the active ones are fixed', async () => {
    const files = project({ 'application.yml': 'mail.kind: none', 'application-prod.yml': 'mail.kind: smtp' });
    expect(await verdicts(files)).toEqual([]);
    expect(await verdicts({ ...files, 'di-graph.json': '{"profiles": ["dev"]}' })).toEqual([ERROR]);
  });

  it.each(['application.yml', 'config/application.yml', 'config/mail/application.yml'])(
    'lets %s in the working directory override the class path',
    async (file) => {
      expect(
        await verdicts({ ...project({ 'application.yml': 'mail.kind: none' }), [file]: 'mail.kind: smtp' }),
      ).toEqual([]);
    },
  );

  it('reads bootstrap files with Spring Cloud only', async () => {
    const resources = { 'bootstrap.yml': 'spring.profiles.active: dev' };
    const source = `interface Mailer {} @Service class Till { Till(Mailer mailer) {} } @Service @Profile("prod") class Smtp implements Mailer {}`;
    const libraries = ['org.springframework.cloud:spring-cloud-starter-bootstrap'];
    expect(await verdicts(project(resources, { source, libraries }))).toEqual([ERROR]);
    expect(await verdicts(project(resources, { source }))).toEqual([]);
  });

  it("follows edits to a profile's file that Git ignores", async () => {
    const local = `${RESOURCES}/application-local.yml`;
    const analyzer = openFiles({
      ...project({ 'application.yml': 'spring.profiles.active: local\nmail.kind: none' }),
      [local]: 'mail.kind: smtp',
      '.gitignore': 'application-local.yml',
    });
    expect(verdictsOf(await analyzer.analyze())).toEqual([]);
    analyzer.setUnsaved(local, 'mail.kind: other');
    expect(verdictsOf(await analyzer.analyze())).toEqual([ERROR]);
  });
});

describe('a malformed file', () => {
  const conflict = (ours: string, theirs: string) => `<<<<<<< HEAD\n${ours}\n=======\n${theirs}\n>>>>>>> topic\n`;

  it.each([
    ['application.yml', 'db:\n  password: "CANARY\\q"', 2],
    ['application.yml', 'db:\n  password: *CANARY', 2],
    ['application.yml', 'db:\n  password: CANARY: x', 2],
    ['application.yml', 'db:\n\tpassword: CANARY', 2],
    ['application.yml', 'db: CANARY\nport: 1\ndb: other', 3],
    ['application.yml', `port: 1\n${conflict('db: CANARY', 'db: other')}`, 2],
    ['config/application.properties', `port=1\n${conflict('db=CANARY', 'db=other')}`, 2],
    ['config/application.properties', 'port=1\nhome=C:\\users\\CANARY', 2],
  ])('is reported at its place, quotes nothing and hides no other fault: %s %j', async (name, text, line) => {
    const analysis = await analyzeFiles(project({ 'application.properties': 'mail.kind=none', [name]: text }));
    expect(verdictsOf(analysis)).toEqual([ERROR, NOTICE]);
    expect(analysis.incomplete.map(({ span }) => [span.file, text.slice(0, span.start).split('\n').length])).toEqual([
      [`${RESOURCES}/${name}`, line],
    ]);
    expect(JSON.stringify(graphReport(analysis))).not.toContain('CANARY');
  });

  it.each([
    ['config/application.yml', 'mail:\n  host: [a\n  kind: smtp'],
    ['config/application.yml', `mail:\n${conflict('  kind: smtp', '  kind: none')}`],
    ['config/application.properties', conflict('mail.kind=smtp', 'mail.kind=none')],
  ])('doubts what it could set: %s %j', async (name, text) => {
    expect(await verdicts(project({ 'application.properties': 'mail.kind=none', [name]: text }))).toEqual([NOTICE]);
  });

  it('is not reported if no run reads it, or if the build mends it', async () => {
    const resources = {
      'application.yml': 'spring.profiles.active: dev\nmail.kind: smtp\nversion: @project.version@',
      'application-prod.yml': 'a: [',
    };
    expect(await verdicts(project(resources))).toEqual([]);
  });

  it('leaves open only the classes that a bean file names', async () => {
    const source = `@Configuration @ImportResource("beans.xml") class Beans {} interface Mailer {} class Smtp implements Mailer {} interface Ledger {}
      @Service class Till { Till(Mailer mailer) {} } @Service class Books { Books(Ledger ledger) {} }`;
    const xml = `<beans xmlns="http://www.springframework.org/schema/beans">
      <bean id="key" class="java.lang.String"><constructor-arg><value>a<CANARY:b/></value></constructor-arg></bean><!-- <bean class="app.Smtp"/></beans>`;
    const analysis = await analyzeFiles(project({ 'beans.xml': xml }, { source }));
    const answers = analysis.graphs.flatMap((graph) => [...injectionsOf(graph)]);
    expect(verdictsOf(analysis)).toEqual([ERROR, NOTICE]);
    expect(answers.map(({ point, answer }) => `${point.key.label} ${answer.status}`).sort()).toEqual([
      'Ledger missing',
      'Mailer unknown',
    ]);
    expect(JSON.stringify(graphReport(analysis))).not.toContain('CANARY');
  });
});

it('exports no value of a property', async () => {
  const text = 'mail.kind=${KIND:CANARY}\nspring.config.import=optional:configserver:https://me:CANARY@config.example';
  const report = JSON.stringify(graphReport(await analyzeFiles(project({ 'application.properties': text }))));
  expect(report).toContain('mail.kind');
  expect(report).not.toContain('CANARY');
});
