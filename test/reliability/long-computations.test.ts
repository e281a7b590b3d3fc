import { describe, expect, test } from 'vitest';
import { analyzeFiles } from '../support/analyze';

async function verdictsOf(files: Record<string, string>) {
  const { findings } = await analyzeFiles(files);
  return findings
    .filter(({ severity }) => severity !== 'hint')
    .map(({ severity, code, key, omission }) => `${severity} ${code} ${key ?? omission}`);
}

const java = (main: string, members = '') =>
  verdictsOf({
    'src/main/java/Main.java': `import com.google.inject.*; import com.google.inject.Module; import com.google.inject.name.*;
      import java.util.*; import java.util.stream.*;
      class Main {
        interface Pen {} static class Quill implements Pen {} static long total;
        static class Pens extends AbstractModule { protected void configure() { bind(Pen.class).to(Quill.class); } }
        ${members}
        public static void main(String[] args) { ${main} }
      }\n`,
  });

const typescript = (work: string, end = `container.get('pen');`) =>
  verdictsOf({
    'main.ts': `import { Container } from 'inversify';
      function main() { const container = new Container(); ${work} ${end} }\nmain();\n`,
  });

const SQUARE = 'for (int i = 0; i < 2000; i++) for (int j = 0; j < 2000; j++)';
const ASK = 'Guice.createInjector().getInstance(Pen.class);';

describe('a long computation hides no fault', () => {
  test.each([
    ['nested loops', `long sum = 0; ${SQUARE} sum += i * j;`, ''],
    ['loops that nest deeply', `${'abcdef'.replace(/./g, 'for (int $& = 0; $& < 50; $&++) ')} total++;`, ''],
    ['many loops', 'for (int i = 0; i < 4000; i++) { total++; total++; total++; }'.repeat(100), ''],
    ['calls in a loop', `${SQUARE} add(i);`, 'static void add(int n) { total += n; }'],
    ['a while loop', 'int i = 0; while (i < 3000) { int j = 0; do { total++; } while (++j < 3000); i++; }', ''],
    [
      'loops over objects',
      `List<Quill> all = new ArrayList<>(); for (int i = 0; i < 2000; i++) all.add(new Quill());
       for (Quill a : all) for (Quill b : all) if (a == b) total++;`,
      '',
    ],
    ['streams', 'IntStream.range(0, 1000).forEach(i -> IntStream.range(0, 1000).forEach(j -> total += j));', ''],
    ['wide recursion', 'fib(45);', 'static long fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }'],
    ['deep recursion', 'sum(3000);', 'static long sum(int n) { if (n == 0) return 0; return n + sum(n - 1); }'],
    [
      'recursion that makes objects',
      'new Tree(22).size();',
      `static class Tree { Tree a, b; Tree(int n) { if (n > 0) { a = new Tree(n - 1); b = new Tree(n - 1); } }
         int size() { return a == null ? 1 : a.size() + b.size(); } }`,
    ],
  ])('Java: %s', async (_, work, members) => {
    expect(await java(`${work} ${ASK}`, members)).toEqual(['error missing-binding Pen']);
    expect(await java(`Injector made = Guice.createInjector(); ${work} made.getInstance(Pen.class);`, members)).toEqual(
      ['error missing-binding Pen'],
    );
    expect(await java(`${work} Guice.createInjector(new Pens()).getInstance(Pen.class);`, members)).toEqual([]);
  });

  test.each([
    ['nested loops', 'let sum = 0; for (let i = 0; i < 2000; i++) for (let j = 0; j < 2000; j++) sum += Math.abs(j);'],
    ['recursion', 'const fib = (n: number): number => (n < 2 ? n : fib(n - 1) + fib(n - 2)); fib(45);'],
    ['deep recursion', 'function sum(n: number): number { return n ? n + sum(n - 1) : 0; } sum(3000);'],
    [
      'callbacks',
      `const all: number[] = []; for (let i = 0; i < 2000; i++) all.push(i);
       let sum = 0; all.forEach((a) => all.forEach((b) => { sum += a * b; }));`,
    ],
  ])('TypeScript: %s', async (_, work) => {
    expect(await typescript(work)).toEqual([expect.stringMatching(/^error missing-binding .?pen/)]);
    expect(await typescript(`${work} container.bind('pen').toConstantValue(1);`)).toEqual([]);
  });
});

describe('what the rest of a long computation assigns is unknown', () => {
  test.each([
    ['a sum', `long sum = 0; ${SQUARE} sum++;`, 'sum == 4000000', ''],
    ['a flag', `boolean seen = false; ${SQUARE} if (i == 1999) seen = true;`, 'seen', ''],
    [
      'a flag behind a sum',
      `boolean seen = false; int n = 0; ${SQUARE} { if (n == 3000000) seen = true; n++; }`,
      'seen',
      '',
    ],
    ['a field that a method sets', `total = 0; ${SQUARE} add();`, 'total == 4000000', 'static void add() { total++; }'],
    ['an array', `int[] last = {0, 0}; ${SQUARE} last[i / 1999] = 1;`, 'last[1] == 1', ''],
    ['a counter of an endless loop', 'int n = 0; while (true) { if (++n == 500) break; }', 'n == 500', ''],
    ['a result', '', 'fib(30) == 832040', 'static int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }'],
  ])('%s', async (_, work, holds, members) => {
    const start = `List<Module> modules = new ArrayList<>(); if (${holds}) modules.add(new Pens());
      Guice.createInjector(modules).getInstance(Pen.class);`;
    expect(await java(`${work} ${start}`, members)).toEqual([]);
  });
});

describe('a loop that wires', () => {
  const binding = (turns: number, asked: number) =>
    java(`Guice.createInjector(binder -> {
      for (int i = 0; i < ${turns}; i++) binder.bind(Pen.class).annotatedWith(Names.named("p" + i)).to(Quill.class);
    }).getInstance(Key.get(Pen.class, Names.named("p${asked}")));`);

  test('is followed turn by turn', async () => {
    expect(await binding(4000, 3999)).toEqual([]);
    expect(await binding(4000, 4000)).toEqual(['error missing-binding @Named("p4000") Pen']);
  });

  test('gives one warning and no false fault past its budget', async () => {
    expect(await binding(9000, 8999)).toEqual(['warning not-analyzed budget']);
  });

  test('gives a warning if it spends the budget after the injector is made', async () => {
    expect(await java(`Injector made = Guice.createInjector(); ${SQUARE} made.getInstance(Quill.class);`)).toEqual([
      'warning not-analyzed budget',
    ]);
  });
});
