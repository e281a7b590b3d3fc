import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { injectionsOf } from '../../src/ide/report';
import { analyzeFiles, fixesOf } from '../support/analyze';
import { applyEdits } from '../support/apply-edits';
import { loadCases } from '../support/case-file';
import { downloaded } from '../workspace/support';

type Files = Record<string, string | Uint8Array>;

const IMPORTS = [
  'beans.factory.annotation',
  'context.annotation',
  'stereotype',
  'boot',
  'boot.autoconfigure',
  'boot.autoconfigure.condition',
]
  .map((name) => `import org.springframework.${name}.*;`)
  .join(' ');
const STARTER = 'org.springframework.boot:spring-boot-starter';
const PROPERTIES = 'src/main/resources/application.properties';

function pom(libraries: string[], version = '3.5.7') {
  const dependencies = [STARTER, ...libraries]
    .map((name) => name.split(':'))
    .map(
      ([group, artifact]) =>
        `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version></dependency>`,
    );
  return `<project><groupId>example</groupId><artifactId>app</artifactId><version>1</version><dependencies>${dependencies.join('')}</dependencies></project>`;
}

async function read(source: string, others: Files = {}) {
  const { graphs, findings } = await analyzeFiles({
    'src/main/java/app/App.java': `package app; ${IMPORTS}
      @SpringBootApplication class App { public static void main(String[] args) { SpringApplication.run(App.class, args); } } ${source}`,
    'pom.xml': pom([]),
    ...others,
  });
  const reported = findings.filter(({ severity }) => severity !== 'hint');
  const answers = graphs
    .flatMap((graph) => [...injectionsOf(graph)])
    .map(({ answer }) =>
      answer.status === 'resolved'
        ? answer.bindings.map(({ name, conditions }) => (conditions ? `${name}?` : name)).join()
        : answer.status,
    );
  return { reported, answers, severities: reported.map(({ severity }) => severity) };
}

const needing = (parameter: string) => `@Service class Till { Till(${parameter}) {} }`;

describe('the auto-configurations of a jar', () => {
  const withJar = (classes: Record<string, string>, listed = Object.keys(classes)): Files => ({
    'pom.xml': pom(['lib:lib']),
    [downloaded('lib:lib:3.5.7', '.pom')]:
      '<project><groupId>lib</groupId><artifactId>lib</artifactId><version>3.5.7</version></project>',
    [downloaded('lib:lib:3.5.7', '-sources.jar')]: zipSync({
      'META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports': strToU8(
        listed.map((name) => `lib.${name}`).join('\n'),
      ),
      ...Object.fromEntries(
        Object.entries({ Client: 'public class Client {}', Pool: 'public class Pool {}', ...classes }).map(
          ([name, text]) => [`lib/${name}.java`, strToU8(`package lib; ${IMPORTS} ${text}`)],
        ),
      ),
    }),
  });
  const CLIENT = needing('lib.Client wanted');
  const OWN = '@Configuration class Beans { @Bean lib.Client own() { return new lib.Client(); } }';
  const setup = (conditions: string, header = '@AutoConfiguration') =>
    `${header} public class A { @Bean ${conditions} Client client() {} }`;

  it('are all that it defines', async () => {
    expect((await read(CLIENT, withJar({ A: setup('') }, []))).severities).toEqual(['error']);
  });

  it('run in their order', async () => {
    const B = '@AutoConfiguration public class B { @Bean Pool pool() {} }';
    const onPool = '@ConditionalOnBean(Pool.class)';
    expect((await read(CLIENT, withJar({ A: setup(onPool), B }))).reported[0]?.message).toContain(
      'A.client defines one only under @ConditionalOnBean(Pool.class)',
    );
    expect(
      (await read(CLIENT, withJar({ A: setup(onPool, '@AutoConfiguration(after = B.class)'), B }))).answers,
    ).toEqual(['client']);
  });

  it("back off for the application's bean, or else compete with it", async () => {
    expect((await read(CLIENT + OWN, withJar({ A: setup('@ConditionalOnMissingBean') }))).answers).toEqual(['own']);
    expect((await read(CLIENT + OWN, withJar({ A: setup('') }))).reported).toMatchObject([
      { code: 'ambiguous-binding', severity: 'error' },
    ]);
    expect((await read(needing('java.util.List<lib.Client> all') + OWN, withJar({ A: setup('') }))).answers).toEqual([
      'client,own',
    ]);
  });

  it('are conditional under a condition in code', async () => {
    const jar = withJar({ A: setup('@Conditional(Pool.class)') });
    expect((await read(CLIENT, jar)).answers).toEqual(['client?']);
    expect((await read(CLIENT + OWN, jar)).severities).toEqual([]);
  });

  it('look at the class path, which a library that is not read leaves open', async () => {
    const jar = withJar({ A: setup('@ConditionalOnClass(name = "other.Driver")') });
    expect((await read(CLIENT, jar)).severities).toEqual(['error']);
    expect((await read(CLIENT, { ...jar, 'pom.xml': pom(['lib:lib', 'vendor:tools']) })).answers).toEqual(['unknown']);
  });
});

