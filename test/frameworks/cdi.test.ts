import { describe, expect, it } from 'vitest';
import { exampleFiles } from '../support/examples';
import { outcomeOf } from '../support/outcome';
import { dependencies, dependency, pom } from '../workspace/support';

const IMPORTS = ['inject.*', 'enterprise.context.*', 'enterprise.inject.*']
  .map((name) => `import jakarta.${name};`)
  .join('');
const SERVER = dependency('jakarta.platform:jakarta.jakartaee-api:10.0.0');
const ARC = dependency('io.quarkus:quarkus-arc:3.33.1');
const plugin = (name: string) => `<build><plugins><plugin><artifactId>${name}</artifactId></plugin></plugins></build>`;
const WAR = pom('shop:app:1', '<packaging>war</packaging>', dependencies(SERVER));
const quarkus = (...more: string[]) => pom('shop:app:1', dependencies(ARC, ...more), plugin('quarkus-maven-plugin'));
const source = (code: string, imports = '') => `package shop; ${IMPORTS} ${imports} ${code}`;
const CHECKOUT = '@ApplicationScoped class Checkout { @Inject Ledger ledger; }';

const inProject = (build: string, code: string, imports = '', more = {}) =>
  outcomeOf({ 'pom.xml': build, 'src/main/java/shop/Shop.java': source(code, imports), ...more });

describe('in a server', () => {
  const STATELESS = 'import jakarta.ejb.Stateless; import jakarta.ejb.LocalBean; import jakarta.ejb.EJB;';

  it('gives a session bean the types of its views', async () => {
    const shop = (view: string, point: string) =>
      inProject(
        WAR,
        `interface Ledger {} @Stateless ${view} class SqlLedger implements Ledger {} @Dependent class Till { ${point} ledger; }`,
        STATELESS,
      );
    expect((await shop('', '@Inject Ledger')).answers).toEqual(['SqlLedger']);
    expect((await shop('', '@EJB Ledger')).answers).toEqual(['SqlLedger']);
    expect((await shop('@LocalBean', '@Inject SqlLedger')).answers).toEqual(['SqlLedger']);
    expect((await shop('', '@Inject SqlLedger')).faults).toEqual([
      expect.stringMatching(/^error.*only the types of its local interfaces/),
    ]);
  });

  it('lets session beans need each other', async () => {
    const code = '@Stateless class A { @Inject B b; } @Stateless class B { @Inject A a; }';
    expect(await inProject(WAR, code, STATELESS)).toMatchObject({ faults: [], answers: ['B', 'A'] });
  });

  it("checks a servlet, and knows the server's beans", async () => {
    const code =
      'class Ledger {} @WebServlet class Page { @Inject java.security.Principal user; @Inject Ledger ledger; }';
    expect(await inProject(WAR, code, 'import jakarta.servlet.annotation.WebServlet;')).toMatchObject({
      answers: ['Principal', 'missing'],
      faults: [expect.stringMatching(/^error: No bean matches Ledger/)],
    });
  });

  it("leaves a jar's open ends to its users", async () => {
    expect(await inProject(pom('shop:app:1', dependencies(SERVER)), `interface Ledger {} ${CHECKOUT}`)).toMatchObject({
      containers: ['CDI library'],
      faults: [],
    });
  });

  it.each([
    ['@org.acme.Repository interface Ledger {}'],
    ['interface Ledger extends org.acme.Repository {}'],
    ['interface Ledger {} class Web extends org.glassfish.hk2.AbstractBinder { Object o = Ledger.class; }'],
  ])('leaves unknown what a library may implement: %s', async (code) => {
    expect(await inProject(WAR, `${code} ${CHECKOUT}`)).toMatchObject({ faults: [], answers: ['unknown'] });
  });
});

describe('in Quarkus', () => {
  const withModule = (build: string, more = {}) =>
    outcomeOf({
      'pom.xml': pom(
        'shop:all:1',
        '<packaging>pom</packaging><modules><module>app</module><module>books</module></modules>',
      ),
      'app/pom.xml': quarkus(dependency('shop:books:1')),
      'app/src/main/java/shop/Checkout.java': source(CHECKOUT),
      'books/pom.xml': pom('shop:books:1', dependencies(ARC), build),
      'books/src/main/java/shop/Ledger.java': source('@ApplicationScoped public class Ledger {}'),
      ...more,
    });

  it('discovers the beans of another module only if that is indexed', async () => {
    const served = { containers: ['Quarkus application'], faults: [], answers: ['Ledger'] };
    const listed = 'quarkus.index-dependency.b.group-id=shop\nquarkus.index-dependency.b.artifact-id=books';
    expect((await withModule('')).faults).toEqual([
      expect.stringMatching(/^error.*books has neither a Jandex index nor/),
    ]);
    expect(await withModule(plugin('jandex-maven-plugin'))).toEqual(served);
    expect(await withModule('', { 'books/src/main/resources/META-INF/beans.xml': '' })).toEqual(served);
    expect(await withModule('', { 'app/src/main/resources/application.properties': listed })).toEqual(served);
  });

  it("knows an extension's bean only where the extension is", async () => {
    const code = '@Dependent class Till { @Inject com.fasterxml.jackson.databind.ObjectMapper mapper; }';
    expect((await inProject(quarkus(dependency('io.quarkus:quarkus-rest-jackson:3.33.1')), code)).answers).toEqual([
      'ObjectMapper',
    ]);
    expect((await inProject(quarkus(), code)).answers).toEqual(['unknown']);
  });

  it('reads YAML with profiles', async () => {
    const code = '@Named @Dependent class Till { @ConfigProperty(name = "shop.currency") String currency; }';
    const withYaml = (text: string) =>
      inProject(quarkus(), code, 'import org.eclipse.microprofile.config.inject.ConfigProperty;', {
        'src/main/resources/application.yaml': text,
      });
    expect((await withYaml('"%prod":\n  shop:\n    currency: EUR')).faults).toEqual([]);
    expect((await withYaml('"%dev":\n  shop:\n    currency: EUR\nshop:\n  curency: EUR')).faults).toEqual([
      expect.stringMatching(/^warning: Till needs the property shop.currency/),
    ]);
  });

  it('names a scope from javax as the cause', async () => {
    const { faults } = await inProject(quarkus(), `@javax.enterprise.context.Dependent class Ledger {} ${CHECKOUT}`);
    expect(faults).toEqual([expect.stringMatching(/reads only jakarta annotations/)]);
  });
});

it.each([
  'io.micronaut:micronaut-inject:4.10.0',
  'org.springframework:spring-context:6.2.0',
  'com.google.inject:guice:7.0.0',
  'com.google.dagger:dagger:2.56',
])('sees no container in a project of %s', async (library) => {
  const build = pom('shop:app:1', '<packaging>war</packaging>', dependencies(dependency(library)));
  const { containers } = await inProject(
    build,
    'interface Ledger {} @Singleton class Checkout { @Inject Ledger ledger; }',
  );
  expect(containers.filter((container) => /CDI|Quarkus/.test(container))).toEqual([]);
});

it.each([
  ['cdi', 'CDI', /^error: No bean matches Tariff.*NightTariff is an alternative that neither/],
  ['quarkus', 'Quarkus', /^error: No bean matches Forecast.*left out of this build by @IfBuildProfile\("dev"\)/],
])('finds the one fault of examples/%s', async (name, framework, fault) => {
  expect(await outcomeOf(exampleFiles(name))).toMatchObject({
    containers: [`${framework} application`],
    faults: [expect.stringMatching(fault)],
  });
});
