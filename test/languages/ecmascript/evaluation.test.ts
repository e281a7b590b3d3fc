import { describe, expect, it } from 'vitest';
import { constant, UNDEFINED } from '../../../src/evaluator/values';
import { open, resultOf, show } from './support';

describe('top-level values', () => {
  it.each([
    ['const result = [1]; result.push(2); function more() { result.unshift(0) } more();', '[0, 1, 2]'],
    ['const result = [1]; if (process.env.X === "y") result.push(2);', '[1, 2 if process.env.X === "y"]'],
    ['const result = [process.env.X && 1, null, 2].filter(Boolean)', '[1 if process.env.X, 2]'],
    ['enum E { A, B, C = "c", D = B + 4 } const result = Object.values(E)', '[0, 1, "c", 5]'],
    ['const name = "a"; const result = `${name.toUpperCase()}_${1 + 1}`', '"A_2"'],
    ['const { a, b: [c = 3], ...rest } = { a: 1, b: [], d: 4 }; const result = [a, c, rest]', '[1, 3, {d: 4}]'],
    ['let a = 1, b = 2; [a, b] = [b, a]; const result = [a, b]', '[2, 1]'],
    ['const result = [...new Set([1, 2, 1])].flatMap((n) => [n, n]).concat(5, [6]).slice(1)', '[1, 2, 2, 5, 6]'],
    ['const result = Object.entries({ a: 1 }).reduce((all, [key, n]) => ({ ...all, [key + n]: n }), {})', '{a1: 1}'],
    ['const map = new Map([["a", 1]]); map.set("b", 2); const result = [map.get("b"), ...map.keys()]', '[2, "a", "b"]'],
    [
      'function f(n) { switch (n) { case 1: return "a"; default: return "b" } } const result = [f(1), f(2)]',
      '["a", "b"]',
    ],
    [
      'function f() { const all = []; for (const key in { a: 1 }) all.push(key); return all } const result = f()',
      '["a"]',
    ],
    [
      'const result = []; rows: for (const a of [1, 2, 3]) { for (const b of [1, 2]) { if (a === 3) break rows; if (b === 2) continue rows; result.push(a) } result.push(0) }',
      '[1, 2]',
    ],
    ['namespace N { export const a = 1; export namespace M { export const b = a + 1 } } const result = N.M.b', '2'],
    ['class A { static a = 1 } namespace A { export const b = 2 } const result = [A.a, A.b, A.name]', '[1, 2, "A"]'],
    [
      'const T = Symbol("t"); interface T {} const result = [T === T, T === Symbol("t"), Symbol.for("t") === Symbol.for("t")]',
      '[true, false, true]',
    ],
    [
      'const result = [typeof "", "a" in { a: 1 }, [] instanceof Array, undefined?.a.b, null ?? 1]',
      '["string", true, true, undefined, 1]',
    ],
    ['let flag = false; export function set() { flag = true } const result = flag', 'unknown'],
    ['const result = [1]; export function register(n) { result.push(n) }', '[1, ...unknown]'],
    ['class A { static all = []; static add(n) { this.all.push(n) } } const result = A.all', '[...unknown]'],
    ['import { distinctAdd } from "lists"; const result = [1]; distinctAdd(result, 2);', '[1, ...unknown]'],
    ['import { address } from "lists"; const result = [1]; address(result, 2);', '[1]'],
    ['const a = result; const result = a', 'unknown'],
    ['import { lib } from "lib"; const result = lib.make(1).part', 'lib:lib.make().part'],
  ])('%s', (main, expected) => {
    expect(resultOf(main)).toBe(expected);
  });
});