describe('a library that is neither on disk nor summarized', () => {
  const REST = needing('org.springframework.web.client.RestTemplate rest');
  const beside = async (library: string) => {
    const { answers, severities } = await read(REST, { 'pom.xml': pom([`${STARTER}-web`, library]) });
    return [...answers, ...severities];
  };

  it('excuses a missing bean only as far as it could define it', async () => {
    expect(await beside('io.minio:minio')).toEqual(['missing', 'error']);
    expect(await beside('vendor:tools')).toEqual(['missing', 'warning']);
    expect(await beside('vendor:tools-spring-boot-starter')).toEqual(['unknown']);
    expect(await beside('example:commons')).toEqual(['unknown']);
  });

  it('may define its own types', async () => {
    expect((await read(needing('vendor.Tool tool'), { 'pom.xml': pom(['vendor:tools']) })).answers).toEqual([
      'unknown',
    ]);
  });
});

it('a summary of a later version does not deny what only earlier ones define', async () => {
  const source = needing('@Qualifier("taskExecutor") java.util.concurrent.Executor tasks');
  expect((await read(source, { 'pom.xml': pom([], '3.3.5') })).answers).toEqual(['unknown']);
  expect((await read(source)).severities).toEqual(['error']);
});

describe('a placeholder of @Value', () => {
  const valued = (text: string) => needing(`@Value("${text}") String secret`);

  it('is reported with its near matches, also where a value leads to it', async () => {
    const { reported } = await read(valued('${jwt.secret}'), { [PROPERTIES]: 'jwt.secrets=a' });
    expect(reported[0]?.notes?.[0]?.text).toBe('jwt.secrets is set here.');
    expect((await fixesOf(reported[0])).map(({ title }) => title)).toEqual([
      'Refer to jwt.secrets',
      'Add jwt.secret to application.properties',
    ]);
    expect((await read(valued('${jwt.secret}'), { [PROPERTIES]: 'jwt.secret=${vault.key}' })).reported).toMatchObject([
      { key: '${vault.key}' },
    ]);
  });

  it('is not set by the files of tests', async () => {
    expect(
      (await read(valued('${jwt.secret}'), { 'src/test/resources/application.properties': 'jwt.secret=a' })).severities,
    ).toEqual(['warning']);
  });

  it.each<[string, string, Files]>([
    ['a default', '${jwt.secret:none}', {}],
    ['an upper-case name', '${JWT_SECRET}', {}],
    ['a property of the JVM', '${user.home}', {}],
    ["a profile's file", '${jwt.secret}', { 'src/main/resources/application-live.yml': 'jwt:\n  secret: a' }],
    ['a configuration server', '${jwt.secret}', { [PROPERTIES]: 'spring.config.import=configserver:' }],
    ['a compose file', '${jwt.secret}', { 'compose.yaml': 'services:\n  app:\n    environment:\n      JWT_SECRET: a' }],
    ['an ignored .env file', '${jwt.secret}', { '.gitignore': '.env', '.env': 'JWT_SECRET=a' }],
    ['a start script', '${jwt.secret}', { 'run.sh': 'java -jar app.jar --jwt.secret=$1' }],
  ])('is quiet with %s', async (_, text, files) => {
    expect((await read(valued(text), files)).severities).toEqual([]);
  });
});

describe('advice', () => {
  it.each([
    [
      'boot3-encoder-closes-security-cycle',
      'the @Bean method encoder can be called only once AccessConfig is made',
      'Make encoder static',
    ],
    [
      'boot3-feign-client-outside-enabled-package',
      '@EnableFeignClients on RemoteConfig searches only florist.config',
      'Add florist.growers to the packages of @EnableFeignClients on RemoteConfig',
    ],
    [
      'boot3-lombok-constructor-takes-a-string',
      '@AllArgsConstructor makes a parameter of the field paperSize',
      'Leave paperSize out of the constructor with @RequiredArgsConstructor',
    ],
    [
      'boot3-mapper-without-spring-component-model',
      'lacks componentModel = "spring"',
      'Set componentModel = "spring" on FittingMapper',
    ],
    ['boot4-http-service-not-imported', 'no @ImportHttpServices lists it', 'Add Rates to @ImportHttpServices on Main'],
    [
      'boot4-rest-client-builder-needs-its-starter',
      'only with spring-boot-starter-restclient',
      'Add spring-boot-starter-restclient to the build',
    ],
    ['mail-sender-without-host', 'only if spring.mail.host or', 'Add spring.mail.host to application.properties'],
    ['no-authentication-manager-bean', 'has no such bean', 'Add a @Bean method for AuthenticationManager to Main'],
  ])('for %s names the cause, and its first fix mends it', async (name, cause, title) => {
    const { files } = loadCases(`spring/${name}`)[0]!;
    const faultsIn = async (some: Files) =>
      (await analyzeFiles(some)).findings.filter(({ severity }) => severity !== 'hint');
    const [finding] = await faultsIn(files);
    expect(finding?.message).toContain(cause);
    const [fix] = await fixesOf(finding);
    expect(fix?.title).toBe(title);
    expect(await faultsIn(applyEdits(files, fix!.edits))).toEqual([]);
  });
});
