import { expect, test } from 'vitest';
import { classMentionsIn } from '../../../src/languages/jvm/syntax/java/class-mentions';
import { Lexer, tokensOf, withoutLayout } from '../../../src/languages/jvm/syntax/java/lexer';
import { packageOf, skeletonOf } from '../../../src/languages/jvm/syntax/java/skeleton';

const { raw } = String;

test.each([
  ['größe $a _1', ['word größe', 'word $a', 'word _1']],
  [
    '1_0L 0x1p-3 1e+5f .5 0xE+1',
    ['number 1_0L', 'number 0x1p-3', 'number 1e+5f', 'number .5', 'number 0xE', 'operator +', 'number 1'],
  ],
  [raw`"a\"//" '\'' '"' "\\"`, [raw`string "a\"//"`, raw`character '\''`, `character '"'`, raw`string "\\"`]],
  ['"""\n a\\""" \\\\""" b', ['text-block """\n a\\""" \\\\"""', 'word b']],
  ['a/*/ " */b// c\rd', ['word a', 'word b', 'word d']],
  ['-> :: ... == i-->0', ['-> ->', ':: ::', '... ...', 'operator ==', 'word i', 'operator --', '> >', 'number 0']],
  ['\ufeffa\x1a', ['word a']],
  ['"a\n#', ['unclosed "', 'word a', 'stray #']],
  ['a /* b', ['word a', 'unclosed /* b']],
  ['<<<<<<< HEAD\r\na\r\n>>>>>>> b', ['conflict-marker <<<<<<< HEAD', 'word a', 'conflict-marker >>>>>>> b']],
  ['A\n>>>>>>> a', ['word A', ...Array(7).fill('> >'), 'word a']],
  ['// \\u000a \\uu0061b \\u007b "\\\\u0041"', ['word ab', '{ {', 'string "\\\\u0041"']],
])('the tokens of %j', (text, expected) => {
  expect(tokensOf(text).map((token) => `${token.kind} ${token.text}`)).toEqual(expected);
});

test('a token has its place in the written text', () => {
  const text = 'a \\u0062c\\u0020d';
  expect(tokensOf(text).map(({ start, end }) => text.slice(start, end))).toEqual(['a', '\\u0062c', 'd']);
});

test('the fast way finds the brackets that the slow way does', () => {
  const text = `{ a("}", '{') / b[0]; // )\n /* ( */ """\n]"""; \\u007d`;
  const places: number[] = [];
  for (const lexer = new Lexer(text); lexer.nextBracket() !== 'end';) places.push(lexer.start);
  expect(places).toHaveLength(6);
  expect(places).toEqual(tokensOf(text).flatMap(({ kind, start }) => ('{}()[]'.includes(kind) ? [start] : [])));
});

test.each([
  ['f(a,b);', 'f( a, /* c */\n b );', true],
  ['a + +b', 'a ++b', false],
  ['"a b"', '"a  b"', false],
])('whether %j and %j differ only in layout', (a, b, isEqual) => {
  expect(withoutLayout(tokensOf(a)) === withoutLayout(tokensOf(b))).toBe(isEqual);
});

test('a skeleton has the declarations, and nothing of comments, imports and bodies', () => {
  const text = `@A({1}) package a.b; import static c.D.*; import module java.base; import module.E;
    /** class No */ @F({G.class}) class H<T> extends I<J> { int[] k = {1}; record L(int m) implements N {} void o() { class P {} } }`;
  const { tokens, imports, moduleImports, bodies, declaredNames, supertypeWords, fault } = skeletonOf(text);
  expect(tokens.map((token) => token.text).join('')).toBe(
    '@A({1})packagea.b;@F({G.class})classH<T>extendsI<J>{int[]k={};recordL(intm)implementsN{}voido(){}}',
  );
  expect([packageOf(text), imports.map(({ name }) => name), moduleImports]).toEqual([
    'a.b',
    ['c.D', 'module.E'],
    ['java.base'],
  ]);
  expect(bodies.map((body) => text.slice(...body))).toEqual(['{1}', '{ class P {} }']);
  expect([declaredNames, supertypeWords, fault]).toEqual([['H', 'L'], ['I', 'J', 'N'], undefined]);
});

test('classes are mentioned as data in lists and by name, but not in comments', () => {
  const text = 'f(A.class, B.class); g(C.class); D.class.getName(); h("a.b.E"); // F.class.getName()';
  expect(Array.from(classMentionsIn(text), ([name, start]) => name + text[start])).toEqual(['AA', 'BB', 'DD', 'EE']);
});
