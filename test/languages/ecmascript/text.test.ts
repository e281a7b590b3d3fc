import { describe, expect, it } from 'vitest';
import { compact } from '../../../src/languages/ecmascript/text/compact';
import { SourceLayout } from '../../../src/languages/ecmascript/text/layout';
import { partsOf } from '../../../src/languages/ecmascript/text/skeleton';
import { withUsualSpacing } from '../../../src/languages/ecmascript/text/spacing';
import { contains } from '../../../src/model/span';
import { resultOf } from './support';

describe('compact text', () => {
  it.each([
    ['f( a , /* b */ c )\n  .d( )', 'f(a,c).d()'],
    ['let a = 1 // one\n\n  let b', 'let a=1\nlet b'],
    ['return /*\n*/ (a)', 'return\n(a)'],
    ['a + +b - -c; d\n++e', 'a+ +b- -c;d\n++e'],
    ['let a: B<C> = 1 .x / /y/ in z', 'let a:B<C> =1 .x/ /y/ in z'],
    ['`a  ${ b }  // c`', '`a  ${b}  // c`'],
  ])('of %j', (text, expected) => expect(compact(text, false)).toBe(expected));

  it('keeps the automatic semicolon after return', () => {
    expect(resultOf('function f() { return // none\n 1 }\nconst result = f()')).toBe('undefined');
  });
});

describe('positions', () => {
  const BEFORE = 'class A {\n  b() { one(); }\n  c() { two(`x`); }\n}\nlast();';
  const AFTER = '// Note\nclass A {\n\n  b( ) { more(); /* than */ one(); }\n  c() {\n two( `x` ); }\n}\n\n last( );';
  const spanOf = (text: string, word: string) =>
    new SourceLayout('a.ts', text).spanAt(text.indexOf(word), text.indexOf(word) + word.length);

  it('outlast edits to comments, blank space and other bodies', () => {
    expect(partsOf(AFTER, false).skeleton).toEqual(partsOf(BEFORE, false).skeleton);
    for (const word of ['class A', 'two', 'x', 'last']) {
      const { start, end } = new SourceLayout('a.ts', AFTER).rangeOf(spanOf(BEFORE, word));
      expect([start, AFTER.slice(start, end)]).toEqual([AFTER.indexOf(word), word]);
    }
  });

  it('keep order and containment', () => {
    const method = spanOf(BEFORE, 'c() { two(`x`); }');
    expect(['one', 'two', 'last'].map((word) => contains(method, spanOf(BEFORE, word)))).toEqual([false, true, false]);
  });
});

it.each([
  "process.env.MODE !== 'test' && !a?.b!.c",
  'a >= 1e-3 ? -b : c[0] - 1.5',
  'get<Map<A, B[]>>({ a: 1, ...b }, [], {})',
  'a < b || c > d >> 2',
  'async (a?: A) => await (b ?? new C())',
  'typeof a === `b${c + 1}d` && /e/i.test(f++)',
])('%s is spaced by its tokens', (code) => {
  expect(withUsualSpacing(compact(code, false), false)).toBe(code);
});
