import { describe, expect, it } from 'vitest';
import { abridge } from '../../../src/languages/ecmascript/syntax/abridged';
import type { TypeScriptRoutine } from '../../../src/languages/ecmascript/syntax/facts';
import { leadingImports } from '../../../src/languages/ecmascript/syntax/leading-imports';
import type { Span } from '../../../src/model/span';
import { open } from './support';

const FILLER = 'work(first, second, third, fourth, fifth, sixth);';

const readFile = (file: string, text: string) => open({ [file]: text }).runtime.sources.facts(file);
const writtenIn = (text: string, span: Span) => open({ 'a.ts': text }).program.writtenTextOf(span);

function functionIn(text: string) {
  const [declaration] = readFile('a.ts', text).block.statements[0]!.code;
  return (declaration as unknown as { value: { routine: TypeScriptRoutine } }).value.routine;
}

describe('abridged code', () => {
  it.each([
    ['strings', `const a = '}', b = "\\"}";`],
    ['comments', '// }\n/* } */'],
    ['templates', 'const a = `} \\` \\${ ${b ? `}` : { c: "`" }.c}`;'],
    ['patterns', `const a = /[/}]'/.test(b); if (a) return /\\/}/;`],
    ['divisions', 'const a = b / c; { d = (e) / 2; }'],
  ])('finds the end of a body with %s in it', (_, code) => {
    const text = `export function first(): Promise<void> { ${code}\n${FILLER} }\nexport class Second {}`;
    const skeleton = abridge(text)!;
    expect(skeleton.text).toBe('export function first(){}\nexport class Second {}');
    expect(skeleton.offsetInWhole(skeleton.text.indexOf('Second'))).toBe(text.indexOf('Second'));
  });

  it.each([
    `if (ready) { ${FILLER} }`,
    `const a = b ? c() : { ${'d: 1, '.repeat(10)} };`,
    `class A extends mixin(B) { ${'field = 1; '.repeat(10)} }`,
    'const a = <b>http://host</b>;',
  ])('keeps %s', (text) => {
    expect(abridge(text, { hasJsx: true })?.text).toBe(text);
  });

  it('leaves out interfaces and plain parameters, but not what is injected', () => {
    const text = [
      'export interface Shape { sides: number; corners: number }',
      `class A { constructor(b: B) { ${FILLER} } set c(c: C) { ${FILLER} } d(@inject(D) d: D) { ${FILLER} } e(e: E) { ${FILLER} } }`,
    ].join('\n');
    expect(abridge(text)?.text).toBe(
      'export interface Shape {}\nclass A { constructor(b: B) {} set c(c: C) {} d(@inject(D) d: D) {} e() {} }',
    );
  });

  it('leaves out return types, but not that of a getter', () => {
    expect(abridge(`class A { b(c: C): B<D> { ${FILLER} } get e(): E { ${FILLER} } }`)?.text).toBe(
      'class A { b(){} get e(): E {} }',
    );
  });

  it('does not take the end of a return type for a body', () => {
    const text = `function isShape(value: unknown): value is { sides: number, corners: number } { ${FILLER} }`;
    expect(functionIn(text).body()).toMatchObject([{ expression: { callee: { name: 'work' } } }]);
  });

  it('gives the parameters that it left out, at their places in the file', () => {
    const text = `// A note.\nfunction bindAll(bind: Bind, ...rest: Token[]) { ${FILLER} }`;
    const { signature, span } = functionIn(text);
    expect(signature.map((parameter) => writtenIn(text, parameter.span))).toEqual(['bind: Bind', '...rest: Token[]']);
    expect(writtenIn(text, span)).toBe(text.slice(text.indexOf('function')));
  });

  it('does not run a function whose parameters do not parse', () => {
    expect(functionIn(`function bindAll(bind: , = ) { ${FILLER} }`).body()).toMatchObject([
      { value: { kind: 'opaque', reason: 'a.ts has a syntax error' } },
    ]);
  });

  it('is given up when a block is not closed', () => {
    expect(abridge(`function cutOff() { ${FILLER}`)).toBeUndefined();
    expect(abridge('class A {}\n/* not closed')).toBeUndefined();
  });

  it('is given up when it took arguments for parameters', () => {
    const [statement] = readFile('a.ts', 'const a = b ? make(first, second) : c as { some: Type, other: Type };').block
      .statements;
    expect(statement?.code).toMatchObject([{ value: { then: { args: [{ name: 'first' }, { name: 'second' }] } } }]);
  });

  it('is given up when it took a class for a body', () => {
    const text = `export class A extends mixin<C>(B) { ${'field = 1; '.repeat(10)} }`;
    expect(abridge(text)?.functions).toHaveLength(1);
    expect(readFile('a.ts', text).initializers).toHaveLength(10);
  });
});

