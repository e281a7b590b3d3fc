import { describe, expect, it } from 'vitest';
import { createAnalyzer } from '../../src/analysis/analyzer';
import type { Span } from '../../src/model/span';
import { readAsset } from '../../src/node/open-folder';
import { createMemoryFileSystem } from '../support/memory-file-system';

const pathOf = (name: string) => `src/main/java/app/${name}.java`;

const PLAIN = {
  Clock: 'interface Clock {}',
  Watch: 'class Watch implements Clock {}',
  Engine: `class Engine {
    static Runnable hook;
    static boolean isTimed;
    boolean isOpen;
    static void warmUp() { int sum = 0; for (int i = 0; i < 1000; i++) sum += i; }
    static Engine make() { return new Engine(); }
    static boolean wantsClock() { return Far.no(); }
    static void fire() { hook.run(); }
    static void time() { isTimed = true; }
    static void fill(List<String> names) { names.add("clock"); }
    void open() { isOpen = true; }
    void run(Runnable task) { task.run(); }
  }`,
  Far: 'class Far { static boolean no() { return false; } }',
};
const WIRING = {
  Wiring: `class Wiring extends AbstractModule {
    final boolean hasClock;
    Wiring(boolean hasClock) { this.hasClock = hasClock; }
    protected void configure() { if (hasClock) bind(Clock.class).to(Watch.class); }
  }`,
  Task: 'record Task(Injector injector) implements Runnable { public void run() { injector.getInstance(Clock.class); } }',
  Starter: `class Starter {
    static Injector timed() { return Guice.createInjector(new Wiring(Engine.isTimed)); }
    static void bare() { Guice.createInjector().getInstance(Clock.class); }
  }`,
};

async function check(body: string, wiring: Record<string, string> = WIRING) {
  const withHeader = (classes: Record<string, string>, header: string) =>
    Object.entries(classes).map(([name, code]) => [pathOf(name), `package app; import java.util.*; ${header} ${code}`]);
  const Main = `class Main { public static void main(String[] args) { ${body} } }`;
  const files = [...withHeader(PLAIN, ''), ...withHeader({ ...wiring, Main }, 'import com.google.inject.*;')];
  const read = new Set<string>();
  const fileSystem = createMemoryFileSystem(Object.fromEntries(files) as Record<string, string>);
  const { findings } = await createAnalyzer(fileSystem, readAsset, {
    onRun: (name, key) => {
      if (name === 'body') read.add((key as Span).file);
    },
  }).analyze();
  const faults = findings
    .filter(({ severity, span }) => severity !== 'hint' && span.file !== pathOf('Starter'))
    .map(({ severity, code }) => `${severity} ${code}`);
  return { faults, findings, ranFar: read.has(pathOf('Far')) };
}

const MISSING = ['error missing-binding'];

describe.each([
  [false, MISSING],
  [true, []],
])('code that does not lead to Guice, with the binding: %s', (isBound, expected) => {
  const create = `Injector injector = Guice.createInjector(new Wiring(${isBound}));`;

  it('is not run after the wiring', async () => {
    const outcome = await check(`${create} injector.getInstance(Clock.class); Engine.warmUp(); Engine.wantsClock();`);
    expect(outcome).toMatchObject({ faults: expected, ranFar: false });
  });

  it('is not run late in a long run, wherever the injector is made', async () => {
    const body = `${create} injector.getInstance(Clock.class); ${'Engine.warmUp();'.repeat(20)} Engine.wantsClock();`;
    expect(await check(body, { Wiring: WIRING.Wiring })).toMatchObject({ faults: expected, ranFar: false });
  });

  it('is run if a module depends on its result', async () => {
    const wiring = `new Wiring(Engine.wantsClock() != ${isBound})`;
    const outcome = await check(`Engine.warmUp(); Guice.createInjector(${wiring}).getInstance(Clock.class);`);
    expect(outcome).toMatchObject({ faults: expected, ranFar: true });
  });

  it.each([
    ['a callback', 'Engine.make().run(() -> injector.getInstance(Clock.class));'],
    ['an object', 'Engine.make().run(new Task(injector));'],
    ['a static field', 'Engine.hook = new Task(injector); Engine.fire();'],
    ['a changed object', 'engine.open(); if (engine.isOpen) injector.getInstance(Clock.class);'],
    ['a changed list', 'Engine.fill(names); for (String name : names) injector.getInstance(Clock.class);'],
    ['a changed variable', 'Engine.time(); if (Engine.isTimed) injector.getInstance(Clock.class);'],
  ])('is run if a lookup depends on it through %s', async (_, use) => {
    const setUp = 'Engine engine = new Engine(); List<String> names = new ArrayList<>(); Engine.isTimed = false;';
    expect((await check(`${create} ${setUp} Engine.warmUp(); ${use}`)).faults).toEqual(expected);
  });

  it('is run if it sets a variable that the maker of the injector reads', async () => {
    const time = isBound ? 'Engine.time();' : 'Engine.wantsClock();';
    const body = `Engine.isTimed = false; Engine.warmUp(); ${time} Starter.timed().getInstance(Clock.class);`;
    expect((await check(body)).faults).toEqual(expected);
  });
});

it('is not run before an injector that takes nothing from it', async () => {
  const { findings, ranFar } = await check('Engine.warmUp(); Engine.wantsClock(); Starter.bare();');
  expect(findings.map(({ code, span }) => [code, span.file])).toContainEqual(['missing-binding', pathOf('Starter')]);
  expect(ranFar).toBe(false);
});
