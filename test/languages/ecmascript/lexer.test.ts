import { describe, expect, it } from 'vitest';
import { withoutValues } from '../../../src/languages/ecmascript/syntax/description';
import { Lexer } from '../../../src/languages/ecmascript/syntax/lexer';
import { outlineOf } from '../../../src/languages/ecmascript/syntax/outline';
import { Token } from '../../../src/languages/ecmascript/syntax/tokens';
import { variablesOf } from '../../../src/languages/ecmascript/variable-name';

function textsOf(kind: Token, text: string, hasJsx = false) {
  return (['next', 'nextStructural'] as const).map((step) => {
    const lexer = new Lexer(text, hasJsx);
    const found: string[] = [];
    for (let token = lexer[step](); token !== Token.End; token = lexer[step]())
      if (token === kind) found.push(lexer.tokenText);
    expect(lexer.hasFault).toBe(false);
    return found;
  });
}

describe('the lexer, at either pace', () => {
  it.each([
    ['a = /[/(]\\//g', ['/[/(]\\//']],
    ['return /* why */ /(/.test(a)', ['/(/']],
    ['if (a) /(/.test(b)', ['/(/']],
    ['a && !/(/.test(b)', ['/(/']],
    ['f(a) / 2 + b[0] / 2 + c.return / 2 + d! / 2 + e++ / 2 + größe / 2 + "1" / 2', []],
  ])('tells a regular expression from a division in %s', (text, found) => {
    expect(textsOf(Token.RegularExpression, text)).toEqual([found, found]);
  });

  it('reads the code within a template', () => {
    const found = ['`a\\`${', '`}`', '}c`'];
    expect(textsOf(Token.Template, '`a\\`${ { b: `}` }.b }c`')).toEqual([found, found]);
  });

  it.each([
    [`a = <p title="}">it's (http://host</p>;`, [`<p title="}">it's (http://host</p>`]],
    ['f(<><A b={<C />} /* > */ /></>)', ['<><A b={', '<C />', '} /* > */ /></>']],
    ['return <List<Row> a="b" />', ['<List<Row> a="b" />']],
    ['a = <b>(c)</b>', ['<b>(c)</b>']],
    ['a < b; c << d; f = <T,>(t: T) => t; g = <T extends U>() => 1; let h: <T>(t: T) => T', []],
  ])('finds the JSX in %s', (text, found) => {
    expect(textsOf(Token.Markup, text, true)).toEqual([found, found]);
  });

  it('passes over a hashbang, and a string that goes on after a Windows line break', () => {
    expect(textsOf(Token.String, "#!/it's\n'a\\\r\nb'")[0]).toEqual(["'a\\\r\nb'"]);
  });

  it.each(['f(a]', '{', '}', "'a\n'", '`a${b}', '/* a', 'a = <b>'])('finds the fault in %j', (text) => {
    expect(new Lexer(text, true).isBalanced()).toBe(false);
  });
});

it('an outline has the imports and exports of the code, not of its comments and templates', () => {
  const text = `import a, { b } from 'a'; import type { T } from 'types'; import 'c'; import d = require('d');
    // import 'comment';
    export * from 'e'; export * as f from 'f'; export { g } from 'g'; export type { H } from 'types';
    export abstract class I { load() { return import('lazy'); } } export const enum J {}
    const sample = \`export const k = 1; import 'template';\`;`;
  expect(outlineOf(text, false)).toEqual({
    requests: ['a', 'c', 'd', 'e', 'f', 'g'],
    lazyRequests: ['d', 'lazy'],
    stars: ['e'],
    exported: ['f', 'g', 'H', 'I', 'J'],
  });
});

it('a variable names its value, whatever stands between them', () => {
  const text = `let a; const b: Token<{ c: () => void }> = /* ${'long '.repeat(100)} */ make();`;
  expect([...variablesOf(text, false)]).toEqual([[text.indexOf('make'), 'b']]);
});

it.each([
  ["(process.env.KEY ?? 'secret') === given", '(process.env.KEY ?? …) === given'],
  ["config.get('pin', 1234) > limit", "config.get('pin', …) > limit"],
  ["isUp({ password: 'secret' })/* secret */", 'isUp({ password: … })'],
  ["['dev', 'test'].includes(mode) || mode === 'ci'", "['dev', 'test'].includes(mode) || mode === 'ci'"],
])('%s is described without values', (code, description) => {
  expect(withoutValues(code)).toBe(description);
});