describe('the imports at the start of a file', () => {
  const readOf = (text: string) => {
    const { imports, requests, error } = readFile('a.ts', text);
    return { imports, requests, isBroken: error !== undefined };
  };

  it.each([
    [
      `/* A note. */ import { A, b as c, type D, type E as F, } from './a'; // import { G } from './g';\r\nimport{H}from"h"`,
      1,
    ],
    [
      `import {\n  A,\n  B\n} from './a'\nimport * as all from 'b'\nimport main from 'c';\nimport type { T } from 'd';`,
      4,
    ],
    [`import type from 'a'; import { type } from 'b'; import { type as } from 'c';`, 0],
    [`import { default as A } from 'a'; import {} from 'b'; import 'c'; import { D } from 'd';`, 2],
    [`import data from './a.json'\n  with { type: 'json' };`, 0],
    [`import A, { B } from 'a'; import { Ç } from 'c';`, 0],
    [`import { A B } from 'a';`, 0],
    [`import { A, , B } from 'a';`, 0],
    [`import { A } from 'a`, 0],
  ])('are read as the parser reads them: %s', (text, count) => {
    expect(leadingImports(text).imports).toHaveLength(count);
    expect(readOf(text)).toEqual(readOf(`;${text}`));
  });
});

describe('a long body', () => {
  const LONG = FILLER.repeat(60);
  const innerOf = (text: string) =>
    (functionIn(text).body()[0] as unknown as { expression: { args: { routine: TypeScriptRoutine }[] } }).expression
      .args[0]!.routine;

  it('gives the functions in it, at their places in the file', () => {
    const text = `function suite() {\n// A note.\ntest(function named(done: Done) { ${LONG} last(); }); }`;
    const [{ signature }, body] = [innerOf(text), innerOf(text).body()];
    const { span } = (body.at(-1) as { expression: { span: Span } }).expression;
    expect([signature[0]?.name, body.length, writtenIn(text, span)]).toEqual(['done', 61, 'last()']);
  });

  it('is not spoiled by a syntax error in one of them', () => {
    expect(innerOf(`function suite() { test(() => { ${LONG} const = ; }); }`).body()).toMatchObject([
      { value: { reason: 'a.ts has a syntax error' } },
    ]);
  });

  it('is parsed whole where a class was taken for a function', () => {
    const [statement] = functionIn(
      `function make() { return class extends mixin<C>(B) { ${'field = 1; '.repeat(200)} }; }`,
    ).body();
    expect(
      (statement as unknown as { value: { form: { syntax: { members: unknown[] } } } }).value.form.syntax.members,
    ).toHaveLength(200);
  });
});

it('a search in code passes over comments and templates', () => {
  const mentions = (text: string) =>
    open({ 'a.ts': text }).program.index.has('a.ts', { name: 'Container', role: 'new' });
  expect(mentions('// new Container\nconst source = `${a ? `new Container` : ""}`;')).toBe(false);
  expect(mentions('const url = "//"; new Container();')).toBe(true);
});
