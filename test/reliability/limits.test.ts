import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import type { CheckReport } from '../../src/ide/report';
import { inTemporaryFolder, writeFiles } from '../containers/support';
import { guiceProject, nestProject } from '../support/large-projects';

const HEAP_MEGABYTES = 768;
/** Only guards against a run that never ends. */
const HANG = 240_000;

function check(files: Record<string, string>): Promise<CheckReport> {
  return inTemporaryFolder(async (folder) => {
    writeFiles(folder, files);
    const { stdout, stderr, status } = spawnSync(process.execPath, [`--max-old-space-size=${HEAP_MEGABYTES}`, 'dist/cli.js', 'check', folder, '--format', 'json'],
      { encoding: 'utf8', timeout: HANG, maxBuffer: 1 << 28 });
    expect([0, 1], stderr).toContain(status);
    return JSON.parse(stdout);
  });
}

const codesOf = ({ diagnostics }: CheckReport, severity: string) => diagnostics.filter((found) => found.severity === severity).map(({ code }) => code);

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

test.each([['Guice', guiceProject], ['NestJS', nestProject]])('a chain of 20,000 dependencies in %s', async (_, project) => {
  const report = await check(project(20_000, (index) => (index < 19_999 ? [index + 1] : [])));
  expect(report.diagnostics).toEqual([]);
  expect(report.summary.injections.resolved).toBeGreaterThanOrEqual(19_999);
}, HANG);

test('a densely cyclic graph is one fault', async () => {
  const all = Array.from({ length: 150 }, (_, index) => index);
  expect(codesOf(await check(guiceProject(all.length, (index) => all.filter((other) => other !== index))), 'error')).toEqual(['dependency-cycle']);
}, HANG);

test.each([
  ['endless recursion in a module', guiceMain('static class Loop extends AbstractModule { protected void configure() { install(new Loop()); install(new Loop()); } }',
    'Guice.createInjector(new Loop());')],
  ['endless loops in a module', guiceMain('', 'Guice.createInjector(binder -> { for (int i = 0; i >= 0; i++) for (int j = 0; j >= 0; j++) binder.requireExplicitBindings(); });')],
  ['self-expanding generics', guiceMain('static class Box<T> { @Inject Box(Box<List<T>> a, Box<Map<T, T>> b) {} }',
    'Guice.createInjector().getInstance(new Key<Box<String>>() {});')],
  ['an expression that nests 50,000 deep', guiceMain('', `Guice.createInjector(${'('.repeat(50_000)}new AbstractModule() {}${')'.repeat(50_000)});`)],
])('%s gets a notice, and costs no other result', async (_, files) => {
  const report = await check(files);
  expect(report.diagnostics.filter(({ severity }) => severity === 'error').map(({ file }) => file)).toEqual(['src/main/java/Other.java']);
  expect(codesOf(report, 'info')).toContain('not-analyzed');
}, HANG);

test('a malformed pom is reported, and costs no other result', async () => {
  const report = await check({ ...BYSTANDER, 'pom.xml': '<project><dependencies></project' });
  expect(report.diagnostics.map(({ file }) => file)).toEqual(['pom.xml', 'src/main/java/Other.java']);
}, HANG);
