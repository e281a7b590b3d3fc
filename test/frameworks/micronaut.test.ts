import { describe, expect, it } from 'vitest';
import { analyzeFiles, fixesOf } from '../support/analyze';
import { applyEdits } from '../support/apply-edits';
import { loadCases } from '../support/case-file';
import { outcomeOf } from '../support/outcome';
import { exampleFiles } from '../support/examples';

const HEADER =
  'package app; import io.micronaut.context.annotation.*; import io.micronaut.runtime.Micronaut; import jakarta.inject.*;\n';
const MAIN = 'class App { public static void main(String[] args) { Micronaut.run(App.class, args); } }';
const TILL = 'interface Mailer {} @Context class Till { Till(Mailer mailer) {} }';

const pom = (name: string, ...modules: string[]) =>
  `<project><groupId>shop</groupId><artifactId>${name}</artifactId><version>1</version><dependencies>
    <dependency><groupId>io.micronaut</groupId><artifactId>micronaut-context</artifactId><version>4.9.0</version></dependency>
    ${modules.map((one) => `<dependency><groupId>shop</groupId><artifactId>${one}</artifactId><version>1</version></dependency>`).join('')}
  </dependencies></project>`;

const project = (source: string, more: Record<string, string> = {}) => ({
  'pom.xml': pom('app'),
  'src/main/java/app/App.java': HEADER + source + MAIN,
  ...more,
});

const filesOf = (name: string) => loadCases(`micronaut/${name}`)[0]!.files;

describe('messages', () => {
  it.each([
    ['missing-scope', 'Checkout needs Payments, but Card is not a bean: it has no scope, such as @Singleton.'],
    ['scope-is-not-inherited', 'it does not inherit the @Singleton of Base.'],
    ['factory-not-marked', 'but Wiring, which has card, is not a @Factory.'],
    ['factory-declared-type', 'but card is a bean only as Payments, its declared type.'],
    ['misspelt-name', 'but Gift is named "voucher".'],
    ['required-bean-absent', 'but Card is a bean only if @Requires(beans = Bank.class) holds.'],
    ['each-property-unnamed', 'but 2 beans match: north, south.'],
    ['test-lacks-bean', 'needs Payments in the test CheckoutTest'],
  ])('name the cause in %s', async (name, cause) => {
    expect((await outcomeOf(filesOf(name))).faults).toEqual([expect.stringContaining(cause)]);
  });

  it('lead to a fix for the example', async () => {
    const files = exampleFiles('micronaut');
    const [fault] = (await analyzeFiles(files)).findings.filter(({ severity }) => severity === 'error');
    const [fix] = await fixesOf(fault);
    expect(fix?.title).toBe('Annotate PaperTickets with @Singleton');
    expect((await outcomeOf(applyEdits(files, fix!.edits))).faults).toEqual([]);
  });
});

describe('environments', () => {
  const source = `${TILL} @Singleton @Requires(env = "live") class Smtp implements Mailer {}`;

  it('warns of a bean whose environment nothing provides for', async () => {
    expect((await outcomeOf(project(source))).faults).toEqual([
      expect.stringMatching(/^warning: .* only if @Requires/),
    ]);
    expect((await outcomeOf(project(source, { 'src/main/resources/application-live.yml': 'a: 1' }))).faults).toEqual(
      [],
    );
  });

  it('takes them from di-graph.json', async () => {
    const under = (name: string) => outcomeOf(project(source, { 'di-graph.json': `{ "profiles": ["${name}"] }` }));
    expect(await under('live')).toMatchObject({ faults: [], answers: ['Smtp'] });
    expect((await under('dev')).faults).toEqual([expect.stringMatching(/^error: /)]);
  });

  it('shows each bean that could serve, and finds no ambiguity between them', async () => {
    const both = `${source} @Singleton @Requires(notEnv = "live") class Log implements Mailer {}`;
    expect(await outcomeOf(project(both))).toMatchObject({ faults: [], answers: ['Log,Smtp'] });
  });
});

describe('what is not read', () => {
  it.each([
    ["a library's annotation", project(`${TILL} @org.acme.Service class Smtp implements Mailer {}`)],
    [
      'Groovy',
      project(TILL, {
        'src/main/groovy/app/Smtp.groovy':
          'import jakarta.inject.Singleton\n@Singleton class Smtp implements Mailer {}',
      }),
    ],
    [
      'a Kotlin factory function of unknown type',
      project(TILL, {
        'src/main/kotlin/app/Mail.kt':
          'package app\nimport io.micronaut.context.annotation.*\nimport org.acme.Stubs\n@Factory class Mail { @Bean fun mailer() = Stubs.current().make(Mailer::class) }',
      }),
    ],
  ])('%s makes the key unknown', async (_, files) => {
    expect(await outcomeOf(files)).toMatchObject({ faults: [], answers: ['unknown'] });
  });
});

describe("a library's types", () => {
  it("are no cycle for a decorator, which may get the library's bean", async () => {
    const source = '@Context class Cached extends org.acme.Rates { Cached(org.acme.Rates rates) {} }';
    expect(await outcomeOf(project(source))).toMatchObject({ faults: [], answers: ['unknown'] });
  });
});

it('finds the name of a bean on a Kotlin property', async () => {
  const source = 'interface Mailer {} @Context class Till { Till(@Named("smtp") Mailer mailer) {} }';
  const factory = `package app
    import io.micronaut.context.annotation.*
    import jakarta.inject.Named
    @Factory class Mail { @Bean @Named("smtp") val mailer: Mailer = object : Mailer {} }`;
  expect(await outcomeOf(project(source, { 'src/main/kotlin/app/Mail.kt': factory }))).toMatchObject({
    faults: [],
    answers: ['mailer'],
  });
});

describe('several projects', () => {
  const modules = (source: string) => ({
    'pom.xml':
      '<project><artifactId>all</artifactId><modules><module>app</module><module>common</module></modules></project>',
    'app/pom.xml': pom('app', 'common'),
    'app/src/main/java/app/App.java': HEADER + source + MAIN,
    'common/pom.xml': pom('common'),
    'common/src/main/java/app/Letters.java': `${HEADER}interface Mailer {} @Singleton class Letters { Letters(Mailer mailer) {} }`,
  });

  it("reports a shared project's bean only if the application leads to it", async () => {
    expect((await outcomeOf(modules(''))).faults).toEqual([]);
    expect((await outcomeOf(modules('@Singleton class Till { Till(Letters letters) {} }'))).faults).toEqual([
      expect.stringMatching(/^warning: Letters needs Mailer/),
    ]);
  });
});

describe('other containers that use jakarta.inject', () => {
  it('find nothing in a Micronaut application', async () => {
    expect((await outcomeOf(filesOf('ways-to-be-a-bean'))).containers).toEqual(['Micronaut application']);
  });

  it("get no container for using Micronaut's serialization", async () => {
    const { containers } = await outcomeOf({
      'pom.xml': pom('app'),
      'src/main/java/app/App.java': `package app; import com.google.inject.Guice; import jakarta.inject.*;
        @io.micronaut.serde.annotation.Serdeable record Order() {} @Singleton class Till { @Inject Till() {} }
        class App { public static void main(String[] args) { Guice.createInjector().getInstance(Till.class); } }`,
    });
    expect(containers).toEqual(['Guice application']);
  });
});
