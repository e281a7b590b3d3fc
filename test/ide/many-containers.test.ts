import { describe, expect, test } from 'vitest';
import type { Analysis } from '../../src/analysis/types';
import { mergeFindings } from '../../src/graph/merge-findings';
import { lensesIn } from '../../src/ide/code-lens';
import { pickerRows } from '../../src/ide/graph/picker';
import { listContainers } from '../../src/ide/graph/service';
import { hoverAt } from '../../src/ide/hover';
import { referencesAt } from '../../src/ide/navigation';
import { treeEntries } from '../../src/ide/tree';
import { why, withTestsFolded } from '../../src/ide/why';
import type { Finding } from '../../src/model/finding';
import { analyzeFiles } from '../support/analyze';
import { analysisOf, lineOf, Sketch } from '../view/support/sketch';

describe('an application with 200 tests', () => {
  const application = new Sketch('App');
  application.need(application.bind('Till'), application.bind('Clock'));
  const tests = Array.from({ length: 200 }, (_, index) => {
    const sketch = new Sketch(`ATest${index}`, 'test');
    const [till, clock] = [sketch.bind('Till'), sketch.bind('Clock')];
    if (index === 0) sketch.miss(till, 'Clock');
    else sketch.need(till, index < 10 ? sketch.bind('FakeClock', { key: clock.key }) : clock);
    sketch.need(sketch.bind(`ATest${index}`), clock);
    return sketch;
  });
  const analysis: Analysis = analysisOf(...tests, application);
  const at = (file: string, line: number) => analysis.sources.rangeAt(file, line, 1);

  test('a hover gives them one line, after the application', () => {
    expect(hoverAt(analysis, at('src/Till.java', 2), () => undefined)?.markdown.split('\n\n')).toEqual([
      '`Clock` is provided by Clock',
      'In App (Guice)',
      'In 200 test containers: Clock (190), FakeClock (9), **missing** (1)',
    ]);
  });

  test('their consumers are counted apart, and listed last', () => {
    expect(hoverAt(analysis, at('src/Clock.java', 1), () => undefined)?.markdown).toMatch(
      /1 consumer · 200 more in tests:\n- Till$/,
    );
    const [lens] = lensesIn(analysis, 'src/Clock.java');
    expect([lens?.title, lens?.consumers[0]?.file]).toEqual(['1 consumer · 200 more in tests', 'src/Till.java']);
    expect(referencesAt(analysis, at('src/Clock.java', 1))[0]?.file).toBe('src/Till.java');
  });

  test('`why` tells of them in one sentence', () => {
    const { told, folded } = withTestsFolded(why(analysis, 'Clock'));
    expect(told.map(({ graph }) => graph.container.name)).toEqual(['App']);
    expect(folded).toBe('Also in 200 test containers, of which 1 cannot serve it.');
    expect(withTestsFolded(why(analysis, 'FakeClock')).told).toHaveLength(9);
  });

  test('the tree and the picker give them one row', () => {
    const rows = treeEntries(analysis);
    expect(rows.map(({ label, description }) => `${label}: ${description}`)).toEqual([
      'App: Guice · 2 bindings',
      'Tests: 1 error · 200 containers',
    ]);
    expect(treeEntries(analysis, rows[1]!.address)).toHaveLength(200);
    const summaries = listContainers(analysis).map(({ summary }) => summary);
    expect(pickerRows(summaries, '', true)).toMatchObject([{ name: 'App' }, { tests: 200, faults: 1 }]);
    expect(pickerRows(summaries, '', false)).toHaveLength(201);
    expect(pickerRows(summaries, 'atest199', true)).toMatchObject([{ name: 'ATest199' }]);
  });
});

