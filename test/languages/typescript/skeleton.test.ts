import { describe, expect, it } from 'vitest';
import { inCode, occursIn } from '../../../src/languages/typescript/search';
import { readFile } from '../../../src/languages/typescript/syntax/read-file';
import { skeletonOf } from '../../../src/languages/typescript/syntax/skeleton';

const FILLER = 'work(first, second, third, fourth, fifth, sixth);';

describe('a skeleton', () => {
  it.each([
    ['strings', `const a = '}', b = "\\"}";`],
    ['comments', '// }\n/* } */'],
    ['templates', 'const a = `} \\` \\${ ${b ? `}` : { c: "`" }.c}`;'],
    ['patterns', `const a = /[/}]'/.test(b); if (a) return /\\/}/;`],
    ['divisions', 'const a = b / c; { d = (e) / 2; }'],
  ])('finds the end of a body with %s in it', (_, code) => {
    const text = `export function first(): Promise<void> { ${code}\n${FILLER} }\nexport class Second {}`;
    const skeleton = skeletonOf(text);
    expect(skeleton.text.replace(/ +/g, ' ')).toBe('export function first(): Promise<void> { }\nexport class Second {}');
    expect(skeleton.text).toHaveLength(text.length);
  });

  it.each([
    `if (ready) { ${FILLER} }`,
    `const a = b ? c() : { ${'d: 1, '.repeat(10)} };`,
    `class A extends mixin(B) { ${'field = 1; '.repeat(10)} }`,
    `function cutOff() { ${FILLER}`,
  ])('keeps %s', (text) => {
    expect(skeletonOf(text).text).toBe(text);
  });

  it('is given up when it took a class for a body', () => {
    const text = `export class A extends mixin<C>(B) { ${'field = 1; '.repeat(10)} }`;
    expect(skeletonOf(text).blanked).toHaveLength(1);
    expect(readFile('a.ts', text).initializers).toHaveLength(10);
  });
});

it('a search in code passes over comments and templates', () => {
  const search = inCode(/new Container/);
  expect(occursIn('// new Container\nconst source = `${a ? `new Container` : ""}`;', search)).toBe(false);
  expect(occursIn('const url = "//"; new Container();', search)).toBe(true);
});
