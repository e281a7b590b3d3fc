import { expect, test } from 'vitest';
import { qualifiedLabel } from '../../../src/languages/jvm/types';
import { classIn, openJava, seenBy } from '../../support/java';

const SHAPES = `interface Shapes { record P(int x) {} record Q(P p, String s) {} record Box<T>(T t) {} }
  static class Base { Base(int n) { see("base", n); } }
  static class Late extends Base { Late(int n) { int m = n + 1; see("before"); super(m); } Late() { int n = 5; <String>this(n); } }`;

test.each<[about: string, body: string, seen: string[]]>([
  ['a qualified record pattern', 'Object o = new Base(0); if (o instanceof Shapes.P(int x)) see(x);', ['base 0']],
  [
    'a type pattern with modifiers',
    'switch ((Object) new Shapes.P(1)) { case final @A Shapes.P p -> see(p); default -> see(2); }',
    ['new P'],
  ],
  [
    'several patterns in a case',
    'switch ((Object) new Shapes.P(1)) { case Shapes.Q _, Shapes.P _ -> see(1); default -> see(2); }',
    ['1'],
  ],
  [
    'a guard',
    'switch ((Object) new Shapes.P(1)) { case Shapes.P p when p.x() > 1 -> see(1); case null, default -> see(2); }',
    ['2'],
  ],
  ['statements before super()', 'new Late(1);', ['before', 'base 2']],
  ['statements before this()', 'new Late();', ['before', 'base 6']],
  ['a text block that ends in a backslash', 'see("""\n  C:\\\\""");', ['C:\\']],
  [
    'Unicode escapes',
    'int \\u0061b = 1\\u003b see(a\\u0062, \\u0022c\\uu0022, "\\\\u0041"); // \\u000a see(2);',
    ['1 c \\u0041', '2'],
  ],
  ['every form of number', 'see(1__0, 0_7, 09.5, 1e00, 0x1.8p1, 0b11, 0xFL, 00f, 010);', ['10 7 9.5 1 3 3 15 0 8']],
  [
    'contextual keywords as names',
    'int record = 1, sealed = 2, when = 3, €uro = 4; with: for (;;) break with; see(record, sealed, when, €uro);',
    ['1 2 3 4'],
  ],
])('%s is run', async (_, body, seen) => {
  expect(await seenBy(body, SHAPES)).toEqual(seen);
});

test.each([
  'class A { void f(Object o) { if (o instanceof a.B.C(a.D(var x), final int y, _) && o instanceof a.Box<String>(String s)) {} } }',
  'class A { void f(Object o) { switch (o) { case a.B(), a.C(_) when true: break; case List<?> _, int[] _: break; case E.X, E.Y: default: } } }',
  'class A { void f(A this, String @B(1) @C ... all) { try {} catch (@B X | @C Y _) {} g((_, _) -> A.super::h); } }',
  'class A extends B.C { A(B b) { int n = 1; b.super(n); } }',
  'public @ interface A { @B record C(int d) {} int[] e() default {1}; }',
  'package a.record.with; import b.open.C;; sealed interface A permits B {} non-sealed class B implements A {};',
  '@Deprecated open module a.b { requires transitive c.d; provides E with F; }',
  '@A package a;',
  '',
])('%j has no syntax error', async (text) => {
  const program = await openJava({ 'A.java': text });
  for (const { methods, constructors } of program.classesIn([program.fileAt('A.java')]))
    for (const method of [...methods, ...constructors]) program.createRuntime().explore(method);
  expect(program.noticesMet()).toEqual([]);
});

test('a compact source file is a class of its name', async () => {
  const program = await openJava({
    'Start.java':
      'import module java.base;\nList<Pen> pens;\ninterface Pen {}\nvoid main() {}\nint main(int n) { return n; }\n',
  });
  const { fields, methods, nested } = classIn(program, 'Start');
  expect(fields.map(({ type }) => qualifiedLabel(type))).toEqual(['java.util.List<Start.Pen>']);
  expect([methods.map(({ isMain }) => isMain), nested.map(({ name }) => name)]).toEqual([[true, false], ['Pen']]);
  expect(program.noticesMet()).toEqual([]);
});

test('a module import brings what the module exports and passes on, and any other import shadows it', async () => {
  const program = await openJava({
    'module-info.java': 'module shop.api { requires transitive java.sql; exports shop.pens to shop.app; }',
    'shop/pens/Pen.java': 'package shop.pens; public class Pen {}',
    'shop/own/Date.java': 'package shop.own; public class Date {}',
    'Till.java': `import module java.base; import module shop.api; import module jakarta.inject; import shop.own.*;
      class Till { Pen pen; DataSource source; Clock clock; Date date; Provider<Path> path; }`,
  });
  expect(classIn(program, 'Till').fields.map(({ type }) => qualifiedLabel(type))).toEqual([
    'shop.pens.Pen',
    'javax.sql.DataSource',
    'java.time.Clock',
    'shop.own.Date',
    'jakarta.inject.Provider<java.nio.file.Path>',
  ]);
});

test('each method of an annotation, and a record in it, is declared', async () => {
  const program = await openJava({ 'A.java': '@interface A { @Deprecated record C(int d) {} int e(); }' });
  const { nested, methods } = classIn(program, 'A');
  expect([...nested, ...methods].map(({ name, annotations }) => [name, annotations.length])).toEqual([
    ['C', 1],
    ['e', 0],
  ]);
});