describe('findings of several containers at one point', () => {
  const span = lineOf('src/Till.java', 2);
  const meeting = (name: string, finding: Omit<Finding, 'span' | 'severity'>, candidates: string[] = []) => {
    const sketch = new Sketch(name);
    const competing = candidates.map((candidate) => sketch.bind(candidate));
    sketch.inject(sketch.bind('Till'), 'Clock', { status: 'missing', code: finding.code, candidates: competing });
    sketch.findings.push({ span, severity: 'error', ...finding });
    return sketch;
  };
  const merged = (...sketches: Sketch[]) => mergeFindings(sketches).map(({ containers }) => containers?.length);
  const missing = (name: string) =>
    meeting(name, { code: 'missing-binding', key: 'Clock', message: `${name} has no Clock.` });
  const ambiguous = (name: string, ...candidates: string[]) =>
    meeting(name, { code: 'ambiguous-binding', key: 'Clock', message: 'Several qualify.' }, candidates);

  test('are one if the key is missing in each', () => {
    expect(merged(missing('A'), missing('B'), ambiguous('C', 'Sun', 'Sand'))).toEqual([2, 1]);
  });

  test('are one only if the same bindings compete', () => {
    expect(merged(ambiguous('A', 'Sun', 'Sand'), ambiguous('B', 'Sand', 'Sun'), ambiguous('C', 'Sun', 'Wax'))).toEqual([
      2, 1,
    ]);
  });

  test('are one only if they are the same cycle', () => {
    const cycle = (name: string, other: string) =>
      meeting(name, {
        code: 'dependency-cycle',
        message: 'Till needs itself.',
        alsoAt: [lineOf(`src/${other}.java`, 2)],
        path: ['Till', other, 'Till'].map((text) => ({ text })),
      });
    expect(merged(cycle('A', 'Sun'), cycle('B', 'Sun'), cycle('C', 'Sand'))).toEqual([2, 1]);
  });

  test('are one only if the same two bindings clash', () => {
    const duplicate = (name: string, other: string) =>
      meeting(name, {
        code: 'duplicate-binding',
        message: 'Twice.',
        notes: [{ text: 'Here.', span: lineOf(other, 1) }],
      });
    expect(merged(duplicate('A', 'Sun'), duplicate('B', 'Sun'), duplicate('C', 'Sand'))).toEqual([2, 1]);
  });

  test("are otherwise one if their messages differ only in the container's name", () => {
    const invalid = (name: string, cause: string) =>
      meeting(name, { code: 'invalid-injection', message: `In ${name}, Clock ${cause}.` });
    expect(merged(invalid('A', 'is private'), invalid('the B test', 'is private'), invalid('C', 'is raw'))).toEqual([
      2, 1,
    ]);
  });
});

describe('a cycle of one class names what closes it', () => {
  const cycleIn = async (members: string) => {
    const { findings } = await analyzeFiles({
      'src/main/java/app/App.java': `package app;
        import org.springframework.boot.SpringApplication;
        import org.springframework.boot.autoconfigure.SpringBootApplication;
        import org.springframework.context.annotation.Bean;
        @SpringBootApplication
        public class App {
          ${members}
          public static void main(String[] args) { SpringApplication.run(App.class, args); }
        }
        class Clock {}`,
    });
    return findings.find(({ code }) => code === 'dependency-cycle')?.path?.map(({ text }) => text);
  };

  test('its own provider method', async () => {
    expect(await cycleIn('App(Clock clock) {} @Bean Clock clock() { return new Clock(); }')).toEqual([
      'App',
      'clock',
      'App',
    ]);
  });

  test('an alias, or its own key', async () => {
    const messageFor = async (key: string) => {
      const { findings } = await analyzeFiles({
        'src/main/java/app/App.java': `package app;
          public class App {
            public static void main(String[] args) {
              com.google.inject.Guice.createInjector(b -> b.bind(Store.class).to(Cache.class)).getInstance(Cache.class);
            }
          }
          abstract class Store {}
          class Cache extends Store { @com.google.inject.Inject Cache(${key} inner) {} }`,
      });
      return findings.find(({ code }) => code === 'dependency-cycle')?.message;
    };
    expect(await messageFor('Store')).toContain('Cache -> Store -> Cache');
    expect(await messageFor('Cache')).toBe('Cache needs itself, which Guice cannot build: it asks for its own key.');
  });
});