describe('classes', () => {
  it('of a library have no instances among literals and unrelated classes', () => {
    const test = (value: string) =>
      resultOf(`import { Token } from 'tokens'; class Own {} class Derived extends Token {}
      const result = ${value} instanceof Token;`);
    expect(['({ a: 1 })', '[]', '(() => 1)', 'new Own()'].map(test)).toEqual(['false', 'false', 'false', 'false']);
    expect(['new Derived()', 'new Token()'].map(test)).not.toContain('false');
  });

  it('are constructed with their bases, fields and accessors', () => {
    expect(
      resultOf(`
      class A { own = 1; constructor(protected given) {} name() { return "a" } static make() { return new this(5) } }
      class B extends A { sum = this.own + this.given; get twice() { return this.sum * 2 } name() { return super.name() + "b" } }
      const b = B.make();
      const result = [b.twice, b.name(), b instanceof A];`),
    ).toBe('[12, "ab", true]');
  });

  it('made by two calls are two classes', () => {
    expect(resultOf('const mix = () => class M {}; const result = mix() === mix()')).toBe('false');
  });

  it('have their decorators evaluated through wrappers and calls', () => {
    const { runtime } = open({
      'main.ts': `
      import { Mark, Inject } from 'lib';
      const Named = (name) => (target, key, index) => Inject('named:' + name)(target, key, index);
      @Mark(1) @Mark class A { @Inject('f') field; constructor(@Named('a') a, b) {} }
      Inject('b')(A, undefined, 1);`,
    });
    const [type] = runtime.classesIn('main.ts');
    const written = [type!, ...type!.parameters()!, ...type!.members()].map((target) =>
      target
        .decorations()
        .map(({ name, args }) => `${name}(${args.map(show)})`)
        .join(),
    );
    expect(written).toEqual(['Mark(),Mark(1)', 'Inject("named:a")', 'Inject("b")', 'Inject("f")']);
  });

  it('keep metadata', () => {
    expect(
      resultOf(`
      const Tag = (target) => { Reflect.defineMetadata('tag', 1, target) };
      @Tag class A { constructor(a: A, n: number) {} } class B extends A {}
      const result = [Reflect.getMetadata('tag', B), Reflect.getMetadata('design:paramtypes', A)];`),
    ).toBe('[1, [main.ts#A, global:Number]]');
  });

  it('tell what the compiler emits for each parameter', () => {
    const { runtime } = open({
      'tsconfig.json': '{ "compilerOptions": { "strict": true } }',
      'types.ts': 'export class C {} export interface I {} export const I = Symbol(); export type T = C;',
      'main.ts': `import { C, I, T } from './types'; import type { C as D } from './types'; import { L } from 'lib';
        class A { constructor(a: C, b: I, c: T, d: D, e: L, f: string, g: C | null, h) {} }`,
    });
    const types = runtime
      .classesIn('main.ts')[0]!
      .parameters()!
      .map((parameter) => parameter.type());
    expect(types.map((type) => (type.kind === 'erased' ? type.why : type.kind))).toEqual([
      'class',
      'interface',
      'alias',
      'type-import',
      'library',
      'unnamed',
      'nullable',
      'absent',
    ]);
  });
});

it('explores functions that nothing calls, with arguments chosen by type', () => {
  const { program } = open({
    'main.ts': `import { use, Given } from 'lib';
    export class A { static start(given: Given, other) { use(given, other) } idle() {} }`,
  });
  const seen: string[] = [];
  const runtime = program.createRuntime({ intercept: ({ args }) => (seen.push(...args.map(show)), UNDEFINED) });
  const [start, ...others] = runtime.functionsWith('main.ts', { name: 'use', role: 'call' });
  expect([others, runtime.hasRun(start!.value)]).toEqual([[], false]);
  runtime.explore(start!, (type) => (type.kind === 'library' ? constant(type.value.name) : undefined));
  expect([seen, runtime.hasRun(start!.value)]).toEqual([['"Given"', 'unknown'], true]);
});

describe('a syntax error', () => {
  const main = 'import { a, b, C } from "./x"; const result = [a, b, C]';

  it('spoils only its statement', () => {
    expect(resultOf(main, { 'x.ts': 'export class C {}\nexport const a = 1;\nexport const b = [1, ' })).toBe(
      '[1, unknown, x.ts#C]',
    );
  });

  it('inside a method spoils only that method', () => {
    expect(
      resultOf(main, { 'x.ts': 'export class C { static f() { g(1, ; return 1 } }\nexport const a = 1, b = C.f();' }),
    ).toBe('[1, unknown, x.ts#C]');
  });
});

it('a method that schedules itself through bind meets no limit', () => {
  const { runtime } = open({
    'main.ts': 'class Poll { run() { setTimeout(this.run.bind(this), 100); } } new Poll().run();',
  });
  runtime.runFile('main.ts');
  expect(runtime.evaluator.cutShort).toBeUndefined();
  expect(runtime.evaluator.allSteps).toBeLessThan(100);
});

it('a callback runs once for all the unknown things that its receiver may be', () => {
  const code = `const seen = [];
    const source = process.env.A ? process.env.B : process.env.C ? process.env.D : ['known'];
    source.forEach((value) => seen.push(value));
    export const result = seen;`;
  expect(resultOf(code).match(/unknown|"known"/g)).toEqual(['unknown', '"known"']);
});
