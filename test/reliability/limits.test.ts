import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { guice } from '../../bench/growth/frameworks/jvm';
import { nest } from '../../bench/growth/frameworks/typescript';
import { chainOf, tangleOf } from '../../bench/growth/plan';
import { projectOf } from '../../bench/growth/project';
import type { CheckReport } from '../../src/ide/report';
import { inTemporaryFolder, writeFiles } from '../containers/support';

const HEAP_MEGABYTES = 768;
/** Only guards against a run that never ends. */
const HANG = 240_000;

function check(files: Record<string, string>): Promise<CheckReport> {
  return inTemporaryFolder(async (folder) => {
    writeFiles(folder, files);
    const { stdout, stderr, status } = spawnSync(
      process.execPath,
      [`--max-old-space-size=${HEAP_MEGABYTES}`, 'dist/cli.js', 'check', folder, '--format', 'json'],
      { encoding: 'utf8', timeout: HANG, maxBuffer: 1 << 28 },
    );
    expect([0, 1, 2], stderr).toContain(status);
    return JSON.parse(stdout);
  });
}

const codesOf = ({ diagnostics }: CheckReport, severity: string) =>
  diagnostics.filter((found) => found.severity === severity).map(({ code }) => code);

/** A second container with a fault, to show that bad input costs no other result. */
const BYSTANDER = {
  'src/main/java/Other.java': `import com.google.inject.*;
    class Other { interface Absent {} public static void main(String[] args) { Guice.createInjector().getInstance(Absent.class); } }\n`,
};

const guiceMain = (members: string, start: string) => ({
  ...BYSTANDER,
  'src/main/java/Main.java': `import com.google.inject.*; import java.util.*;
    class Main { ${members} public static void main(String[] args) { ${start} } }\n`,
});

const OFTEN = 'for (int i = 0; i < 10000; i++)';
const DOUBLING = `List<String> all = new ArrayList<>(List.of("a")); ${OFTEN} all.addAll(all);`;

test.each([guice, nest])(
  'a chain of 20,000 dependencies in $name',
  async (recipe) => {
    const report = await check(projectOf(recipe, chainOf(20_000)));
    expect(report.diagnostics).toEqual([]);
    expect(report.summary.injections.resolved).toBeGreaterThanOrEqual(19_999);
  },
  HANG,
);

test(
  'a densely cyclic graph is one fault',
  async () => {
    expect(codesOf(await check(projectOf(guice, tangleOf(150))), 'error')).toEqual(['dependency-cycle']);
  },
  HANG,
);

test.each([
  [
    'endless recursion in a module',
    guiceMain(
      'static class Loop extends AbstractModule { protected void configure() { install(new Loop()); install(new Loop()); } }',
      'Guice.createInjector(new Loop());',
    ),
  ],
  [
    'endless loops in a module',
    guiceMain(
      '',
      'Guice.createInjector(binder -> { for (int i = 0; i >= 0; i++) for (int j = 0; j >= 0; j++) binder.requireExplicitBindings(); });',
    ),
  ],
  ['a list that doubles before the injector is made', guiceMain('', `${DOUBLING} Guice.createInjector();`)],
  [
    'self-expanding generics',
    guiceMain(
      'static class Box<T> { @Inject Box(Box<List<T>> a, Box<Map<T, T>> b) {} }',
      'Guice.createInjector().getInstance(new Key<Box<String>>() {});',
    ),
  ],
  [
    'an expression that nests 50,000 deep',
    guiceMain('', `Guice.createInjector(${'('.repeat(50_000)}new AbstractModule() {}${')'.repeat(50_000)});`),
  ],
])(
  '%s gets a notice, and costs no other result',
  async (_, files) => {
    const report = await check(files);
    expect(report.diagnostics.filter(({ severity }) => severity === 'error').map(({ file }) => file)).toEqual([
      'src/main/java/Other.java',
    ]);
    expect(report.diagnostics.map(({ code }) => code)).toContain('not-analyzed');
  },
  HANG,
);

const javaMain = (imported: string, start: string) => ({
  'Main.java': `import ${imported}; import java.util.*;\nclass Main { public static void main(String[] args) { ${DOUBLING} ${start} }\n}\n`,
});
const inversify = (work: string) => ({
  'main.ts': `import { Container } from 'inversify';\nconst container = new Container();
    function fill() { ${work} container.bind('late').toConstantValue(1); }\nfill();\ncontainer.get('late');\n`,
});

test.each([
  [
    'Spring',
    javaMain('org.springframework.context.annotation.*', 'new AnnotationConfigApplicationContext(Main.class);'),
  ],
  [
    'e4',
    javaMain(
      'org.eclipse.e4.core.contexts.*',
      'ContextInjectionFactory.make(Main.class, EclipseContextFactory.create());',
    ),
  ],
  ['Camel', javaMain('org.apache.camel.impl.DefaultCamelContext', 'new DefaultCamelContext().start();')],
  [
    'NestJS',
    {
      'main.ts': `import { NestFactory } from '@nestjs/core';
      function main() { let all = [1]; while (all.length) all = [...all, ...all]; NestFactory.create(class App {}); }\nmain();\n`,
    },
  ],
  [
    'InversifyJS, by a chain of children',
    inversify(
      'let child = container; for (let i = 0; i < 5000; i++) { child = child.createChild(); child.bind(i).toConstantValue(i); child.get(i); }',
    ),
  ],
])(
  'a start that meets a limit gets a notice and no fault: %s',
  async (_, files) => {
    expect((await check(files)).diagnostics.map(({ code }) => code)).toEqual(['not-analyzed']);
  },
  HANG,
);

test.each([
  [
    'an unknown value that is computed from itself again and again',
    `String text = args[0]; ${OFTEN} { text = text.concat(text); if (text.isEmpty()) System.out.println(); }`,
  ],
  [
    'a growing list that is searched',
    `List<String> all = new ArrayList<>(); ${OFTEN} { String one = System.getenv(args[i]); if (!all.contains(one)) all.add(one); }`,
  ],
  [
    'a growing set',
    `Set<Long> all = new HashSet<>(); ${OFTEN} for (int j = 0; j < 10000; j++) all.add(System.nanoTime());`,
  ],
])(
  '%s costs no result',
  async (_, work) => {
    const report = await check(guiceMain('interface Pen {}', `${work} Guice.createInjector().getInstance(Pen.class);`));
    expect(report.diagnostics.map(({ key }) => key)).toEqual(['Pen', 'Absent']);
  },
  HANG,
);

test(
  'an object that is copied again and again costs no result',
  async () => {
    const report = await check(
      inversify('let all = {}; for (let i = 0; i < 5000; i++) all = { ...all, [`key ${i}`]: i };'),
    );
    expect([report.diagnostics, report.summary.injections.resolved]).toEqual([[], 1]);
  },
  HANG,
);

test(
  'a malformed pom is reported, and costs no other result',
  async () => {
    const report = await check({ ...BYSTANDER, 'pom.xml': '<project><dependencies></project' });
    expect(report.diagnostics.map(({ file }) => file)).toEqual(['pom.xml', 'src/main/java/Other.java']);
  },
  HANG,
);
